// Package setup prints the settings that game servers and proxies need in order to use yggate. Both `yggate init` and
// `yggate doctor` show them.
package setup

import (
	_ "embed"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/template"

	"github.com/yggate/yggate/internal/config"
)

// Proxy is the kind of game proxy that players connect to. The zero value means that it is not known.
type Proxy string

// The kinds of proxy.
const (
	NoProxy    Proxy = "none"
	Velocity   Proxy = "velocity"
	BungeeCord Proxy = "bungeecord"
	Gate       Proxy = "gate"
)

var proxies = []Proxy{NoProxy, Velocity, BungeeCord, Gate}

// ParseProxy reads the name of a proxy, in any letter case.
func ParseProxy(text string) (Proxy, error) {
	switch proxy := Proxy(strings.ToLower(strings.TrimSpace(text))); {
	case slices.Contains(proxies, proxy):
		return proxy, nil
	case proxy == "waterfall", proxy == "bungee":
		return BungeeCord, nil
	case proxy == "no", proxy == "n", proxy == "否", proxy == "无":
		return NoProxy, nil
	}
	return "", fmt.Errorf("%.32q is not a known proxy; use none, velocity, bungeecord or gate", text)
}

//go:embed setup.tmpl
var settings string

// network is what the templates need to know.
type network struct {
	Root, HelpPage config.URL
	// Mixed means that players with a Microsoft account meet players of other backends. authlib-injector on the game
	// server accepts the others' chat certificates, which unmodified clients reject, so those clients are kicked.
	Mixed bool
	// SecureChat means that every player can have a chat certificate.
	SecureChat bool
}

// Print writes the settings for a network with the given proxy, file by file. If the proxy is not known, it writes one
// section for each kind.
func Print(out io.Writer, cfg *config.Config, proxy Proxy) error {
	templates, err := template.New("").Parse(settings)
	if err != nil {
		return err
	}
	isMojang := func(b config.Backend) bool { return b.Type == config.TypeMojang }
	data := network{
		Root: cfg.PublicURL, HelpPage: cfg.HelpPage(),
		Mixed:      len(cfg.Backends) > 1 && slices.ContainsFunc(cfg.Backends, isMojang),
		SecureChat: cfg.SignsChat() && len(cfg.Backends) == 0,
	}
	sections := []Proxy{proxy}
	if proxy == "" {
		sections = proxies
		fmt.Fprintln(out, "\nUse only the section below that fits your network. To print only that section, add --proxy to this command.")
	}
	for _, section := range sections {
		if err := templates.ExecuteTemplate(out, string(section), data); err != nil {
			return err
		}
	}
	return templates.ExecuteTemplate(out, "game server", data)
}
