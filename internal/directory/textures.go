package directory

import (
	"context"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/ratelimit"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/texture"
)

const (
	cachedImages = 1024
	// maxCachedImage holds any standard skin, and keeps the cache under 20 MiB.
	maxCachedImage = 20 << 10
)

// uploadedKiB is limited because a replaced image is kept for some hours, so one player could fill the disk.
var uploadedKiB = ratelimit.Rule{Of: "large images", Every: time.Second, Burst: 16 << 10}

func newImageCache(s *store.Store, m *metrics.Metrics) *cache.Cache[profile.Hash, []byte] {
	return cache.New(cache.Options[profile.Hash, []byte]{Name: "images", Metrics: m, Size: cachedImages, TTL: cache.Forever, Load: s.Image})
}

// Image returns a stored PNG. The caller must not change it.
func (d *Directory) Image(ctx context.Context, hash profile.Hash) ([]byte, error) {
	if !hash.Valid() {
		return nil, fault.NotFound
	}
	png, err := d.images.Get(ctx, hash)
	if len(png) > maxCachedImage {
		d.images.Forget(hash)
	}
	return png, err
}

// SetTexture makes a profile wear an image. slim matters only for a skin.
func (d *Directory) SetTexture(ctx context.Context, id profile.ID, kind profile.Kind, image texture.Image, slim bool) error {
	if err := d.uploads.Take(id, len(image.PNG)>>10+1, uploadedKiB); err != nil {
		return err
	}
	return d.edit(ctx, id, func(tx *store.Tx, p *profile.Profile) error {
		setUpload(p, kind, image.Hash, slim)
		return tx.SaveImage(ctx, image.Hash, image.PNG)
	})
}

// ClearTexture removes an uploaded image. An identity's own then shows again.
func (d *Directory) ClearTexture(ctx context.Context, id profile.ID, kind profile.Kind) error {
	return d.edit(ctx, id, func(_ *store.Tx, p *profile.Profile) error {
		setUpload(p, kind, "", false)
		return nil
	})
}

func setUpload(p *profile.Profile, kind profile.Kind, hash profile.Hash, slim bool) {
	p.Uploads.Images[kind] = hash
	switch kind {
	case profile.Skin:
		p.Uploads.Slim = slim
	case profile.Cape:
		p.CapeHidden = false
	case profile.Elytra:
	}
}

// SetCapeHidden hides or shows whichever cape a profile has.
func (d *Directory) SetCapeHidden(ctx context.Context, id profile.ID, hidden bool) error {
	return d.edit(ctx, id, func(_ *store.Tx, p *profile.Profile) error {
		p.CapeHidden = hidden
		return nil
	})
}

// OwnedCape returns the cape that a profile wears when it is not hidden, or "".
func (d *Directory) OwnedCape(p *profile.Profile) profile.URL {
	shown := *p
	shown.CapeHidden = false
	return d.View(&shown).Images[profile.Cape]
}

// SetModel changes the arms of an uploaded skin.
func (d *Directory) SetModel(ctx context.Context, id profile.ID, slim bool) error {
	return d.edit(ctx, id, func(_ *store.Tx, p *profile.Profile) error {
		p.Uploads.Slim = slim
		return nil
	})
}
