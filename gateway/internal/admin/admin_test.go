package admin_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/federation/loginlog"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/servers"
)

const empty = `{"items":[]}`

type page[T any] struct {
	Items      []T  `json:"items"`
	NextOffset *int `json:"next_offset"`
}

func TestEveryOperation(t *testing.T) {
	t.Parallel()
	site, club := testkit.StartUpstream(t, "site", testkit.Drasl), testkit.StartUpstream(t, "club", testkit.Drasl)
	p := startPanel(t, testkit.WithHelp, testkit.With(site.Backend(), club.Backend(func(b *config.Backend) { b.Allowlist = true })))
	p.call("GET /openapi.yaml", "").Want(200, "openapi: 3")
	p.call("GET /backends?limit=1", "").Want(200, `"name":"site"`, `"next_offset":1`)
	p.call("GET /backends?offset=1", "").Want(200, `[{"name":"club"`)
	p.call("GET /backends?offset=9", "").Want(200, empty)
	accountsAndProfiles(t, p)
	links(t, p, site)
	allowlist(p, club)
	p.call("POST /allowlist?backend=site", "Nobody\n").Want(http.StatusOK, `"line":1,"text":"Nobody","status":"unknown"`)
	p.call("POST /allowlist/existing?backend=club", "").Want(http.StatusOK, `"results":[]`)
	bans(t, p, site)
	invites(t, p)
	tokensAndRecovery(p)
	p.AddAccount("steve", "Steve")
	p.call("PUT /profiles/Steve/textures/skin?model=slim", string(testkit.PNG(64, 64, 1))).Want(http.StatusNoContent)
	p.call("GET /profiles?search=steve&backend=LOCAL", "").Want(http.StatusOK, "/textures/", `"slim":true`)
	p.call("GET /profiles?backend=nowhere", "").Want(http.StatusBadRequest, "There is no backend named")
	p.miscall("GET /profiles?banned=yes", "").Want(http.StatusBadRequest, "true or false")
	p.call("DELETE /profiles/Steve/textures/skin", "").Want(http.StatusNoContent)
	found := p.call("GET /profiles?search=steve&backend=local", "").Want(http.StatusOK, `"total":1`)
	testkit.Equal(t, "the skin is there", strings.Contains(found.Body, "/textures/"), false)
	p.call("GET /audit?limit=2", "").Want(http.StatusOK, "set_texture", "remove_texture")
	link := testkit.Request{URL: testkit.Decode[struct{ URL string }](p.call("POST /accounts/steve/reset", "").Want(http.StatusCreated)).URL}
	testkit.Send(t, link).Want(http.StatusOK, "new password")
	p.call("DELETE /accounts/steve/outside", "").Want(http.StatusNoContent)
	testkit.Send(t, link).Want(http.StatusForbidden)
	secondFactor(t, p)
	bots(t, p, site)
	p.call("GET /accounts/steve/export", "").Want(http.StatusOK, `"name": "Steve"`, `"action": "set_texture"`)
	p.call("POST /accounts/steve/erase?effects=true", "").Want(http.StatusOK, `"kind":"deleted"`)
	p.call("GET /audit?search=steve", "").Want(http.StatusOK, empty)
	p.call("POST /accounts/ann@example.com/erase", "").Want(http.StatusNoContent)
	p.call("POST /accounts/ann@example.com/erase", "").Want(http.StatusNotFound, "nothing to erase")
	p.call("POST /reload", "").Want(http.StatusNoContent)
	retrySkins(t, p)
	p.Source = func() (*config.Config, error) { return config.Parse([]byte("nonsense: 1"), nil) }
	p.call("POST /reload", "").Want(http.StatusConflict, "nonsense")
	purge(t, p, site)
	p.succeeded.mustEqual(t, p.described)
}

