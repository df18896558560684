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
	// maxCachedImage is large enough for any 64x64 skin, and keeps the cache under 20 MiB.
	maxCachedImage = 20 << 10
)

// charge takes cost from the quota of a profile's account, or of the profile if it has no account. Using the
// account prevents a player from getting a new quota by deleting the profile and creating another.
func (s *Service) charge(ctx context.Context, quota *limit.Quota[profile.ID], id profile.ID, cost float64, rate limit.Rate) error {
	p, err := s.store.Profile(ctx, id)
	if err != nil {
		return err
	}
	return quota.Take(ctx, cmp.Or(p.Account, id), cost, rate)
}

// Image returns a stored PNG. The caller must not change it.
func (s *Service) Image(ctx context.Context, hash profile.Hash) ([]byte, error) {
	if !hash.Valid() {
		return nil, fault.NotFound
	}
	png, err := s.images.Get(ctx, hash)
	if len(png) > maxCachedImage {
		s.images.Forget(hash)
	}
	return png, err
}

// InTurn runs work in the image processing queue, which limits how many images are decoded at once.
func (s *Service) InTurn(ctx context.Context, work func() error) error {
	return s.decoding.Do(ctx, work)
}

func (s *Service) read(ctx context.Context, file []byte, kind profile.Kind) (image texture.Image, err error) {
	err = s.InTurn(ctx, func() (err error) {
		image, err = texture.Read(bytes.NewReader(file), kind)
		return err
	})
	return image, err
}

// Upload validates a file and passes it to SetTexture.
func (s *Service) Upload(ctx context.Context, by ownership.Actor, id profile.ID, kind profile.Kind, file []byte, slim bool) error {
	image, err := s.read(ctx, file, kind)
	if err != nil {
		return err
	}
	return s.SetTexture(ctx, by, id, kind, image, slim)
}

// SetTexture sets a profile's skin, cape or elytra. slim applies only to a skin.
func (s *Service) SetTexture(
	ctx context.Context, by ownership.Actor, id profile.ID, kind profile.Kind, image texture.Image, slim bool,
) error {
	if err := s.charge(ctx, s.uploads, id, float64(len(image.PNG)>>10+1), limit.UploadKiBRate); err != nil {
		return err
	}
	return s.edit(ctx, by, id, func(tx *store.Tx, p *profile.Profile) error {
		before := p.Uploads
		setUpload(p, kind, image.Hash, slim)
		p.AccountUploads[kind] = !p.Account.IsZero() && !by.IsOperator()
		if err := tx.SaveImage(ctx, image.Hash, image.PNG); err != nil || p.Uploads == before {
			return err
		}
		return audit(ctx, tx, by, store.ActionSetTexture, id, kind)
	})
}

// ClearTexture removes an uploaded image. The backend's image, if there is one, is then shown again.
func (s *Service) ClearTexture(ctx context.Context, by ownership.Actor, id profile.ID, kind profile.Kind) error {
	return s.edit(ctx, by, id, func(tx *store.Tx, p *profile.Profile) error {
		worn := p.Uploads.Images[kind] != ""
		setUpload(p, kind, "", false)
		if !worn {
			return nil
		}
		return audit(ctx, tx, by, store.ActionRemoveTexture, id, kind)
	})
}

// audit records an operator's change. Players' own changes are not recorded, because they would flood the audit
// log.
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
func (s *Service) SetCapeHidden(ctx context.Context, by ownership.Actor, id profile.ID, hidden bool) error {
	return s.edit(ctx, by, id, func(_ *store.Tx, p *profile.Profile) error {
		p.CapeHidden = hidden
		return nil
	})
}

// OwnedCape returns a profile's cape even if the cape is hidden. It returns "" if the profile has no cape.
func (s *Service) OwnedCape(p *profile.Profile) profile.URL {
	shown := *p
	shown.CapeHidden = false
	return s.View(&shown).Images[profile.Cape]
}

// SetModel switches an uploaded skin between the classic and slim models.
func (s *Service) SetModel(ctx context.Context, by ownership.Actor, id profile.ID, slim bool) error {
	return s.edit(ctx, by, id, func(_ *store.Tx, p *profile.Profile) error {
		p.Uploads.Slim = slim
		return nil
	})
}

func (s *Service) edit(ctx context.Context, by ownership.Actor, id profile.ID, change func(*store.Tx, *profile.Profile) error) error {
	return s.store.Write(ctx, func(tx *store.Tx) error {
		return ownership.Edit(ctx, tx, by, id, func(p *profile.Profile) error { return change(tx, p) })
	})
}
