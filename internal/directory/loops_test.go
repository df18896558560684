package directory_test

import (
	"net/http/httputil"
	"sync"
	"testing"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

func TestLoopOfTwoGateways(t *testing.T) {
	t.Parallel()
	one := testkit.StartGateway(t)
	two := testkit.StartGateway(t, testkit.With(one.Backend("one")))
	testkit.Must(t, one.Fleet.Configure(t.Context(), []config.Backend{two.Backend("two")}))

	// An unanswered loop would end in timeouts, and so in 503.
	var queries sync.WaitGroup
	unknown := profile.RandomID()
	for _, g := range []*testkit.Gateway{one, two} {
		queries.Go(func() {
			g.Get("/sessionserver/session/minecraft/profile/" + unknown.String()).Want(204)
			g.Post("/api/profiles/minecraft", `["Nobody"]`).Want(200, "[]")
		})
	}
	queries.Wait()
	one.Get("/sessionserver/session/minecraft/hasJoined?username=Nobody&serverId=1").Want(204)

	session, server := two.AddPlayer("Alex"), profile.MadeUpServerID()
	testkit.Must(t, two.Client.Join(t.Context(), session, server))
	player, err := one.Client.HasJoined(t.Context(), "Alex", server)
	testkit.Must(t, err)
	testkit.Equal(t, "player", player.Ref, session.Selected)
}

func TestLoopThroughAServerThatDropsHeaders(t *testing.T) {
	n := start(t)
	back := &httputil.ReverseProxy{Rewrite: func(r *httputil.ProxyRequest) {
		r.SetURL(config.URL(n.URL).Parsed())
		r.Out.Header.Del(caller.ViaHeader)
	}}
	n.a.Override(back.ServeHTTP, testkit.RouteHasJoined, testkit.RouteProfile, testkit.RouteNames)
	n.Get("/sessionserver/session/minecraft/hasJoined?username=Nobody&serverId=1").Want(204)
	n.Get("/sessionserver/session/minecraft/profile/" + profile.RandomID().String()).Want(204)
	n.Post("/api/profiles/minecraft", `["Nobody"]`).Want(200, "[]")
	testkit.Equal(t, "requests", len(n.a.Received(testkit.RouteHasJoined)), 1)
}

func TestLoginRelayedByABackendDoesNotHideItsPlayers(t *testing.T) {
	t.Parallel()
	one, other := testkit.StartGateway(t), testkit.StartUpstream(t, "other", testkit.Standard)
	two := testkit.StartGateway(t, testkit.With(one.Backend("one"), other.Backend()))
	testkit.Must(t, one.Fleet.Configure(t.Context(), []config.Backend{two.Backend("two")}))
	alex, server := one.AddPlayer("Alex"), profile.MadeUpServerID()
	testkit.Must(t, one.Client.Join(t.Context(), alex, server))
	_, err := two.Client.HasJoined(t.Context(), "Alex", server)
	testkit.Must(t, err)

	other.Add("Alex")
	_, _ = one.LogIn(other, "Alex") // what matters is what it leaves behind at two
	holder, err := two.Directory.ByName(t.Context(), "Alex")
	testkit.Must(t, err)
	testkit.Equal(t, "holder of the name", holder, alex.Selected)

	steve := one.AddPlayer("Steve").Selected
	other.Put(testkit.Player{Ref: profile.Ref{ID: steve.ID, Name: "Copy"}})
	one.MustLogIn(other, "Copy")
	copied, err := two.Directory.ByName(t.Context(), "Copy")
	testkit.Must(t, err)
	testkit.Equal(t, "the copied UUID is derived", copied.ID.IsDerived(), true)
}
