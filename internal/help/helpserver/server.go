// Package helpserver implements the login phase of the game's protocol. It disconnects each player with a message
// that says who they are and whether they can join, and gives them a verification code.
package helpserver

import (
	"context"
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"errors"
	"log/slog"
	"net"
	"net/netip"
	"runtime/debug"
	"sync"
	"time"

	"github.com/yggate/yggate/internal/background"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/federation"
	"github.com/yggate/yggate/internal/help"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/metrics"
)

// Program is what the help server calls its version in the server list.
const Program = "yggate"

const (
	maxConnections = 256
	// keyBits is what every version of the game expects.
	keyBits     = 1024
	acceptPause = 100 * time.Millisecond
)

// outcome is how a connection ended. The values are metric labels.
type outcome string

const (
	listed      outcome = "listed"
	welcome     outcome = "welcome"
	refused     outcome = "refused"
	unconfirmed outcome = "unconfirmed"
	unavailable outcome = "unavailable"
	limited     outcome = "limited"
	broken      outcome = "broken"
)

// Options is what a Server needs.
type Options struct {
	Config    *config.Live
	Directory *federation.Directory
	Joins     federation.LocalJoins
	Help      *help.Service
	Log       *slog.Logger
	Metrics   *metrics.Metrics
}

// Server is the help server.
type Server struct {
	Options
	key         *rsa.PrivateKey
	publicKey   []byte
	connections *limit.ConnLimiter
	visits      *limit.Quota[netip.Prefix]
}

// New makes a key that lasts as long as the process.
func New(options Options) (*Server, error) {
	key, err := rsa.GenerateKey(rand.Reader, keyBits)
	if err != nil {
		return nil, err
	}
	for _, o := range []outcome{listed, welcome, refused, unconfirmed, unavailable, limited, broken} {
		options.Metrics.HelpVisits.WithLabelValues(string(o))
	}
	s := &Server{
		Options: options, key: key, visits: limit.NewQuota[netip.Prefix](limit.NewMeter(limit.HelpVisits, options.Metrics)),
		connections: limit.NewConnLimiter(limit.NewMeter(limit.Connections, options.Metrics), maxConnections),
	}
	s.publicKey, err = x509.MarshalPKIXPublicKey(&key.PublicKey)
	return s, err
}

// Serve answers until ctx ends, and then closes the listener and every connection.
func (s *Server) Serve(ctx context.Context, listener net.Listener) {
	defer context.AfterFunc(ctx, func() { _ = listener.Close() })()
	var visitors sync.WaitGroup
	defer visitors.Wait()
	for {
		conn, err := listener.Accept()
		switch {
		case errors.Is(err, net.ErrClosed):
			return
		case err != nil: // such as too many open files
			s.Log.Warn("help server failed to accept a connection", "cause", err)
			background.Sleep(ctx, acceptPause)
		default:
			s.connections.Opened(conn)
			visitors.Go(func() { s.handleConnection(ctx, conn) })
		}
	}
}

func (s *Server) handleConnection(ctx context.Context, conn net.Conn) {
	result := broken
	defer func() {
		if cause := recover(); cause != nil { // A client's input must never crash the gateway.
			s.Log.Error("panic in the help server", "cause", cause, "stack", string(debug.Stack()))
		}
		s.Metrics.HelpVisits.WithLabelValues(string(result)).Inc()
		s.connections.Closed(conn)
		_ = conn.Close()
	}()
	defer context.AfterFunc(ctx, func() { _ = conn.Close() })()
	remote, _ := netip.ParseAddrPort(conn.RemoteAddr().String())
	result = s.runProtocol(caller.With(ctx, caller.Caller{Addr: remote.Addr().Unmap().WithZone("")}), conn)
}
