// Package ownership manages profiles, links, bans and allowlists. An identity is a player's account at a backend. This
// package decides which profile each identity is linked to, and which local account owns each profile.
// docs/how-it-works/players.md states the rules.
// Package federation decides who may have a name or a UUID, and package limit says how often a player may rename.
//
// Each operation is one transaction (change.go) that rereads everything it depends on, including the actor's token
// (actor.go). Only move.go changes which profile an identity plays as, and only owners.go changes who owns a
// profile. An operation describes its results as Effects (outcome.go and effects.go). person.go applies a ban to
// all the profiles, identities and accounts of one player.
//
// An operator's links are in links.go. A player's links are in verified_account.go, or in verified_links.go if the
// player has no local account. Package link offers these operations to players.
package ownership

import (
	"context"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/federation"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// Directory decides who may log in and who may use a name, and creates the profiles of backends' players.
type Directory interface {
	Backend(profile.Backend) backends.Backend
	Claim(ctx context.Context, name profile.Name, backend profile.Backend, self profile.ID) (*federation.Release, error)
	Claiming(inner federation.Transaction, claim func() (*federation.Release, error)) federation.Transaction
	Admitting(inner federation.Transaction, backend backends.Backend, player backends.Player) federation.Transaction
	CheckAdmission(ctx context.Context, db store.Queries, who profile.IdentityKey) (*profile.Profile, error)
}

// Service keeps no state of its own. It is safe for concurrent use.
type Service struct {
	config      *config.Live
	store       *store.Store
	directory   Directory
	transaction federation.Transaction
}

// New returns a Service.
func New(live *config.Live, s *store.Store, d Directory) *Service {
	return &Service{config: live, store: s, directory: d, transaction: s.Write}
}

// Preview returns a Service for dry runs. Its operations return their effects or their error, and change nothing.
func (s *Service) Preview() *Service {
	preview := *s
	preview.transaction = rolledBack(s.store.Write)
	return &preview
}

// Simulation is like Preview, but takes no write lock, so a page can try many links and unlinks without delaying
// logins. It suits only operations that change nothing but profiles; see store.Store.Simulate.
func (s *Service) Simulation() *Service {
	simulation := *s
	simulation.transaction = rolledBack(s.store.Simulate)
	return &simulation
}

// rolledBack returns a transaction that ends with errPreviewed instead of committing. It is the innermost layer, so
// that the checks that package federation makes after an operation run in a dry run too.
func rolledBack(inner federation.Transaction) federation.Transaction {
	return func(ctx context.Context, write func(*store.Tx) error) error {
		return inner(ctx, func(tx *store.Tx) error {
			if err := write(tx); err != nil {
				return err
			}
			return errPreviewed
		})
	}
}
