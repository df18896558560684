package gateway_test

import (
	"fmt"
	"net/http"
	"net/netip"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/protocol/wire"
	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/testkit"
)

// hosts is where a client thinks that Mojang's hosts are.
type hosts struct{ auth, session, api, services string }

func under(root string) hosts {
	return hosts{root + "/authserver", root + "/sessionserver", root + "/api", root + "/minecraftservices"}
}

// The paths of Drasl are those in its main.go at cf714c2.
var layouts = []hosts{
	under(""), under("/"), under("/authlib-injector"), under("/authlib-injector/"), under("/api/yggdrasil"), under("/api/yggdrasil/"),
	{"/auth", "/session", "/account", "/services"},
	{"/auth/", "/session/", "/profiles/", "/services/"},
	{},
}

func publicPath(path string) testkit.Option {
	return func(cfg *config.Config) { cfg.PublicURL += config.URL(path) }
}

func TestEveryLayoutReachesTheRoutes(t *testing.T) {
	// All but the first two also begin a route or an alias.
	for _, public := range []string{"", "/mc/login", "/api", "/auth", "/session", "/api/yggdrasil", "/authlib-injector"} {
		t.Run("public path "+public, func(t *testing.T) {
			g := testkit.StartGateway(t, publicPath(public))
			steve := g.AddPlayer("Steve")
			id, logins := steve.Selected.ID.String(), 0
			for _, base := range []string{public, ""} { // as a reverse proxy leaves it, or strips it
				send := func(method, path, body string) testkit.Reply {
					t.Helper()
					reply := testkit.Send(t, testkit.Request{Method: method, URL: g.URL + base + path, Body: body, Token: steve.AccessToken})
					testkit.Equal(t, "API location at "+base+path, reply.Header.Get(wire.APILocationHeader), g.URL+public)
					return reply
				}
				for _, at := range layouts {
					logins++
					send("POST", at.auth+"/validate", fmt.Sprintf(`{"accessToken":%q}`, string(steve.AccessToken))).Want(204)
					send("POST", at.auth+"/signout", `{"username":"Nobody","password":"x"}`).Want(403, "Invalid credentials")
					send("POST", at.session+"/session/minecraft/join",
						fmt.Sprintf(`{"accessToken":%q,"selectedProfile":%q,"serverId":"%d"}`, string(steve.AccessToken), id, logins)).Want(204)
					send("GET", fmt.Sprint(at.session, "/session/minecraft/hasJoined?username=Steve&serverId=", logins), "").Want(200, id)
					send("GET", at.session+"/session/minecraft/profile/"+id+"/", "").Want(200, "Steve")
					send("POST", at.api+"/profiles/minecraft", `["Steve"]`).Want(200, id)
					send("GET", at.api+"/users/profiles/minecraft/Steve", "").Want(200, id)
					send("DELETE", at.api+"/user/profile/"+id+"/skin", "").Want(204)
					send("GET", at.services+"/publickeys", "").Want(200, "profilePropertyKeys")
					ownProfile := send("GET", at.services+"/minecraft/profile", "").Want(200, id)
					testkit.Equal(t, "type", ownProfile.Header.Get("Content-Type"), "application/json")
				}
				for _, root := range []string{"", "/", "//", "/authlib-injector", "/authlib-injector/", "/api/yggdrasil", "/api/yggdrasil/"} {
					send("GET", root, "").Want(200, "signaturePublickey")
				}
				for _, path := range []string{"/discovery/minecraft/client", "/minecraft/client", "/authlib-injector/discovery/minecraft/client"} {
					send("GET", path, "").Want(200, g.URL+public+"/sessionserver/session/minecraft/join")
				}
				send("GET", "/web/login", "").Want(200, "<form")
			}
			testkit.Equal(t, "requests under the route's own label",
				g.Metric("yggate_http_requests_total", `route="/sessionserver/session/minecraft/hasJoined"`), float64(logins))
		})
	}
}

func TestNoPathLeadsRoundAGuard(t *testing.T) {
	g := testkit.StartGateway(t, func(cfg *config.Config) {
		cfg.GameServers = config.Networks{netip.MustParsePrefix("192.0.2.1/32")}
	})
	steve, alex := g.AddPlayer("Steve"), g.AddPlayer("Alex")
	as := func(who yggclient.Session, method, path string) testkit.Reply {
		return testkit.Send(t, testkit.Request{Method: method, URL: g.URL + path, Token: who.AccessToken})
	}
	for _, at := range layouts {
		g.Get(at.session+"/session/minecraft/hasJoined?username=Steve&serverId=1").Want(403, "game_servers")
		g.Get(at.services + "/minecraft/profile").Want(401)
		g.Get(at.auth + "/signout").Want(405)
		as(alex, http.MethodDelete, at.api+"/user/profile/"+steve.Selected.ID.String()+"/skin").Want(403)
	}
	for _, path := range []string{
		"//web/login", "/web/login/", "/authlib-injector/web/login", "/api/yggdrasil/web/admin", "/auth/../web/login",
		"/authlib-injector/management/online", "/authlib-injector/metrics", "/authlib-injector/authlib-injector",
		"/authlib-injectors", "/services/../services/publickeys", "/api/users/profiles/minecraft/Steve%2f",
	} {
		t.Log(path)
		g.Get(path).Want(404)
	}
}
