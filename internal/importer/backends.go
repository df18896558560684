package importer

import (
	"cmp"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
)

// ElyBy is the address to use for Ely.by.
const ElyBy config.URL = "https://authserver.ely.by/api/authlib-injector"

var notInNames = regexp.MustCompile(`[^a-z0-9]+`)

// Upstream is an authentication server that the source accepts players from. Its Name field is ignored.
type Upstream struct {
	Label string
	config.Backend
}

// AddBackends adds the source's upstreams to the batch, and returns the backend name for each upstream. An upstream with
// the same address as a configured backend gets that backend's name. Any other name is made from the upstream's label or
// host.
func (b *Batch) AddBackends(source Source, upstreams []Upstream) []profile.Backend {
	configured := source.Config.Backends
	places := make([]int, len(upstreams))
	var poorlyNamed []int
	for i, u := range upstreams {
		places[i] = indexByAddress(b.Backends, u.Backend)
		if places[i] >= 0 {
			continue
		}
		places[i] = len(b.Backends)
		if at := indexByAddress(configured, u.Backend); at >= 0 {
			u.Name = configured[at].Name
			if url := configured[at].URL; preferredURL(url) != url {
				b.Note("the backend %s uses a host that allows only 180 logins an hour. "+
					"Change its url to %s, but do not change its name.", u.Name, preferredURL(url))
			}
		} else {
			// Earlier releases stored players under this name, so do not change how it is made.
			u.Name = freeName(u.stem(), slices.Concat(configured, b.Backends))
			if u.wantsHostName() && !slices.Contains(source.BackendsInUse, u.Name) {
				poorlyNamed = append(poorlyNamed, places[i])
			}
		}
		u.URL = preferredURL(u.URL)
		b.Backends = append(b.Backends, u.Backend)
	}
	// Rename these last, so that they cannot take a name under which another upstream's players may be stored.
	for _, at := range poorlyNamed {
		b.Backends[at].Name = freeName(hostSlug(b.Backends[at].URL), slices.Concat(configured, b.Backends))
	}
	names := make([]profile.Backend, len(upstreams))
	for i, at := range places {
		names[i] = b.Backends[at].Name
	}
	return names
}

// indexByAddress finds a backend with the same address as wanted, or else with another address of the same service.
func indexByAddress(among []config.Backend, wanted config.Backend) int {
	find := func(sameURL func(config.URL) bool) int {
		return slices.IndexFunc(among, func(other config.Backend) bool {
			return other.Type == wanted.Type && other.Endpoints.Session == wanted.Endpoints.Session && sameURL(other.URL)
		})
	}
	if at := find(func(url config.URL) bool { return url == wanted.URL }); at >= 0 {
		return at
	}
	return find(func(url config.URL) bool { return preferredURL(url) == preferredURL(wanted.URL) })
}

// preferredURL avoids the host on which Ely.by allows only 180 hasJoined calls an hour.
func preferredURL(url config.URL) config.URL {
	if strings.EqualFold(url.Parsed().Hostname(), "account.ely.by") {
		return ElyBy
	}
	return url
}

func (u Upstream) stem() string {
	if u.Type == config.TypeMojang {
		return "mojang"
	}
	return cmp.Or(slug(u.Label), hostSlug(u.URL))
}

// wantsHostName reports whether the host gives a better name than stem does.
func (u Upstream) wantsHostName() bool {
	if u.Type == config.TypeMojang || u.stem() == hostSlug(preferredURL(u.URL)) {
		return false
	}
	// Most of a non-ASCII label would be removed from the name, and what remains would depend on the file's encoding.
	if strings.ContainsFunc(u.Label, func(r rune) bool { return r > unicode.MaxASCII }) {
		return true
	}
	return !strings.ContainsFunc(u.Label, unicode.IsLetter) || slug(u.Label) == "unnamed" // as in MultiLogin's examples
}

func hostSlug(url config.URL) string { return cmp.Or(slug(url.Parsed().Hostname()), "backend") }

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

// printBackends prints the backends as YAML, with only the settings that differ from the defaults. It does not print a
// proxy's URL, which may contain a password.
func printBackends(out io.Writer, backends []config.Backend) {
	if len(backends) == 0 {
		return
	}
	fmt.Fprintln(out, "\n# Copy these backends to config.yaml. Do not change their names, because the players are stored under them.")
	fmt.Fprintln(out, "backends:")
	for _, b := range backends {
		usual := config.DefaultBackend(b.Name, b.Type)
		line := func(differs bool, format string, args ...any) {
			if differs {
				fmt.Fprintf(out, "    "+format+"\n", args...)
			}
		}
		fmt.Fprintf(out, "  - name: %q\n    type: %s\n", b.Name, b.Type)
		line(b.URL != "", "url: %q", b.URL)
		line(b.Endpoints != usual.Endpoints, "endpoints: {session: %q, api: %q, services: %q}", b.Endpoints.Session, b.Endpoints.API,
			b.Endpoints.Services)
		line(b.Textures != usual.Textures, "textures: %s", b.Textures)
		line(b.UUIDs != usual.UUIDs, "uuids: %s", b.UUIDs)
		line(b.Allowlist, "allowlist: true")
		line(b.Proxy != "", "# proxy: the imported server used a proxy for this backend")
	}
	fmt.Fprintln(out)
}
