package web_test

import (
	"bytes"
	"compress/gzip"
	"io"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/go-jose/go-jose/v4/jwt"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/testkit"
)

// stored is everything durable, as text.
func stored(t *testing.T, g *testkit.Gateway) string {
	var file bytes.Buffer
	testkit.Must(t, testkit.ErrorOf(g.Store.Backup(t.Context(), &file, func(string, int64) {})))
	plain, err := gzip.NewReader(&file)
	testkit.Must(t, err)
	content, err := io.ReadAll(plain)
	testkit.Must(t, err)
	return string(content)
}

func (b *browser) detachLink() string {
	return b.get("/account").first(`href="/web(/account/detach[^"]*)"`)
}

func TestAPlayerWithOnlyAProviderGetsLauncherPasswords(t *testing.T) {
	t.Parallel()
	p := startProvider(t)
	g := testkit.StartGateway(t, p.as(openID))
	g.AddAccount("ann@example.com") // whose address the provider claims
	b := p.newcomer(g, "Kai")
	b.post("/account/launcher-passwords", form{"label": "laptop"}).says("error.unconfirmed")
	p.confirm(b, "/account/launcher-passwords", "Someone").Want(http.StatusForbidden, "is not attached")
	p.confirm(b, "/account/launcher-passwords", "Kai").isAt("/account/launcher-passwords").says("providers.confirmed")
	issue := func(label string) secret.Password {
		return secret.Password(b.post("/account/launcher-passwords", form{"label": label}).first(`id="copy" value="([^"]+)"`))
	}
	laptop, desktop := issue("laptop"), issue("desktop")
	b.post("/account/launcher-passwords", form{"label": "laptop"}).says("launcher_password.name_taken")

	first, err := g.Client.Authenticate(t.Context(), "Kai", laptop)
	testkit.Must(t, err)
	first, err = g.Client.Refresh(t.Context(), first, first.Selected)
	testkit.Must(t, err)
	testkit.Must(t, testkit.ErrorOf(g.Play(first)))
	second, err := g.Client.Authenticate(t.Context(), "Kai", desktop)
	testkit.Must(t, err)
	testkit.WantStatus(t, testkit.ErrorOf(g.Client.Authenticate(t.Context(), "ann@example.com", laptop)), http.StatusForbidden)
	for _, typed := range []string{string(laptop), ""} {
		visit(t, g).post("/login", form{"login": "Kai", "password": typed}).says("error.bad_credentials")
	}
	for _, hidden := range []string{string(laptop), providersToken, clientSecret} {
		testkit.Equal(t, "a secret is kept or shown", strings.Contains(stored(t, g)+g.Logs.String()+b.get("/account").Body, hidden), false)
	}

	id := b.get("/account").value("id")
	signedIn(t, g, "ann@example.com").post("/account/launcher-passwords/revoke", form{"id": id}).Want(http.StatusNotFound)
	b.post("/account/launcher-passwords/revoke", form{"id": id}).says("done.revoked")
	testkit.WantStatus(t, g.Client.Validate(t.Context(), first), http.StatusForbidden)
	testkit.WantStatus(t, testkit.ErrorOf(g.Client.Authenticate(t.Context(), "Kai", laptop)), http.StatusForbidden)
	testkit.Must(t, g.Client.Validate(t.Context(), second))

	p.through(visit(t, g), "/providers/sso/start", "Kai").isAt("/account").Want(http.StatusOK, "Kai")
	administrator(t, g).post(accountPath(t, g, "Kai")+"/lock", nil).says("done.locked")
	p.through(visit(t, g), "/providers/sso/start", "Kai").Want(http.StatusForbidden, "is locked")
	testkit.WantStatus(t, testkit.ErrorOf(g.Client.Authenticate(t.Context(), "Kai", desktop)), http.StatusForbidden)
}

