package link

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
	// Lifetime is how long a verification lasts. It leaves time to restart the game with a second account.
	Lifetime = 15 * time.Minute
	// maxInBrowser limits the work of the help page, which tries a link for each pair of identities.
	maxInBrowser = 4
)

var errExpired = fault.New(fault.Expired, "verification.expired")

// Verification is an identity that a player has shown to be theirs.
type Verification struct {
	ownership.Who
	// At is when the backend confirmed the player.
	At time.Time `json:"at"`
}

// Verifications lists verifications, oldest first.
type Verifications []Verification

// Confirmed returns the verifications of players whom a backend has just confirmed. It leaves out players who could not
// log in because of their name or UUID, and fails if none is left.
func Confirmed(backend profile.Backend, players ...profile.Ref) (Verifications, error) {
	var verifications Verifications
	for _, player := range players {
		if !player.ID.IsZero() && player.Name.Playable() {
			verifications = append(verifications, Verification{ownership.Who{Backend: backend, Ref: player}, time.Now()})
		}
	}
	if len(verifications) == 0 {
		return nil, fault.New(fault.NoProfile, "auth.no_usable_profile")
	}
	return verifications, nil
}

// Find returns the verification of an identity, which is written as BACKEND:UUID.
func (verifications Verifications) Find(identity string) (Verification, error) {
	for _, v := range verifications {
		if v.Key().String() == identity {
			return v, nil
		}
	}
	return Verification{}, errExpired
}

// Resolve returns a verification in the form that package ownership takes. It fails if the verification has expired,
// or its backend has been removed.
func (s *Service) Resolve(v Verification) (ownership.Verified, error) {
	backend := s.directory.Backend(v.Backend)
	if backend == nil || time.Since(v.At) > Lifetime {
		return ownership.Verified{}, errExpired
	}
	return ownership.Verified{Backend: backend, Player: backends.Player{Ref: v.Ref, AskedAt: v.At}, At: v.At}, nil
}

// InBrowser returns the valid verifications that are stored under a browser's ticket.
func (s *Service) InBrowser(ctx context.Context, ticket secret.Token) (Verifications, error) {
	if ticket == "" {
		return nil, nil
	}
	return s.load(ctx, ticket.Digest())
}

func (s *Service) load(ctx context.Context, id secret.Digest) (Verifications, error) {
	verifications, err := fault.Optional(s.verifications.Get(ctx, id))
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(verifications, func(v Verification) bool {
		_, err := s.Resolve(v)
		return err != nil
	}), nil
}

// Remember adds verifications to those of a browser. It returns a new ticket, so that a ticket that an attacker planted
// in the browser is useless.
func (s *Service) Remember(ctx context.Context, ticket secret.Token, added Verifications) (secret.Token, error) {
	verifications, err := s.InBrowser(ctx, ticket)
	if err != nil {
		return "", err
	}
	// If a backend's user has many players, leave room for the identity that the user wants to link to them.
	for _, v := range added[:min(len(added), maxInBrowser-1)] {
		verifications = slices.DeleteFunc(verifications, func(old Verification) bool { return old.Key() == v.Key() })
		verifications = append(verifications, v)
	}
	newest := verifications[max(len(verifications)-maxInBrowser, 0):]
	next := secret.NewToken()
	if err := s.verifications.Put(ctx, next.Digest(), newest); err != nil {
		return "", err
	}
	return next, s.Forget(ctx, ticket)
}

// Forget deletes the verifications that are stored under a browser's ticket.
func (s *Service) Forget(ctx context.Context, ticket secret.Token) error {
	if ticket == "" {
		return nil
	}
	return s.verifications.Delete(ctx, ticket.Digest())
}

// Step identifies the verifications that a signed-in player is linking. It is valid only in the player's session, so it
// can be part of a page's address.
type Step string

func (step Step) id(session secret.Digest) secret.Digest {
	return secret.Token("step " + string(session) + " " + string(step)).Digest()
}

// Start stores verifications for a portal session, until its player chooses an option.
func (s *Service) Start(ctx context.Context, session secret.Digest, verifications Verifications) (Step, error) {
	step := Step(secret.NewToken())
	return step, s.verifications.Put(ctx, step.id(session), verifications)
}

// Resume returns the player of an account's session, with the verifications that Start stored.
func (s *Service) Resume(ctx context.Context, account profile.ID, session secret.Digest, step Step) (Player, error) {
	verifications, err := s.load(ctx, step.id(session))
	if err == nil && len(verifications) == 0 {
		err = fault.New(fault.Expired, "auth.verification_expired")
	}
	return Player{Verifications: verifications, Account: account, Session: session}, err
}
