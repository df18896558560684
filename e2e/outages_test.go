package e2e

import (
	"context"
	"net/http"
	"syscall"
	"testing"

	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/testkit"
)

// outage is a way for a server to fail, and to come back.
type outage struct {
	name       string
	begin, end func()
}

func TestNoLoginFailsWhileRedisIsDown(t *testing.T) {
	t.Parallel()
	// The load makes up to 50 uncached lookups a second from one address, which the default rate limit would refuse.
	p := startPair(t, postgresAndRedis, "rate_limit: {lookups_per_second: 0}")
	steve, alex := signUp(t, p.here, "Steve"), p.alpha.Add("Alex")
	traffic := startLoad(t, workload{
		"local login":     func(ctx context.Context, n int) error { return play(ctx, steve, p.node(n), p.node(n+1)) },
		"returning login": func(ctx context.Context, n int) error { return logIn(ctx, alex, p.alpha, p.node(n)) },
		"first login": func(ctx context.Context, n int) error {
			return logIn(ctx, p.beta.Add(numbered("New", n)), p.beta, p.node(n))
		},
		"cold lookup": func(ctx context.Context, n int) error {
			return lookUpProfile(ctx, p.alpha.Add(numbered("Cold", n)).Ref, p.node(n))
		},
	})
	traffic.advance(5)
	for _, o := range []outage{{"killed", p.redis.Kill, p.redis.Start}, {"frozen", p.redis.Freeze, p.redis.Thaw}} {
		t.Log("Redis is", o.name)
		o.begin()
		awaitHealth(t, health{DatabaseUp: true}, http.StatusOK, p.both()...)
		traffic.advance(5) // past the commands that were under way
		failed := p.total("yggate_redis_commands_total", `outcome="error"`)
		traffic.advance(10)
		testkit.Equal(t, "commands that tried a dead Redis", p.total("yggate_redis_commands_total", `outcome="error"`), failed)

		sent := p.total("yggate_redis_commands_total", `outcome="ok"`)
		o.end()
		awaitHealth(t, health{DatabaseUp: true, RedisUp: true}, http.StatusOK, p.both()...)
		traffic.advance(10)
		testkit.Equal(t, "Redis is used again", p.total("yggate_redis_commands_total", `outcome="ok"`) > sent, true)
	}
	traffic.stop()
}

func TestPasswordsAreCheckedAndThrottledWhileRedisIsDown(t *testing.T) {
	t.Parallel()
	// With a long interval, the second sign-in is too soon however slow the machine is.
	p := startPair(t, sqliteAndRedis, "accounts: {login_interval: 1h}")
	p.redis.Freeze()
	signUp(t, p.here, "Steve")
	_, err := p.there.Client.Authenticate(t.Context(), "Steve@example.com", testkit.Password)
	testkit.WantStatus(t, err, http.StatusForbidden)
}

// orUnavailable ignores a 503, and returns any other error.
func orUnavailable(err error) error {
	if yggclient.Status(err) == http.StatusServiceUnavailable {
		return nil
	}
	return err
}

