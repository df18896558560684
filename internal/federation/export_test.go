package federation

import (
	"context"
	"time"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/profile"
)

// SetHeadStart changes the head start, and returns the previous value. No login may be in progress.
func (d *Directory) SetHeadStart(length time.Duration) (previous time.Duration) {
	previous, d.headStart = d.headStart, length
	return previous
}

// Refresh runs the background refresh synchronously, so that a test controls when it happens.
func (d *Directory) Refresh(ctx context.Context, backend backends.Backend, id profile.ID) error {
	return d.refresh(ctx, backend, keyOf(backend, id))
}
