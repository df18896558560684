package ownership

import (
	"context"

	"github.com/yggate/yggate/internal/profile"
)

// The public packages expose these methods through their fields, so the released names stay.
// The product does not call them.

// Deprecated: Use LinkVerified.
func (s *Service) Unite(ctx context.Context, keeper, mover Verified) (Effects, error) {
	return s.LinkVerified(ctx, keeper, mover)
}

// Deprecated: Use UnlinkVerified.
func (s *Service) Part(ctx context.Context, by Verified, linked profile.IdentityKey) (Effects, error) {
	return s.UnlinkVerified(ctx, by, linked)
}

// Deprecated: Use ApplyLinkChoice.
func (s *Service) Act(ctx context.Context, by Actor, p Verified) (Effects, error) {
	return s.ApplyLinkChoice(ctx, by, p)
}

// Deprecated: Use Reactivate.
func (s *Service) BringBack(ctx context.Context, by Actor, id, replaced profile.ID) (Effects, error) {
	return s.Reactivate(ctx, by, id, replaced)
}

// Deprecated: Use RemainingAccess.
func (s *Service) WaysIn(ctx context.Context, id profile.ID) (Effects, error) {
	return s.RemainingAccess(ctx, id)
}
