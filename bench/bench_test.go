package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

func TestMain(m *testing.M) {
	if slices.Contains(os.Args, "-serve") { // the lab starts its own executable as the upstreams
		main()
		return
	}
	testkit.Main(m)
}

func TestEveryAnonymousRouteIsFlooded(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	served := map[string]bool{}
	for _, r := range anonymousRoutes {
		served[r.pattern] = false
	}
	parameter := regexp.MustCompile(`[:*]\w+`)
routes:
	for _, r := range g.PublicRoutes() {
		for _, pattern := range []string{r.Method + " " + r.Path, "ANY " + r.Path} {
			if _, listed := served[pattern]; listed {
				served[pattern] = true
				continue routes
			}
		}
		path := parameter.ReplaceAllString(strings.ReplaceAll(r.Path, ":kind", "skin"), profile.RandomID().String())
		reply := testkit.Send(t, testkit.Request{Method: r.Method, URL: g.URL + path})
		if sentTo, _, _ := strings.Cut(reply.Header.Get("Location"), "?"); reply.Status != http.StatusUnauthorized && sentTo != "/web/login" {
			t.Errorf("%s %s answers an anonymous client with %d, so anonymous.go must list it", r.Method, r.Path, reply.Status)
		}
	}
	for pattern, found := range served {
		if !found {
			t.Errorf("anonymous.go lists %s, which is not served", pattern)
		}
	}
}

// A malformed request is rejected cheaply, so a flood of them would measure nothing.
func TestJunkReachesItsRoute(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	a, err := newAbuser(t.Context(), &server{root: config.URL(g.URL)}, g.AddPlayer("Abuser"))
	testkit.Must(t, err)
	w := newWorker()
	defer w.close()
	for _, r := range anonymousRoutes {
		c := a.ask(r, "x{junk}")
		status, err := w.send(c)
		testkit.Must(t, err)
		refusesWith400 := r.pattern == "POST /connect/token" || r.pattern == "GET /connect/authorize" // OAuth requires status 400.
		if status == http.StatusBadRequest && !refusesWith400 ||
			status == http.StatusUnsupportedMediaType || status == http.StatusInternalServerError {
			t.Errorf("%s: status %d", r.pattern, status)
		}
		_, path, _ := strings.Cut(r.pattern, " ")
		series := fmt.Sprintf(`yggate_http_requests_total{method=%q,route=%q,status="%d"}`, c.method, path, status)
		testkit.Eventually(t, r.pattern+" is counted", func() bool {
			return strings.Contains(testkit.Send(t, testkit.Request{URL: g.AdminURL + "/metrics"}).Body, series)
		})
	}
	testkit.Equal(t, "passwords checked", g.Metric("yggate_password_checks_total", `outcome="rejected"`), float64(len(passwordRoutes)))
	for _, c := range slices.Concat(a.uploads()(0), a.capeToggles()(0), a.otherChanges()(0), a.longLookups()(0)) {
		if status, err := w.send(c); err != nil || status >= http.StatusMultipleChoices {
			t.Errorf("%s %s: status %d, %v", c.method, c.path, status, err)
		}
	}
}

func TestUpstreamsLimitEachBurst(t *testing.T) {
	t.Parallel()
	lookup, login := httptest.NewRequest(http.MethodGet, "/0/profile", nil), httptest.NewRequest(http.MethodGet, "/0/hasJoined", nil)
	for counted, loginsGoOn := range map[limited]bool{allButHasJoined: true, everyRequest: false} {
		var limit rateLimit
		limit.reset(counted)
		for range upstreamBurst {
			testkit.Equal(t, "within the burst", limit.allows(0, lookup), true)
		}
		limit.fullAt[0] = limit.fullAt[0].Add(time.Minute) // Prevent the bucket from refilling while a slow test runs.
		testkit.Equal(t, "a lookup beyond it", limit.allows(0, lookup), false)
		testkit.Equal(t, "a login beyond it", limit.allows(0, login), loginsGoOn)
		testkit.Equal(t, "another upstream", limit.allows(1, lookup), true)
	}
}

func TestFloodSuiteFailsOnlyWhenHonestWorkDoes(t *testing.T) {
	t.Parallel()
	if runtime.GOOS != "linux" {
		t.Skip("needs Linux, where every address in 127/8 can be a client")
	}
	l, err := newLab(t.Context(), options{binary: testkit.Binary(t), length: 50 * time.Millisecond, password: "bench-password"})
	defer l.close()
	testkit.Must(t, err)
	err = l.withstand([]flood{
		{name: "Bearable", junk: toRoutes(anonymousRoutes, victim), connections: 4, settings: browserSignIn},
		{name: "Shut out", settings: "game_servers: [127.0.2.1/32]"},
	})
	if err == nil || strings.Contains(err.Error(), "Bearable") || !strings.Contains(err.Error(), "Shut out: First login: 1 of 1 failed") {
		t.Errorf("want only the logins of the second flood to fail, got: %v", err)
	}
}
