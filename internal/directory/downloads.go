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
	png, err = d.ImageAt(ctx, profile.Skin, address)
	if _, ours := d.ownImage(address); !ours {
		err = nil
	}
	return png, address, err
}

// remoteImage is a backend's image, and the slot whose sizes it must fit.
type remoteImage struct {
	kind    profile.Kind
	address profile.URL
}

// ImageAt returns the image behind a URL from a profile's view, ours or a backend's.
func (d *Directory) ImageAt(ctx context.Context, kind profile.Kind, address profile.URL) ([]byte, error) {
	if hash, ours := d.ownImage(address); ours {
		return d.Image(ctx, hash)
	}
	wanted := remoteImage{kind, address}
	if cached, ok := d.remoteImages.Cached(wanted); ok {
		return cached.Wait(ctx)
	}
	if err := d.cachedInquiry().mayGoUpstream(ctx); err != nil {
		return nil, err
	}
	png, err := d.remoteImages.Get(ctx, wanted)
	if len(png) > maxCachedImage {
		d.remoteImages.Forget(wanted)
	}
	return png, err
}

func (d *Directory) fetchRemoteImage(ctx context.Context, wanted remoteImage) ([]byte, error) {
	policy := fetch.Policy{Allow: d.config.Load().FetchAllow}
	for _, backend := range d.backends.All() {
		home := backend.Settings().URL
		if parsed := home.Parsed(); strings.HasPrefix(string(wanted.address), parsed.Scheme+"://"+parsed.Host+"/") {
			policy.Home = home
		}
	}
	image, err := fetch.Image(ctx, policy, wanted.address, wanted.kind)
	return image.PNG, err
}
