package edge

import (
	"net/http"
	"slices"
	"strings"

	"github.com/gin-gonic/gin"
)

// alias maps a path prefix of another authentication server (theirs) to the prefix that yggate uses (ours).
type alias struct{ theirs, ours string }

// aliases let launchers and game servers keep the URLs that they used before an import. No alias leads to the
// portal or to /management.
var aliases = slices.Concat(
	apiRoot("/authlib-injector"), // Drasl
	apiRoot("/api/yggdrasil"),    // Blessing Skin
	// Drasl serves each of Mojang's hosts under a short path, and also at its root.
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

// Addresses serves each route at every path that clients use for it. It rewrites the path before routing, so that
// all paths of a route pass the same checks and have the same metric label. It never redirects, because game
// proxies treat a redirect as an outage.
type Addresses struct {
	*gin.Engine
	// publicPath is the path of public_url. A reverse proxy may or may not remove it from requests.
	publicPath string
	all, api   routeSet
}

// NewAddresses wraps an engine whose routes are all mounted. Only the routes in api get alternative paths.
func NewAddresses(engine *gin.Engine, api gin.RoutesInfo, publicPath string) *Addresses {
	return &Addresses{Engine: engine, publicPath: publicPath, all: newRouteSet(engine.Routes()), api: newRouteSet(api)}
}

func (a *Addresses) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	path, found := a.exact(r.URL.Path, a.all)
	// An escaped slash is part of a name, so it must not be removed as an extra slash.
	if !found && !strings.Contains(strings.ToUpper(r.URL.RawPath), "%2F") {
		path, found = a.respell(withoutExtraSlashes(r.URL.Path))
	}
	// The portal recognises its missing pages by their path, so remove the public path from those too.
	if rest, public := cutPathPrefix(r.URL.Path, a.publicPath); !found && public && strings.HasPrefix(rest, "/web/") {
		path, found = rest, true
	}
	if found && path != r.URL.Path {
		r.URL.Path, r.URL.RawPath = path, ""
	}
	a.Engine.ServeHTTP(w, r)
}

// exact finds the route for a path that may or may not start with the public path.
func (a *Addresses) exact(path string, routes routeSet) (string, bool) {
	rest, public := cutPathPrefix(path, a.publicPath)
	switch {
	case public && (rest == "" || rest == "/"):
		return "/", true
	// This comes before removing the public path, because a route such as /api/profiles/... may itself start with
	// it.
	case routes.has(path):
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

// cutPathPrefix returns the rest of the path after prefix. The prefix must match whole segments.
func cutPathPrefix(path, prefix string) (string, bool) {
	rest, ok := strings.CutPrefix(path, prefix)
	return rest, ok && (rest == "" || rest[0] == '/')
}

// withoutExtraSlashes removes the doubled and trailing slashes that clients produce by joining "root/" and
// "/route". Unlike path.Clean, it does not resolve "..".
func withoutExtraSlashes(path string) string {
	return "/" + strings.Join(strings.FieldsFunc(path, func(r rune) bool { return r == '/' }), "/")
}
