package limittest

import (
	"context"
	"errors"
	"net"
	"net/http"
	"net/netip"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/federation"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

// heldJoins keeps local logins in progress until release is closed.
type heldJoins struct {
	waiting atomic.Int32
	release chan struct{}
}

func (h *heldJoins) Joined(context.Context, profile.ID, profile.ServerID) (federation.LocalJoin, error) {
	h.waiting.Add(1)
	<-h.release
	return federation.LocalJoin{}, fault.NotFound
}

func TestALoginPastTheLimitIsRefusedBeforeAnyWork(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	g.AddAccount("steve", "Steve")
	joins := &heldJoins{release: make(chan struct{})}
	logIn := func(from string, name profile.Name) error {
		ctx := caller.With(t.Context(), caller.Caller{Addr: netip.MustParseAddr(from)})
		return testkit.ErrorOf(g.Directory.HasJoined(ctx, backends.Join{Name: name, ServerID: profile.MadeUpServerID()}, joins))
	}
	var logins sync.WaitGroup
	for range limit.MaxLoginsAtOnce {
		logins.Go(func() { _ = logIn("192.0.2.1", "Steve") })
	}
	testkit.Eventually(t, "every login is in progress", func() bool { return joins.waiting.Load() == limit.MaxLoginsAtOnce })

	nameReads := func() float64 { return g.Metric("yggate_cache_requests_total", `cache="names"`) }
	before := nameReads()
	testkit.Equal(t, "one more is refused", errors.Is(logIn("192.0.2.1", "Alex"), fault.RateLimited), true)
	testkit.Equal(t, "names read for it", nameReads()-before, 0)
	testkit.Equal(t, "another address gets an answer", errors.Is(logIn("192.0.2.2", "Alex"), fault.NotFound), true)
	close(joins.release)
	logins.Wait()
	testkit.Equal(t, "the address gets an answer again", errors.Is(logIn("192.0.2.1", "Alex"), fault.NotFound), true)
}

// namedConn is a connection that reports its name when it is closed.
type namedConn struct {
	net.Conn
	name   string
	closed chan<- string
}

func (*namedConn) RemoteAddr() net.Addr { return &net.TCPAddr{IP: net.IPv4(192, 0, 2, 1)} }

func (c *namedConn) Close() error {
	c.closed <- c.name
	return nil
}

func TestNewConnectionsCutOffRequestsOnlyIfMostAreBusy(t *testing.T) {
	t.Parallel()
	closed := make(chan string)
	limiter := limit.NewConnLimiter(limit.NewMeter(limit.Connections, metrics.New()), 4)
	open := func(name string) net.Conn {
		conn := &namedConn{name: name, closed: closed}
		limiter.Track(conn, http.StateNew)
		return conn
	}
	limiter.Track(open("first login"), http.StateActive)
	limiter.Track(open("second login"), http.StateActive)
	open("silent")
	fourth, fifth := open("fourth"), open("fifth")
	testkit.Equal(t, "the closed connection", <-closed, "silent")

	limiter.Track(fourth, http.StateActive)
	limiter.Track(fifth, http.StateActive)
	open("sixth")
	testkit.Equal(t, "the closed connection", <-closed, "first login")
}
