package e2e

import (
	"context"
	"fmt"
	"net/http"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/servers"
)

// layout is where a gateway keeps its state.
type layout string

const (
	postgresAndRedis layout = "PostgreSQL and Redis"
	postgresAlone    layout = "PostgreSQL alone"
	sqliteAndRedis   layout = "SQLite and Redis"
	sqliteAlone      layout = "SQLite alone"
)

// replicaLayouts are the layouts in which several processes can share their state.
var replicaLayouts = []layout{postgresAndRedis, postgresAlone, sqliteAndRedis}

// pair is two processes with one configuration, in front of two upstreams.
type pair struct {
	t           *testing.T
	here, there *testkit.Process
	alpha, beta *testkit.Upstream
	postgres    *servers.Postgres
	redis       *servers.Redis
}

// newPair starts everything but the gateways.
func newPair(t *testing.T, state layout, configYAML string) *pair {
	t.Helper()
	p := &pair{t: t, alpha: testkit.StartUpstream(t, "alpha", testkit.Standard), beta: testkit.StartUpstream(t, "beta", testkit.Standard)}
	configYAML += fmt.Sprintf(`
public_url: http://localhost
probe_interval: 0s
backends: [{name: alpha, url: %q}, {name: beta, url: %q}]
`, p.alpha.Root, p.beta.Root)
	if state == postgresAndRedis || state == postgresAlone {
		p.postgres = servers.StartPostgres(t)
		configYAML += fmt.Sprintf("database: %q\n", p.postgres.NewDatabase())
	} else {
		configYAML += fmt.Sprintf("data_dir: %q\n", t.TempDir())
	}
	if state == postgresAndRedis || state == sqliteAndRedis {
		p.redis = servers.StartRedis(t)
		configYAML += fmt.Sprintf("redis: %q\n", p.redis.URL)
	}
	p.here, p.there = testkit.NewProcess(t, configYAML), testkit.NewProcess(t, configYAML)
	return p
}

func startPair(t *testing.T, state layout, configYAML string) *pair {
	t.Helper()
	p := newPair(t, state, configYAML)
	p.here.Start()
	p.there.Start()
	return p
}

func forLayouts(t *testing.T, layouts []layout, test func(*testing.T, layout)) {
	t.Helper()
	for _, state := range layouts {
		t.Run(string(state), func(t *testing.T) {
			t.Parallel()
			test(t, state)
		})
	}
}

func (p *pair) both() []*testkit.Process { return []*testkit.Process{p.here, p.there} }

// node alternates between the two processes as n grows.
func (p *pair) node(n int) *testkit.Process { return p.both()[n%2] }

// restart restarts both processes, so that their caches are empty and no change notification is pending.
func (p *pair) restart() {
	p.t.Helper()
	p.here.Restart()
	p.there.Restart()
}

func (p *pair) total(metric string, labels ...string) float64 {
	p.t.Helper()
	return testkit.Metric(p.t, p.here.AdminURL, metric, labels...) + testkit.Metric(p.t, p.there.AdminURL, metric, labels...)
}

// health is the body of /healthz and /readyz.
type health struct {
	DatabaseUp bool `json:"database_up"`
	RedisUp    bool `json:"redis_up"`
	Draining   bool `json:"draining"`
}

// awaitHealth waits for a state, in which /healthz must be 200 and /readyz have the given status.
func awaitHealth(t *testing.T, want health, ready int, nodes ...*testkit.Process) {
	t.Helper()
	for _, node := range nodes {
		node.Await(fmt.Sprintf("the state is %+v and /readyz gives %d", want, ready), func() bool {
			alive := testkit.Send(t, testkit.Request{URL: node.AdminURL + "/healthz"}).Want(http.StatusOK)
			return testkit.Decode[health](alive) == want && testkit.Send(t, testkit.Request{URL: node.AdminURL + "/readyz"}).Status == ready
		})
	}
}

// signUp makes a local player and signs them in.
func signUp(t *testing.T, at *testkit.Process, name profile.Name) yggclient.Session {
	t.Helper()
	at.AddPlayer(name)
	session, err := at.Client.Authenticate(t.Context(), profile.Login(name+"@example.com"), testkit.Password)
	testkit.Must(t, err)
	return session
}

// is returns an error unless the answer is the wanted profile.
func is(want profile.Ref, got yggclient.Player, err error) error {
	if err == nil && got.Ref != want {
		return fmt.Errorf("got %v, want %v", got.Ref, want)
	}
	return err
}

// play joins at one process and asks another.
func play(ctx context.Context, session yggclient.Session, joinAt, askAt *testkit.Process) error {
	server := profile.MadeUpServerID()
	if err := joinAt.Client.Join(ctx, session, server); err != nil {
		return fmt.Errorf("join: %w", err)
	}
	got, err := askAt.Client.HasJoined(ctx, session.Selected.Name, server)
	return is(session.Selected, got, err)
}

// logIn joins at an upstream and asks a process.
func logIn(ctx context.Context, player testkit.Player, upstream *testkit.Upstream, askAt *testkit.Process) error {
	got, err := askAt.Client.HasJoined(ctx, player.Name, upstream.Join(player.Name))
	return is(player.Ref, got, err)
}

func lookUpProfile(ctx context.Context, player profile.Ref, at *testkit.Process) error {
	got, err := at.Client.Profile(ctx, player.ID)
	if err == nil {
		_, err = got.Textures(at.Key)
	}
	return is(player, got, err)
}

func lookUpName(ctx context.Context, player profile.Ref, at *testkit.Process) error {
	found, err := at.Client.Names(ctx, player.Name)
	if err == nil && (len(found) != 1 || found[0] != player) {
		return fmt.Errorf("got %v, want %v", found, player)
	}
	return err
}

func numbered(prefix string, number int) profile.Name {
	return profile.Name(fmt.Sprint(prefix, number))
}

const (
	maxRepeats  = 5000
	maxLoadTime = 90 * time.Second
	repeatPause = 20 * time.Millisecond
)

// workload maps a name, which appears in failures, to a task. A task's argument n counts its runs from 0.
type workload map[string]func(ctx context.Context, n int) error

// load repeats each task in a goroutine of its own. An error fails the test.
type load struct {
	t      *testing.T
	counts []*atomic.Int64
	// stop ends the load, and waits for the requests in progress.
	stop func()
}

func startLoad(t *testing.T, work workload) *load {
	running, cancel := context.WithTimeout(t.Context(), maxLoadTime)
	var workers sync.WaitGroup
	l := &load{t: t, stop: func() { cancel(); workers.Wait() }}
	t.Cleanup(l.stop)
	for what, task := range work {
		counts := new(atomic.Int64)
		l.counts = append(l.counts, counts)
		workers.Go(func() {
			for n := 0; n < maxRepeats && running.Err() == nil; n++ {
				if err := task(t.Context(), n); err != nil {
					if t.Context().Err() == nil {
						t.Errorf("%s, run %d: %v", what, n, err)
					}
					return
				}
				counts.Add(1)
				time.Sleep(repeatPause)
			}
		})
	}
	return l
}

// advance waits until every task has run that many more times.
func (l *load) advance(more int64) {
	l.t.Helper()
	targets := make([]int64, len(l.counts))
	for i, counts := range l.counts {
		targets[i] = counts.Load() + more
	}
	for i, counts := range l.counts {
		testkit.Eventually(l.t, "the load makes progress", func() bool { return l.t.Failed() || counts.Load() >= targets[i] })
	}
	if l.t.Failed() {
		l.t.FailNow()
	}
}
