// Package ownership is who owns and plays as what: it creates, renames, links, bans,
// allows and deletes. docs/linking.md states the rules.
//
// Each operation is one transaction (change.go), which rereads all that it depends on,
// down to the token of whoever asks (asker.go). Only move.go changes what an identity
// plays as, and only ownership.go who owns a profile. What came of it is told as Effects.
package ownership

import (
	"context"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/federation"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// Directory decides who may have a name, and makes the profiles of backends' players.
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

// New returns a Roster.
func New(live *config.Live, s *store.Store, d Directory) *Service {
	return &Service{config: live, store: s, directory: d}
}

// Preview returns a Roster whose operations say what they would do, or why they would
// fail, and change nothing.
func (s *Service) Preview() *Service {
	preview := *s
	preview.preview = true
	return &preview
}
