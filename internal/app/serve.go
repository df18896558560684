package app

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"sync"
	"time"

	"github.com/yggate/yggate/gateway"
	"github.com/yggate/yggate/internal/app/proxyprotocol"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/help/helpserver"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/store"
)

const (
	headerTimeout  = 5 * time.Second
	requestTimeout = 30 * time.Second
	idleTimeout    = 2 * time.Minute
	maxHeaderSize  = 16 << 10
	maxConnections = 4096 // This limit applies to each listener.
	// These limit the concurrent requests and the unread bytes of one HTTP/2 connection.
	maxStreams, maxUnread = 32, 128 << 10
	// drainTimeout is how long a shutdown waits for requests. It is longer than any login takes.
	drainTimeout = 10 * time.Second
)

// Listeners are the sockets that a gateway serves. Admin and Help may be nil.
type Listeners struct {
	Public, Admin, Help net.Listener
}

// Listen opens the configured sockets.
func Listen(cfg *config.Config) (Listeners, error) {
	var listeners Listeners
	var opened []net.Listener
	for _, socket := range []struct {
		key, address string
		listener     *net.Listener
	}{
		{"listen", cfg.Listen, &listeners.Public},
		{"admin_listen", cfg.AdminListen, &listeners.Admin},
		{"help_server.listen", cfg.HelpServer.Listen, &listeners.Help},
	} {
		if socket.address == "" {
			continue
		}
		listener, err := net.Listen("tcp", socket.address)
		if err != nil {
			err = fmt.Errorf("%w; stop what is using that address, or change %s", err, socket.key)
			for _, earlier := range opened {
				err = errors.Join(err, earlier.Close())
			}
			return Listeners{}, err
		}
		*socket.listener = listener
		opened = append(opened, listener)
	}
	return listeners, nil
}

// startHelp runs the help server, if it is configured, until stop is called.
func (a *App) startHelp(listener net.Listener) (stop func(), err error) {
	if listener == nil {
		return func() {}, nil
	}
	server, err := helpserver.New(helpserver.Options{
		Config: a.Config, Directory: a.Directory, Joins: a.Auth, Help: a.Help, Log: a.Log, Metrics: a.Metrics,
	})
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithCancel(context.Background())
	var serving sync.WaitGroup
	serving.Go(func() { server.Serve(ctx, proxyprotocol.Wrap(listener, a.Config, a.Log, a.Metrics)) })
	a.Log.Info("help server", "listen", listener.Addr().String(), "address", a.Config.Load().HelpAddress())
	return func() {
		cancel()
		serving.Wait()
	}, nil
}

// Serve answers requests until ctx ends, and then finishes the requests in progress.
func (a *App) Serve(ctx context.Context, listeners Listeners) error {
	certificate, err := loadCertificate(a.Config.Load().TLS)
	if err != nil {
		return err
	}
	a.certificate.Store(certificate)
	services, err := a.Services(ctx)
	if err != nil {
		return err
	}
	if _, err := a.Store.GetOrCreate(ctx, store.Served, func() ([]byte, error) { return []byte{1}, nil }); err != nil {
		return err
	}
	// A planned switch may have become due while the server was stopped, so update the key before the first request.
	updateKey := a.keyUpdater(services.Signer)
	_ = updateKey(ctx) // The background work tries again, and logs any error.
	defer a.startBackgroundWork(services.Renderer, updateKey)()
	stopHelp, err := a.startHelp(listeners.Help)
	if err != nil {
		return err
	}
	defer stopHelp()
	listeners.Public = proxyprotocol.Wrap(listeners.Public, a.Config, a.Log, a.Metrics)
	stopACME, err := a.startACME(ctx, &listeners.Public)
	if err != nil {
		return err
	}
	defer stopACME()

	var servers []*http.Server
	failed := make(chan error, 2)
	start := func(listener net.Listener, handler http.Handler) {
		server := &http.Server{
			Handler: handler, ErrorLog: slog.NewLogLogger(a.Log.Handler(), slog.LevelDebug), MaxHeaderBytes: maxHeaderSize,
			ReadHeaderTimeout: headerTimeout, ReadTimeout: requestTimeout, WriteTimeout: requestTimeout, IdleTimeout: idleTimeout,
			ConnState: limit.NewConnLimiter(limit.NewMeter(limit.Connections, a.Metrics), maxConnections).Track,
			HTTP2: &http.HTTP2Config{
				MaxConcurrentStreams: maxStreams, MaxReceiveBufferPerConnection: maxUnread, MaxReadFrameSize: maxHeaderSize,
			},
		}
		servers = append(servers, server)
		go func() { failed <- server.Serve(listener) }()
	}
	if a.certificate.Load() != nil {
		listeners.Public = tls.NewListener(listeners.Public, &tls.Config{
			NextProtos:     []string{"h2", "http/1.1"},
			GetCertificate: func(*tls.ClientHelloInfo) (*tls.Certificate, error) { return a.certificate.Load(), nil },
		})
	}
	start(listeners.Public, gateway.Public(services))
	log := a.Log.With("listen", listeners.Public.Addr().String())
	if listeners.Admin != nil {
		start(listeners.Admin, gateway.Admin(services))
		log = log.With("admin_listen", listeners.Admin.Addr().String())
	}
	a.logWarnings()
	log.Info("serving", "public_url", a.Config.Load().PublicURL, "backends", len(a.Fleet.All()))

	select {
	case <-ctx.Done():
	case err = <-failed:
	}
	a.Log.Info("shutting down")
	a.draining.Store(true)
	if err == nil {
		time.Sleep(a.Config.Load().DrainDelay) // Give load balancers time to see that /readyz fails.
	}
	drain, cancel := context.WithTimeout(context.WithoutCancel(ctx), drainTimeout)
	defer cancel()
	for _, server := range servers {
		if server.Shutdown(drain) != nil {
			_ = server.Close() // Only stalled clients are still connected.
		}
	}
	return err
}
