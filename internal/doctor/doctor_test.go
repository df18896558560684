package doctor_test

import (
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/host"
	"github.com/yggate/yggate/internal/testkit/servers"
)

func unserved(t *testing.T, backends ...config.Backend) *config.Config {
	cfg := config.Default()
	cfg.Listen, cfg.DataDir, cfg.Backends = host.StableAddress(t), filepath.Join(t.TempDir(), "data"), backends
	cfg.PublicURL = config.URL("http://" + cfg.Listen)
	return cfg
}

func examine(t *testing.T, cfg *config.Config, healthy bool, texts ...string) string {
	t.Helper()
	var out strings.Builder
	if err := doctor.Run(t.Context(), cfg, &out); (err == nil) != healthy {
		t.Fatalf("got %v:\n%s", err, &out)
	}
	for _, text := range texts {
		if !strings.Contains(out.String(), text) {
			t.Errorf("no %q in:\n%s", text, &out)
		}
	}
	return out.String()
}

func TestHealthySetUpWithNoServer(t *testing.T) {
	t.Parallel()
	var backends []config.Backend
	for _, dialect := range []testkit.Dialect{testkit.Mojang, testkit.ElyBy, testkit.Drasl, testkit.Nide8} {
		backends = append(backends, testkit.StartUpstream(t, "up", dialect).Backend())
	}
	site := testkit.StartUpstream(t, "skins", testkit.BlessingSkin)
	cfg := unserved(t, append(backends, site.Backend(func(b *config.Backend) { b.URL = config.URL(site.URL) }))...)
	examine(t, cfg, true, "requests arrive at the listen address", "API root "+site.Root, "RSA, 2048 bits",
		"status 204", "status 401", "status 403", "no usable key")
	_, err := os.Stat(cfg.DataDir)
	testkit.Equal(t, "data_dir was left alone", os.IsNotExist(err), true)
}

func TestBackendFaultsNameTheirFix(t *testing.T) {
	t.Parallel()
	for fix, spoil := range map[string]func(*testkit.Upstream, *config.Backend){
		"/api/yggdrasil or": func(up *testkit.Upstream, _ *config.Backend) { up.Override(testkit.Page(404)) },
		"A firewall":        func(up *testkit.Upstream, _ *config.Backend) { up.Override(testkit.Page(403), testkit.RouteHasJoined) },
		"It is failing": func(up *testkit.Upstream, _ *config.Backend) {
			up.Override(testkit.Respond(500, ""), testkit.RouteProfile)
		},
		"It is rate limiting": func(up *testkit.Upstream, _ *config.Backend) {
			up.Override(testkit.Respond(429, ""), testkit.RouteNames)
		},
		"Lower batch_size": func(_ *testkit.Upstream, b *config.Backend) { b.BatchSize = 6 },
		"raise timeout": func(up *testkit.Upstream, b *config.Backend) {
			up.Override(testkit.Hang)
			b.Timeout = 50 * time.Millisecond
		},
		"Remove this backend": func(up *testkit.Upstream, _ *config.Backend) {
			up.Override(testkit.RespondJSON(up.Add("Steve").Ref), testkit.RouteHasJoined)
		},
	} {
		up := testkit.StartUpstream(t, "skins", testkit.BlessingSkin)
		backend := up.Backend()
		spoil(up, &backend)
		examine(t, unserved(t, backend), false, "backend skins", "FAULT  "+up.Root, fix)
	}
}

func TestBesideARunningServer(t *testing.T) {
	t.Parallel()
	up := testkit.StartUpstream(t, "old", testkit.Standard)
	g := testkit.StartGateway(t, testkit.With(up.Backend()))
	up.Add("Alex")
	g.MustLogIn(up, "Alex")
	cfg := *g.Config.Load()
	cfg.Listen, cfg.Backends = cfg.PublicURL.Parsed().Host, []config.Backend{g.Backend("myself")}
	examine(t, &cfg, true, "yggate is running at this address", ", schema ", "players of the backend old", "may be a loop")
}

func TestSomethingElseAtTheAddress(t *testing.T) {
	t.Parallel()
	other := httptest.NewServer(testkit.Page(200))
	defer other.Close()
	cfg := unserved(t)
	cfg.PublicURL = config.URL(other.URL)
	examine(t, cfg, false, "another program answers")
	cfg.Listen = other.Listener.Addr().String()
	examine(t, cfg, false, "change listen")
}

func TestPostgresAndRedis(t *testing.T) {
	t.Parallel()
	postgres, redis, cfg := servers.StartPostgres(t), servers.StartRedis(t, "--requirepass", "right"), unserved(t)
	cfg.Database, cfg.Redis = config.Secret(postgres.NewDatabase()), config.Secret("redis://:right@"+redis.Addr)
	examine(t, cfg, true, "PostgreSQL will be set up", "Redis accepts writes")
	testkit.StartGateway(t, func(served *config.Config) { served.Database = cfg.Database })
	examine(t, cfg, true, "PostgreSQL, schema ")

	cfg.Database, cfg.Redis = config.Secret("postgres://nobody:hunter2@"+postgres.Addr+"/x"), config.Secret("redis://:hunter2@"+redis.Addr)
	out := examine(t, cfg, false, "FAULT  PostgreSQL", "WRONGPASS")
	testkit.Equal(t, "a password is printed", strings.Contains(out, "hunter2"), false)
}
