package help

import (
	"context"

	"github.com/yggate/yggate/internal/ownership"
)

// The public packages expose these methods through their fields, so the released names stay.
// The product does not call them.

// Deprecated: Use LinkOptions.
func (s *Service) Unions(ctx context.Context, verifications Proofs) (options []LinkOption, obstacle error) {
	return s.LinkOptions(ctx, verifications)
}

// Deprecated: Use Link.
func (s *Service) Unite(ctx context.Context, verifications Proofs, keeper, mover string) (ownership.Effects, error) {
	return s.Link(ctx, verifications, keeper, mover)
}

// Deprecated: Use LoginStatuses.
func (s *Service) Standings(ctx context.Context, verifications Proofs) ([]LoginStatus, error) {
	return s.LoginStatuses(ctx, verifications)
}
