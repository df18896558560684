package mojang_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/testkit"
)

const xboxPath = mc + "/authentication/login_with_xbox"

func withXbox(g *testkit.Gateway, identity secret.Token) testkit.Reply {
	return g.Post(xboxPath, `{"identityToken":"`+string(identity)+`"}`)
}

func TestLoginWithXbox(t *testing.T) {
	mojang := testkit.StartUpstream(t, "mojang", testkit.Mojang)
	services, alex := mojang.ServeServices(), mojang.Add("Alex")
	g := testkit.StartGateway(t, testkit.With(mojang.Backend(testkit.LauncherLogin)))
	identity := services.Add("1", secret.NewToken(), testkit.XboxAccount{Player: alex.Ref})
	token := testkit.Decode[struct {
		Token secret.Token `json:"access_token"`
	}](withXbox(g, identity).Want(200, `"roles":[]`, `"token_type":"Bearer"`, `"expires_in":259200`)).Token
	c := client{t, g, token}
	c.get(ownPath).Want(200, alex.ID.String(), `"name":"Alex"`, string(alex.Textures.Images[profile.Skin]))
	c.get(mc+"/entitlements/mcstore").Want(200, "game_minecraft")
	c.get(ownPath+"/namechange").Want(200, `"nameChangeAllowed":false`)
	c.send("PUT", ownPath+"/name/Other", "").Want(403, "comes from mojang")
	player, err := g.Play(yggclient.Session{AccessToken: token, Selected: alex.Ref})
	testkit.Must(t, err)
	testkit.Equal(t, "player", player.Ref, g.MustLogIn(mojang, "Alex").Ref)

	mojangs := services.Issued()[0]
	client{t, g, mojangs}.get(ownPath).Want(401)
	for _, private := range []secret.Token{identity, token, mojangs} {
		testkit.Equal(t, "a token is in the log", strings.Contains(g.Logs.String(), string(private)), false)
	}
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Ban(t.Context(), alex.ID, 0, "")))
	_, err = g.Play(yggclient.Session{AccessToken: token, Selected: alex.Ref})
	testkit.WantStatus(t, err, 403)
}

func TestLoginWithXboxRefusals(t *testing.T) {
	mojang := testkit.StartUpstream(t, "mojang", testkit.Mojang)
	services := mojang.ServeServices()
	g := testkit.StartGateway(t, testkit.With(mojang.Backend()))
	withXbox(g, "any").Want(404, "launcher_login")
	testkit.Equal(t, "requests relayed", len(mojang.Received(testkit.RouteOther)), 0)

	g = g.Restart(testkit.With(mojang.Backend(testkit.LauncherLogin)))
	g.Post(xboxPath, `{}`).Want(400, "identityToken is missing")
	withXbox(g, "XBL3.0 x=1;wrong").Want(401, "did not accept")
	alex := mojang.Add("Alex").Ref
	for message, account := range map[string]testkit.XboxAccount{
		"no copy of Minecraft": {}, "not chosen a player name": {Bought: true}, "application": {UnapprovedApp: true},
		"Mojang has banned": {Player: alex, Banned: true}, "Multiplayer is switched off": {Player: alex, NoMultiplayer: true},
	} {
		withXbox(g, services.Add("1", secret.NewToken(), account)).Want(403, message)
	}

	g = g.Restart() // with the client's quota full again
	// An outage must not read as "you do not own the game".
	mojang.Override(func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case xboxPath:
			testkit.Respond(200, `{"access_token":"theirs"}`)(w, r)
		case ownPath:
			testkit.Respond(404, `{"error":"NOT_FOUND"}`)(w, r)
		default:
			testkit.Page(502)(w, r)
		}
	}, testkit.RouteOther)
	withXbox(g, "any").Want(503)
	for _, broken := range []http.HandlerFunc{testkit.Page(502), testkit.Page(403), testkit.Respond(200, `{}`)} {
		mojang.Override(broken, testkit.RouteOther)
		withXbox(g, "any").Want(503)
	}
	testkit.Eventually(t, "sign-ins are limited", func() bool { return withXbox(g, "any").Status == 429 })
}
