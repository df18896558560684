package skin

import (
	"slices"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
)

// View returns what games are told about a profile.
func (s *Service) View(p *profile.Profile) profile.View { return s.ViewAs(p, nil) }

// ViewAs builds a profile's view from the textures of one identity. The profile's uploads override those textures.
// current is the identity that is logging in, or nil.
func (s *Service) ViewAs(p *profile.Profile, current *profile.Identity) profile.View {
	view := profile.View{Ref: p.Ref, Uploadable: s.SignsInHere(p)}
	if identity, mode := s.textureSource(p, current); identity != nil {
		view.Textures = identity.Appearance.Textures
		switch mode {
		case config.TexturesMirror:
			s.overlay(&view, identity.Mirrors)
		case config.TexturesPassthrough:
			if p.Uploads.IsEmpty() && !p.CapeHidden {
				view.Original = identity.Appearance.Original
			}
		case config.TexturesResign:
		}
		s.keepMojangSignature(&view, p, identity.Appearance, mode)
	}
	s.overlay(&view, p.Uploads)
	if p.Uploads.Images[profile.Skin] != "" {
		view.Slim = p.Uploads.Slim
	}
	if p.CapeHidden {
		view.Images[profile.Cape] = ""
	}
	return view
}

// textureSource picks the first identity that has textures, starting with current. It skips identities whose
// backend has been removed. Clients no longer allow that backend's hosts, and a single URL on such a host makes a
// client reject all of the player's textures.
func (s *Service) textureSource(p *profile.Profile, current *profile.Identity) (chosen *profile.Identity, mode config.TextureMode) {
	consider := func(identity *profile.Identity) {
		if chosen != nil && (!chosen.Appearance.IsEmpty() || identity.Appearance.IsEmpty()) {
			return
		}
		if backend := s.backends.Named(identity.Backend); backend != nil {
			chosen, mode = identity, backend.Settings().Textures
		}
	}
	if current != nil {
		consider(current)
	}
	for i := range p.Identities {
		if current == nil || p.Identities[i].IdentityKey != current.IdentityKey {
			consider(&p.Identities[i])
		}
	}
	return chosen, mode
}

func (s *Service) overlay(view *profile.View, ours profile.Textures[profile.Hash]) {
	for kind, hash := range ours.Images {
		if hash != "" {
			view.Images[kind] = s.ImageURL(hash)
		}
	}
}

// ImageURL returns where clients download an image that is stored here.
func (s *Service) ImageURL(hash profile.Hash) profile.URL {
	return profile.URL(string(s.config.Load().PublicURL) + "/textures/" + string(hash))
}

// SignsInHere reports whether a launcher can sign in to this gateway as the profile.
func (s *Service) SignsInHere(p *profile.Profile) bool {
	return !p.Account.IsZero() || slices.ContainsFunc(p.Identities, func(identity profile.Identity) bool {
		backend := s.backends.Named(identity.Backend)
		return backend != nil && backend.Settings().LauncherLogin
	})
}
