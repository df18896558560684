package web_test

import (
	"fmt"
	"net/http"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/pquerna/otp/totp"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/servers"
)

// authenticator is the app of an account that has a second factor.
type authenticator struct {
	t        *testing.T
	g        *testkit.Gateway
	account  profile.ID
	key      string
	recovery []string
}

func enrol(b *browser, login profile.Login) *authenticator {
	b.t.Helper()
	owner, err := b.g.Accounts.Find(b.t.Context(), login)
	testkit.Must(b.t, err)
	app := &authenticator{t: b.t, g: b.g, account: owner.ID, key: b.get("/account/totp").first(`id="copy" value="([^"]*)"`)}
	shown := b.post("/account/totp", form{"current": password, "first": app.at(0)}).says("totp.recovery_means")
	app.recovery = shown.all(`<code>([^<]*)</code>`)
	return app
}

func (a *authenticator) at(offset time.Duration) string {
	code, err := totp.GenerateCode(a.key, time.Now().Add(offset))
	testkit.Must(a.t, err)
	return code
}

// fresh returns a code that has not been used. It makes the gateway forget the last code, so that tests need not wait.
func (a *authenticator) fresh() string {
	testkit.Must(a.t, a.g.Store.Write(a.t.Context(), func(tx *store.Tx) error {
		factor, err := tx.SecondFactor(a.t.Context(), a.account)
		if err != nil {
			return err
		}
		factor.LastStep = 0
		return tx.SaveSecondFactor(a.t.Context(), factor)
	}))
	return a.at(0)
}

// wrong returns a code that is too old.
func (a *authenticator) wrong() string { return a.at(-2 * time.Minute) }

// atCodePage returns a browser that has entered the right password.
func atCodePage(t *testing.T, g *testkit.Gateway, login string) *browser {
	t.Helper()
	b := visit(t, g)
	b.post("/login", form{"login": login, "password": password}).isAt("/login/totp")
	return b
}

func launcherRoute(g *testkit.Gateway, route, typed string) testkit.Reply {
	return g.Post("/authserver/"+route, fmt.Sprintf(`{"username":"ann","password":%q}`, typed))
}

func TestEnrolmentNeedsThePasswordAndACodeAndEndsOtherSessions(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	b, _ := member(t, g, "ann", "Ann")
	other := signedIn(t, g, "ann")
	launcher, err := g.Client.Authenticate(t.Context(), "ann", testkit.Password)
	testkit.Must(t, err)
	key := func(b *browser) string { return b.get("/account/totp").first(`id="copy" value="([^"]*)"`) }
	app := &authenticator{t: t, key: key(b)}
	testkit.Equal(t, "the key after a reload", key(b), app.key)
	testkit.Equal(t, "another browser sees the key", key(other) == app.key, false)
	b.post("/account/totp", form{"current": "wrong", "first": app.at(0)}).says("error.bad_credentials")
	b.post("/account/totp", form{"current": password, "first": app.wrong()}).says("totp.wrong_first_code")

	app = enrol(b, "ann")
	testkit.Equal(t, "recovery codes", len(app.recovery), 10)
	b.get("/account").isAt("/account").says("totp.on").says("passwords.title")
	other.get("/account").isAt("/login")
	testkit.WantStatus(t, g.Client.Validate(t.Context(), launcher), http.StatusForbidden)
	testkit.Equal(t, "the log has the key", strings.Contains(g.Logs.String(), app.key), false)

	renewed := b.post("/account/totp/recovery", form{"current": password, "totp": app.fresh()}).all(`<code>([^<]*)</code>`)
	b.post("/account/totp/remove", form{"current": password, "totp": app.recovery[0]}).says("totp.wrong_code")
	b.post("/account/totp/remove", form{"current": password, "totp": renewed[0]}).says("done.totp_off")
	signedIn(t, g, "ann")
}

func TestEveryPasswordRouteNeedsTheCode(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	b, players := member(t, g, "ann", "Ann")
	app := enrol(b, "ann")

	waiting := atCodePage(t, g, "Ann")
	waiting.get("/account").isAt("/login")
	waiting.post("/login/totp", form{"totp": app.wrong()}).says("totp.wrong_code")
	code := app.fresh()
	waiting.post("/login/totp", form{"totp": code[:3] + " " + code[3:]}).isAt("/account")
	atCodePage(t, g, "ann").post("/login/totp", form{"totp": code}).says("totp.used_code")
	visit(t, g).post("/login/totp", form{"totp": app.fresh()}).says("totp.sign_in_expired")
	visit(t, g).post("/login", form{"login": "ann", "password": password + ":" + app.fresh()}).isAt("/account")

	b.post("/account/launcher-passwords", form{"current": password, "label": "laptop"}).says("totp.code_needed")
	issued := b.post("/account/launcher-passwords", form{"current": password, "totp": app.fresh(), "label": "laptop"})
	launcherRoute(g, "authenticate", issued.first(`id="copy" value="([^"]*)"`)).Want(http.StatusOK)
	l := startLauncher(t, g).allowedBy(b, players[0])
	l.accept(l.poll())

	// This comes last, because signout ends the portal sessions too.
	for route, status := range map[string]int{"authenticate": http.StatusOK, "signout": http.StatusNoContent} {
		launcherRoute(g, route, password).Want(http.StatusForbidden, "ForbiddenOperationException", "password:123456")
		launcherRoute(g, route, password+":"+app.wrong()).Want(http.StatusForbidden, "Invalid credentials.")
		code := app.fresh()
		launcherRoute(g, route, "wrong:"+code).Want(http.StatusForbidden, "Invalid credentials.")
		launcherRoute(g, route, password+":"+code).Want(status)
		launcherRoute(g, route, password+":"+code).Want(http.StatusForbidden)
	}
}

