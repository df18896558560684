package loginlog

import (
	"context"

	"github.com/yggate/yggate/internal/profile"
)

// Unlisted counts the players of a backend who have a profile here, and whom the backend's allowlist shuts out.
type Unlisted struct {
	Backend profile.Backend
	Players int
}

// UnlistedPlayers lists the backends whose allowlist shuts out existing players. A player whom an operator removed
// from the allowlist does not count.
func (l *Log) UnlistedPlayers(ctx context.Context) ([]Unlisted, error) {
	var unlisted []Unlisted
	for _, backend := range l.config.Load().Backends {
		if !backend.Allowlist {
			continue
		}
		players, err := l.store.CountUnlistedPlayers(ctx, backend.Name)
		if err != nil {
			return nil, err
		}
		if players > 0 {
			unlisted = append(unlisted, Unlisted{backend.Name, players})
		}
	}
	return unlisted, nil
}

// WarnOfUnlistedPlayers logs a warning for each backend that UnlistedPlayers lists.
func (l *Log) WarnOfUnlistedPlayers(ctx context.Context) {
	unlisted, err := l.UnlistedPlayers(ctx)
	if err != nil && ctx.Err() == nil {
		l.log.Warn("could not check the allowlists", "cause", err)
	}
	for _, u := range unlisted {
		l.log.Warn("existing players cannot log in, because they are not on their backend's allowlist",
			"backend", u.Backend, "players", u.Players, "fix", "yggate profile allow --existing --backend "+u.Backend)
	}
}
