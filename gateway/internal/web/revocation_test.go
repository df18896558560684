package web_test

import (
	"io"
	"net/http"
	"net/http/httptrace"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/mailbox"
	"github.com/yggate/yggate/localauth"
)

func changeByCommand(t *testing.T, g *testkit.Gateway, login profile.Login, change account.Change) {
	t.Helper()
	a, err := g.Accounts.Find(t.Context(), login)
	testkit.Must(t, err)
	testkit.Must(t, testkit.ErrorOf(g.Accounts.Change(t.Context(), account.WithoutSession, a.ID, change)))
}

// secondAdmin signs in a new administrator with the username "helper".
func secondAdmin(t *testing.T, g *testkit.Gateway) *browser {
	t.Helper()
	const login profile.Login = "helper"
	b, _ := member(t, g, login)
	changeByCommand(t, g, login, account.Change{Admin: new(true)})
	return b
}

func (b *browser) portalURL() *url.URL {
	address, err := url.Parse(b.g.URL + "/web/")
	testkit.Must(b.t, err)
	return address
}

// postSlowly sends the headers of a form, and waits until the gateway has accepted the session and asks for the
// body. The returned function sends the body, and returns the status of the reply.
func (b *browser) postSlowly(path string, fields form) (finish func() int) {
	b.t.Helper()
	sent := formRequest(path, b.token(), fields)
	body, writer := io.Pipe()
	reading, status := make(chan struct{}), make(chan int, 1)
	ctx := httptrace.WithClientTrace(b.t.Context(), &httptrace.ClientTrace{Got100Continue: func() { close(reading) }})
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, b.g.URL+"/web"+path, body)
	testkit.Must(b.t, err)
	request.Header, request.ContentLength = sent.Header, int64(len(sent.Body))
	request.Header.Set("Expect", "100-continue")
	for _, cookie := range b.jar.Cookies(b.portalURL()) {
		request.AddCookie(cookie)
	}
	go func() {
		defer close(status)
		response, err := (&http.Transport{ExpectContinueTimeout: time.Minute, DisableKeepAlives: true}).RoundTrip(request)
		if err == nil {
			_ = response.Body.Close()
			status <- response.StatusCode
		}
	}()
	select {
	case <-reading:
	case early := <-status:
		b.t.Fatalf("%s answered %d before it read the form", path, early)
	}
	return func() int {
		_, _ = io.WriteString(writer, sent.Body) // If this fails, the status is wrong.
		_ = writer.Close()
		return <-status
	}
}

func auditRows(t *testing.T, g *testkit.Gateway) int {
	t.Helper()
	rows, err := g.Store.AuditLog(t.Context(), profile.ID{}, store.Page{Limit: 1000})
	testkit.Must(t, err)
	return len(rows)
}

func TestRevokeWorksAfterTheLauncherHasRefreshed(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	b, players := member(t, g, "ann", "Ann", "Anne")
	grant, err := g.Auth.Authenticate(t.Context(), localauth.Credentials{Login: "ann", Password: testkit.Password}, "")
	testkit.Must(t, err)
	button := form{"digest": b.get("/account").value("digest")}
	for _, choice := range []*profile.ID{nil, &players[0].ID, nil} {
		grant, err = g.Auth.Refresh(t.Context(), grant.Bearer, choice)
		testkit.Must(t, err)
	}
	b.post("/account/revoke", button).says("done.revoked")
	testkit.Equal(t, "the launcher is signed out", testkit.ErrorOf(g.Auth.Inspect(t.Context(), grant.Bearer)) != nil, true)

	l := startLauncher(t, g).allowedBy(b, players[0])
	tokens, _ := l.accept(l.poll())
	button = form{"digest": b.get("/account").value("digest")}
	tokens, _ = l.accept(l.refresh(tokens))
	b.post("/account/revoke", button).says("done.revoked")
	l.refresh(tokens).Want(http.StatusBadRequest, "invalid_grant")
}

func TestCopiedCookiesEndWithAPasswordChange(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	owner, copied := administrator(t, g), visit(t, g)
	copied.jar.SetCookies(copied.portalURL(), owner.jar.Cookies(owner.portalURL()))
	copied.get("/admin").isAt("/admin")
	held := copied.postSlowly("/admin/access/invite", nil)
	owner.post("/account/password", form{"current": password, "password": "a new password", "again": "a new password"}).says("done.password")
	testkit.Equal(t, "the form that was under way", held(), http.StatusForbidden)
	copied.get("/admin").isAt("/login")
	owner.get("/admin").isAt("/admin")
}

