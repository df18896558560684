package edge

import (
	"net/http"
	"slices"
	"strings"

	"github.com/gin-gonic/gin"
)

// alias says that what we serve under ours, another auth server served under theirs.
type alias struct{ theirs, ours string }

// aliases let launchers and game servers keep the addresses that they had before an import.
// None leads to the portal or to /management.
var aliases = slices.Concat(
	apiRoot("/authlib-injector"), // Drasl
	apiRoot("/api/yggdrasil"),    // Blessing Skin
	// Drasl gives each of Mojang's hosts a short path, and also serves them all at its root.
	[]alias{
		{"/auth", "/authserver"}, {"", "/authserver"},
		{"/session", "/sessionserver"}, {"", "/sessionserver"},
		{"/account", "/api"}, {"/profiles", "/api"}, {"", "/api"},
		{"/services", "/minecraftservices"}, {"", "/minecraftservices"},
		{"", "/discovery"},
	},
)

func apiRoot(root string) []alias {
	found := []alias{{root, "/"}}
	for _, host := range []string{"/authserver", "/sessionserver", "/api", "/minecraftservices", "/skins", "/discovery"} {
		found = append(found, alias{root + host, host})
	}
	return found
}

func (a alias) translate(path string) (string, bool) {
	if a.ours == "/" {
		return a.ours, path == a.theirs
	}
	rest, ok := cutPathPrefix(path, a.theirs)
	return a.ours + rest, ok
}

// Addresses serves each route at every path by which clients know it. It rewrites the
// path before routing, so every spelling meets the same guards and has the same metric
// label. It never redirects, since proxies read a redirect as an outage.
type Addresses struct {
	*gin.Engine
	// publicPath is that of public_url, which a reverse proxy may strip or not.
	publicPath string
	all, api   routeSet
}

// NewAddresses wraps an engine whose routes are all mounted. Only those in api get other spellings.
func NewAddresses(engine *gin.Engine, api gin.RoutesInfo, publicPath string) *Addresses {
	return &Addresses{Engine: engine, publicPath: publicPath, all: newRouteSet(engine.Routes()), api: newRouteSet(api)}
}

func (a *Addresses) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	path, found := a.exact(r.URL.Path, a.all)
	// An escaped slash is part of a name, and must not be tidied away.
	if !found && !strings.Contains(strings.ToUpper(r.URL.RawPath), "%2F") {
		path, found = a.respell(withoutExtraSlashes(r.URL.Path))
	}
	if found && path != r.URL.Path {
		r.URL.Path, r.URL.RawPath = path, ""
	}
	a.Engine.ServeHTTP(w, r)
}

// exact finds the route that path names, with or without the public path.
func (a *Addresses) exact(path string, routes routeSet) (string, bool) {
	rest, public := cutPathPrefix(path, a.publicPath)
	switch {
	case public && (rest == "" || rest == "/"):
		return "/", true
	case routes.has(path): // first, as /api/profiles/... only looks unstripped under the public path /api
		return path, true
	}
	return rest, public && routes.has(rest)
}

func (a *Addresses) respell(path string) (string, bool) {
	if route, found := a.exact(path, a.api); found {
		return route, true
	}
	if rest, public := cutPathPrefix(path, a.publicPath); public && rest != path {
		if route, found := a.aliased(rest); found {
			return route, true
		}
	}
	return a.aliased(path)
}

func (a *Addresses) aliased(path string) (string, bool) {
	for _, alias := range aliases {
		if route, ok := alias.translate(path); ok && a.api.has(route) {
			return route, true
		}
	}
	return "", false
}

// cutPathPrefix returns what follows prefix, if that is whole segments.
func cutPathPrefix(path, prefix string) (string, bool) {
	rest, ok := strings.CutPrefix(path, prefix)
	return rest, ok && (rest == "" || rest[0] == '/')
}

// withoutExtraSlashes undoes what clients get by joining "root/" and "/route". Unlike path.Clean, it follows no "..".
func withoutExtraSlashes(path string) string {
	return "/" + strings.Join(strings.FieldsFunc(path, func(r rune) bool { return r == '/' }), "/")
}
