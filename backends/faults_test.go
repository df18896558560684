package backends_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

func TestMain(m *testing.M) {
	testkit.RunInParallel(12)
	m.Run()
}

func TestFaultsAreNeverANo(t *testing.T) {
	t.Parallel()
	for name, fault := range map[string]http.HandlerFunc{
		"hang": testkit.Hang, "reset": testkit.Reset, "endless body": testkit.Endless,
		"500": testkit.Respond(500, `{"error":"x"}`), "502 page": testkit.Page(502),
		"200 page": testkit.Page(200), "403 page": testkit.Page(403), "404 page": testkit.Page(404),
		"plain 404": http.NotFound, "broken JSON": testkit.Respond(200, `{"id":`),
		"redirect": http.RedirectHandler("/elsewhere", http.StatusFound).ServeHTTP,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			g, up, alex := pair(t, testkit.Standard, func(b *config.Backend) { b.Timeout = 2 * time.Second })
			up.Add("Warm")
			g.MustLogIn(up, "Warm") // leaves a connection to be reused

			up.Override(fault, testkit.RouteHasJoined, testkit.RouteProfile, testkit.RouteNames)
			login := g.Get("/sessionserver/session/minecraft/hasJoined?username=Alex&serverId=" + string(up.Join("Alex"))).Want(503)
			testkit.Equal(t, "body", login.Body, "")
			sent := 2
			if name == "reset" {
				sent++ // once more, on a new connection
			}
			testkit.Equal(t, "hasJoined requests", len(up.Received(testkit.RouteHasJoined)), sent)
			g.Get("/sessionserver/session/minecraft/profile/" + alex.ID.String()).Want(503)
			g.Post("/api/profiles/minecraft", `["Alex"]`).Want(503)

			up.Override(nil)
			g.Get("/sessionserver/session/minecraft/profile/" + alex.ID.String()).Want(200)
			g.Post("/api/profiles/minecraft", `["Alex"]`).Want(200, alex.ID.String())
			g.MustLogIn(up, "Alex")
		})
	}
}

func TestLongTimeoutStillAnswersTheGame(t *testing.T) {
	t.Parallel()
	g, up, alex := pair(t, testkit.Standard, func(b *config.Backend) { b.Timeout = time.Hour })
	up.Override(testkit.Hang, testkit.RouteHasJoined, testkit.RouteProfile)
	_, err := g.LogIn(up, "Alex")
	testkit.WantStatus(t, err, 503)
	_, err = g.Client.Profile(t.Context(), alex.ID)
	testkit.WantStatus(t, err, 503)
}

func TestBreakersAreSeparateAndRecover(t *testing.T) {
	t.Parallel()
	g, up, _ := pair(t, testkit.Standard)
	lookUp := func() int {
		return g.Get("/sessionserver/session/minecraft/profile/" + profile.RandomID().String()).Status
	}
	up.Override(testkit.Respond(500, ""), testkit.RouteProfile)
	opens := func(lane string) {
		testkit.Eventually(t, lane, func() bool { return g.Metric("yggate_backend_breaker_open", lane) == 1 })
	}
	for range 5 {
		testkit.Equal(t, "status", lookUp(), 503)
	}
	opens(`lane="lookup"`)
	testkit.Equal(t, "status", lookUp(), 503)
	testkit.Equal(t, "requests sent, with our own check", len(up.Received(testkit.RouteProfile)), 6)
	g.MustLogIn(up, "Alex")

	up.Override(testkit.Respond(500, ""), testkit.RouteHasJoined)
	for range 8 {
		_, err := g.LogIn(up, "Alex")
		testkit.WantStatus(t, err, 503)
	}
	opens(`lane="login"`)

	up.Override(nil)
	testkit.Eventually(t, "both recover", func() bool {
		_, err := g.LogIn(up, "Alex")
		return err == nil && lookUp() == 204
	})
	testkit.Equal(t, "open breakers", g.Metric("yggate_backend_breaker_open"), 0)
}

