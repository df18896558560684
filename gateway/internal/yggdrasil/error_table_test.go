package yggdrasil_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"strings"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
)

// errorRow is a row of the specification's error table. An empty message means that any message is allowed.
type errorRow struct {
	status        int
	name, message string
}

var (
	invalidTokenRow       = errorRow{http.StatusForbidden, "ForbiddenOperationException", "Invalid token."}
	invalidCredentialsRow = errorRow{
		http.StatusForbidden, "ForbiddenOperationException", "Invalid credentials. Invalid username or password.",
	}
	profileAssignedRow = errorRow{http.StatusBadRequest, "IllegalArgumentException", "Access token already has a profile assigned."}
	othersProfileRow   = errorRow{http.StatusForbidden, "ForbiddenOperationException", ""}
)

func (row errorRow) check(t *testing.T, what string, reply testkit.Reply) {
	t.Helper()
	got := testkit.Decode[map[string]string](reply)
	if reply.Status != row.status || len(got) != 2 || got["error"] != row.name ||
		got["errorMessage"] == "" || row.message != "" && got["errorMessage"] != row.message {
		t.Errorf("%s: got %d %s, want %+v", what, reply.Status, reply.Body, row)
	}
}

func TestErrorTableGeneralErrors(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	id := profile.RandomID().String()
	for _, path := range []string{
		"/", "/authserver/authenticate", "/authserver/refresh", "/authserver/validate", "/authserver/invalidate", "/authserver/signout",
		"/sessionserver/session/minecraft/join", "/sessionserver/session/minecraft/hasJoined", "/sessionserver/session/minecraft/profile/" + id,
		"/api/profiles/minecraft", "/api/user/profile/" + id + "/skin",
	} {
		reply := testkit.Send(t, testkit.Request{Method: http.MethodPatch, URL: g.URL + path})
		errorRow{http.StatusMethodNotAllowed, "Method Not Allowed", ""}.check(t, path, reply)
		errorRow{http.StatusNotFound, "Not Found", ""}.check(t, path, g.Get(strings.TrimSuffix(path, "/")+"/no/such/route"))
	}
	for _, method := range []string{http.MethodPut, http.MethodDelete} {
		reply := testkit.Send(t, testkit.Request{Method: method, URL: g.URL + "/api/user/profile/" + id + "/skin", Token: secret.NewToken()})
		errorRow{http.StatusUnauthorized, "Unauthorized", ""}.check(t, method+" of a texture", reply)
	}
}

func TestErrorTableInvalidToken(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	revoked, replaced, valid := g.AddPlayer("Revoked"), g.AddPlayer("Replaced"), g.AddPlayer("Valid")
	auth(g, "invalidate", body{AccessToken: revoked.AccessToken}).Want(http.StatusNoContent)
	auth(g, "refresh", body{AccessToken: replaced.AccessToken}).Want(http.StatusOK)
	everywhere := func(what string, token secret.Token, id profile.ID) {
		invalidTokenRow.check(t, "validate with "+what, auth(g, "validate", body{AccessToken: token}))
		invalidTokenRow.check(t, "refresh with "+what, auth(g, "refresh", body{AccessToken: token}))
		invalidTokenRow.check(t, "join with "+what, testkit.Send(t, joinRequest(g, token, id, "s")))
		auth(g, "invalidate", body{AccessToken: token}).Want(http.StatusNoContent)
	}
	everywhere("no token", "", valid.Selected.ID)
	everywhere("an unknown token", secret.NewToken(), valid.Selected.ID)
	everywhere("a revoked token", revoked.AccessToken, revoked.Selected.ID)
	everywhere("a replaced token", replaced.AccessToken, replaced.Selected.ID)
	for _, route := range []string{"validate", "refresh"} {
		invalidTokenRow.check(t, route+" with a wrong client token", auth(g, route, body{AccessToken: valid.AccessToken, ClientToken: "other"}))
	}

	g = g.Restart(func(cfg *config.Config) { cfg.Accounts.TokenStaleAfter = time.Nanosecond })
	invalidTokenRow.check(t, "validate with a stale token", auth(g, "validate", body{AccessToken: valid.AccessToken}))
	invalidTokenRow.check(t, "join with a stale token", testkit.Send(t, joinRequest(g, valid.AccessToken, valid.Selected.ID, "s")))
	g = g.Restart(func(cfg *config.Config) { cfg.Accounts.TokenExpiresAfter = time.Nanosecond })
	everywhere("an expired token", valid.AccessToken, valid.Selected.ID)
}

