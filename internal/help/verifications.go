package help

import (
	"context"
	"slices"
	"time"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
)

const (
	// ProofLifetime is how long a verification lasts. It leaves time to restart the game with a second account.
	ProofLifetime = 15 * time.Minute
	// maxVerifications limits the work of the help page, which previews a link for each pair of identities.
	maxVerifications = 4
)

// Proof is an identity that the user of a browser has verified.
type Proof struct {
	ownership.Who
	At time.Time `json:"at"`
}

// Proofs lists verified identities, oldest first.
type Proofs []Proof

// Proofs returns the unexpired verifications that are stored under a browser's ticket.
func (s *Service) Proofs(ctx context.Context, ticket secret.Token) (verifications Proofs, err error) {
	if ticket == "" {
		return nil, nil
	}
	verifications, err = fault.Optional(s.verifications.Get(ctx, ticket.Digest()))
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(verifications, func(p Proof) bool {
		return time.Since(p.At) > ProofLifetime || s.directory.Backend(p.Backend) == nil
	}), nil
}

// Add stores more verified identities. It returns a new ticket, so that a ticket that an attacker planted in the
// browser is useless.
func (s *Service) Add(ctx context.Context, ticket secret.Token, backend profile.Backend, players ...profile.Ref) (secret.Token, error) {
	verifications, err := s.Proofs(ctx, ticket)
	if err != nil {
		return "", err
	}
	// If an account has many players, leave room for the identity that the user wants to link to them.
	for _, player := range players[:min(len(players), maxVerifications-1)] {
		added := Proof{ownership.Who{Backend: backend, Ref: player}, time.Now()}
		verifications = append(slices.DeleteFunc(verifications, func(p Proof) bool { return p.Key() == added.Key() }), added)
	}
	newest := verifications[max(len(verifications)-maxVerifications, 0):]
	next := secret.NewToken()
	if err := s.verifications.Put(ctx, next.Digest(), newest); err != nil {
		return "", err
	}
	return next, s.Forget(ctx, ticket)
}

// Forget deletes the verifications that are stored under a ticket.
func (s *Service) Forget(ctx context.Context, ticket secret.Token) error {
	if ticket == "" {
		return nil
	}
	return s.verifications.Delete(ctx, ticket.Digest())
}

// Proven returns an identity, written as BACKEND:UUID, if the browser has verified it.
func (s *Service) Proven(verifications Proofs, identity string) (ownership.Verified, error) {
	for _, p := range verifications {
		if backend := s.directory.Backend(p.Backend); backend != nil && p.Key().String() == identity {
			return ownership.Verified{Backend: backend, Player: backends.Player{Ref: p.Ref, AskedAt: p.At}}, nil
		}
	}
	return ownership.Verified{}, fault.New(fault.Expired, "verification.expired")
}