func TestASlowFormCannotUseARightThatHasEnded(t *testing.T) {
	t.Parallel()
	for name, change := range map[string]account.Change{
		"lock": {Locked: new(true)}, "demotion": {Admin: new(false)}, "new password": {Password: new(secret.Password("a new password"))},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			g := testkit.StartGateway(t)
			administrator(t, g)
			helper, ann := secondAdmin(t, g), g.AddAccount("ann", "Ann")[0]
			g.Dress(ann.ID, profile.Skin, 1)
			held := map[string]func() int{}
			for _, path := range []string{
				accountPath(t, g, "root") + "/reset", accountPath(t, g, "ann") + "/lock", "/admin/access/invite", "/admin/tokens",
				playerPath(ann) + "/rename", playerPath(ann) + "/textures/skin/remove", playerPath(ann) + "/delete",
			} {
				held[path] = helper.postSlowly(path, form{"current": password, "name": "Rude", "scope_read": "on", "days": "0"})
			}
			held["a form with a mistake"] = helper.postSlowly("/admin/tokens", nil)
			changeByCommand(t, g, "helper", change)
			before := auditRows(t, g)
			for path, finish := range held {
				testkit.Equal(t, path, finish(), http.StatusForbidden)
			}
			testkit.Equal(t, "audit rows", auditRows(t, g), before)
		})
	}
}

func TestTwoAdminsCannotDemoteEachOther(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	root, helper, confirm := administrator(t, g), secondAdmin(t, g), form{"current": password}
	held := helper.postSlowly(accountPath(t, g, "root")+"/demote", confirm)
	root.post(accountPath(t, g, "helper")+"/demote", confirm).says("done.saved")
	testkit.Equal(t, "the second demotion", held(), http.StatusForbidden)
	root.post("/account/delete", confirm).says("account.last_admin")
	root.get("/admin").isAt("/admin")
}

func TestWhatAnAdminIssuedEndsWithTheRight(t *testing.T) {
	t.Parallel()
	for _, action := range []string{"/demote", "/lock", "/delete", "/recover"} {
		t.Run(action, func(t *testing.T) {
			t.Parallel()
			g := testkit.StartGateway(t, func(cfg *config.Config) { cfg.Accounts.Registration = config.RegistrationInvite })
			root, helper, confirm := administrator(t, g), secondAdmin(t, g), form{"current": password}
			reset := helper.post(accountPath(t, g, "root")+"/reset", confirm).oneTimeLink()
			invite := helper.post("/admin/access/invite", nil).oneTimeLink()
			token := helper.post("/admin/tokens", form{"current": password, "scope_bans": "on", "days": "7"}).first(`id="copy" value="(\w+)"`)
			bans := testkit.Request{URL: g.AdminURL + "/admin/v1/bans", Token: secret.Token(token)}
			testkit.Send(t, bans).Want(http.StatusOK)

			root.post(accountPath(t, g, "helper")+action, confirm).Want(http.StatusOK)
			visit(t, g).get(reset).says("auth.bad_reset_link")
			visit(t, g).post(invite, form{"login": "eve", "password": password, "again": password}).says("auth.bad_invite")
			testkit.Send(t, bans).Want(http.StatusUnauthorized)
		})
	}
}

func TestALockEndsAMailedLinkWhileMailIsOff(t *testing.T) {
	t.Parallel()
	box := mailbox.Start(t, nil, false)
	g := testkit.StartGateway(t, box.Use)
	withAddress(t, g, box, "ann", "ann@example.com")
	forget(t, g, "ann@example.com")
	link := pathOf(box.Next())
	g = g.Restart(func(cfg *config.Config) { cfg.Mail.URL = "" })
	visit(t, g).get(link).Want(http.StatusOK)
	changeByCommand(t, g, "ann", account.Change{Locked: new(true)})
	visit(t, g).get(link).says("auth.bad_reset_link")
}

func TestALauncherPasswordCannotEndPortalSessions(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	b, _ := member(t, g, "ann", "Ann")
	leaked := b.post("/account/launcher-passwords", form{"current": password, "label": "laptop"}).first(`(yg_[0-9a-f]{32})`)
	launcher, err := g.Client.Authenticate(t.Context(), "ann", testkit.Password)
	testkit.Must(t, err)
	g.Post("/authserver/signout", `{"username":"ann","password":"`+leaked+`"}`).Want(http.StatusNoContent)
	testkit.WantStatus(t, g.Client.Validate(t.Context(), launcher), http.StatusForbidden)
	b.get("/account").isAt("/account")
}

