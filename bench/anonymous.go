package main

import (
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/yggate/yggate/internal/profile"
)

// route is a route that needs no sign-in, with the most expensive request that an anonymous client can send to it.
type route struct {
	// pattern is the router's method and path. ANY stands for every method.
	pattern string
	// query and body have placeholders, which abuser.fill replaces.
	query, body string
}

const (
	guessJSON = `{"username":"{login}","password":"wrong password"}`
	tokenJSON = `{"accessToken":"{junk}","clientToken":"{junk}"}`
	enrolForm = "csrf={csrf}&login=x{junk}&name=x{junk}&password=long-enough&again=long-enough&code={junk}"
)

// A test checks that these lists match the router.
var (
	passwordRoutes = []route{
		{pattern: "POST /authserver/authenticate", body: guessJSON},
		{pattern: "POST /authserver/signout", body: guessJSON},
		{pattern: "POST /authenticate", body: guessJSON},
		{pattern: "POST /logout", body: guessJSON},
		{pattern: "POST /management/login", body: guessJSON},
		{pattern: "POST /web/login", body: "csrf={csrf}&login={login}&password=wrong"},
	}
	tokenRoutes = []route{
		{pattern: "POST /authserver/refresh", body: tokenJSON},
		{pattern: "POST /authserver/validate", body: tokenJSON},
		{pattern: "POST /authserver/invalidate", body: tokenJSON},
		{pattern: "POST /refresh", body: tokenJSON},
		{pattern: "POST /validate", body: tokenJSON},
		{pattern: "POST /invalidate", body: tokenJSON},
		{pattern: "POST " + session + "/join", body: `{"accessToken":"{junk}","selectedProfile":"{id}","serverId":"{junk}"}`},
		{pattern: "POST /minecraftservices/authentication/login_with_xbox", body: `{"identityToken":"{junk}"}`},
		{pattern: "POST /management/register", body: `{"username":"x{junk}","password":"long-enough","invite":"{junk}"}`},
		{pattern: "POST /web/login/totp", body: "csrf={csrf}&totp={junk}"},
		{pattern: "POST /web/register", body: enrolForm},
		{pattern: "GET /web/setup", query: "?code={junk}"},
		{pattern: "POST /web/setup", body: enrolForm},
		{pattern: "GET /web/reset", query: "?code={junk}"},
		{pattern: "POST /web/reset", body: enrolForm},
		{pattern: "POST /web/help/code", body: "csrf={csrf}&backend=up0&code={junk}"},
		{pattern: "POST /web/help/password", body: "csrf={csrf}&login=x{junk}%23up0&password=wrong"},
		{pattern: "POST /web/help/link", body: "csrf={csrf}&union=up0:{id}+up1:{id}"},
		{pattern: "POST /web/help/unlink", body: "csrf={csrf}&proof={junk}"},
		{pattern: "POST /web/help/ask", body: "csrf={csrf}&proof={junk}"},
		{pattern: "POST /web/help/forget", body: "csrf={csrf}"},
	}
	browserSignInRoutes = []route{
		{pattern: "POST /web/forgot", body: "csrf={csrf}&address=x{junk}%40example.com"},
		{pattern: "GET /web/providers/:name/start"},
		{pattern: "GET /web/providers/:name/callback", query: "?code={junk}&state={junk}"},
		{pattern: "GET /web/register/provider"},
		{pattern: "POST /web/register/provider", body: enrolForm},
		{pattern: "POST /connect/devicecode", body: "client_id=yggate"},
		{pattern: "POST /connect/token", body: "client_id=yggate&grant_type=refresh_token&refresh_token={junk}"},
		{pattern: "GET /web/forgot"},
		{pattern: "GET /connect/.well-known/openid-configuration"},
		{pattern: "GET /connect/keys"},
		{pattern: "GET /connect/authorize"},
	}
	lookupRoutes = []route{
		{pattern: "GET " + session + "/profile/:id", query: "?unsigned=false"},
		{pattern: "POST /api/profiles/minecraft", body: `["x{junk}"]`},
		{pattern: "GET /api/users/profiles/minecraft/:name"},
		{pattern: "GET /api/minecraft/profile/lookup/name/:name"},
		{pattern: "GET /api/minecraft/profile/lookup/:id"},
		{pattern: "POST /api/minecraft/profile/lookup/bulk/byname", body: `["x{junk}"]`},
		{pattern: "GET /minecraftservices/minecraft/profile/lookup/name/:name"},
		{pattern: "GET /minecraftservices/minecraft/profile/lookup/:id"},
		{pattern: "POST /minecraftservices/minecraft/profile/lookup/bulk/byname", body: `["x{junk}"]`},
		{pattern: "GET /skins/MinecraftSkins/:file"},
		{pattern: "HEAD /skins/MinecraftSkins/:file"},
		{pattern: "GET /textures/:hash"},
		{pattern: "HEAD /textures/:hash"},
	}
	loginRoutes = []route{{pattern: "GET " + session + "/hasJoined", query: "?username=x{junk}&serverId={junk}"}}
	pageRoutes  = []route{
		{pattern: "GET /"},
		{pattern: "HEAD /"},
		{pattern: "GET /minecraftservices/publickeys"},
		{pattern: "GET /sessionserver/blockedservers"},
		{pattern: "GET /discovery/minecraft/client"},
		{pattern: "GET /management/online"},
		{pattern: "ANY /minecraftservices/events"},
		{pattern: "ANY /minecraftservices/player/report"},
		{pattern: "ANY /minecraftservices/friends"},
		{pattern: "ANY /minecraftservices/presence"},
		{pattern: "GET /web"},
		{pattern: "GET /web/"},
		{pattern: "GET /web/static/:file"},
		{pattern: "GET /web/static/logo.png"},
		{pattern: "GET /web/login"},
		{pattern: "GET /web/login/totp"},
		{pattern: "GET /web/help"},
		{pattern: "GET /web/register"},
	}
	anonymousRoutes = slices.Concat(passwordRoutes, tokenRoutes, browserSignInRoutes, lookupRoutes, loginRoutes, pageRoutes)
)

