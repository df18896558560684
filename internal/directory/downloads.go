package directory

import (
	"bytes"
	"context"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/fetch"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/ratelimit"
	"github.com/yggate/yggate/internal/texture"
)

var downloads = ratelimit.Rule{Of: "downloads", Every: 10 * time.Second, Burst: 20}

// ownImage returns the hash in one of our own image URLs.
func (d *Directory) ownImage(address profile.URL) (profile.Hash, bool) {
	hash, ours := strings.CutPrefix(string(address), string(d.ImageURL("")))
	return profile.Hash(hash), ours
}

// SetTextureFromURL is SetTexture for an image that a player names by its URL.
func (d *Directory) SetTextureFromURL(ctx context.Context, id profile.ID, kind profile.Kind, address profile.URL, slim bool) error {
	if err := d.downloads.Take(id, 1, downloads); err != nil {
		return err
	}
	image, err := d.download(ctx, kind, address)
	if err != nil {
		return err
	}
	return d.SetTexture(ctx, id, kind, image, slim)
}

func (d *Directory) download(ctx context.Context, kind profile.Kind, address profile.URL) (texture.Image, error) {
	if hash, ours := d.ownImage(address); ours {
		if png, err := d.Image(ctx, hash); err == nil {
			return texture.Read(bytes.NewReader(png), kind)
		}
	}
	return fetch.Image(ctx, fetch.Policy{Allow: d.config.Load().FetchAllow}, address, kind)
}

// SkinByName returns a player's skin for games that know only names. If it is a
// backend's and cannot be downloaded, there is only the URL.
func (d *Directory) SkinByName(ctx context.Context, name profile.Name) (png []byte, address profile.URL, err error) {
	ref, err := d.ByName(ctx, name)
	if err != nil {
		return nil, "", err
	}
	view, err := d.ByID(ctx, ref.ID)
	if err != nil {
		return nil, "", err
	}
	if address = view.Images[profile.Skin]; address == "" {
		return nil, "", fault.NotFound
	}
	if hash, ours := d.ownImage(address); ours {
		png, err = d.Image(ctx, hash)
		return png, address, err
	}
	if _, cached := d.remoteSkins.Cached(address); cached || d.cachedInquiry().mayGoUpstream(ctx) == nil {
		if png, _ = d.remoteSkins.Get(ctx, address); len(png) > maxCachedImage {
			d.remoteSkins.Forget(address)
		}
	}
	return png, address, nil
}

func (d *Directory) fetchRemoteSkin(ctx context.Context, address profile.URL) ([]byte, error) {
	policy := fetch.Policy{Allow: d.config.Load().FetchAllow}
	for _, backend := range d.backends.All() {
		home := backend.Settings().URL
		if parsed := home.Parsed(); strings.HasPrefix(string(address), parsed.Scheme+"://"+parsed.Host+"/") {
			policy.Home = home
		}
	}
	image, err := fetch.Image(ctx, policy, address, profile.Skin)
	return image.PNG, err
}
