package mineskin

import (
	"context"

	"github.com/yggate/yggate/internal/profile"
)

// The public packages expose these methods through their fields, so the released names stay.
// The product does not call them.

// Deprecated: Use WithMojangSignature.
func (s *Service) Dress(ctx context.Context, view profile.View) profile.View {
	return s.WithMojangSignature(ctx, view)
}
