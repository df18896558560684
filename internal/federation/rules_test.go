package federation_test

import (
	"fmt"
	"net/http"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/google/uuid"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
)

// network is a gateway in front of three upstreams, in that order.
type network struct {
	*testkit.Gateway
	t       *testing.T
	a, b, c *testkit.Upstream
}

func start(t *testing.T, options ...testkit.Option) network {
	t.Helper()
	t.Parallel()
	n := network{
		t: t, a: testkit.StartUpstream(t, "a", testkit.Standard), b: testkit.StartUpstream(t, "b", testkit.Drasl),
		c: testkit.StartUpstream(t, "c", testkit.ElyBy),
	}
	n.Gateway = testkit.StartGateway(t, append([]testkit.Option{testkit.With(n.a.Backend(), n.b.Backend(), n.c.Backend())}, options...)...)
	return n
}

func (n network) refused(at *testkit.Upstream, name profile.Name, reason profile.Reason) {
	n.t.Helper()
	count := func() float64 {
		return n.Metric("yggate_refusals_total", fmt.Sprintf("backend=%q", at.Name), fmt.Sprintf("reason=%q", reason))
	}
	before := count()
	_, err := n.LogIn(at, name)
	testkit.WantStatus(n.t, err, http.StatusNoContent)
	testkit.Equal(n.t, "refusals for "+string(reason), count(), before+1)
}

func (n network) unavailable(at *testkit.Upstream, name profile.Name) {
	n.t.Helper()
	_, err := n.LogIn(at, name)
	testkit.WantStatus(n.t, err, http.StatusServiceUnavailable)
}

func (n network) lookUp(name profile.Name) profile.Ref {
	n.t.Helper()
	found, err := n.Client.Names(n.t.Context(), name)
	testkit.Must(n.t, err)
	return append(found, profile.Ref{})[0]
}

func (n network) profiles() int {
	all, err := n.LoginLog.Search(n.t.Context(), store.ProfileFilter{}, store.Page{Limit: 1000})
	testkit.Must(n.t, err)
	return len(all)
}

func who(t *testing.T, text string) ownership.Who {
	parsed, err := ownership.ParseWho(text)
	testkit.Must(t, err)
	return parsed
}

var down = testkit.Respond(http.StatusInternalServerError, "")

func slow(at *testkit.Upstream) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		time.Sleep(500 * time.Millisecond) // past the head start
		at.Answer(w, r)
	}
}

func sayYes(at *testkit.Upstream, player profile.Ref) {
	at.Override(testkit.RespondJSON(player), testkit.RouteHasJoined)
}

func renamed(at *testkit.Upstream, player testkit.Player, name profile.Name) testkit.Player {
	player.Name = name
	return at.Put(player)
}

func TestLocalJoinAsksNobody(t *testing.T) {
	n := start(t)
	_, err := n.Play(n.AddPlayer("Steve"))
	testkit.Must(t, err)
	testkit.Equal(t, "requests", len(n.a.Received(testkit.RouteHasJoined)), 0)
}

func TestReturningPlayerAsksOneBackendAndSignsNothing(t *testing.T) {
	n := start(t)
	n.c.Add("Alex")
	n.MustLogIn(n.c, "Alex")
	n.a.Override(testkit.Hang)
	n.b.Override(testkit.Hang)
	testkit.Eventually(t, "a login fits in the head start", func() bool {
		before := len(n.a.Received(testkit.RouteHasJoined))
		n.MustLogIn(n.c, "aLEX")
		return len(n.a.Received(testkit.RouteHasJoined)) == before
	})
	testkit.Equal(t, "signatures", n.Metric("yggate_signatures_total"), 1)
}

func TestSilentBackendOnlyHasAHeadStart(t *testing.T) {
	n := start(t)
	old := n.c.Add("Alex")
	n.MustLogIn(n.c, "Alex")
	renamed(n.c, old, "Gone")
	alex := n.a.Add("Alex")
	askedA := make(chan struct{})
	n.a.Override(func(w http.ResponseWriter, r *http.Request) { close(askedA); n.a.Answer(w, r) }, testkit.RouteHasJoined)
	n.c.Override(func(w http.ResponseWriter, r *http.Request) { <-askedA; n.c.Answer(w, r) }, testkit.RouteHasJoined)
	testkit.Equal(t, "player", n.MustLogIn(n.a, "Alex").Ref, alex.Ref)
}

func TestRefusedYesDoesNotEndTheWait(t *testing.T) {
	n := start(t)
	alex := n.c.Add("Alex")
	sayYes(n.a, profile.Ref{ID: profile.RandomID(), Name: "Other"})
	n.c.Override(slow(n.c), testkit.RouteHasJoined)
	testkit.Equal(t, "first login", n.MustLogIn(n.c, "Alex").Ref, alex.Ref)

	sayYes(n.a, profile.Ref{ID: profile.RandomID(), Name: "Alex"})
	testkit.Equal(t, "next login", n.MustLogIn(n.c, "Alex").Ref, alex.Ref)
	testkit.Equal(t, "profiles", n.profiles(), 1)
}

