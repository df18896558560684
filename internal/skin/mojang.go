package skin

import (
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
)

// keepMojangSignature is for MineSkin, which is never sent a skin that Mojang has signed. It marks such a
// skin, and keeps Mojang's property wherever custom_capes would have had MineSkin's served.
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
