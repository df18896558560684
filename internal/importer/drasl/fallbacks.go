package drasl

import (
	"cmp"
	"fmt"
	"net/url"
	"strings"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/textfile"
)

type fallback struct {
	Nickname                                                    string
	AuthlibInjectorURL, DiscoveryMinecraftClientURL, SessionURL string
	EnableAuthentication                                        *bool // true if absent
	DenyUnknownUsers                                            bool
}

func addFallbacks(batch *importer.Batch, source importer.Source, fallbacks []fallback) {
	var upstreams []importer.Upstream
	var rows []importer.Row
	for i, f := range fallbacks {
		label := textfile.Label(f.Nickname)
		row := importer.Row(fmt.Sprintf("FallbackAPIServers %d (%.64s)", i+1, label))
		backend, ok := f.backend()
		switch {
		case !f.authenticates():
			batch.Skip(row, "EnableAuthentication is false, but adding it as a backend would let its players join")
		case !ok:
			batch.Skip(row, "it is not Mojang and has no valid authlib-injector URL; add it to backends yourself")
		default:
			backend.Allowlist = f.DenyUnknownUsers
			upstreams, rows = append(upstreams, importer.Upstream{Label: label, Backend: backend}), append(rows, row)
		}
	}
	for i, name := range batch.AddBackends(source, upstreams) {
		if upstreams[i].Allowlist {
			batch.Note("%s had DenyUnknownUsers, so its backend gets an allowlist. Add its players with `yggate profile allow %s:NAME`.",
				rows[i], name)
		}
	}
	if len(batch.Backends) > 0 {
		batch.Note("if a Drasl player also logs in from a fallback server, run `yggate profile link NAME BACKEND:NAME`.")
	}
}

func (f fallback) authenticates() bool {
	return f.EnableAuthentication == nil || *f.EnableAuthentication
}

func (f fallback) address() string {
	return strings.TrimRight(cmp.Or(f.AuthlibInjectorURL, f.DiscoveryMinecraftClientURL, f.SessionURL), "/")
}

func (f fallback) backend() (config.Backend, bool) {
	address := f.address()
	parsed, err := url.Parse(address)
	if err != nil || parsed.Scheme != "http" && parsed.Scheme != "https" || parsed.Hostname() == "" || parsed.User != nil ||
		strings.ContainsAny(address, "?#") {
		return config.Backend{}, false
	}
	if host := strings.ToLower(parsed.Hostname()); host == "sessionserver.mojang.com" || host == "discovery.minecraftservices.com" {
		backend := config.DefaultBackend("", config.TypeMojang)
		backend.Textures = config.TexturesPassthrough
		return backend, true
	}
	ok := f.AuthlibInjectorURL != ""
	if !ok {
		// Older configurations list each part of an authlib-injector API separately.
		address, ok = strings.CutSuffix(address, "/sessionserver")
	}
	backend := config.DefaultBackend("", config.TypeAuthlibInjector)
	backend.URL = config.URL(address)
	return backend, ok
}
