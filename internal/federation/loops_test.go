package federation_test

import (
	"net/http"
	"net/netip"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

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

// The upstream falls back on the gateway as Drasl does: it drops our header, takes any
// failure for a no, and before it describes a player looks them up to find a skin.
func TestLoopThroughAServerThatFallsBackOnUs(t *testing.T) {
	n := start(t)
	alex := n.a.Add("Alex")
	var gateway atomic.Pointer[testkit.Gateway]
	askBack := func(path string) int {
		testkit.Eventually(t, "the gateway is up", func() bool { return gateway.Load() != nil })
		return gateway.Load().Get(path).Status
	}
	var echoes atomic.Int32
	n.a.Override(func(w http.ResponseWriter, r *http.Request) {
		if r.FormValue("username") != "Alex" && !strings.Contains(r.URL.Path, alex.ID.String()) {
			askBack(r.RequestURI)
			echoes.Add(1)
		} else if askBack("/api/users/profiles/minecraft/alex") == http.StatusOK {
			askBack("/sessionserver/session/minecraft/profile/" + alex.ID.String())
		}
		n.a.Answer(w, r)
	}, testkit.RouteHasJoined, testkit.RouteProfile)
	n.Gateway = n.Restart(func(cfg *config.Config) { cfg.ProbeInterval = time.Hour })
	gateway.Store(n.Gateway)
	testkit.Eventually(t, "the probe has come back", func() bool { return echoes.Load() > 0 })

	// A loop that went unnoticed would end in timeouts, and so in 503.
	n.Get("/sessionserver/session/minecraft/hasJoined?username=Nobody&serverId=1").Want(204)
	n.Get("/sessionserver/session/minecraft/profile/" + profile.RandomID().String()).Want(204)
	n.Get("/sessionserver/session/minecraft/profile/" + alex.ID.String()).Want(200)
	n.MustLogIn(n.a, "Alex")
	n.MustLogIn(n.b, n.b.Add("Later").Name)
}

func TestARelayIsKnownThoughGameServersLeavesItOut(t *testing.T) {
	n := start(t)
	var gateway atomic.Pointer[testkit.Gateway]
	var echoes atomic.Int32
	n.a.Override(func(w http.ResponseWriter, r *http.Request) {
		testkit.Eventually(t, "the gateway is up", func() bool { return gateway.Load() != nil })
		gateway.Load().Get(r.RequestURI)
		echoes.Add(1)
		n.a.Answer(w, r)
	}, testkit.RouteHasJoined, testkit.RouteProfile)
	n.Gateway = n.Restart(func(cfg *config.Config) {
		cfg.ProbeInterval, cfg.GameServers = time.Hour, config.Networks{netip.MustParsePrefix("192.0.2.0/24")}
	})
	gateway.Store(n.Gateway)
	testkit.Eventually(t, "the probe has come back", func() bool { return echoes.Load() > 0 })
	n.Get("/sessionserver/session/minecraft/profile/" + profile.RandomID().String()).Want(204)
}

func TestADuplicateHasJoinedMarksNobodyAsARelay(t *testing.T) {
	n := start(t)
	alex, sam := n.a.Add("Alex"), n.a.Add("Sam")
	n.a.Override(slow(n.a), testkit.RouteHasJoined, testkit.RouteProfile)
	twice := func(request func()) {
		var both sync.WaitGroup
		both.Go(request)
		both.Go(request)
		both.Wait()
	}
	server := n.a.Join("Alex")
	twice(func() { _, _ = n.Client.HasJoined(t.Context(), alex.Name, server) })
	twice(func() { n.Get("/sessionserver/session/minecraft/profile/" + sam.ID.String()).Want(200) })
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
