package skin

import (
	"context"
	"strings"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/skin/fetch"
	"github.com/yggate/yggate/internal/skin/texture"
)

// ownImage reports whether a URL is one of this gateway's image URLs, and returns the hash in it.
func (s *Service) ownImage(address profile.URL) (profile.Hash, bool) {
	hash, ours := strings.CutPrefix(string(address), string(s.ImageURL("")))
	return profile.Hash(hash), ours
}

// SetTextureFromURL downloads an image and passes it to SetTexture.
func (s *Service) SetTextureFromURL(
	ctx context.Context, by ownership.Actor, id profile.ID, kind profile.Kind, address profile.URL, slim bool,
) error {
	if err := s.charge(ctx, s.downloads, id, 1, limit.ImageDownloadRate); err != nil {
		return err
	}
	image, err := s.download(ctx, kind, address)
	if err != nil {
		return err
	}
	return s.SetTexture(ctx, by, id, kind, image, slim)
}

func (s *Service) download(ctx context.Context, kind profile.Kind, address profile.URL) (texture.Image, error) {
	if hash, ours := s.ownImage(address); ours {
		if png, err := s.Image(ctx, hash); err == nil {
			return s.read(ctx, png, kind)
		}
	}
	return s.fetch(ctx, fetch.Policy{Allow: s.config.Load().FetchAllow}, address, kind)
}

func (s *Service) fetch(ctx context.Context, policy fetch.Policy, address profile.URL, kind profile.Kind) (texture.Image, error) {
	file, err := fetch.File(ctx, policy, address)
	if err != nil {
		return texture.Image{}, err
	}
	return s.read(ctx, file, kind)
}

// SkinOf returns the skin in a view. If a backend's skin cannot be downloaded, it returns only the URL, and no
// error.
func (s *Service) SkinOf(ctx context.Context, view profile.View) (png []byte, address profile.URL, err error) {
	address = view.Images[profile.Skin]
	if address == "" {
		return nil, "", fault.NotFound
	}
	png, err = s.ImageAt(ctx, profile.Skin, address)
	if _, ours := s.ownImage(address); !ours {
		err = nil
	}
	return png, address, err
}

// remoteImage identifies a backend's image. The kind decides which sizes are valid.
type remoteImage struct {
	kind    profile.Kind
	address profile.URL
}

// ImageAt returns the image for a URL in a profile's view. The image may be stored here or at a backend.
func (s *Service) ImageAt(ctx context.Context, kind profile.Kind, address profile.URL) ([]byte, error) {
	if hash, ours := s.ownImage(address); ours {
		return s.Image(ctx, hash)
	}
	wanted := remoteImage{kind, address}
	if cached, ok := s.remoteImages.Cached(wanted); ok {
		return cached.Wait(ctx)
	}
	if err := s.lookups.Take(ctx); err != nil {
		return nil, err
	}
	png, err := s.remoteImages.Get(ctx, wanted)
	if len(png) > maxCachedImage {
		s.remoteImages.Forget(wanted)
	}
	return png, err
}

func (s *Service) fetchRemoteImage(ctx context.Context, wanted remoteImage) ([]byte, error) {
	policy := fetch.Policy{Allow: s.config.Load().FetchAllow}
	for _, backend := range s.backends.All() {
		backendURL := backend.Settings().URL
		if parsed := backendURL.Parsed(); strings.HasPrefix(string(wanted.address), parsed.Scheme+"://"+parsed.Host+"/") {
			policy.Backend = backendURL
		}
	}
	image, err := s.fetch(ctx, policy, wanted.address, wanted.kind)
	return image.PNG, err
}