func TestRemovingAnAddressThatStaysIsRefusedAndLimited(t *testing.T) {
	t.Parallel()
	box := mailbox.Start(t, nil, false)
	g := testkit.StartGateway(t, box.Use, func(cfg *config.Config) { cfg.Mail.TrustLogins = true })
	b, _ := member(t, g, "ann@example.com")
	before, remove := auditRows(t, g), form{"current": password, "remove": "yes"}
	b.post("/account/address", remove).says("account.address_is_username")
	limited := false
	for i := 0; i < 40 && !limited; i++ {
		limited = b.post("/account/address", remove).Status == http.StatusTooManyRequests
	}
	testkit.Equal(t, "the rate limit applies", limited, true)
	testkit.Equal(t, "audit rows", auditRows(t, g), before)
	b.post("/account/password", form{"current": password, "password": password, "again": password}).says("done.password").
		Want(http.StatusOK, "An address that is the username cannot be removed")
}

func TestAnAdminManagesTokens(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	root := administrator(t, g)
	root.post("/admin/tokens", form{"current": password, "days": "0"}).says("account.no_scope")
	root.post("/admin/tokens", form{"current": password, "scope_read": "on", "days": "-1"}).says("tokens.choose_lifetime")
	root.post("/admin/tokens", form{"current": "wrong", "scope_read": "on", "days": "0"}).says("error.bad_credentials")
	created := root.post("/admin/tokens", form{"current": password, "label": "<bot>", "scope_allowlist": "on", "days": "30"})
	token := secret.Token(created.says("tokens.shown_once").first(`id="copy" value="(\w+)"`))
	allowlist := testkit.Request{URL: g.AdminURL + "/admin/v1/allowlist", Token: token}
	testkit.Send(t, allowlist).Want(http.StatusOK)
	testkit.Send(t, testkit.Request{URL: g.AdminURL + "/admin/v1/accounts", Token: token}).Want(http.StatusForbidden)

	list := root.get("/admin/tokens")
	list.Want(http.StatusOK, "&lt;bot&gt;", english("tokens.created_by", "root"))
	testkit.Equal(t, "the list shows the token", strings.Contains(list.Body, string(token)), false)
	root.post("/admin/tokens/revoke", form{"token": list.value("token")}).says("done.revoked")
	testkit.Send(t, allowlist).Want(http.StatusUnauthorized)
}

func TestRecoveringAStolenAdminAccount(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	root, thief, confirm := administrator(t, g), secondAdmin(t, g), form{"current": password}
	g.AddAccount("accomplice")
	thief.post(accountPath(t, g, "accomplice")+"/promote", confirm).says("done.saved")
	thief.post(accountPath(t, g, "root")+"/reset", confirm).oneTimeLink()
	thief.post("/admin/access/invite", nil).oneTimeLink()
	everything := form{"current": password, "days": "0"}
	for _, scope := range store.AllScopes.Names() {
		everything["scope_"+scope] = "on"
	}
	api := testkit.Request{
		Method: http.MethodPost, URL: g.AdminURL + "/admin/v1/accounts", Body: `{"login":"backdoor","password":"correct horse","admin":true}`,
		Token: secret.Token(thief.post("/admin/tokens", everything).first(`id="copy" value="(\w+)"`)),
	}
	testkit.Send(t, api).Want(http.StatusCreated)

	recoverPath := accountPath(t, g, "helper") + "/recover"
	root.get("/admin/accounts").Want(http.StatusOK, recoverPath)
	root.post(recoverPath, form{"current": "wrong"}).says("error.bad_credentials")
	result := root.post(recoverPath, confirm).says("grant.invite").says("grant.token")
	result.Want(http.StatusOK, english("grant.admin", "accomplice"), english("grant.admin", "backdoor"), english("grant.reset_link", "root"))
	thief.get("/account").isAt("/login")
	visit(t, g).post("/login", form{"login": "helper", "password": password}).says("error.bad_credentials")
	testkit.Send(t, api).Want(http.StatusUnauthorized)

	owner := visit(t, g)
	owner.post(result.oneTimeLink(), form{"password": "a new password", "again": "a new password"}).says("done.password")
	owner.post("/login", form{"login": "helper", "password": "a new password"}).isAt("/account")
	owner.get("/admin").isAt("/admin")
}

func TestAnOldSetUpLinkDoesNotReturn(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	code, err := g.Accounts.IssueSetUpCode(t.Context())
	testkit.Must(t, err)
	administrator(t, g)
	changeByCommand(t, g, "root", account.Change{Admin: new(false)})
	visit(t, g).get("/setup?code=" + string(code)).says("auth.bad_setup_link")
}
