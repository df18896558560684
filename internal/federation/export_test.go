package federation

import (
	"context"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/profile"
)

// Refresh is the background refresh, for a test that makes it a step of its own.
func (d *Directory) Refresh(ctx context.Context, backend backends.Backend, id profile.ID) error {
	return d.refresh(ctx, backend, keyOf(backend, id))
}
