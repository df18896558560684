package web_test

import (
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway"
	"github.com/yggate/yggate/gateway/internal/web"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/testkit"
)

// routes returns every route of the portal, with its path below /web and aimed at id.
func routes(id profile.ID) gin.RoutesInfo {
	engine := gin.New()
	web.Mount(engine, &gateway.Services{})
	all := engine.Routes()
	fill := strings.NewReplacer(
		"/web", "", ":id", id.String(), ":kind", "skin", ":pose", "face.png", ":step", "none", ":name", "none", ":file", "portal.css",
	)
	for i := range all {
		all[i].Path = fill.Replace(all[i].Path)
	}
	return all
}

func (b *browser) try(route gin.RouteInfo) page {
	b.t.Helper()
	if route.Method == http.MethodGet {
		return b.get(route.Path)
	}
	return b.post(route.Path, form{"name": "Taken", "current": password})
}

func TestWhoReachesWhat(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	ann := g.AddPlayer("Ann").Selected
	bob, _ := member(t, g, "bob", "Bob")
	root, otherUser := administrator(t, g), visit(t, g)
	for _, route := range routes(ann.ID) {
		area, _, _ := strings.Cut(strings.TrimPrefix(route.Path, "/"), "/")
		switch area {
		case "", "static", "login", "register", "setup", "reset", "help", "forgot", "providers":
			continue
		case "admin":
			bob.try(route).says("portal.admins_only").Want(http.StatusForbidden)
		case "profiles":
			bob.try(route).Want(http.StatusNotFound)
			root.try(route).Want(http.StatusNotFound)
		}
		otherUser.try(route).isAt("/login")
	}
	playsAs(t, g, "Ann", ann)
}

func TestForgedForms(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	root, ann := administrator(t, g), g.AddPlayer("Ann").Selected
	own, foreign := root.token(), signedIn(t, g, "root").token()
	for _, route := range routes(ann.ID) {
		if route.Method != http.MethodPost {
			continue
		}
		crossSite, fetched := formRequest(route.Path, own, nil), formRequest(route.Path, own, nil)
		crossSite.Header.Set("Origin", "https://elsewhere.example")
		fetched.Header.Set("Sec-Fetch-Site", "cross-site")
		for _, forged := range []testkit.Request{formRequest(route.Path, "", nil), formRequest(route.Path, foreign, nil), crossSite, fetched} {
			if p := root.send(forged); p.Status < http.StatusBadRequest || p.path != route.Path {
				t.Errorf("a forged form for %s led to %s (%d)", route.Path, p.path, p.Status)
			}
		}
	}
	root.send(formRequest(playerPath(ann)+"/ban", foreign, nil)).says("error.forged").Want(http.StatusForbidden)
	playsAs(t, g, "Ann", ann)
	honest := formRequest(playerPath(ann)+"/ban", own, nil)
	honest.Header.Set("Origin", g.URL)
	root.send(honest).says("done.banned")
}

