package config

import "regexp"

// MineSkin configures the third-party service that gets skins signed by Mojang, so that every client shows them.
type MineSkin struct {
	Enabled     bool       `yaml:"enabled"`
	URL         URL        `yaml:"url"`
	APIKey      Secret     `yaml:"api_key"`
	CustomCapes CapePolicy `yaml:"custom_capes"`
}

// CapePolicy decides what happens to a profile with a custom cape, which Mojang cannot sign. Either the cape is dropped
// so that everyone sees the skin, or the cape is kept and MineSkin is not used.
type CapePolicy string

// The values of mineskin.custom_capes.
const (
	CapesDrop CapePolicy = "drop"
	CapesKeep CapePolicy = "keep"
)

func (CapePolicy) choices() []string { return []string{string(CapesDrop), string(CapesKeep)} }

var mineSkinKey = regexp.MustCompile(`^[!-~]{64,512}$`)

func (l *loader) validateMineSkin(settings MineSkin) {
	l.require(settings.URL != "", "mineskin.url", "write a URL, or remove this key to use the default")
	l.require(settings.APIKey == "" || mineSkinKey.MatchString(settings.APIKey.Reveal()), "mineskin.api_key",
		"an API key has 64 to 512 ASCII characters and no spaces; check that you copied the whole key")
}
