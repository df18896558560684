package backends_test

import (
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/finding"
	"github.com/yggate/yggate/internal/signing"
	"github.com/yggate/yggate/internal/testkit"
)

func TestABackendThatStartsToRedirectIsFollowed(t *testing.T) {
	t.Parallel()
	site := testkit.StartUpstream(t, "site", testkit.Standard)
	newHome := site.Backend().URL
	var moved atomic.Bool
	proxy := httputil.NewSingleHostReverseProxy(newHome.Parsed())
	oldHome := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if moved.Load() {
			http.Redirect(w, r, string(newHome)+r.URL.RequestURI(), http.StatusMovedPermanently)
			return
		}
		proxy.ServeHTTP(w, r)
	}))
	t.Cleanup(oldHome.Close)
	settings := site.Backend(func(b *config.Backend) { b.URL = config.URL(oldHome.URL) })
	g := testkit.StartGateway(t, testkit.With(settings))
	before := g.MustLogIn(site, site.Add("Alex").Name)

	moved.Store(true)
	testkit.Equal(t, "the UUID at the first login after the move", g.MustLogIn(site, "Alex").ID, before.ID)

	options := backends.Options{Config: g.Config, Players: g.Store, Log: g.Log, Metrics: g.Metrics}
	var warnings []string
	for _, found := range backends.Examine(t.Context(), settings, options, signing.PublicKey{}) {
		if found.Level == finding.Warning {
			warnings = append(warnings, found.Text)
		}
	}
	testkit.Equal(t, "doctor warns of the redirect", strings.Contains(strings.Join(warnings, "\n"), "redirects to another host"), true)
}

func TestFailuresRefreshTheMetadataAtALimitedRate(t *testing.T) {
	t.Parallel()
	site := testkit.StartUpstream(t, "site", testkit.Standard)
	g := testkit.StartGateway(t, testkit.With(site.Backend()))
	g.MustLogIn(site, site.Add("Alex").Name)
	fetches := func() float64 { return g.Metric("yggate_backend_requests_total", `operation="metadata"`) }
	before := fetches()
	site.Override(testkit.Page(http.StatusBadGateway), testkit.RouteHasJoined)
	for range 20 {
		_, err := g.LogIn(site, "Alex")
		testkit.WantStatus(t, err, http.StatusServiceUnavailable)
	}
	if extra := fetches() - before; extra < 1 || extra > 2 {
		t.Errorf("20 failures caused %.0f fetches of the metadata", extra)
	}
}