func TestErrorTableInvalidTokenAtABackend(t *testing.T) {
	t.Parallel()
	routes := http.NewServeMux()
	front := httptest.NewServer(routes)
	defer front.Close()
	site := testkit.StartGateway(t, func(cfg *config.Config) { cfg.PublicURL = config.URL(front.URL) })
	site.AddAccount("alex@example.com", "Alex")
	routes.Handle("/", httputil.NewSingleHostReverseProxy(config.URL(site.URL).Parsed()))
	routes.Handle("/authserver/refresh",
		testkit.Respond(http.StatusForbidden, `{"error":"ForbiddenOperationException","errorMessage":"令牌已失效"}`))

	backend := config.DefaultBackend("site", config.TypeAuthlibInjector)
	backend.URL, backend.LauncherLogin = config.URL(front.URL), true
	g := testkit.StartGateway(t, testkit.With(backend))
	invalidTokenRow.check(t, "refresh", auth(g, "refresh", body{AccessToken: signIn(g, "alex@example.com#site").AccessToken}))
}

func TestErrorTableInvalidCredentials(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t, func(cfg *config.Config) { cfg.Accounts.LoginInterval = time.Hour })
	for _, route := range []string{"authenticate", "signout"} {
		login := profile.Login(route + "@example.com")
		g.AddAccount(login)
		invalidCredentialsRow.check(t, route+" with a wrong password", auth(g, route, body{Login: login, Password: "wrong"}))
		invalidCredentialsRow.check(t, route+" too soon", auth(g, route, body{Login: login, Password: testkit.Password}))
		invalidCredentialsRow.check(t, route+" of an unknown user", auth(g, route, body{Login: "no-" + login, Password: testkit.Password}))
		invalidCredentialsRow.check(t, route+" without credentials", auth(g, route, body{}))
	}
}

func TestErrorTableProfiles(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	own, other := g.AddAccount("two@example.com", "First", "Second"), g.AddAccount("other@example.com", "Other")[0]
	unbound := signIn(g, "two@example.com").AccessToken
	othersProfileRow.check(t, "refresh with another user's profile", auth(g, "refresh", body{AccessToken: unbound, Selected: other}))
	for _, id := range []profile.ID{own[0].ID, other.ID, profile.RandomID(), {}} {
		invalidTokenRow.check(t, "join without a profile as "+id.String(), testkit.Send(t, joinRequest(g, unbound, id, "s")))
	}

	bound := granted(auth(g, "refresh", body{AccessToken: unbound, Selected: own[0]})).AccessToken
	for _, wrong := range []profile.Ref{own[1], other, {ID: profile.RandomID(), Name: "Nobody"}} {
		what := fmt.Sprint(" as ", wrong.Name)
		profileAssignedRow.check(t, "refresh"+what, auth(g, "refresh", body{AccessToken: bound, Selected: wrong}))
		invalidTokenRow.check(t, "join"+what, testkit.Send(t, joinRequest(g, bound, wrong.ID, "s")))
	}
}

func TestAJoinWithoutAProfileIsExplainedToTheOperator(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	second := g.AddAccount("two@example.com", "First", "Second")[1]
	g.AddAccount("empty@example.com")
	testkit.Send(t, joinRequest(g, secret.NewToken(), second.ID, "s")).Want(http.StatusForbidden)
	testkit.Send(t, joinRequest(g, signIn(g, "empty@example.com").AccessToken, second.ID, "s")).Want(http.StatusForbidden)
	testkit.Send(t, joinRequest(g, signIn(g, "two@example.com").AccessToken, second.ID, "s")).Want(http.StatusForbidden)

	testkit.Must(t, g.LoginLog.Flush(t.Context()))
	refusals, err := g.Store.Refusals(t.Context(), store.Page{Limit: 10})
	testkit.Must(t, err)
	testkit.Equal(t, "refusals", len(refusals), 2)
	refusal, err := g.Store.LastRefusal(t.Context(), second.ID, second.Name.Key())
	testkit.Must(t, err)
	testkit.Equal(t, "reason", refusal.Reason, profile.ReasonNoProfile)
	testkit.Eventually(t, "the log explains it", func() bool { return strings.Contains(g.Logs.String(), "The launcher selected no profile") })
}
