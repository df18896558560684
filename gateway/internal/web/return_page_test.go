package web_test

import (
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/testkit"
)

func TestAnInviteSurvivesAVisitToTheProvider(t *testing.T) {
	t.Parallel()
	p := startProvider(t)
	g := testkit.StartGateway(t, p.as(`name: sso, issuer: "URL", registration: invite`))
	link := administrator(t, g).post("/admin/access/invite", form{"label": "Kai"}).oneTimeLink()
	b := visit(t, g)
	invitation := b.get(link)
	registration := p.through(b, invitation.first(`href="([^"]*/providers/sso/start[^"]*)"`), "kai").isAt("/register/provider")
	testkit.Equal(t, "the invite", "/register?code="+registration.value("code"), link)
	b.post("/register/provider", form{"login": "kai", "code": registration.value("code")}).says("done.registered")
}

func TestALauncherIsRememberedWhileAttachingAndCreatingAProfile(t *testing.T) {
	t.Parallel()
	p := startProvider(t)
	g := testkit.StartGateway(t, p.as(openID))
	g.AddAccount("ann")
	l, b := startLauncher(t, g), visit(t, g)
	b.get("/connect?user_code=" + string(l.UserCode)).isAt("/login")
	p.through(b, "/providers/sso/start", "ann").isAt("/register/provider")
	b.get("/account/attach").isAt("/login")
	b.post("/login", form{"login": "ann", "password": password}).isAt("/account/attach")
	b.post("/account/attach", form{"current": password}).isAt("/connect").says("done.attached").says("consent.no_profile")
	chosen := b.post("/account/profiles", form{"name": "Ann"}).isAt("/connect").value("profile")
	b.get("/account").says("consent.waiting")
	for range 2 {
		done := b.post("/connect?user_code="+string(l.UserCode), form{"answer": "allow", "profile": chosen}).says("done.launcher_allowed")
		testkit.Equal(t, "a launcher is still waiting", strings.Contains(done.Body, english("consent.waiting")), false)
	}
	l.accept(l.poll())
	b.get(l.page()).says("done.launcher_allowed")
}

func TestSeveralTabsCanBeAtAProvider(t *testing.T) {
	t.Parallel()
	p := startProvider(t)
	g := testkit.StartGateway(t, p.as(openID))
	p.newcomer(g, "Kai")
	b := visit(t, g)
	var tabs []string
	for range 6 {
		tabs = append(tabs, p.approve(b, "/providers/sso/start", "Kai"))
	}
	b.get(tabs[0]).says("sso.declined") // Only the latest five are kept.
	for _, tab := range []int{1, 5, 3} {
		b.get(tabs[tab]).isAt("/account")
	}
}

func TestConfirmingMakesTheProviderAuthenticateAgain(t *testing.T) {
	t.Parallel()
	p := startProvider(t)
	g := testkit.StartGateway(t, p.as(openID))
	b := p.newcomer(g, "Kai")
	for query, want := range map[string]string{"": " ", "?to=attach": " ", "?to=confirm": "login 0"} {
		sent, err := url.Parse(b.get("/providers/sso/start" + query).Want(http.StatusSeeOther).Header.Get("Location"))
		testkit.Must(t, err)
		testkit.Equal(t, "prompt and max_age of "+query, sent.Query().Get("prompt")+" "+sent.Query().Get("max_age"), want)
	}
	authenticated := func(ago time.Duration) {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.forge = func(token *idToken) string {
			token.AuthTime = time.Now().Add(-ago).Unix()
			return "provider"
		}
	}
	authenticated(time.Hour)
	p.confirm(b, "/account", "Kai").says("sso.not_reauthenticated")
	p.through(visit(t, g), "/providers/sso/start", "Kai").isAt("/account")
	authenticated(time.Second)
	p.confirm(b, "/account", "Kai").says("providers.confirmed")
}
