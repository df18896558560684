package homeentity_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/testkit"
)

const register = "/management/register"

func cookieOf(t *testing.T, reply testkit.Reply) *http.Cookie {
	t.Helper()
	cookie, err := http.ParseSetCookie(reply.Want(204).Header.Get("Set-Cookie"))
	testkit.Must(t, err)
	if cookie.Name != "Token" || !cookie.HttpOnly || cookie.SameSite != http.SameSiteStrictMode {
		t.Fatalf("the cookie is %v", cookie)
	}
	return cookie
}

func manage(t *testing.T, g *testkit.Gateway, cookie *http.Cookie, route, body string) testkit.Reply {
	t.Helper()
	return testkit.Send(t, testkit.Request{
		Method: "POST", URL: g.URL + "/management/" + route, Body: body, Header: http.Header{"Cookie": {"Token=" + cookie.Value}},
	})
}

func TestLoginAndChangePassword(t *testing.T) {
	g := testkit.StartGateway(t, func(cfg *config.Config) { cfg.PublicURL = "https://auth.example.com/mc" })
	launcher := g.AddPlayer("Ann")
	testkit.Equal(t, "cookie", g.Post("/management/login", credentials("Ann", "wrong")).Want(403).Header.Get("Set-Cookie"), "")
	cookie := cookieOf(t, g.Post("/management/login", credentials("Ann", testkit.Password)))
	testkit.Equal(t, "secure", cookie.Secure, true)
	testkit.Equal(t, "path", cookie.Path, "/mc/")
	for _, route := range []string{"changePassword", "setSkin", "setCape"} {
		g.Post("/management/"+route, "{}").Want(401)
		manage(t, g, &http.Cookie{Value: "wrong"}, route, "{}").Want(401)
		manage(t, g, cookie, route, "").Want(400, "Content-Type")
	}
	change := func(old, wanted secret.Password) testkit.Reply {
		return manage(t, g, cookie, "changePassword", fmt.Sprintf(`{"old":%q,"new":%q}`, string(old), string(wanted)))
	}
	change("wrong", "battery staple").Want(403)
	change(testkit.Password, "short").Want(400)
	g.Post("/validate", bearer(launcher)).Want(204)
	change(testkit.Password, "battery staple").Want(204)
	g.Post("/validate", bearer(launcher)).Want(403)
	g.Post("/validate", `{"accessToken":"`+cookie.Value+`"}`).Want(204)
	g.Post("/management/login", credentials("Ann", testkit.Password)).Want(403)
	g.Post("/management/login", credentials("Ann", "battery staple")).Want(204)
}

func TestSetSkinAndCape(t *testing.T) {
	site := testkit.StartUpstream(t, "site", testkit.Standard)
	g := testkit.StartGateway(t)
	ann := g.AddAccount("ann", "Ann")[0]
	cookie := cookieOf(t, g.Post("/management/login", credentials("ann", testkit.Password)))
	body := fmt.Sprintf(`{"url":%q}`, site.ImageURL())
	manage(t, g, cookie, "setSkin", body).Want(400)
	manage(t, g, cookie, "setCape", body).Want(400)
	testkit.Equal(t, "downloads from a private address", len(site.Received(testkit.RouteImage)), 0)

	g = g.Restart(testkit.FetchFromLoopback)
	for route, kind := range map[string]profile.Kind{"setSkin": profile.Skin, "setCape": profile.Cape} {
		manage(t, g, cookie, route, body).Want(204)
		manage(t, g, cookie, route, `{"url":"`+site.URL+`/missing"}`).Want(400)
		if address := g.WornBy(ann.ID).Images[kind]; !strings.HasPrefix(string(address), string(g.Skins.ImageURL(""))) {
			t.Errorf("%s gave %q, want our copy", route, address)
		}
	}
}

func TestRegisterByInvite(t *testing.T) {
	g := testkit.StartGateway(t)
	invite := func(lifetime time.Duration) secret.Token {
		issued, err := g.Accounts.IssueInvite(t.Context(), "", lifetime)
		testkit.Must(t, err)
		return issued.Code
	}
	join := func(login string, code secret.Token) testkit.Reply {
		return g.Post(register, fmt.Sprintf(`{"username":%q,"password":%q,"invite":%q}`, login, string(testkit.Password), string(code)))
	}
	join("Ann", "").Want(403, "invite")
	join("Ann", invite(time.Nanosecond)).Want(403, "invite")
	code := invite(0)
	cookieOf(t, join("Ann", code))
	g.Get("/api/users/profiles/minecraft/ann").Want(200, `"Ann"`)
	join("Bob", code).Want(403, "invite")

	code = invite(time.Hour)
	testkit.Equal(t, "cookie", join("ANN", code).Want(200, "AlreadyRegistered").Header.Get("Set-Cookie"), "")
	join("b-b", code).Want(400)
	cookie := cookieOf(t, join("bob@example.com", code))
	manage(t, g, cookie, "setSkin", "{}").Want(400, "no profile")

	g = g.Restart(func(cfg *config.Config) { cfg.Accounts.Registration = config.RegistrationClosed })
	join("Cid", invite(0)).Want(403, "closed")
}

func TestOpenRegistrationIsRateLimited(t *testing.T) {
	site := testkit.StartUpstream(t, "site", testkit.Standard)
	site.Add("Alex")
	g := testkit.StartGateway(t, testkit.With(site.Backend(func(b *config.Backend) { b.ReserveNames = true })), func(cfg *config.Config) {
		cfg.Accounts.Registration, cfg.Accounts.RegistrationsPerHour = config.RegistrationOpen, 4
	})
	g.Post(register, `{}`).Want(400)
	g.Post(register, credentials("Ann", "short")).Want(400)
	g.Post(register, credentials("Alex", testkit.Password)).Want(200, "AlreadyRegistered")
	g.Post("/management/login", credentials("Alex", testkit.Password)).Want(403)
	cookieOf(t, g.Post(register, credentials("Ann", testkit.Password)))
	g.Post(register, credentials("Bob", testkit.Password)).Want(429)
}

func TestOnline(t *testing.T) {
	const path = "/management/online"
	site := testkit.StartUpstream(t, "site", testkit.Standard)
	g := testkit.StartGateway(t, testkit.With(site.Backend()))
	ann := g.AddPlayer("Ann")
	testkit.Equal(t, "list", g.Get(path).Want(200).Body, `{"count":0,"names":[]}`)
	site.Add("Alex")
	g.MustLogIn(site, "Alex")
	g.MustLogIn(site, "Alex")
	_, err := g.Play(ann)
	testkit.Must(t, err)
	g.Get(path).Want(200, `"count":2`, `"Ann"`, `"Alex"`)

	g = g.Restart(func(cfg *config.Config) { cfg.OnlineWindow = time.Millisecond })
	testkit.Eventually(t, "the window passes", func() bool { return strings.Contains(g.Get(path).Body, `"count":0`) })
	g.Restart(func(cfg *config.Config) { cfg.OnlineWindow = 0 }).Get(path).Want(404, "switched off")
}