func TestAPasswordMayItselfEndLikeACode(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	b, _ := member(t, g, "ann", "Ann")
	app := enrol(b, "ann")
	const odd = "horse:123456"
	b.post("/account/password", form{"current": password, "totp": app.fresh(), "password": odd, "again": odd}).says("done.password")
	visit(t, g).post("/login", form{"login": "ann", "password": odd}).isAt("/login/totp")
	launcherRoute(g, "authenticate", odd+":"+app.fresh()).Want(http.StatusOK)
}

func TestNeitherAResetLinkNorAProviderSkipsTheCode(t *testing.T) {
	t.Parallel()
	p := startProvider(t)
	g := testkit.StartGateway(t, p.as(openID))
	b, _ := member(t, g, "ann", "Ann")
	p.through(b, "/providers/sso/start?to=attach", "ann")
	b.post("/account/attach", form{"current": password}).says("done.attached")
	app := enrol(b, "ann")

	bySSO := visit(t, g)
	p.through(bySSO, "/providers/sso/start", "ann").isAt("/login/totp")
	bySSO.get("/account").isAt("/login")
	bySSO.post("/login/totp", form{"totp": app.fresh()}).isAt("/account")
	p.confirm(bySSO, "/account", "ann").says("providers.confirmed").says("totp.code")
	bySSO.post("/account/totp/remove", nil).says("totp.code_needed")
	bySSO.post("/account/launcher-passwords", form{"totp": app.fresh(), "label": "laptop"}).says("passwords.shown_once")

	before := atCodePage(t, g, "ann")
	code, err := g.Accounts.IssueResetCode(t.Context(), account.WithoutSession, app.account)
	testkit.Must(t, err)
	visit(t, g).post("/reset", form{"code": string(code), "password": password, "again": password}).says("done.password")
	before.post("/login/totp", form{"totp": app.fresh()}).says("totp.sign_in_expired")
	atCodePage(t, g, "ann")
}

func TestGuessesAreThrottledButARecoveryCodeStillWorksOnce(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	b, _ := member(t, g, "ann", "Ann")
	app := enrol(b, "ann")
	for range 5 {
		atCodePage(t, g, "ann").post("/login/totp", form{"totp": app.wrong()}).says("totp.wrong_code")
	}
	b = atCodePage(t, g, "ann")
	b.post("/login/totp", form{"totp": app.fresh()}).says("totp.too_many")
	launcherRoute(g, "authenticate", password+":"+app.fresh()).Want(http.StatusForbidden, "Invalid credentials.")
	b.post("/login/totp", form{"totp": strings.ToUpper(app.recovery[3])}).isAt("/account")
	b = atCodePage(t, g, "ann")
	b.post("/login/totp", form{"totp": app.recovery[3]}).says("totp.wrong_code")
	b.post("/login/totp", form{"totp": app.fresh()}).isAt("/account")
	for outcome, want := range map[string]float64{"accepted": 1, "recovery_code": 1, "rejected": 6, "throttled": 2} {
		testkit.Equal(t, outcome, g.Metric("yggate_totp_checks_total", `"`+outcome+`"`), want)
	}
}

func TestReplicasShareUsedCodesAndTheThrottle(t *testing.T) {
	t.Parallel()
	database := config.Secret(servers.StartPostgres(t).NewDatabase())
	g := testkit.StartGateway(t, func(cfg *config.Config) { cfg.Database = database })
	replicas := []*testkit.Gateway{g, g.Replica()}
	b, _ := member(t, g, "ann", "Ann")
	app := enrol(b, "ann")
	race := func(code string) int32 {
		var accepted atomic.Int32
		var racers sync.WaitGroup
		for i := range 8 {
			racers.Go(func() {
				attempt := account.Attempt{Login: "ann", Password: testkit.Password, Code: secret.Token(code)}
				if _, err := replicas[i%2].Accounts.SignIn(t.Context(), attempt); err == nil {
					accepted.Add(1)
				}
			})
		}
		racers.Wait()
		return accepted.Load()
	}
	testkit.Equal(t, "sign-ins with one code", race(app.fresh()), 1)
	testkit.Equal(t, "sign-ins with one recovery code", race(app.recovery[0]), 1)
	testkit.Equal(t, "sign-ins with a wrong code", race(app.wrong()), 0)
	factor, err := g.Store.SecondFactor(t.Context(), app.account)
	testkit.Must(t, err)
	testkit.Equal(t, "guesses that were checked", factor.Failures, 5)
}

func TestAdminsCanBeRequiredToEnrolAndCanRemoveASecondFactor(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t, func(cfg *config.Config) { cfg.Accounts.RequireTOTP = config.TOTPForAdmins })
	root := administrator(t, g)
	ann, _ := member(t, g, "ann", "Ann")
	page := "/admin/accounts/" + enrol(ann, "ann").account.String() + "/totp"
	root.get("/admin").isAt("/account/totp").says("totp.required")
	root.post(page, form{"current": password}).isAt("/account/totp")
	without, err := g.Store.AdminsWithoutSecondFactor(t.Context())
	testkit.Must(t, err)
	testkit.Equal(t, "doctor", account.ExamineTOTP(g.Config.Load(), without)[0].Text,
		"the administrator root has no second factor, and cannot open the admin pages")

	app := enrol(root, "root")
	root.get("/admin/accounts").Want(http.StatusOK, page)
	root.get(page).says("confirm_means.remove_totp")
	root.post(page, form{"current": password, "totp": app.fresh()}).says("done.totp_off")
	ann.get("/account").isAt("/login")
	signedIn(t, g, "ann")
}
