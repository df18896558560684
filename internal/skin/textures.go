package skin

import (
	"bytes"
	"cmp"
	"context"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/skin/texture"
	"github.com/yggate/yggate/internal/store"
)

const (
	cachedImages = 1024
	// maxCachedImage holds any standard skin, and keeps the cache under 20 MiB.
	maxCachedImage = 20 << 10
)

// uploadedKiB is limited because a replaced image is kept for some hours, so one player could fill the disk.
var uploadedKiB = limit.Rate{PerSecond: 1, Burst: 16 << 10}

// charge takes from the quota of a profile's account if it has one, which could
// otherwise get a fresh quota by deleting the profile and making another.
func (w *Service) charge(ctx context.Context, quota *limit.Quota[profile.ID], id profile.ID, cost float64, rate limit.Rate) error {
	p, err := w.store.Profile(ctx, id)
	if err != nil {
		return err
	}
	return quota.Take(ctx, cmp.Or(p.Account, id), cost, rate)
}

// Image returns a stored PNG. The caller must not change it.
func (w *Service) Image(ctx context.Context, hash profile.Hash) ([]byte, error) {
	if !hash.Valid() {
		return nil, fault.NotFound
	}
	png, err := w.images.Get(ctx, hash)
	if len(png) > maxCachedImage {
		w.images.Forget(hash)
	}
	return png, err
}

// InTurn runs work on images when the caller's turn comes.
func (w *Service) InTurn(ctx context.Context, work func() error) error {
	return w.decoding.Do(ctx, work)
}

func (w *Service) read(ctx context.Context, file []byte, kind profile.Kind) (image texture.Image, err error) {
	err = w.InTurn(ctx, func() (err error) {
		image, err = texture.Read(bytes.NewReader(file), kind)
		return err
	})
	return image, err
}

// Upload is SetTexture for a file that has yet to be checked.
func (w *Service) Upload(ctx context.Context, by ownership.Actor, id profile.ID, kind profile.Kind, file []byte, slim bool) error {
	image, err := w.read(ctx, file, kind)
	if err != nil {
		return err
	}
	return w.SetTexture(ctx, by, id, kind, image, slim)
}

// SetTexture makes a profile wear an image. slim matters only for a skin.
func (w *Service) SetTexture(ctx context.Context, by ownership.Actor, id profile.ID, kind profile.Kind, image texture.Image, slim bool) error {
	if err := w.charge(ctx, w.uploads, id, float64(len(image.PNG)>>10+1), uploadedKiB); err != nil {
		return err
	}
	return w.edit(ctx, by, id, func(tx *store.Tx, p *profile.Profile) error {
		setUpload(p, kind, image.Hash, slim)
		p.AccountUploads[kind] = !p.Account.IsZero() && !by.IsOperator()
		return cmp.Or(tx.SaveImage(ctx, image.Hash, image.PNG), audit(ctx, tx, by, store.ActionSetTexture, id, kind))
	})
}

// ClearTexture removes an uploaded image. An identity's own then shows again.
func (w *Service) ClearTexture(ctx context.Context, by ownership.Actor, id profile.ID, kind profile.Kind) error {
	return w.edit(ctx, by, id, func(tx *store.Tx, p *profile.Profile) error {
		worn := p.Uploads.Images[kind] != ""
		if setUpload(p, kind, "", false); !worn {
			return nil
		}
		return audit(ctx, tx, by, store.ActionRemoveTexture, id, kind)
	})
}

// audit leaves out a player's own changes, which would crowd the log.
func audit(ctx context.Context, tx *store.Tx, by ownership.Actor, action store.Action, id profile.ID, kind profile.Kind) error {
	if !by.IsOperator() {
		return nil
	}
	return tx.Record(ctx, action, id, texture.KindName(kind))
}

func setUpload(p *profile.Profile, kind profile.Kind, hash profile.Hash, slim bool) {
	p.Uploads.Images[kind], p.AccountUploads[kind] = hash, false
	switch kind {
	case profile.Skin:
		p.Uploads.Slim = slim
	case profile.Cape:
		p.CapeHidden = false
	case profile.Elytra:
	}
}

// SetCapeHidden hides or shows whichever cape a profile has.
func (w *Service) SetCapeHidden(ctx context.Context, by ownership.Actor, id profile.ID, hidden bool) error {
	return w.edit(ctx, by, id, func(_ *store.Tx, p *profile.Profile) error {
		p.CapeHidden = hidden
		return nil
	})
}

// OwnedCape returns the cape that a profile wears when it is not hidden, or "".
func (w *Service) OwnedCape(p *profile.Profile) profile.URL {
	shown := *p
	shown.CapeHidden = false
	return w.View(&shown).Images[profile.Cape]
}

// SetModel changes the arms of an uploaded skin.
func (w *Service) SetModel(ctx context.Context, by ownership.Actor, id profile.ID, slim bool) error {
	return w.edit(ctx, by, id, func(_ *store.Tx, p *profile.Profile) error {
		p.Uploads.Slim = slim
		return nil
	})
}

func (w *Service) edit(ctx context.Context, by ownership.Actor, id profile.ID, change func(*store.Tx, *profile.Profile) error) error {
	return w.store.Write(ctx, func(tx *store.Tx) error {
		return ownership.Edit(ctx, tx, by, id, func(p *profile.Profile) error { return change(tx, p) })
	})
}
