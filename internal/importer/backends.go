package importer

import (
	"cmp"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
)

var notInNames = regexp.MustCompile(`[^a-z0-9]+`)

// AddBackend lists one of the source's upstreams, and returns the name that its
// players are stored under: that of the configured backend with the same address,
// if there is one, or else one made from label. wanted.Name is ignored.
func (b *Batch) AddBackend(cfg *config.Config, label string, wanted config.Backend) profile.Backend {
	same := func(other config.Backend) bool {
		return other.Type == wanted.Type && other.URL == wanted.URL && other.Endpoints.Session == wanted.Endpoints.Session
	}
	if at := slices.IndexFunc(b.Backends, same); at >= 0 {
		return b.Backends[at].Name
	}
	if at := slices.IndexFunc(cfg.Backends, same); at >= 0 {
		wanted.Name = cfg.Backends[at].Name
	} else {
		if wanted.Type == config.TypeMojang {
			label = "mojang"
		}
		wanted.Name = freeName(cmp.Or(slug(label), slug(wanted.URL.Parsed().Hostname()), "backend"), slices.Concat(cfg.Backends, b.Backends))
	}
	b.Backends = append(b.Backends, wanted)
	return wanted.Name
}

func slug(label string) string {
	return strings.Trim(fmt.Sprintf("%.28s", notInNames.ReplaceAllString(strings.ToLower(label), "-")), "-")
}

func freeName(stem string, taken []config.Backend) profile.Backend {
	name := profile.Backend(stem)
	for n := 2; name == profile.Local || slices.ContainsFunc(taken, func(b config.Backend) bool { return b.Name == name }); n++ {
		name = profile.Backend(fmt.Sprint(stem, "-", n))
	}
	return name
}

// printBackends shows the settings that differ from the defaults. A proxy may hold a password, so it is only mentioned.
func printBackends(out io.Writer, backends []config.Backend) {
	if len(backends) == 0 {
		return
	}
	fmt.Fprintln(out, "\n# The source's upstreams, for config.yaml. Keep the names: players are stored under them.\nbackends:")
	for _, b := range backends {
		usual := config.DefaultBackend(b.Name, b.Type)
		line := func(differs bool, format string, args ...any) {
			if differs {
				fmt.Fprintf(out, "    "+format+"\n", args...)
			}
		}
		fmt.Fprintf(out, "  - name: %q\n    type: %s\n", b.Name, b.Type)
		line(b.URL != "", "url: %q", b.URL)
		line(b.Endpoints != usual.Endpoints, "endpoints: {session: %q, api: %q, services: %q}", b.Endpoints.Session, b.Endpoints.API, b.Endpoints.Services)
		line(b.Textures != usual.Textures, "textures: %s", b.Textures)
		line(b.UUIDs != usual.UUIDs, "uuids: %s", b.UUIDs)
		line(b.Allowlist, "allowlist: true")
		line(b.Proxy != "", "# proxy: the source uses one here")
	}
	fmt.Fprintln(out)
}
