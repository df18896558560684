package skin

import (
	"context"
	"time"

	"github.com/yggate/yggate/internal/background"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/skin/fetch"
	"github.com/yggate/yggate/internal/store"
)

const retryMirrorAfter = time.Minute

// Mirror copies a profile's images in the background, from each of its backends that is set to mirror textures.
func (s *Service) Mirror(p *profile.Profile) {
	for i := range p.Identities {
		identity := &p.Identities[i]
		backend := s.backends.Named(identity.Backend)
		if backend == nil || backend.Settings().Textures != config.TexturesMirror {
			continue
		}
		missing := background.Key{Who: identity.IdentityKey}
		for kind, address := range identity.Appearance.Images {
			if identity.Mirrors.Images[kind] == "" {
				missing.Images.Images[kind] = address
			}
		}
		if missing.Images.IsEmpty() {
			continue
		}
		policy := fetch.Policy{Allow: s.config.Load().FetchAllow, Backend: backend.Settings().URL}
		s.runner.Start(missing, retryMirrorAfter, func(ctx context.Context) {
			for _, kind := range profile.Kinds {
				if err := s.copyImage(ctx, policy, missing.Who, kind, missing.Images.Images[kind]); err != nil && ctx.Err() == nil {
					s.log.Warn("could not mirror an image", "identity", missing.Who.String(), "url", missing.Images.Images[kind], "cause", err)
				}
			}
		})
	}
}

func (s *Service) copyImage(
	ctx context.Context, policy fetch.Policy, who profile.IdentityKey, kind profile.Kind, address profile.URL,
) error {
	if address == "" {
		return nil
	}
	image, err := s.fetch(ctx, policy, address, kind)
	if err != nil {
		return err
	}
	return s.store.Write(ctx, func(tx *store.Tx) error {
		p, err := fault.Optional(tx.ProfileByIdentity(ctx, who))
		if p == nil || p.Identity(who).Appearance.Images[kind] != address {
			return err // The identity no longer uses this image.
		}
		if err := tx.SaveImage(ctx, image.Hash, image.PNG); err != nil {
			return err
		}
		p.Identity(who).Mirrors.Images[kind] = image.Hash
		return tx.UpdateProfile(ctx, p)
	})
}
