package help

import (
	"context"

	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/ownership/link"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
)

// The public packages expose these methods through their fields, so the released names stay.
// The product does not call them.

// Deprecated: Use RedeemCode.
func (s *Service) Redeem(ctx context.Context, meant profile.Backend, code secret.Code) (ownership.Who, error) {
	verification, err := s.RedeemCode(ctx, meant, code)
	return verification.Who, err
}

// Deprecated: Use link.Service.InBrowser.
func (s *Service) Proofs(ctx context.Context, ticket secret.Token) (link.Verifications, error) {
	return s.links.InBrowser(ctx, ticket)
}

// Deprecated: Use link.Service.Remember.
func (s *Service) Add(ctx context.Context, ticket secret.Token, backend profile.Backend, players ...profile.Ref) (secret.Token, error) {
	verifications, err := link.Confirmed(backend, players...)
	if err != nil {
		return "", err
	}
	return s.links.Remember(ctx, ticket, verifications)
}

// Deprecated: Use link.Service.Forget.
func (s *Service) Forget(ctx context.Context, ticket secret.Token) error {
	return s.links.Forget(ctx, ticket)
}

// Deprecated: Use link.Verifications.Find and link.Service.Resolve.
func (s *Service) Proven(verifications link.Verifications, identity string) (ownership.Verified, error) {
	verification, err := verifications.Find(identity)
	if err != nil {
		return ownership.Verified{}, err
	}
	return s.links.Resolve(verification)
}

// Union is the result of Unions.
type Union struct {
	Keeper, Mover link.Verification
	Effects       ownership.Effects
}

// Deprecated: Use link.Service.Options.
func (s *Service) Unions(ctx context.Context, verifications link.Verifications) ([]Union, error) {
	offer, err := s.links.Options(ctx, link.Player{Verifications: verifications})
	if err != nil {
		return nil, err
	}
	var unions []Union
	for _, option := range offer.Options {
		if option.Kind == link.Pair {
			unions = append(unions, Union{option.Keeper, option.Identity, option.Effects})
		}
	}
	return unions, offer.Obstacle
}

// Deprecated: Use link.Service.Apply.
func (s *Service) Unite(ctx context.Context, verifications link.Verifications, keeper, mover string) (ownership.Effects, error) {
	option, err := s.links.Apply(ctx, link.Player{Verifications: verifications}, keeper+" "+mover)
	return option.Effects, err
}

// Standing is the result of Standings.
type Standing struct {
	LoginStatus
	Proof    link.Verification
	Partings []Parting
}

// Parting is a link that the player of a Standing can undo.
type Parting struct {
	Linked  *profile.Identity
	Effects ownership.Effects
}

// Deprecated: Use LoginStatuses and link.Service.Options.
func (s *Service) Standings(ctx context.Context, verifications link.Verifications) ([]Standing, error) {
	statuses, err := s.LoginStatuses(ctx, verifications)
	if err != nil {
		return nil, err
	}
	offer, err := s.links.Options(ctx, link.Player{Verifications: verifications})
	if err != nil {
		return nil, err
	}
	var standings []Standing
	for _, status := range statuses {
		standing := Standing{LoginStatus: status, Proof: status.Verification}
		for _, option := range offer.Options {
			if option.Kind == link.Unlink && option.Identity.Key() == status.Key() {
				standing.Partings = append(standing.Partings, Parting{&option.Linked, option.Effects})
			}
		}
		standings = append(standings, standing)
	}
	return standings, nil
}