func purge(t *testing.T, p *panel, site *testkit.Upstream) {
	site.Add("Leaver")
	p.MustLogIn(site, "Leaver")
	p.call("DELETE /backends/site/profiles", "").Want(http.StatusConflict, "still in the configuration")
	p.call("DELETE /backends/nowhere/profiles", "").Want(http.StatusNotFound)
	testkit.Must(t, p.Reload(t.Context(), func() (*config.Config, error) {
		next := *p.Config.Load()
		next.Backends = nil
		return &next, nil
	}))
	p.call("DELETE /backends/site/profiles", "").Want(http.StatusOK, `"deleted":`)
	p.call("GET /profiles/Leaver", "").Want(http.StatusNotFound)
}

func accountsAndProfiles(t *testing.T, p *panel) {
	signIn := func(password secret.Password) yggclient.Session {
		session, err := p.Client.Authenticate(t.Context(), "ann@example.com", password)
		testkit.Must(t, err)
		return session
	}
	plays := func(session yggclient.Session, name profile.Name) {
		player, err := p.Play(session)
		if err != nil || player.Name != name {
			t.Fatalf("got %q, %v; want %s admitted", player.Name, err, name)
		}
	}
	signedOut := func(session yggclient.Session) {
		_, err := p.Play(session)
		testkit.WantStatus(t, err, http.StatusForbidden)
	}
	ann := testkit.Decode[store.Account](p.call("POST /accounts", `{"login":"ann@example.com","password":"first secret"}`).Want(201))
	account, id := "/accounts/"+ann.ID.Dashed(), profile.RandomID()
	p.call("POST /profiles", fmt.Sprintf(`{"account":"ann@example.com","name":"Ann","id":%q}`, id.Dashed())).Want(201, id.String())
	session := signIn("first secret")
	plays(session, "Ann")
	p.call("GET /accounts", "").Want(200, ann.ID.String())
	p.call("GET /accounts/ANN@example.com", "").Want(200, `"name":"Ann"`)
	p.call("GET /profiles/ann", "").Want(200, `"login":"ann@example.com"`, `"last_login"`)
	p.call("GET /profiles?search=NN", "").Want(200, id.String())
	p.call("GET /profiles?search=zz", "").Want(200, `{"items":[],"total":0}`)

	p.call("PATCH "+account, `{"locked":true,"admin":true}`).Want(200, `"admin":true,"locked":true`)
	signedOut(session)
	p.call("PATCH "+account, `{"locked":false,"password":"second secret"}`).Want(200)
	p.call("GET "+account, "").Want(200, `"admin":true,"locked":false`)
	p.call("PATCH /profiles/"+id.String(), `{"name":"Anna"}`).Want(200, `"name":"Anna"`)
	session = signIn("second secret")
	plays(session, "Anna")
	p.call("DELETE /profiles/Anna", "").Want(204)
	signedOut(session)
	history := testkit.Decode[page[store.AuditEntry]](p.call("GET /audit?profile="+id.String(), "").Want(200)).Items
	if len(history) != 3 || history[0].Action != store.ActionDelete {
		t.Errorf("the history is %+v, want delete, rename and create", history)
	}
	for _, entry := range history {
		if string(entry.Actor) != "token:"+string(p.tokenID) {
			t.Errorf("%+v is not the token's", entry)
		}
	}

	p.call("POST /profiles", fmt.Sprintf(`{"account":%q,"name":"Annie"}`, ann.ID)).Want(201)
	session = signIn("second secret")
	plays(session, "Annie")
	p.call("DELETE "+account, "").Want(409, "last administrator")
	demoteByCommand(p, ann.ID)
	p.call("DELETE "+account, "").Want(204)
	signedOut(session)
	p.call("GET "+account, "").Want(404, `"cause":"not_found"`)
	if logs := p.Logs.String(); strings.Contains(logs, "second secret") || strings.Contains(logs, string(p.token)) {
		t.Error("a secret was logged")
	}
}