func TestAttachingAndDetachingLeaveASignInMethod(t *testing.T) {
	t.Parallel()
	p := startProvider(t)
	g := testkit.StartGateway(t, p.as(openID))
	kai := p.newcomer(g, "Kai")
	ann, players := member(t, g, "ann", "Ann")
	p.through(ann, "/providers/sso/start?to=attach", "Kai").isAt("/account/attach")
	ann.post("/account/attach", form{"current": password}).says("sso.already_attached")
	p.through(ann, "/providers/sso/start?to=attach", "Ann").isAt("/account/attach")
	ann.post("/account/attach", form{"current": "wrong"}).says("error.bad_credentials")
	ann.post("/account/attach", form{"current": password, "outside": "sso:Kai"}).says("error.expired")
	ann.post("/account/attach", form{"current": password}).says("done.attached")
	other := visit(t, g)
	p.through(other, "/providers/sso/start", "Ann").Want(http.StatusOK, players[0].ID.String())

	kai.post(ann.detachLink(), nil).Want(http.StatusNotFound)
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Ban(t.Context(), players[0].ID, 0, "")))
	ann.post("/account/detach?"+url.Values{"issuer": {p.URL}, "subject": {"Ann"}}.Encode(), form{"current": password}).says("ban.permanent")
	g.Unban(players[0].ID)
	ann.post(ann.detachLink(), form{"current": password}).says("done.detached")
	other.get("/account").isAt("/login")
	p.through(other, "/providers/sso/start", "Ann").isAt("/register/provider")

	p.confirm(kai, kai.detachLink(), "Kai").isAt("/account/detach")
	kai.post(kai.detachLink(), nil).says("sso.last_sign_in_method").Want(http.StatusConflict)
	root, all := administrator(t, g), accountPath(t, g, "Kai")+"/detach"
	root.post(all, form{"current": password}).Want(http.StatusConflict, "no password")
	kai.post("/account/password", form{"password": password, "again": password}).Want(http.StatusOK, "Kai at sso can still sign in")
	issued := kai.post("/account/launcher-passwords", form{"label": "a thief's", "current": password})
	kept := secret.Password(issued.first(`id="copy" value="([^"]+)"`))
	launcher, err := g.Client.Authenticate(t.Context(), "Kai", kept)
	testkit.Must(t, err)
	root.get("/admin/accounts?q=kai").Want(http.StatusOK, "Kai · sso")
	root.post(all, form{"current": password}).says("done.saved")
	testkit.WantStatus(t, g.Client.Validate(t.Context(), launcher), http.StatusForbidden)
	testkit.WantStatus(t, testkit.ErrorOf(g.Client.Authenticate(t.Context(), "Kai", kept)), http.StatusForbidden)
	kai.get("/account").isAt("/login")
	p.through(kai, "/providers/sso/start", "Kai").isAt("/register/provider")
	signedIn(t, g, "Kai")
}

func TestAStolenSessionGainsNothingFromItsOwnersConfirmation(t *testing.T) {
	t.Parallel()
	p := startProvider(t)
	g := testkit.StartGateway(t, p.as(openID))
	owner, thief := p.newcomer(g, "Kai"), visit(t, g)
	portal, _ := url.Parse(g.URL + "/web/")
	thief.jar.SetCookies(portal, owner.jar.Cookies(portal))
	p.confirm(owner, "/account", "Kai").says("providers.confirmed")
	thief.post("/account/password", form{"password": password, "again": password}).says("error.unconfirmed")
}

func TestEachProviderHasItsOwnPolicy(t *testing.T) {
	t.Parallel()
	p := startProvider(t)
	g := testkit.StartGateway(t, func(cfg *config.Config) { cfg.Accounts.Registration = config.RegistrationClosed }, p.as(
		`name: shut, issuer: "URL", registration: closed`,
		`name: github, type: oauth2, authorize_url: "URL/authorize", token_url: "URL/api/oauth2/token", `+
			`user_url: "URL/user", registration: invite`,
		`name: discord, type: discord, issuer: "URL", guild: 1, role: 2, registration: open`,
	))
	b := visit(t, g)
	b.post("/register/provider", form{"login": "ann"}).says("sso.declined")
	p.through(b, "/providers/shut/start", "ann").says("home.local_closed")
	b.post("/register/provider", form{"login": "ann"}).says("auth.registration_closed")

	p.through(b, "/providers/github/start", "9007199254740993").Want(http.StatusOK, "&lt;b&gt;octo")
	b.post("/register/provider", form{"login": "ann"}).says("auth.bad_invite")
	invite, _ := url.Parse(administrator(t, g).post("/admin/access/invite", nil).oneTimeLink())
	b.post("/register/provider", form{"login": "ann", "code": invite.Query().Get("code")}).says("done.registered")
	p.through(visit(t, g), "/providers/github/start", "9007199254740993").isAt("/account")
	p.through(visit(t, g), "/providers/github/start", "9007199254740992").isAt("/register/provider")
	p.through(visit(t, g), "/providers/github/start", "null").says("error.unavailable")

	for _, user := range []string{"stranger", "member", "pending"} {
		p.through(visit(t, g), "/providers/discord/start", user).says("error.not_member")
	}
	b = visit(t, g)
	p.through(b, "/providers/discord/start", "player").Want(http.StatusOK, "wumpus")
	b.post("/register/provider", form{"login": "bob"}).says("done.registered")
	testkit.Equal(t, "refusals", g.Metric("yggate_provider_sign_ins_total", `provider="discord"`, `outcome="refused"`), 3)
}

