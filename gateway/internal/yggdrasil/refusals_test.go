package yggdrasil_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"testing"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/testkit"
)

// The game replaces errorMessage with words of its own if it knows the error's name, and it does not know "Forbidden".
func TestARefusedJoinSaysWhy(t *testing.T) {
	site := testkit.StartGateway(t)
	site.AddAccount("alex@example.com", "Alex")
	backend := site.Backend("site")
	backend.LauncherLogin = true
	g := testkit.StartGateway(t, testkit.With(backend))
	steve := g.AddPlayer("Steve")
	alex, err := g.Client.Authenticate(t.Context(), "alex@example.com#site", testkit.Password)
	testkit.Must(t, err)
	joinAs := func(who yggclient.Session, selected string) testkit.Reply {
		return g.Post("/sessionserver/session/minecraft/join",
			fmt.Sprintf(`{"accessToken":%q,"selectedProfile":%s,"serverId":"1"}`, string(who.AccessToken), selected))
	}
	own := func(who yggclient.Session) string { return fmt.Sprintf("%q", who.Selected.ID) }
	const printed = `"error":"Forbidden"`

	joinAs(steve, `{"id":`+own(steve)+`}`).Want(204)
	joinAs(steve, `{"id":`+own(alex)+`}`).Want(403, "ForbiddenOperationException", "Invalid token.")
	joinAs(steve, `7`).Want(400, "IllegalArgumentException")

	testkit.Must(t, testkit.ErrorOf(g.Ownership.Ban(t.Context(), steve.Selected.ID, 0, "griefing")))
	joinAs(steve, own(steve)).Want(403, printed, "Steve is banned: griefing")

	backend.Allowlist = true
	g = g.Restart(testkit.With(backend))
	joinAs(alex, own(alex)).Want(403, printed, "allowlist")

	backend.LauncherLogin = false
	g = g.Restart(testkit.With(backend))
	joinAs(alex, own(alex)).Want(403, printed, "switched off")
}

func TestAnImageByURLIsGuarded(t *testing.T) {
	images := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write(testkit.PNG(92, 44, 3)) }))
	defer images.Close()
	g := testkit.StartGateway(t)
	steve, alex := g.AddPlayer("Steve"), g.AddPlayer("Alex")
	post := func(who yggclient.Session, query string) testkit.Reply {
		return testkit.Send(t, testkit.Request{
			Method: "POST", URL: g.URL + "/api/user/profile/" + steve.Selected.ID.String() + "/cape?" + query, Token: who.AccessToken,
		})
	}
	query := "url=" + url.QueryEscape(images.URL+"/cape.png")
	post(steve, query).Want(400)

	g = g.Restart(testkit.FetchFromLoopback)
	post(yggclient.Session{}, query).Want(401)
	post(alex, query).Want(403)
	post(steve, "model=slim").Want(400, "url is missing")
	post(steve, query+"&model=tall").Want(400, "not a skin model")
	post(steve, query).Want(204)
	player, err := g.Play(steve)
	testkit.Must(t, err)
	testkit.Equal(t, "wears a cape", g.Wears(player).Images[profile.Cape] != "", true)
}