func links(t *testing.T, p *panel, site *testkit.Upstream) {
	local, remote := p.AddAccount("bob", "Bob")[0], site.Add("Robert")
	const link = `{"profile":"Bob","who":"site:Robert"}`
	p.call("POST /links", link).Want(200, `"linked":true`)
	if got := p.MustLogIn(site, "Robert").ID; got != local.ID {
		t.Errorf("linked, Robert is %s, want %s", got, local.ID)
	}
	p.call("POST /links", link).Want(409, `"cause":"conflict"`)
	p.call("DELETE /links/site:Robert", "").Want(204)
	if got := p.MustLogIn(site, "Robert").ID; got != remote.ID {
		t.Errorf("unlinked, Robert is %s, want %s", got, remote.ID)
	}
	p.call("GET /logins?limit=1", "").Want(200, `"name":"Robert"`)
}

func (p *panel) refuses(at *testkit.Upstream, name profile.Name, reason profile.Reason) {
	p.t.Helper()
	_, err := p.LogIn(at, name)
	testkit.WantStatus(p.t, err, http.StatusNoContent)
	p.call("GET /refusals?limit=1", "").Want(200, string(name), string(reason))
}

func allowlist(p *panel, club *testkit.Upstream) {
	id := club.Add("Cleo").ID.String()
	p.refuses(club, "Cleo", profile.ReasonNotAllowed)
	p.call("PUT /allowlist/club:Cleo", "").Want(200, id)
	p.MustLogIn(club, "Cleo")
	p.call("GET /allowlist", "").Want(200, id)
	p.call("DELETE /allowlist/club:"+id, "").Want(204)
	p.refuses(club, "Cleo", profile.ReasonNotAllowed)
}

func bans(t *testing.T, p *panel, site *testkit.Upstream) {
	site.Add("Dora")
	p.MustLogIn(site, "Dora")
	ban := testkit.Decode[loginlog.Summary](p.call("PUT /bans/Dora", `{"duration":"2d","reason":"griefing"}`).Want(200)).Ban
	if ban == nil || ban.Until.Sub(ban.Since) != 48*time.Hour {
		t.Errorf("got the ban %+v, want two days", ban)
	}
	p.refuses(site, "Dora", profile.ReasonBanned)
	p.call("GET /bans", "").Want(200, "Dora", "griefing")
	p.call("PUT /bans/Dora", `{}`).Want(200)
	p.call("GET /audit?profile=Dora&limit=1", "").Want(200, "Banned permanently")
	p.call("DELETE /bans/Dora", "").Want(204)
	p.MustLogIn(site, "Dora")
	p.call("GET /bans", "").Want(200, empty)
}

func invites(t *testing.T, p *panel) {
	invite := testkit.Decode[struct {
		ID   string       `json:"id"`
		Code secret.Token `json:"code"`
	}](p.call("POST /invites", `{"label":"for Eve"}`).Want(201, "expires_at"))
	_, err := p.Accounts.CheckSecret(t.Context(), store.InviteSecret, invite.Code)
	testkit.Must(t, err)
	if strings.Contains(p.call("GET /invites", "").Want(200, invite.ID, "for Eve").Body, string(invite.Code)) {
		t.Error("the listing shows the code")
	}
	p.call("DELETE /invites/"+invite.ID, "").Want(204)
	p.call("GET /invites", "").Want(200, empty)
}