func TestHeadersAndCookies(t *testing.T) {
	t.Parallel()
	for public, base := range map[config.URL]string{"http://mc.example": "/web", "https://mc.example/auth": "/auth/web"} {
		g := testkit.StartGateway(t, func(cfg *config.Config) { cfg.PublicURL = public })
		g.AddAccount("ann")
		login := page{g.Get("/web/login?lang=en"), t, "/login"}
		policy := login.Header.Get("Content-Security-Policy")
		hasUnsafe := strings.Contains(policy, "unsafe")
		if !strings.Contains(policy, "default-src 'none'") || !strings.Contains(policy, "frame-ancestors 'none'") || hasUnsafe {
			t.Errorf("the policy is %q", policy)
		}
		testkit.Equal(t, "Cache-Control", login.Header.Get("Cache-Control"), "no-store")
		for _, address := range login.all(`(?:href|src|action)="([^"#?][^"]*)"`) {
			path, below := strings.CutPrefix(address, base+"/")
			testkit.Equal(t, address+" is below "+base, below, true)
			g.Get("/web/" + path).Want(http.StatusOK)
		}

		// This is the request as a proxy that strips the path passes it on.
		cookies := (&http.Response{Header: login.Header}).Cookies()
		request := formRequest(g.URL+"/web/login", login.value("csrf"), form{"login": "ann", "password": password})
		request.Header.Set("Origin", strings.TrimSuffix(string(public), "/auth"))
		for _, cookie := range cookies {
			request.Header.Add("Cookie", cookie.Name+"="+cookie.Value)
		}
		entered := testkit.Send(t, request).Want(http.StatusSeeOther)
		testkit.Equal(t, "Location", entered.Header.Get("Location"), base+"/account")
		cookies = append(cookies, (&http.Response{Header: entered.Header}).Cookies()...)
		testkit.Equal(t, "cookies", len(cookies), 3)
		for _, c := range cookies {
			if !c.HttpOnly || c.SameSite != http.SameSiteLaxMode || c.Path != base || c.Secure != strings.HasPrefix(string(public), "https") {
				t.Errorf("under %s: %s", public, c)
			}
		}
	}
}

func TestThrottleIsTheLaunchers(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t, func(cfg *config.Config) { cfg.Accounts.LoginInterval = time.Hour })
	g.AddAccount("ann")
	g.AddAccount("bob")
	_, err := g.Client.Authenticate(t.Context(), "ann", "wrong")
	testkit.WantStatus(t, err, http.StatusForbidden)
	visit(t, g).post("/login", form{"login": "ann", "password": password}).says("error.bad_credentials")
	visit(t, g).post("/login", form{"login": "bob", "password": "wrong"}).says("error.bad_credentials")
	_, err = g.Client.Authenticate(t.Context(), "bob", testkit.Password)
	testkit.WantStatus(t, err, http.StatusForbidden)
}

func TestSessionsAreNotLauncherTokens(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	launcher := g.AddPlayer("Ann")
	b := signedIn(t, g, "Ann")
	address, _ := url.Parse(g.URL + "/web/")
	var session secret.Token
	for _, cookie := range b.jar.Cookies(address) {
		if cookie.Name == "yggate_session" {
			session = secret.Token(cookie.Value)
		}
	}
	holding := func(token secret.Token) page {
		return visit(t, g).send(testkit.Request{URL: "/account", Header: http.Header{"Cookie": {"yggate_session=" + string(token)}}})
	}
	posing := yggclient.Session{AccessToken: session, Selected: launcher.Selected}
	testkit.WantStatus(t, g.Client.Validate(t.Context(), posing), http.StatusForbidden)
	_, err := g.Play(posing)
	testkit.WantStatus(t, err, http.StatusForbidden)
	_, err = g.Client.Refresh(t.Context(), posing, profile.Ref{})
	testkit.WantStatus(t, err, http.StatusForbidden)
	testkit.Send(t, testkit.Request{URL: g.URL + "/minecraftservices/minecraft/profile", Token: session}).Want(http.StatusUnauthorized)
	holding(launcher.AccessToken).isAt("/login")

	holding(session).isAt("/account")
	b.post("/logout", nil).says("done.signed_out")
	holding(session).isAt("/login")
	testkit.Must(t, g.Client.Validate(t.Context(), launcher))
}

func TestSwitchedOff(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t, func(cfg *config.Config) { cfg.Portal.Enabled = false })
	for _, route := range routes(profile.RandomID()) {
		testkit.Send(t, testkit.Request{Method: route.Method, URL: g.URL + "/web" + route.Path}).Want(http.StatusNotFound, "switched off")
	}
	if metadata := g.Get("/").Want(http.StatusOK).Body; strings.Contains(metadata, "/web") {
		t.Errorf("the metadata links to the portal: %s", metadata)
	}
}