func TestEarlierBackendBeatsAFasterRelay(t *testing.T) {
	n := start(t)
	alex := n.a.Add("Alex")
	n.a.Override(slow(n.a), testkit.RouteHasJoined)
	sayYes(n.b, alex.Ref)
	testkit.Equal(t, "player", n.MustLogIn(n.a, "Alex").Ref, alex.Ref)
	p, err := n.Ownership.Find(t.Context(), "Alex")
	testkit.Must(t, err)
	testkit.Equal(t, "source", p.Source(), "a")
}

func TestNoBackendGetsAnothersUUID(t *testing.T) {
	n := start(t)
	admin, unseen := n.AddAccount("admin", "Admin")[0], n.a.Add("Unseen")
	for name, coveted := range map[profile.Name]profile.ID{
		"Thief1": admin.ID, "Thief2": unseen.ID,
		"Thief3": profile.DerivedID(profile.IdentityKey{Backend: "a", ID: profile.RandomID()}, 0),
	} {
		n.c.Put(testkit.Player{Ref: profile.Ref{ID: coveted, Name: name}})
		predicted := n.lookUp(name)
		looked, err := n.Client.Profile(t.Context(), predicted.ID)
		testkit.Must(t, err)
		got := n.MustLogIn(n.c, name)
		if got.ID == coveted || uuid.UUID(got.ID).Version() != 5 || got.Ref != predicted || looked.Ref != predicted {
			t.Errorf("%s got %v; predicted %v, looked up %v", name, got.Ref, predicted, looked.Ref)
		}
		testkit.Equal(t, "next login", n.MustLogIn(n.c, name).Ref, got.Ref)
	}
	testkit.Equal(t, "the real owner", n.MustLogIn(n.a, "Unseen").ID, unseen.ID)
}

func TestFirstLoginNeedsTheEarlierBackends(t *testing.T) {
	n := start(t)
	n.b.Add("Alex")
	n.c.Override(down)
	for _, route := range []testkit.Route{testkit.RouteHasJoined, testkit.RouteProfile} {
		n.a.Override(down, route)
		n.unavailable(n.b, "Alex")
		n.a.Override(nil)
	}
	testkit.Equal(t, "the log names the ways out", strings.Contains(n.Logs.String(), "`uuids: derived` or `uuids: trusted`"), true)
	testkit.Equal(t, "profiles", n.profiles(), 0)
	n.MustLogIn(n.b, "Alex")
}

func TestNamesakeIsRefused(t *testing.T) {
	n := start(t)
	n.AddAccount("steve", "Steve")
	n.a.Add("STEVE")
	n.refused(n.a, "STEVE", profile.ReasonNameTaken)

	n.b.Add("Alex")
	n.MustLogIn(n.b, "Alex")
	n.a.Add("alex")
	n.refused(n.a, "alex", profile.ReasonNameTaken)
	n.b.Override(down, testkit.RouteProfile)
	n.unavailable(n.a, "alex")
	testkit.Equal(t, "profiles", n.profiles(), 2)
}

func TestKnownIdentityCannotRenameIntoAnothersName(t *testing.T) {
	n := start(t)
	n.AddAccount("admin", "Admin")
	rogue := n.c.Add("Rogue")
	n.MustLogIn(n.c, "Rogue")
	renamed(n.c, rogue, "Admin")
	n.refused(n.c, "Admin", profile.ReasonNameTaken)
	testkit.Equal(t, "under a free name", n.MustLogIn(n.c, renamed(n.c, rogue, "Free").Name).ID, rogue.ID)
}

func TestRenamesAreFollowed(t *testing.T) {
	n := start(t)
	alex := n.b.Add("Alex")
	n.MustLogIn(n.b, "Alex")
	n.a.Override(down, testkit.RouteHasJoined) // a known identity needs no other backend
	for _, name := range []profile.Name{"ALEX", "Sunny"} {
		want := renamed(n.b, alex, name).Ref
		testkit.Equal(t, "login", n.MustLogIn(n.b, name).Ref, want)
		testkit.Equal(t, "lookup", n.lookUp(name), want)
	}
	testkit.Equal(t, "the old name", n.lookUp("Alex"), profile.Ref{})
}

func TestAbandonedNameIsReleased(t *testing.T) {
	n := start(t)
	mover, leaver := n.a.Add("Alex"), n.a.Add("Kai")
	n.MustLogIn(n.a, "Alex")
	n.MustLogIn(n.a, "Kai")
	renamed(n.a, mover, "Sunny")
	n.a.Remove(leaver.ID)
	for _, name := range []profile.Name{"Alex", "Kai"} {
		heir := n.b.Add(name)
		testkit.Equal(t, "heir", n.MustLogIn(n.b, name).Ref, heir.Ref)
	}
	moved, err := n.Client.Profile(t.Context(), mover.ID)
	testkit.Must(t, err)
	testkit.Equal(t, "the former holder", moved.Name, "Sunny")
	left, err := n.Client.Profile(t.Context(), leaver.ID)
	testkit.Must(t, err)
	testkit.Equal(t, "the one who left has an alias", left.Name.Standard() && left.Name != "Kai", true)
}

