package ownership

import (
	"context"
	"fmt"
	"slices"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// purgeBatch is how many profiles one transaction deletes. Logins can write between the transactions.
const purgeBatch = 200

// Purged is the result of Purge.
type Purged struct {
	// Deleted is the number of deleted profiles.
	Deleted int `json:"deleted"`
	// Kept lists the backend's profiles that an account or another backend's player also has.
	Kept []profile.Ref `json:"kept"`
}

// Purge deletes, for an operator, the profiles that belong only to a backend that is no longer in the configuration. Bans
// stay in force, as after Delete. If Purge fails part of the way, it can be run again.
func (s *Service) Purge(ctx context.Context, backend profile.Backend) (Purged, error) {
	result := Purged{Kept: []profile.Ref{}}
	ids, err := s.store.ProfilesOfBackend(ctx, backend)
	if err != nil {
		return result, err
	}
	if err := checkRemoved(s.config.Load(), backend); err != nil {
		return result, err
	}
	if len(ids) == 0 {
		return result, fault.New(fault.NotFound, "purge.no_profiles", fmt.Sprintf("%.40q", backend))
	}
	for batch := range slices.Chunk(ids, purgeBatch) {
		var done Purged
		_, err := s.apply(ctx, Operator, func(c *change) error {
			if err := checkRemoved(c.config, backend); err != nil {
				return err
			}
			for _, id := range batch {
				if err := c.purge(id, backend, &done); err != nil {
					return err
				}
			}
			return nil
		})
		if err != nil {
			return result, err
		}
		result.Deleted += done.Deleted
		result.Kept = append(result.Kept, done.Kept...)
	}
	return result, nil
}

func checkRemoved(cfg *config.Config, backend profile.Backend) error {
	if slices.ContainsFunc(cfg.Backends, func(b config.Backend) bool { return b.Name == backend }) {
		return fault.New(fault.Conflict, "purge.still_configured", backend)
	}
	return nil
}

// purge deletes one profile, unless it also belongs to an account or to another backend.
func (c *change) purge(id profile.ID, backend profile.Backend, result *Purged) error {
	p, err := fault.Optional(c.tx.Profile(c.ctx, id))
	if p == nil {
		return err
	}
	creator, err := fault.Optional(c.tx.Creator(c.ctx, id))
	if err != nil {
		return err
	}
	foreign := func(i profile.Identity) bool { return i.Backend != "" && i.Backend != backend }
	if !p.Account.IsZero() || foreign(creator) || slices.ContainsFunc(p.Identities, foreign) {
		result.Kept = append(result.Kept, p.Ref)
		return nil
	}
	result.Deleted++
	return c.delete(id)
}
