package yggdrasil_test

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

func TestAccountWithoutProfiles(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	g.AddAccount("empty@example.com")
	reply := auth(g, "authenticate", body{Login: "empty@example.com", Password: testkit.Password})
	wantFields(t, reply.Want(http.StatusOK, `"availableProfiles":[]`), "accessToken availableProfiles clientToken")
	session := granted(reply)
	if !unsignedUUID.MatchString(string(session.AccessToken)) || !unsignedUUID.MatchString(string(session.ClientToken)) {
		t.Errorf("the tokens are not 32 hex digits: %s", reply.Body)
	}
	testkit.Send(t, joinRequest(g, session.AccessToken, profile.ID{}, "s")).
		Want(http.StatusForbidden, forbidden, "Invalid token.")
	wantFields(t, auth(g, "refresh", body{AccessToken: session.AccessToken}), "accessToken clientToken")
}

func TestAccountWithOneProfile(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	alex := g.AddAccount("alex@example.com", "Alex")[0]
	account, err := g.Accounts.Find(t.Context(), "alex@example.com")
	testkit.Must(t, err)
	ref, user := fmt.Sprintf(`{"id":%q,"name":"Alex"}`, alex.ID), fmt.Sprintf(`"user":{"id":%q,"properties":[`, account.ID)

	const clientToken = "any \x00 \"string\" 字"
	reply := auth(g, "authenticate", body{Login: "ALEX@example.com", Password: testkit.Password, ClientToken: clientToken, RequestUser: true})
	session := granted(reply.Want(http.StatusOK, `"availableProfiles":[`+ref+`]`, `"selectedProfile":`+ref, user))
	testkit.Equal(t, "clientToken", session.ClientToken, clientToken)

	reply = auth(g, "refresh", body{AccessToken: session.AccessToken, RequestUser: true})
	wantFields(t, reply.Want(http.StatusOK, `"selectedProfile":`+ref, user), "accessToken clientToken selectedProfile user")
	testkit.Equal(t, "clientToken after a refresh", granted(reply).ClientToken, clientToken)
}

func TestSelectingAmongProfiles(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	own, other := g.AddAccount("two@example.com", "First", "Second"), g.AddAccount("other@example.com", "Other")[0]
	session := signIn(g, "two@example.com")
	testkit.Equal(t, "selected", session.Selected, profile.Ref{})
	testkit.Equal(t, "available", len(session.Available), 2)
	testkit.Send(t, joinRequest(g, session.AccessToken, own[0].ID, "s")).
		Want(http.StatusForbidden, forbidden, "Invalid token.")

	// None of these failures may spend the token.
	auth(g, "refresh", body{AccessToken: session.AccessToken, Selected: other}).Want(http.StatusForbidden, forbidden)
	auth(g, "refresh", body{AccessToken: session.AccessToken, Selected: profile.Ref{ID: profile.RandomID(), Name: "First"}}).
		Want(http.StatusBadRequest, illegal)
	wantExactly(t, auth(g, "refresh", body{AccessToken: session.AccessToken, ClientToken: "wrong"}), http.StatusForbidden, badToken)
	testkit.Must(t, g.Client.Validate(t.Context(), session))

	bound := granted(auth(g, "refresh", body{AccessToken: session.AccessToken, ClientToken: session.ClientToken, Selected: own[1]}))
	testkit.Equal(t, "selected", bound.Selected, own[1])
	wantExactly(t, auth(g, "refresh", body{AccessToken: bound.AccessToken, Selected: own[0]}), http.StatusBadRequest,
		`{"error":"IllegalArgumentException","errorMessage":"Access token already has a profile assigned."}`)
	wantExactly(t, testkit.Send(t, joinRequest(g, bound.AccessToken, own[0].ID, "s")), http.StatusForbidden, badToken)
	player, err := g.Play(bound)
	testkit.Must(t, err)
	testkit.Equal(t, "player", player.Ref, own[1])

	testkit.Equal(t, "selected by signing in under its name", signIn(g, "sECOND").Selected, own[1])
}

func TestEveryBadLoginLooksAlike(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	session := g.AddPlayer("Alex")
	for _, request := range []body{
		{Login: "Alex@example.com", Password: "wrong password"},
		{Login: "nobody@example.com", Password: testkit.Password},
		{Login: "Alex#nowhere", Password: testkit.Password},
		{Login: "Alex", Password: secret.Password(strings.Repeat("x", 2000))},
		{},
	} {
		for _, route := range []string{"authenticate", "signout"} {
			wantExactly(t, auth(g, route, request), http.StatusForbidden, badCredentials)
		}
	}
	testkit.Must(t, g.Client.Validate(t.Context(), session))

	account, err := g.Accounts.Find(t.Context(), "Alex@example.com")
	testkit.Must(t, err)
	err = g.Accounts.SetLocked(t.Context(), account.ID, true)
	testkit.Must(t, err)
	wantExactly(t, auth(g, "authenticate", body{Login: "Alex", Password: testkit.Password}), http.StatusForbidden, badCredentials)
	testkit.WantStatus(t, g.Client.Validate(t.Context(), session), http.StatusForbidden)
}

func TestPasswordChecksAreThrottledPerAccountAndClient(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t, func(cfg *config.Config) { cfg.Accounts.LoginInterval = time.Hour })
	session := g.AddPlayer("Alex")
	for _, login := range []profile.Login{"Alex@example.com", "ALEX@EXAMPLE.COM", "alex"} {
		for _, route := range []string{"authenticate", "signout"} {
			wantExactly(t, auth(g, route, body{Login: login, Password: testkit.Password}), http.StatusForbidden, badCredentials)
		}
	}
	testkit.Must(t, g.Client.Validate(t.Context(), session))
	g.AddPlayer("Steve")

	// A login that does not exist is throttled like one that does.
	for range 2 {
		wantExactly(t, auth(g, "authenticate", body{Login: "nobody", Password: testkit.Password}), http.StatusForbidden, badCredentials)
	}
	testkit.Equal(t, "throttled checks", g.Metric("yggate_password_checks_total", `outcome="throttled"`), 7)
}
