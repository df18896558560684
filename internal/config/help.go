package config

import (
	"cmp"
	"fmt"
	"net"
	"strings"
	"unicode/utf8"

	"github.com/yggate/yggate/internal/profile"
)

const maxTitleLength = 32

// HelpServer is the game server that tells a player why they cannot join.
type HelpServer struct {
	Listen  string `yaml:"listen"` // "" is off
	Address string `yaml:"address"`
}

// HelpAddress is what players type to reach the help server, or "" if it is off.
func (c *Config) HelpAddress() string {
	if c.HelpServer.Listen == "" {
		return ""
	}
	_, port, _ := net.SplitHostPort(c.HelpServer.Listen)
	return cmp.Or(c.HelpServer.Address, net.JoinHostPort(c.PublicURL.Parsed().Hostname(), port))
}

// HelpPage returns the URL of the page for refused players, or "" if the portal is off.
func (c *Config) HelpPage() URL {
	if !c.Portal.Enabled {
		return ""
	}
	return c.PublicURL + "/web/help"
}

// Label returns the backend's name as players see it.
func (b Backend) Label() string {
	if b.Type == TypeMojang {
		return cmp.Or(b.Title, "Microsoft / Mojang")
	}
	return cmp.Or(b.Title, string(b.Name))
}

// LabelOf returns the label for a backend's name. It also handles removed backends and the name "local".
func (c *Config) LabelOf(name profile.Backend) string {
	for _, backend := range c.Backends {
		if backend.Name == name {
			return backend.Label()
		}
	}
	if name == profile.Local {
		return c.Name
	}
	return string(name)
}

func (l *loader) validateHelp(cfg *Config) {
	help := cfg.HelpServer
	l.require(help.Listen == "" || validListen(help.Listen), "help_server.listen", `write HOST:PORT, such as :25566, or "" to turn it off`)
	l.require(help.Listen == "" || strings.HasSuffix(help.Listen, ":0") || help.Listen != cfg.Listen && help.Listen != cfg.AdminListen,
		"help_server.listen", "listen or admin_listen already uses this address; give the help server its own port, such as :25566")
	l.require(validGameAddress(cfg.GameAddress),
		"game_address", "write the address that players type in the game, such as play.example.com or example.com:25565")
	l.require(validGameAddress(help.Address),
		"help_server.address", "write the address that players type in the game, such as help.example.com or example.com:25566")
	for i, backend := range cfg.Backends {
		l.require(utf8.RuneCountInString(backend.Title) <= maxTitleLength, element("backends", i)+".title",
			fmt.Sprintf("must be at most %d characters long", maxTitleLength))
	}
}

// validGameAddress accepts what players can type in the game: a host with an optional port. It also accepts "".
func validGameAddress(address string) bool {
	return address == "" || len(address) <= 260 && (hostName.MatchString(address) || validListen(address) && address[0] != ':')
}
