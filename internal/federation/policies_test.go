package federation_test

import (
	"errors"
	"net/http"
	"net/netip"
	"strings"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

func renameOnClash(cfg *config.Config) { cfg.OnNameClash = config.ClashRename }

func TestUUIDPoliciesGetPastAnOutage(t *testing.T) {
	n := start(t, func(cfg *config.Config) {
		cfg.Backends[1].UUIDs, cfg.Backends[2].UUIDs = config.UUIDsTrusted, config.UUIDsDerived
	})
	admin := n.AddAccount("admin", "Admin")[0]
	n.a.Override(down)
	trusted, derived := n.b.Add("Trusted"), n.c.Add("Derived")
	testkit.Equal(t, "trusted", n.MustLogIn(n.b, "Trusted").ID, trusted.ID)
	testkit.Equal(t, "derived", n.MustLogIn(n.c, "Derived").ID, profile.DerivedID(profile.IdentityKey{Backend: "c", ID: derived.ID}, 0))

	n.b.Put(testkit.Player{Ref: profile.Ref{ID: admin.ID, Name: "Thief"}})
	testkit.Equal(t, "trust stops at a UUID that is here", n.MustLogIn(n.b, "Thief").ID.IsDerived(), true)
}

func TestReservedNames(t *testing.T) {
	n := start(t, func(cfg *config.Config) { cfg.Backends[1].ReserveNames, cfg.Backends[2].ReserveNames = true, true })
	owner := n.b.Add("Alex")
	n.a.Add("alex")
	n.c.Add("Alex")
	n.refused(n.a, "alex", profile.ReasonNameReserved)
	n.refused(n.c, "Alex", profile.ReasonNameReserved)
	testkit.Equal(t, "local use", errors.Is(n.Ownership.CheckName(t.Context(), "ALEX", profile.ID{}), fault.NameTaken), true)
	testkit.Equal(t, "lookup", n.lookUp("Alex"), owner.Ref)
	testkit.Equal(t, "owner", n.MustLogIn(n.b, "Alex").Ref, owner.Ref)

	n.a.Add("Free")
	n.b.Override(down, testkit.RouteNames)
	n.unavailable(n.a, "Free")
	n.b.Override(nil)
	n.MustLogIn(n.a, "Free")
}

func TestRenameOnClash(t *testing.T) {
	n := start(t, renameOnClash)
	const name = "Sixteen_Letters_"
	holder, namesake := n.a.Add(name), n.b.Add(name)
	n.MustLogIn(n.a, name)
	got := n.MustLogIn(n.b, name)
	if got.ID != namesake.ID || got.Name == name || !got.Name.Standard() {
		t.Fatalf("the namesake got %v", got.Ref)
	}
	testkit.Equal(t, "the name", n.lookUp(name), holder.Ref)
	testkit.Equal(t, "the alias", n.lookUp(got.Name), got.Ref)

	n.a.Override(down)
	n.Gateway = n.Restart()
	testkit.Equal(t, "after a restart, with the holder's backend down", n.MustLogIn(n.b, name).Ref, got.Ref)
}

func TestLyingNamesakeDoesNotOutrunTheHolder(t *testing.T) {
	n := start(t, renameOnClash)
	holder, namesake := n.c.Add("Alex"), n.a.Add("Alex")
	n.MustLogIn(n.c, "Alex")
	n.MustLogIn(n.a, "Alex")
	sayYes(n.a, namesake.Ref)
	n.c.Override(func(w http.ResponseWriter, r *http.Request) {
		time.Sleep(100 * time.Millisecond)
		n.c.Answer(w, r)
	}, testkit.RouteHasJoined)
	// The holder wins only by answering within the head start. On a busy machine, the delay above can grow
	// past the usual 300 ms, so this part uses nearly all the time that a login has.
	usual := n.Directory.SetHeadStart(3 * time.Second)
	for range 3 {
		testkit.Equal(t, "with the holder answering after the namesake", n.MustLogIn(n.c, "Alex").Ref, holder.Ref)
	}
	n.Directory.SetHeadStart(usual)

	n.c.Override(testkit.Hang, testkit.RouteHasJoined)
	testkit.Equal(t, "with the holder's backend hung", n.MustLogIn(n.a, "Alex").ID, namesake.ID)
}

func TestAllowlist(t *testing.T) {
	n := start(t, func(cfg *config.Config) { cfg.Backends[0].Allowlist = true })
	alex, kai := n.a.Add("Alex"), n.a.Add("Kai")
	n.refused(n.a, "Alex", profile.ReasonNotAllowed)
	testkit.Equal(t, "lookup", n.lookUp("Alex"), profile.Ref{})

	for _, text := range []string{"a:alex", "a:" + kai.ID.Dashed()} {
		_, err := n.Ownership.Allow(t.Context(), who(t, text))
		testkit.Must(t, err)
	}
	testkit.Equal(t, "lookup", n.lookUp("Alex"), alex.Ref)
	n.MustLogIn(n.a, "Kai")
	renamed(n.a, alex, "Sunny")
	n.MustLogIn(n.a, "Sunny")
	n.a.Add("Alex")
	n.refused(n.a, "Alex", profile.ReasonNotAllowed)

	testkit.Must(t, testkit.ErrorOf(n.Ownership.Disallow(t.Context(), who(t, "a:Kai"))))
	n.refused(n.a, "Kai", profile.ReasonNotAllowed)
}

func TestRelayIsNoWayAroundARefusal(t *testing.T) {
	n := start(t, renameOnClash, func(cfg *config.Config) { cfg.Backends[0].Allowlist = true })
	sayYes(n.b, n.a.Add("Alex").Ref)
	n.refused(n.a, "Alex", profile.ReasonNotAllowed)
	testkit.Equal(t, "relayed", n.Metric("yggate_refusals_total", `reason="relayed"`), 1)
	testkit.Equal(t, "profiles", n.profiles(), 0)
}

func TestAlwaysYesIsQuarantinedUntilItStops(t *testing.T) {
	n := start(t, func(cfg *config.Config) { cfg.ProbeInterval = 50 * time.Millisecond })
	alex := n.a.Add("Alex")
	n.MustLogIn(n.a, "Alex")
	quarantined := func() float64 { return n.Metric("yggate_backend_quarantined", `backend="a"`) }
	n.a.Override(func(w http.ResponseWriter, r *http.Request) {
		testkit.RespondJSON(profile.Ref{ID: alex.ID, Name: profile.Name(r.FormValue("username"))})(w, r)
	}, testkit.RouteHasJoined)
	testkit.Eventually(t, "it is quarantined", func() bool { return quarantined() == 1 })

	n.Gateway = n.Restart(func(cfg *config.Config) { cfg.ProbeInterval = 0 })
	n.refused(n.a, "Alex", profile.ReasonQuarantined)
	kai := n.b.Add("Kai")
	testkit.Equal(t, "another backend's first login", n.MustLogIn(n.b, "Kai").Ref, kai.Ref)

	n.a.Override(nil)
	n.Gateway = n.Restart(func(cfg *config.Config) { cfg.ProbeInterval = 50 * time.Millisecond })
	testkit.Eventually(t, "it is released", func() bool {
		_, err := n.LogIn(n.a, "Alex")
		return err == nil && quarantined() == 0
	})
}

func TestMojangIsNotProbedUntilItHasPlayers(t *testing.T) {
	mojang := testkit.StartUpstream(t, "mojang", testkit.Mojang)
	n := start(t, func(cfg *config.Config) { cfg.ProbeInterval, cfg.Backends[2] = time.Millisecond, mojang.Backend() })
	testkit.Eventually(t, "two rounds of probes", func() bool { return len(n.a.Received(testkit.RouteHasJoined)) > 1 })
	testkit.Equal(t, "probes of Mojang", len(mojang.Received(testkit.RouteHasJoined)), 0)
}

func TestRateLimitCountsOnlyUpstreamLookups(t *testing.T) {
	n := start(t, func(cfg *config.Config) {
		cfg.RateLimit.LookupsPerSecond = 0.001
		cfg.TrustedProxies = config.Networks{netip.MustParsePrefix("127.0.0.1/32")}
		cfg.GameServers = config.Networks{netip.MustParsePrefix("192.0.2.0/24")}
	})
	alex, steve := n.a.Add("Alex"), n.AddAccount("steve", "Steve")[0]
	get := func(client, path string) testkit.Reply {
		return testkit.Send(t, testkit.Request{
			URL: n.URL + "/sessionserver/session/minecraft/" + path, Header: http.Header{"X-Forwarded-For": {client}},
		})
	}
	const stranger, other, gameServer = "198.51.100.1", "198.51.100.2", "192.0.2.1"
	for range 3 {
		get(stranger, "profile/"+steve.ID.String()).Want(200)
		get(stranger, "profile/"+alex.ID.String()).Want(200)
		get(gameServer, "profile/"+profile.RandomID().String()).Want(204)
	}
	get(stranger, "profile/"+profile.RandomID().String()).Want(429)
	get(other, "profile/"+profile.RandomID().String()).Want(204)

	login := "hasJoined?username=Alex&serverId=" + string(n.a.Join("Alex"))
	get(stranger, login).Want(403, "game_servers")
	get(gameServer, login).Want(200)
}

func TestRemovedBackendIsWarnedOfAndKeepsItsNames(t *testing.T) {
	n := start(t)
	n.c.Add("Alex")
	n.MustLogIn(n.c, "Alex")
	n.Gateway = n.Restart(testkit.With(n.a.Backend()))
	testkit.Eventually(t, "the warning is logged", func() bool { return strings.Contains(n.Logs.String(), `its profiles" backend=c`) })
	n.a.Add("Alex")
	n.refused(n.a, "Alex", profile.ReasonNameTaken)
}