func TestProvokedFailuresCannotTripTheBreaker(t *testing.T) {
	t.Parallel()
	for name, fault := range map[string]http.HandlerFunc{"firewall": testkit.Page(403),
		"500": testkit.Respond(500, ""), "reset": testkit.Reset} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			g, up, _ := pair(t, testkit.Standard)
			var checked atomic.Bool
			up.Override(func(w http.ResponseWriter, r *http.Request) {
				if r.FormValue("username") == "Poison" {
					fault(w, r)
				} else {
					checked.Store(true)
					up.Answer(w, r)
				}
			}, testkit.RouteHasJoined)
			for range 12 {
				testkit.WantStatus(t, testkit.ErrorOf(g.Client.HasJoined(t.Context(), "Poison", profile.MadeUpServerID())), 503)
			}
			testkit.Eventually(t, "the breaker has asked for itself", checked.Load)
			g.MustLogIn(up, "Alex")
			testkit.Equal(t, "held back", g.Metric("yggate_backend_requests_total", `outcome="breaker_open"`), 0)
		})
	}
}

func TestAConnectionThatClosesAsWeSendCostsNoLogin(t *testing.T) {
	t.Parallel()
	g, up, alex := pair(t, testkit.ElyBy)
	dropOnce := func(first http.HandlerFunc) {
		g.MustLogIn(up, "Alex") // leaves a connection to be reused
		var dropped atomic.Bool
		up.Override(func(w http.ResponseWriter, r *http.Request) {
			if dropped.CompareAndSwap(false, true) {
				first(httptest.NewRecorder(), r)
				testkit.Reset(w, r)
			}
			up.Answer(w, r)
		}, testkit.RouteHasJoined, testkit.RouteNames)
	}
	unread := func(http.ResponseWriter, *http.Request) {}
	dropOnce(unread)
	testkit.Equal(t, "player", g.MustLogIn(up, "Alex").Ref, alex.Ref)
	dropOnce(unread)
	g.Post("/api/profiles/minecraft", `["Nobody"]`).Want(200, "[]")
	dropOnce(up.Answer) // which makes Ely.by forget the join
	testkit.WantStatus(t, testkit.ErrorOf(g.LogIn(up, "Alex")), 503)
}

func TestRetryAfterIsHonoured(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		header string
		short  bool
	}{
		"seconds": {"120", false},
		"date":    {time.Now().Add(time.Hour).UTC().Format(http.TimeFormat), false},
		"absent":  {"", false},
		"short":   {"1", true},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			g, up, _ := pair(t, testkit.Mojang)
			up.Override(func(w http.ResponseWriter, _ *http.Request) {
				w.Header().Set("Retry-After", c.header)
				w.WriteHeader(http.StatusTooManyRequests)
			}, testkit.RouteNames)
			g.Post("/api/profiles/minecraft", `["Alex"]`).Want(503)
			up.Override(nil)
			if c.short {
				testkit.Eventually(t, "the wait is over", func() bool { return g.Post("/api/profiles/minecraft", `["Alex"]`).Status == 200 })
				return
			}
			g.Post("/api/profiles/minecraft", `["Alex"]`).Want(503)
			testkit.Equal(t, "requests sent", len(up.Received(testkit.RouteNames)), 1)
			testkit.Equal(t, "counted", g.Metric("yggate_backend_requests_total", `outcome="rate_limited"`), 2)
			g.MustLogIn(up, "Alex")
		})
	}
}