func TestTwoPlayersCanSwapNames(t *testing.T) {
	n := start(t)
	one, two := n.a.Add("One"), n.a.Add("Two")
	n.MustLogIn(n.a, "One")
	n.MustLogIn(n.a, "Two")
	one, two = renamed(n.a, one, "Two"), renamed(n.a, two, "One")
	testkit.Equal(t, "login", n.MustLogIn(n.a, "Two").Ref, one.Ref)
	testkit.Equal(t, "the other", n.lookUp("One"), two.Ref)
}

func TestRacingFirstLoginsHaveOneWinner(t *testing.T) {
	n := start(t)
	for i := range 5 {
		name := profile.Name(fmt.Sprint("Racer", i))
		var admitted atomic.Int32
		var logins sync.WaitGroup
		for _, at := range []*testkit.Upstream{n.a, n.b, n.c} {
			at.Add(name)
			logins.Go(func() {
				if _, err := n.LogIn(at, name); err == nil {
					admitted.Add(1)
				}
			})
		}
		logins.Wait()
		testkit.Equal(t, "admitted", admitted.Load(), 1)
	}
}

func TestLookupsFollowOrderNotSpeed(t *testing.T) {
	n := start(t)
	first, late := n.a.Add("Alex"), n.c.Add("Late")
	n.b.Add("Alex")
	n.a.Override(slow(n.a), testkit.RouteNames)
	n.b.Override(down)
	testkit.Equal(t, "Alex", n.lookUp("Alex"), first.Ref)
	n.Get("/sessionserver/session/minecraft/profile/" + first.ID.String()).Want(200)
	n.Post("/api/profiles/minecraft", `["Alex","Late"]`).Want(503)
	n.Get("/sessionserver/session/minecraft/profile/" + late.ID.String()).Want(503)
	testkit.Equal(t, "profiles", n.profiles(), 0)
}

func TestLookupsLoadOnceAndLoginsNever(t *testing.T) {
	n := start(t)
	alex := n.a.Add("Alex")
	n.a.Override(slow(n.a), testkit.RouteProfile)
	var lookups sync.WaitGroup
	for range 20 {
		lookups.Go(func() {
			if _, err := n.Client.Profile(t.Context(), alex.ID); err != nil {
				t.Error(err)
			}
		})
	}
	lookups.Wait()
	testkit.Equal(t, "profile requests", len(n.a.Received(testkit.RouteProfile)), 1)
	testkit.Equal(t, "signatures", n.Metric("yggate_signatures_total"), 1)

	server := n.a.Join("Alex")
	_, err := n.Client.HasJoined(t.Context(), "Alex", server)
	testkit.Must(t, err)
	n.a.Override(down)
	_, err = n.Client.HasJoined(t.Context(), "Alex", server)
	testkit.WantStatus(t, err, 503)
}

func TestKnownProfileIsServedFromStoreAndRefreshed(t *testing.T) {
	n := start(t, func(cfg *config.Config) { cfg.Cache.ProfileTTL = 50 * time.Millisecond })
	alex := n.a.Add("Alex")
	n.MustLogIn(n.a, "Alex")
	n.a.Override(down, testkit.RouteProfile)
	n.Gateway = n.Restart()
	stored, err := n.Client.Profile(t.Context(), alex.ID)
	testkit.Must(t, err)
	testkit.Equal(t, "textures", n.Wears(stored), alex.Textures)

	alex.Textures.Images[profile.Skin] = n.a.ImageURL()
	alex = renamed(n.a, alex, "Sunny")
	n.a.Override(nil)
	testkit.Eventually(t, "the change shows", func() bool {
		got, err := n.Client.Profile(t.Context(), alex.ID)
		return err == nil && got.Ref == alex.Ref && n.Wears(got) == alex.Textures
	})
}

func TestAFirstLoginAsksAboutItsNameAndUUIDAtOnce(t *testing.T) {
	n := start(t, func(cfg *config.Config) { cfg.Backends[0].ReserveNames = true })
	uuidAsked := make(chan struct{})
	n.a.Override(func(w http.ResponseWriter, r *http.Request) { close(uuidAsked); n.a.Answer(w, r) }, testkit.RouteProfile)
	n.a.Override(func(w http.ResponseWriter, r *http.Request) {
		select {
		case <-uuidAsked:
			n.a.Answer(w, r)
		case <-r.Context().Done():
		}
	}, testkit.RouteNames)
	sam := n.c.Add("Sam")
	testkit.Equal(t, "Sam", n.MustLogIn(n.c, "Sam").Ref, sam.Ref)
}
