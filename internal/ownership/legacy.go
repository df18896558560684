package ownership

import (
	"context"

	"github.com/yggate/yggate/internal/profile"
)

// The public packages expose these methods through their fields, so the released names stay.
// The product does not call them.

// Deprecated: Use LinkVerified.
func (r *Service) Unite(ctx context.Context, keeper, mover Verified) (Effects, error) {
	return r.LinkVerified(ctx, keeper, mover)
}

// Deprecated: Use UnlinkVerified.
func (r *Service) Part(ctx context.Context, by Verified, linked profile.IdentityKey) (Effects, error) {
	return r.UnlinkVerified(ctx, by, linked)
}

// Deprecated: Use ApplyLinkChoice.
func (r *Service) Act(ctx context.Context, by Actor, p Verified) (Effects, error) {
	return r.ApplyLinkChoice(ctx, by, p)
}

// Deprecated: Use Reactivate.
func (r *Service) BringBack(ctx context.Context, by Actor, id, replaced profile.ID) (Effects, error) {
	return r.Reactivate(ctx, by, id, replaced)
}

// Deprecated: Use RemainingAccess.
func (r *Service) WaysIn(ctx context.Context, id profile.ID) (Effects, error) {
	return r.RemainingAccess(ctx, id)
}