func TestRefusedRequestsChangeNothing(t *testing.T) {
	t.Parallel()
	p := startPanel(t)
	ann := p.AddAccount("ann", "Ann", "Other")[0]
	state := func() string {
		return p.call("GET /audit", "").Body + p.call("GET /accounts", "").Body + p.call("GET /profiles", "").Body
	}
	before := state()
	for _, body := range []string{`{"duraton":"1h"}`, `{"duration":null}`, `{"duration":60}`, `{"duration":"1h"`, `null`, `[]`, ``} {
		p.miscall("PUT /bans/Ann", body).Want(400)
	}
	for _, duration := range []string{"", "0", "-1h", "7", "soon"} {
		p.call("PUT /bans/Ann", fmt.Sprintf(`{"duration":%q}`, duration)).Want(400, `"cause":"invalid"`)
	}
	for _, query := range []string{"limit=0", "limit=501", "limit=ten", "offset=-1"} {
		p.miscall("GET /audit?"+query, "").Want(400, `"cause":"invalid"`)
	}
	p.miscall("PUT /bans/Ann", `{"reason":"`+strings.Repeat("x", 20000)+`"}`).Want(413)
	p.call("PATCH /accounts/ann", `{"locked":true,"admin":true,"password":"short"}`).Want(400, `"cause":"bad_password"`)
	p.call("POST /accounts", `{"login":"ANN","password":"long enough"}`).Want(409, `"cause":"login_taken"`)
	p.call("PATCH /profiles/Other", `{"name":"ann"}`).Want(409, `"cause":"name_taken"`)
	p.call("PATCH /profiles/Other", `{"name":"no good"}`).Want(400, `"cause":"bad_name"`)
	p.call("POST /profiles", fmt.Sprintf(`{"account":"ann","name":"Third","id":%q}`, ann.ID)).Want(409)
	p.call("POST /profiles", `{"account":"ann","name":"Third","id":"nonsense"}`).Want(400)
	p.call("POST /profiles", `{"account":"nobody","name":"Third"}`).Want(404)
	p.call("POST /links", `{"profile":"Ann","who":"nowhere:Ann"}`).Want(400)
	p.call("PUT /allowlist/Ann", "").Want(400)
	p.call("POST /invites", `{"duration":"7"}`).Want(400, "no unit")
	p.call("DELETE /invites/"+string(p.tokenID), "").Want(404)
	p.call("GET /audit?profile=Nobody", "").Want(404)
	if after := state(); after != before {
		t.Errorf("before: %s\nafter: %s", before, after)
	}
}

func TestPaging(t *testing.T) {
	t.Parallel()
	p := startPanel(t)
	for range 52 {
		p.call("POST /invites", `{}`).Want(201)
	}
	first := testkit.Decode[page[store.StoredSecret]](p.call("GET /invites", "").Want(200, `"next_offset":50`))
	last := testkit.Decode[page[store.StoredSecret]](p.call("GET /invites?offset=50&limit=2", "").Want(200))
	seen := map[store.SecretID]bool{}
	for _, invite := range append(first.Items, last.Items...) {
		seen[invite.ID] = true
	}
	if len(first.Items) != 50 || len(seen) != 52 || last.NextOffset != nil {
		t.Errorf("the first page has %d, both have %d, and the last points to %v", len(first.Items), len(seen), last.NextOffset)
	}
}

func TestTokens(t *testing.T) {
	t.Parallel()
	p := startPanel(t)
	testkit.Send(t, testkit.Request{URL: p.URL + root + "/accounts", Token: p.token}).Want(404)
	invite, err := p.Accounts.IssueInvite(t.Context(), "", 0)
	testkit.Must(t, err)
	p.call("GET /accounts", "").Want(200)
	testkit.Must(t, p.Accounts.Revoke(t.Context(), store.AdminTokenSecret, p.tokenID))
	for _, p.token = range []secret.Token{p.token, invite.Code, ""} {
		p.call("GET /openapi.yaml", "").Want(200)
		p.call("GET /accounts", "").Want(401, `"cause":"bad_token"`)
		for operation := range p.described {
			if method, path, _ := strings.Cut(operation, " "); path != "/openapi.yaml" {
				testkit.Send(t, testkit.Request{Method: method, URL: p.AdminURL + root + path, Token: p.token}).Want(401)
			}
		}
	}
}

func TestDatabaseOutageIsNotABadToken(t *testing.T) {
	t.Parallel()
	database := servers.StartPostgres(t)
	p := startPanel(t, func(cfg *config.Config) { cfg.Database = config.Secret(database.NewDatabase()) })
	p.call("GET /bans", "").Want(200, empty)
	database.Stop()
	p.call("GET /bans", "").Want(503, `"cause":"unavailable"`)
}
