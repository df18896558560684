package directory

import (
	"context"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fetch"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

const retryMirrorAfter = time.Minute

// mirror copies, in the background, the images that a mirrored backend's player wears.
func (d *Directory) mirror(p *profile.Profile) {
	for i := range p.Identities {
		identity := &p.Identities[i]
		backend := d.Backend(identity.Backend)
		if backend == nil || backend.Settings().Textures != config.TexturesMirror {
			continue
		}
		missing := choreKey{who: identity.IdentityKey}
		for kind, address := range identity.Appearance.Images {
			if identity.Mirrors.Images[kind] == "" {
				missing.images.Images[kind] = address
			}
		}
		if missing.images.IsEmpty() {
			continue
		}
		policy := fetch.Policy{Allow: d.config.Load().FetchAllow, Home: backend.Settings().URL}
		d.chores.start(missing, retryMirrorAfter, func(ctx context.Context) {
			for _, kind := range profile.Kinds {
				if err := d.copyImage(ctx, policy, missing.who, kind, missing.images.Images[kind]); err != nil && ctx.Err() == nil {
					d.log.Warn("image not mirrored", "identity", missing.who.String(), "url", missing.images.Images[kind], "cause", err)
				}
			}
		})
	}
}

func (d *Directory) copyImage(ctx context.Context, policy fetch.Policy, who profile.IdentityKey, kind profile.Kind, address profile.URL) error {
	if address == "" {
		return nil
	}
	image, err := fetch.Image(ctx, policy, address, kind)
	if err != nil {
		return err
	}
	return d.store.Write(ctx, func(tx *store.Tx) error {
		p, err := optional(tx.ProfileByIdentity(ctx, who))
		if p == nil || p.Identity(who).Appearance.Images[kind] != address {
			return err // nobody wears it any more
		}
		if err := tx.SaveImage(ctx, image.Hash, image.PNG); err != nil {
			return err
		}
		p.Identity(who).Mirrors.Images[kind] = image.Hash
		return tx.UpdateProfile(ctx, p)
	})
}