func TestOnlyTheBrowsersOwnSSORequestCounts(t *testing.T) {
	t.Parallel()
	p := startProvider(t)
	g := testkit.StartGateway(t, p.as(openID, `name: other, issuer: "URL"`))
	p.newcomer(g, "Kai")
	victim, attacker := visit(t, g), visit(t, g)
	theirs := p.approve(attacker, "/providers/sso/start", "Kai")
	victim.get(theirs).says("error.expired")
	own := p.approve(victim, "/providers/sso/start", "Kai")
	victim.get(theirs).says("sso.declined")
	victim.get(strings.Replace(own, "/sso/", "/other/", 1)).says("sso.declined")
	stolenCode, _, _ := strings.Cut(own, "&")
	_, ownState, _ := strings.Cut(theirs, "&")
	attacker.get(stolenCode + "&" + ownState).says("sso.declined") // by PKCE

	for name, forge := range map[string]func(*idToken){
		"nonce":    func(token *idToken) { token.Nonce = "another" },
		"audience": func(token *idToken) { token.Audience = jwt.Audience{"another"} },
		"issuer":   func(token *idToken) { token.Issuer = "https://another.example" },
		"expiry":   func(token *idToken) { token.Expiry = jwt.NewNumericDate(time.Now().Add(-time.Hour)) },
		"party":    func(token *idToken) { token.Party = "another" },
		"key":      func(*idToken) {},
	} {
		p.mu.Lock()
		p.forge = func(token *idToken) string {
			forge(token)
			return map[bool]string{true: "gateway", false: "provider"}[name == "key"]
		}
		p.mu.Unlock()
		p.through(victim, "/providers/sso/start", "Kai").says("error.unavailable")
	}
	victim.get("/account").isAt("/login")
}

func TestSSOReturnsOnlyToThePortal(t *testing.T) {
	t.Parallel()
	p := startProvider(t)
	b := p.newcomer(testkit.StartGateway(t, p.as(openID)), "Kai")
	for _, back := range []string{"//elsewhere.example", `/../\elsewhere.example`, "https://elsewhere.example", "/a/../../x", "/account x"} {
		p.through(b, "/providers/sso/start?to=confirm&back="+url.QueryEscape(back), "Kai").isAt("/account")
	}
}

func TestAProviderThatIsDownStopsNothingElse(t *testing.T) {
	t.Parallel()
	p, down := startProvider(t), startProvider(t)
	down.Close()
	g := testkit.StartGateway(t, p.as(
		`name: down, issuer: "`+down.URL+`"`, openID, `name: bare, issuer: "URL/bare"`,
		`name: wrong, issuer: "URL", client_secret: mistyped-secret`,
	))
	b := visit(t, g)
	b.get("/providers/down/start").says("error.unavailable")
	for range 70 {
		b.get("/providers/down/start")
	}
	b.get("/providers/down/start").says("limit.failed_sign_ins")
	p.through(b, "/providers/wrong/start", "Kai").says("error.unavailable")
	b.get("/providers/bare/start").says("error.unavailable")
	b.get(p.approve(b, "/providers/sso/start", "Kai") + "&error=invalid_scope").says("error.unavailable")
	logs := g.Logs.String()
	testkit.Equal(t, "the log has the provider's error",
		strings.Contains(logs, "invalid_scope") && strings.Contains(logs, "lacks authorization_endpoint"), true)
	testkit.Equal(t, "the log names the cause, and no secret",
		strings.Contains(logs, "check client_id") && !strings.Contains(logs, "mistyped-secret"), true)
	p.newcomer(g, "Bob")
	member(t, g, "ann")
}
