package backends_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

// pair starts an upstream with the player Alex, and a gateway in front of it.
func pair(t *testing.T, dialect testkit.Dialect, changes ...func(*config.Backend)) (*testkit.Gateway, *testkit.Upstream, testkit.Player) {
	t.Helper()
	up := testkit.StartUpstream(t, "up", dialect)
	return testkit.StartGateway(t, testkit.With(up.Backend(changes...))), up, up.Add("Alex")
}

func TestEachDialect(t *testing.T) {
	t.Parallel()
	for _, dialect := range []testkit.Dialect{testkit.Standard, testkit.Mojang, testkit.ElyBy,
		testkit.BlessingSkin, testkit.Drasl, testkit.Nide8} {
		t.Run(string(dialect), func(t *testing.T) {
			t.Parallel()
			g, up, alex := pair(t, dialect)
			if dialect == testkit.Nide8 {
				alex.Textures = profile.Textures[profile.URL]{} // it publishes no key
			}
			spelt := profile.Name("aLEX")
			if dialect == testkit.BlessingSkin {
				spelt = alex.Name // it may mind the letter case
			}
			found, err := g.Client.Names(t.Context(), spelt, "Nobody")
			testkit.Must(t, err)
			testkit.Equal(t, "lookup", fmt.Sprint(found), fmt.Sprint([]profile.Ref{alex.Ref}))
			looked, err := g.Client.Profile(t.Context(), alex.ID)
			testkit.Must(t, err)
			testkit.Equal(t, "looked-up textures", g.Wears(looked), alex.Textures)
			_, err = g.Client.Profile(t.Context(), profile.RandomID())
			testkit.WantStatus(t, err, http.StatusNoContent)

			for range 8 { // more than would trip the breaker
				_, err = g.Client.HasJoined(t.Context(), "Alex", "-1abc")
				testkit.WantStatus(t, err, http.StatusNoContent)
			}
			player := g.MustLogIn(up, "Alex")
			testkit.Equal(t, "player", player.Ref, alex.Ref)
			testkit.Equal(t, "textures", g.Wears(player), alex.Textures)
			testkit.Equal(t, "properties", len(player.Properties), 1)
			testkit.Equal(t, "hasJoined requests", len(up.Received(testkit.RouteHasJoined)), 9)
		})
	}
}

func TestTolerantReading(t *testing.T) {
	t.Parallel()
	g, up, alex := pair(t, testkit.Standard)
	emptyPHP := func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/html; charset=UTF-8")
		w.WriteHeader(http.StatusForbidden)
	}
	for name, c := range map[string]struct {
		reply http.HandlerFunc
		want  int
	}{
		"dashed id, no properties": {testkit.Respond(200, fmt.Sprintf(`{"id":%q,"name":"Alex"}`, strings.ToUpper(alex.ID.Dashed()))), 200},
		"byte-order mark":          {testkit.Respond(200, fmt.Sprintf("\ufeff"+`{"id":%q,"name":"Alex","properties":null}`, alex.ID)), 200},
		"odd property": {
			testkit.Respond(200, fmt.Sprintf(`{"id":%q,"name":"Alex","properties":[{"name":"x","value":{},"signature":null}]}`, alex.ID)), 200,
		},
		"empty 200":               {testkit.Respond(200, ""), 204},
		"JSON 404":                {testkit.Respond(404, `{"errorMessage":"no"}`), 204},
		"empty 403 labelled HTML": {emptyPHP, 204},
		"error beside a profile": {
			testkit.Respond(200, fmt.Sprintf(`{"error":"ForbiddenOperationException","id":%q,"name":"Alex"}`, alex.ID)), 204,
		},
		"malformed id": {testkit.Respond(200, `{"id":"xyz","name":"Alex"}`), 204},
		"nil id":       {testkit.Respond(200, `{"id":"00000000000000000000000000000000","name":"Alex"}`), 204},
		"wrong name":   {testkit.Respond(200, fmt.Sprintf(`{"id":%q,"name":"Other"}`, alex.ID)), 204},
	} {
		up.Override(c.reply, testkit.RouteHasJoined)
		if got := g.Get("/sessionserver/session/minecraft/hasJoined?username=Alex&serverId=1"); got.Status != c.want {
			t.Errorf("%s: status %d, want %d", name, got.Status, c.want)
		}
	}
	testkit.Equal(t, "bad UUIDs", g.Metric("yggate_refusals_total", `reason="bad_uuid"`), 2)
	testkit.Equal(t, "wrong names", g.Metric("yggate_refusals_total", `reason="wrong_name"`), 1)
}

func TestHomePageLeadsToTheAPIRoot(t *testing.T) {
	t.Parallel()
	up := testkit.StartUpstream(t, "up", testkit.BlessingSkin)
	alex := up.Add("Alex")
	g := testkit.StartGateway(t, testkit.With(up.Backend(func(b *config.Backend) { b.URL = config.URL(up.URL) })))
	testkit.Equal(t, "textures", g.Wears(g.MustLogIn(up, "Alex")), alex.Textures)
	g.Get("/").Want(200, `".up.test"`)
}

func TestMojangIsNotContactedUntilNeeded(t *testing.T) {
	t.Parallel()
	g, up, _ := pair(t, testkit.Mojang)
	g.Get("/").Want(200, `".minecraft.net"`)
	g.Stop()
	testkit.Equal(t, "requests", len(up.Received(testkit.RouteKeys))+len(up.Received(testkit.RouteMetadata)), 0)
}

func TestQueryReachesTheBackendAsText(t *testing.T) {
	t.Parallel()
	g, up, _ := pair(t, testkit.Standard)
	odd, server := up.Add("a&b=c#玩家"), profile.ServerID("-1&username=Alex %00+")
	up.JoinWith(odd.Name, server)
	player, err := g.Client.HasJoined(t.Context(), odd.Name, server)
	testkit.Must(t, err)
	testkit.Equal(t, "player", player.Ref, odd.Ref)

	g.Get("/sessionserver/session/minecraft/hasJoined?username=Alex&serverId=1&ip=2001:db8:0:0:0:0:0:1").Want(204)
	testkit.Equal(t, "ip passed on", strings.Contains(up.Received(testkit.RouteHasJoined)[1], "&ip=2001%3Adb8%3A%3A1 "), true)
}