func TestWarmPlayersAreServedWhilePostgresIsDown(t *testing.T) {
	t.Parallel()
	forLayouts(t, []layout{postgresAndRedis, postgresAlone}, func(t *testing.T, state layout) {
		p, ctx, hasRedis := startPair(t, state, ""), t.Context(), state == postgresAndRedis
		steve, alex := signUp(t, p.here, "Steve"), p.alpha.Add("Alex")
		testkit.Must(t, logIn(ctx, alex, p.alpha, p.here))
		outages := []outage{{"stopped", p.postgres.Stop, p.postgres.Start}, {"frozen", p.postgres.Freeze, p.postgres.Thaw}}
		// These are in the database, and in no cache until their outage.
		sleepers := []yggclient.Session{signUp(t, p.here, "Sleeper0"), signUp(t, p.here, "Sleeper1")}
		p.restart()

		traffic := startLoad(t, workload{
			"warm profile":    func(ctx context.Context, n int) error { return lookUpProfile(ctx, steve.Selected, p.node(n)) },
			"warm name":       func(ctx context.Context, n int) error { return lookUpName(ctx, alex.Ref, p.node(n)) },
			"returning login": func(ctx context.Context, n int) error { return logIn(ctx, alex, p.alpha, p.node(n)) },
			"local login": func(ctx context.Context, n int) error {
				return orUnavailable(play(ctx, steve, p.node(n), p.node(n+1)))
			},
			"first login": func(ctx context.Context, n int) error {
				return orUnavailable(logIn(ctx, p.beta.Add(numbered("New", n)), p.beta, p.node(n)))
			},
		})
		traffic.advance(5)
		for i, o := range outages {
			t.Log("PostgreSQL is", o.name)
			sleeper, newcomer := sleepers[i], p.alpha.Add(numbered("Newcomer", i))
			coldRequests := func(node *testkit.Process) []error {
				awaitLoginInterval()
				_, signIn := node.Client.Authenticate(ctx, "Steve@example.com", testkit.Password)
				return []error{
					signIn, node.Client.Validate(ctx, sleeper), play(ctx, sleeper, node, node), logIn(ctx, newcomer, p.alpha, node),
					lookUpProfile(ctx, sleeper.Selected, node), lookUpName(ctx, sleeper.Selected, node),
				}
			}
			o.begin()
			awaitHealth(t, health{RedisUp: hasRedis}, http.StatusServiceUnavailable, p.both()...)
			traffic.advance(10)
			for _, err := range append(coldRequests(p.here), coldRequests(p.there)...) {
				testkit.WantStatus(t, err, http.StatusServiceUnavailable)
			}
			if hasRedis {
				testkit.Must(t, play(ctx, steve, p.here, p.there))
			}

			o.end()
			awaitHealth(t, health{DatabaseUp: true, RedisUp: hasRedis}, http.StatusOK, p.both()...)
			traffic.advance(10)
			for _, err := range append(coldRequests(p.here), coldRequests(p.there)...) {
				testkit.Must(t, err)
			}
		}
		traffic.stop()
	})
}

func TestDrainDelayFailsReadinessAndGoesOnServing(t *testing.T) {
	t.Parallel()
	p := newPair(t, sqliteAlone, "drain_delay: 1m")
	p.here.Start()
	awaitHealth(t, health{DatabaseUp: true}, http.StatusOK, p.here)
	p.here.Signal(syscall.SIGTERM)
	awaitHealth(t, health{DatabaseUp: true, Draining: true}, http.StatusServiceUnavailable, p.here)
	testkit.Must(t, logIn(t.Context(), p.alpha.Add("Alex"), p.alpha, p.here))
}

func TestShutdownFinishesALoginUnderWay(t *testing.T) {
	t.Parallel()
	p := newPair(t, sqliteAlone, "drain_delay: 100ms")
	p.here.Start()
	asked, release, result := make(chan struct{}), make(chan struct{}), make(chan error, 1)
	p.alpha.Override(func(w http.ResponseWriter, r *http.Request) {
		close(asked)
		select {
		case <-release:
			p.alpha.Answer(w, r)
		case <-r.Context().Done():
		}
	}, testkit.RouteHasJoined)
	go func() { result <- logIn(t.Context(), p.alpha.Add("Alex"), p.alpha, p.here) }()
	select {
	case <-asked:
	case err := <-result:
		t.Fatal("the login ended without asking the upstream:", err)
	}

	p.here.Signal(syscall.SIGTERM)
	p.here.Await("new requests are refused", func() bool {
		_, err := p.here.Client.PublicKey(t.Context())
		return err != nil
	})
	close(release)
	testkit.Must(t, <-result)
	testkit.Equal(t, "exit status", p.here.Wait(), 0)
}
