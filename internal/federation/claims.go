package federation

import (
	"context"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// Claim says whether the profile self, which may be zero, may have a name for one of a
// backend's players. It may ask backends. The Release, if any, goes to WriteClaimed.
func (d *Directory) Claim(ctx context.Context, name profile.Name, backend profile.Backend, self profile.ID) (*Release, error) {
	return d.freshInquiry().claim(ctx, name, claimant{backend: backend, profile: self})
}

// WriteClaimed frees what claim returns and runs write, in one transaction. If write
// finds the name taken after all (ErrRaced), it starts again.
func (d *Directory) WriteClaimed(ctx context.Context, claim func() (*Release, error), write func(*store.Tx) error) error {
	freed, err := retryOnRace(func() (*Release, error) {
		freed, err := claim()
		if err != nil {
			return nil, err
		}
		return freed, d.store.Write(ctx, func(tx *store.Tx) error {
			if err := freed.apply(ctx, tx); err != nil {
				return err
			}
			return write(tx)
		})
	})
	if err == nil {
		d.followReleased(ctx, freed)
	}
	return err
}
