package skin

import (
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
)

// keepMojangSignature handles a skin that is hosted by Mojang while MineSkin is enabled. It marks the skin so that
// it is never sent to MineSkin. With passthrough it also keeps Mojang's signed property, unless that would show a
// hidden cape or drop an uploaded cape that mineskin.custom_capes says to keep.
func (s *Service) keepMojangSignature(view *profile.View, p *profile.Profile, worn profile.Appearance, mode config.TextureMode) {
	settings := s.config.Load().MineSkin
	if !settings.Enabled || p.Uploads.Images[profile.Skin] != "" || !worn.Images[profile.Skin].AtMojang() {
		return
	}
	view.MojangSkin = true
	showsHiddenCape := p.CapeHidden && worn.Images[profile.Cape] != ""
	losesKeptCape := settings.CustomCapes == config.CapesKeep && !p.CapeHidden && p.Uploads.Images[profile.Cape] != ""
	if mode == config.TexturesPassthrough && !showsHiddenCape && !losesKeptCape {
		view.Original = worn.Original
	}
}