func TestNamesAreBatchedAndFiltered(t *testing.T) {
	t.Parallel()
	for _, dialect := range []testkit.Dialect{testkit.Mojang, testkit.BlessingSkin, testkit.Drasl} {
		t.Run(string(dialect), func(t *testing.T) {
			t.Parallel()
			g, up, _ := pair(t, dialect)
			names := []profile.Name{"玩家", "a-b", "", "has space"}
			for i := range 40 {
				names = append(names, up.Add(profile.Name(fmt.Sprint("Player", i))).Name)
			}
			found, err := g.Client.Names(t.Context(), names...)
			testkit.Must(t, err)
			testkit.Equal(t, "found", len(found), 40)
			requests := up.Received(testkit.RouteNames)
			if len(requests) > 25 {
				t.Errorf("%d requests for 40 names", len(requests))
			}
			testkit.Equal(t, "an odd name was sent", strings.Contains(strings.Join(requests, ""), "a-b"), dialect != testkit.Mojang)
		})
	}
}

func TestHungLookupsDoNotStarveLogins(t *testing.T) {
	t.Parallel()
	first, second := testkit.StartUpstream(t, "first", testkit.Standard), testkit.StartUpstream(t, "second", testkit.Standard)
	alex := second.Add("Alex")
	g := testkit.StartGateway(t, testkit.With(first.Backend(func(b *config.Backend) { b.Timeout = time.Hour }), second.Backend()))
	var hung atomic.Int32
	first.Override(func(w http.ResponseWriter, r *http.Request) {
		if strings.Contains(r.URL.Path, alex.ID.String()) {
			first.Answer(w, r)
			return
		}
		hung.Add(1)
		testkit.Hang(w, r)
	}, testkit.RouteProfile)
	var lookups sync.WaitGroup
	for range 50 {
		lookups.Go(func() { _, _ = g.Client.Profile(t.Context(), profile.RandomID()) })
	}
	testkit.Eventually(t, "the lookup lane is full", func() bool { return hung.Load() >= 24 })
	testkit.Equal(t, "a first login, which asks first about the UUID", g.MustLogIn(second, "Alex").ID, alex.ID)
	lookups.Wait()
	testkit.Equal(t, "one client's lookups in flight", hung.Load(), 24)
}

func TestBackendDownAtStartJoinsLater(t *testing.T) {
	t.Parallel()
	up := testkit.StartUpstream(t, "up", testkit.Standard)
	alex := up.Add("Alex")
	up.Override(testkit.Reset)
	g := testkit.StartGateway(t, testkit.With(up.Backend()))
	_, err := g.LogIn(up, "Alex")
	testkit.WantStatus(t, err, 503)

	up.Override(nil)
	testkit.Eventually(t, "its domains are published", func() bool { return strings.Contains(g.Get("/").Body, ".up.test") })
	testkit.Equal(t, "textures", g.Wears(g.MustLogIn(up, "Alex")), alex.Textures)

	testkit.Eventually(t, "its metadata is stored", func() bool {
		_, err := g.Store.Metadata(t.Context(), "up")
		return err == nil
	})
	up.Override(testkit.Hang, testkit.RouteMetadata)
	g = g.Restart()
	g.Get("/").Want(200, ".up.test")
	g.MustLogIn(up, "Alex")
}

func TestProxyCarriesTheRequests(t *testing.T) {
	t.Parallel()
	var carried atomic.Int32
	proxy := httptest.NewServer(&httputil.ReverseProxy{Rewrite: func(r *httputil.ProxyRequest) {
		if r.In.Header.Get("Proxy-Authorization") != "" {
			carried.Add(1)
		}
	}})
	defer proxy.Close()
	g, up, _ := pair(t, testkit.Standard, func(b *config.Backend) {
		b.Proxy = config.Secret(strings.Replace(proxy.URL, "//", "//user:hunter2@", 1))
	})
	g.MustLogIn(up, "Alex")
	testkit.Equal(t, "requests through the proxy", int(carried.Load()), len(up.Received(testkit.RouteMetadata))+1)

	proxy.Close()
	_, err := g.LogIn(up, "Alex")
	testkit.WantStatus(t, err, 503)
	testkit.Equal(t, "the proxy's password is logged", strings.Contains(g.Logs.String(), "hunter2"), false)
}
