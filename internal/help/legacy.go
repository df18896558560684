package help

import (
	"context"

	"github.com/yggate/yggate/internal/ownership"
)

// The public packages expose these methods through their fields, so the released names stay.
// The product does not call them.

// Deprecated: Use LinkOptions.
func (d *Service) Unions(ctx context.Context, proofs Proofs) (unions []LinkOption, obstacle error) {
	return d.LinkOptions(ctx, proofs)
}

// Deprecated: Use Link.
func (d *Service) Unite(ctx context.Context, proofs Proofs, keeper, mover string) (ownership.Effects, error) {
	return d.Link(ctx, proofs, keeper, mover)
}

// Deprecated: Use LoginStatuses.
func (d *Service) Standings(ctx context.Context, proofs Proofs) ([]LoginStatus, error) {
	return d.LoginStatuses(ctx, proofs)
}
