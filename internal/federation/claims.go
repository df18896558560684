package federation

import (
	"context"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// Claim checks whether the profile self may have a name for a player of the given backend. self is zero for a new
// profile. Claim may ask backends. Pass the Release that it returns, if any, to WriteClaimed.
func (d *Directory) Claim(ctx context.Context, name profile.Name, backend profile.Backend, self profile.ID) (*Release, error) {
	return d.freshInquiry().claim(ctx, name, claimant{backend: backend, profile: self})
}

// WriteClaimed calls claim, then applies its Release and runs write in one transaction. It starts again if write
// returns ErrRaced, which means that the name was taken in the meantime.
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
