package federation

import (
	"context"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/store"
)

// The public packages expose these methods through their fields, so the released names stay.
// The product does not call them.

// Deprecated: Use Claiming.
func (d *Directory) WriteClaimed(ctx context.Context, claim func() (*Release, error), write func(*store.Tx) error) error {
	return d.Claiming(d.store.Write, claim)(ctx, write)
}

// Deprecated: Use Admitting.
func (d *Directory) AdmitThen(ctx context.Context, backend backends.Backend, player backends.Player, then func(*store.Tx) error) error {
	return d.Admitting(d.store.Write, backend, player)(ctx, then)
}