var parameters = strings.NewReplacer("providers/:name", "providers/sso", "static/:file", "static/portal.css",
	":file", "x{junk}.png", ":name", "x{junk}", ":id", "{id}", ":hash", "{hash}")

// fill replaces the placeholders with new values, so that no cache can answer the request. The UUIDs belong to upstream
// players who have never logged in, because those cost more to look up than unknown UUIDs.
func (a *abuser) fill(text string, login profile.Login) string {
	if !strings.Contains(text, "{") {
		return text
	}
	junk := unique()
	for _, pair := range [][2]string{
		{"{login}", string(login)}, {"{junk}", junk}, {"{csrf}", a.formToken},
		{"{id}", player(2, newcomers(0)).ID.String()}, {"{hash}", fmt.Sprintf("%064s", junk)},
	} {
		text = strings.ReplaceAll(text, pair[0], pair[1])
	}
	return text
}

// ask builds a request for a route. The request guesses the password of login, which may have placeholders.
func (a *abuser) ask(r route, login profile.Login) call {
	method, path, _ := strings.Cut(r.pattern, " ")
	if method == "ANY" {
		method = http.MethodPost
	}
	c := call{to: a.gateway, method: method, path: a.fill(parameters.Replace(path)+r.query, ""), body: a.fill(r.body, login)}
	if strings.HasPrefix(path, "/web") || strings.HasPrefix(path, "/connect") {
		c.mediaType, c.headers = "application/x-www-form-urlencoded", "Cookie: "+formCookie+"\r\n"
	}
	return c
}

// roundRobin requests the routes one after another.
func (a *abuser) roundRobin(routes []route, login profile.Login) operation {
	return func(n int) []call { return []call{a.ask(routes[n%len(routes)], login)} }
}
