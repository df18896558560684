// Package ownership decides which account owns a profile, and which profile an identity plays as. It creates,
// renames, links, bans and deletes profiles, and edits allowlists. docs/linking.md states the rules.
//
// Each operation is one transaction (change.go) that rereads everything it depends on, including the actor's token
// (actor.go). Only move.go changes which profile an identity plays as, and only owners.go changes who owns a
// profile. An operation describes its results as Effects (effects.go).
package ownership

import (
	"context"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/federation"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// Directory decides who may use a name, and creates the profiles of backends' players.
type Directory interface {
	Backend(profile.Backend) backends.Backend
	Claim(ctx context.Context, name profile.Name, backend profile.Backend, self profile.ID) (*federation.Release, error)
	WriteClaimed(ctx context.Context, claim func() (*federation.Release, error), write func(*store.Tx) error) error
	AdmitThen(ctx context.Context, backend backends.Backend, player backends.Player, then func(*store.Tx) error) error
}

// Service keeps no state of its own. It is safe for concurrent use.
type Service struct {
	config    *config.Live
	store     *store.Store
	directory Directory
	preview   bool
}

// New returns a Service.
func New(live *config.Live, s *store.Store, d Directory) *Service {
	return &Service{config: live, store: s, directory: d}
}

// Preview returns a Service for dry runs. Its operations return their effects or their error, and change nothing.
func (s *Service) Preview() *Service {
	preview := *s
	preview.preview = true
	return &preview
}
