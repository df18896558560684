// Package link lets players link and unlink their own identities, with or without an account.
//
// A player first verifies identities, with a code from the help server, a backend's password or a Microsoft sign-in.
// Each gives a Verification (verifications.go). Options lists what the player can do with them, and Apply carries out
// one option (options.go). Package ownership decides whether an option is allowed, and what its effects are.
package link

import (
	"github.com/yggate/yggate/internal/ephemeral"
	"github.com/yggate/yggate/internal/federation"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/store"
)

// Service keeps its state in the database, so that every replica can continue a link. It is safe for concurrent use.
type Service struct {
	records       store.Queries
	directory     *federation.Directory
	ownership     *ownership.Service
	verifications ephemeral.Store[Verifications]
}

// New returns a Service.
func New(db *store.Store, directory *federation.Directory, owners *ownership.Service) *Service {
	return &Service{
		records:       db.Queries,
		directory:     directory,
		ownership:     owners,
		verifications: ephemeral.New[Verifications](db.TTLStore(), "proofs", Lifetime),
	}
}
