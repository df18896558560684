package localauth_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/testkit"
)

// relaying starts a gateway in front of two backends, of which only the second takes launcher logins.
func relaying(t *testing.T) (g *testkit.Gateway, closed, open *testkit.Upstream) {
	t.Helper()
	t.Parallel()
	closed, open = testkit.StartUpstream(t, "closed", testkit.Standard), testkit.StartUpstream(t, "open", testkit.Standard)
	return testkit.StartGateway(t, testkit.With(closed.Backend(), open.Backend(testkit.LauncherLogin))), closed, open
}

func signIn(t *testing.T, g *testkit.Gateway, login profile.Login) yggclient.Session {
	t.Helper()
	session, err := g.Client.Authenticate(t.Context(), login, testkit.Password)
	testkit.Must(t, err)
	return session
}

func TestLauncherLoginGivesOurToken(t *testing.T) {
	g, _, open := relaying(t)
	alex := open.Add("Alex")
	session := signIn(t, g, alex.Login+"#Open")
	testkit.Equal(t, "selected", session.Selected, alex.Ref)
	player, err := g.Play(session)
	testkit.Must(t, err)
	testkit.Equal(t, "textures", g.Wears(player), alex.Textures)
	testkit.Equal(t, "hasJoined requests", len(open.Received(testkit.RouteHasJoined)), 0)
	testkit.Equal(t, "joining at the backend", g.MustLogIn(open, "Alex").Ref, alex.Ref)

	kept := g.Logs.String()
	files, _ := filepath.Glob(filepath.Join(g.Config.Load().DataDir, "*"))
	g.Stop()
	for _, file := range files {
		content, _ := os.ReadFile(file) // the side files are gone by now
		kept += string(content)
	}
	for _, private := range []string{string(testkit.Password), string(open.Sessions()[0]), string(session.AccessToken)} {
		testkit.Equal(t, "a secret is stored or logged", strings.Contains(kept, private), false)
	}
}

func TestPasswordGoesToOneBackendOnly(t *testing.T) {
	g, closed, open := relaying(t)
	closed.Add("Alex")
	open.Add("Kai")
	usernames := []profile.Login{
		"Alex@example.com", "Kai@example.com", "Alex@example.com#closed", "Kai@example.com#", "Kai@example.com#nowhere", "#open",
	}
	for _, login := range usernames {
		_, err := g.Client.Authenticate(t.Context(), login, testkit.Password)
		testkit.WantStatus(t, err, 403)
	}
	testkit.Equal(t, "sign-ins at open", len(open.Received(testkit.RouteAuth)), 0)

	g.Post("/authserver/authenticate", `{"username":"Kai@example.com#open","password":"wrong"}`).Want(403, "Invalid credentials.")
	open.Override(testkit.Respond(500, ""), testkit.RouteAuth)
	_, err := g.Client.Authenticate(t.Context(), "Kai@example.com#open", testkit.Password)
	testkit.WantStatus(t, err, 503)
	testkit.Equal(t, "sign-ins at closed", len(closed.Received(testkit.RouteAuth)), 0)
}

func TestLauncherLoginObeysTheRules(t *testing.T) {
	g, _, open := relaying(t)
	admin := g.AddAccount("admin", "Admin")[0]
	open.Put(testkit.Player{Ref: profile.Ref{ID: admin.ID, Name: "Thief"}, Login: "thief"})
	session := signIn(t, g, "thief#open")
	testkit.Equal(t, "a derived UUID", session.Selected.ID.IsDerived(), true)
	skinURL := g.URL + "/api/user/profile/" + admin.ID.String() + "/skin"
	testkit.Send(t, testkit.Request{Method: "DELETE", URL: skinURL, Token: session.AccessToken}).Want(403)

	_, err := g.Client.Authenticate(t.Context(), open.Add("Admin").Login+"#open", testkit.Password)
	testkit.Equal(t, "the launcher is told why", strings.Contains(fmt.Sprint(err), "belongs to another player"), true)
}

func TestLauncherLoginSelectsAProfile(t *testing.T) {
	g, closed, open := relaying(t)
	known := closed.Add("Known")
	open.Put(testkit.Player{Ref: profile.Ref{ID: profile.RandomID(), Name: "One"}, Login: "both"})
	open.Put(testkit.Player{Ref: profile.Ref{ID: known.ID, Name: "Two"}, Login: "both"})
	session := signIn(t, g, "both#open")
	if len(session.Available) != 2 || !session.Selected.ID.IsZero() || !session.Available[1].ID.IsDerived() {
		t.Fatalf("got %+v", session)
	}
	choice := session.Available[1]
	_, err := g.Client.Refresh(t.Context(), session, known.Ref)
	testkit.WantStatus(t, err, 400)

	session, err = g.Client.Refresh(t.Context(), session, profile.Ref{})
	testkit.Must(t, err)
	session, err = g.Client.Refresh(t.Context(), session, choice)
	testkit.Must(t, err)
	player, err := g.Play(session)
	testkit.Must(t, err)
	testkit.Equal(t, "player", player.Ref, choice)
}

func TestRefreshAsksTheBackendAgain(t *testing.T) {
	g, _, open := relaying(t)
	alex := open.Add("Alex")
	session := signIn(t, g, alex.Login+"#open")
	refresh := func() error {
		next, err := g.Client.Refresh(t.Context(), session, profile.Ref{})
		if err == nil {
			session = next
		}
		return err
	}

	open.Override(testkit.Respond(500, ""), testkit.RouteAuth)
	testkit.WantStatus(t, refresh(), 503)
	testkit.Must(t, g.Client.Validate(t.Context(), session))
	open.Override(nil)

	testkit.Must(t, testkit.ErrorOf(g.Ownership.Ban(t.Context(), alex.ID, 0, "")))
	testkit.WantStatus(t, refresh(), 403)
	g.Unban(alex.ID)
	alex.Name = "Sunny"
	open.Put(alex)
	testkit.Must(t, refresh())
	testkit.Equal(t, "renamed", session.Selected, alex.Ref)

	open.RevokeSessions()
	testkit.WantStatus(t, refresh(), 403)
	_, err := g.Play(session)
	testkit.WantStatus(t, err, 403)
}

func TestRelayedTokensEnd(t *testing.T) {
	g, _, open := relaying(t)
	steve, alex := g.AddAccount("steve", "Steve")[0], open.Add("Alex")
	session := signIn(t, g, alex.Login+"#open")
	g.Post("/authserver/signout", fmt.Sprintf(`{"username":"Alex@example.com#open","password":%q}`, string(testkit.Password))).Want(204)
	testkit.WantStatus(t, g.Client.Validate(t.Context(), session), 403)

	player, err := g.Directory.Backend("open").ByID(t.Context(), alex.ID)
	testkit.Must(t, err)
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Link(t.Context(), steve.ID, "open", player)))
	session = signIn(t, g, alex.Login+"#open")
	testkit.Equal(t, "linked", session.Selected, steve)
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Unlink(t.Context(), ownership.Operator, profile.IdentityKey{Backend: "open", ID: alex.ID})))
	testkit.WantStatus(t, g.Client.Validate(t.Context(), session), 403)
}
