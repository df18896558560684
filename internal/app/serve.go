package app

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"sync"
	"time"

	"github.com/yggate/yggate/gateway"
	"github.com/yggate/yggate/internal/chat"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/render"
	"github.com/yggate/yggate/internal/signer"
)

const (
	headerTimeout  = 5 * time.Second
	requestTimeout = 30 * time.Second
	idleTimeout    = 2 * time.Minute
	maxHeaderSize  = 16 << 10
	// drainTimeout outlasts any login.
	drainTimeout = 10 * time.Second
)

// Listeners are the sockets that a gateway serves. Admin may be nil.
type Listeners struct {
	Public, Admin net.Listener
}

// Listen opens the configured sockets.
func Listen(cfg *config.Config) (l Listeners, err error) {
	if l.Public, err = net.Listen("tcp", cfg.Listen); err != nil {
		return l, fmt.Errorf("%w; stop what is using that address, or change listen", err)
	}
	if cfg.AdminListen != "" {
		if l.Admin, err = net.Listen("tcp", cfg.AdminListen); err != nil {
			return l, errors.Join(fmt.Errorf("%w; stop what is using that address, or change admin_listen", err), l.Public.Close())
		}
	}
	return l, nil
}

// Serve answers requests until ctx ends, and then finishes those under way.
func (a *App) Serve(ctx context.Context, listeners Listeners) error {
	services, err := a.services(ctx)
	if err != nil {
		return err
	}
	// Background work outlives ctx, so that it covers the last requests.
	background, stopBackground := context.WithCancel(context.WithoutCancel(ctx))
	var working sync.WaitGroup
	defer working.Wait()
	defer stopBackground()
	working.Go(func() { a.Fleet.Run(background) })
	working.Go(func() { a.Directory.Run(background) })
	working.Go(func() { a.followChanges(background) })

	var servers []*http.Server
	failed := make(chan error, 2)
	start := func(listener net.Listener, handler http.Handler) {
		server := &http.Server{
			Handler: handler, ErrorLog: slog.NewLogLogger(a.Log.Handler(), slog.LevelDebug), MaxHeaderBytes: maxHeaderSize,
			ReadHeaderTimeout: headerTimeout, ReadTimeout: requestTimeout, WriteTimeout: requestTimeout, IdleTimeout: idleTimeout,
		}
		servers = append(servers, server)
		go func() { failed <- server.Serve(listener) }()
	}
	start(listeners.Public, gateway.Public(services))
	log := a.Log.With("listen", listeners.Public.Addr().String())
	if listeners.Admin != nil {
		start(listeners.Admin, gateway.Admin(services))
		log = log.With("admin_listen", listeners.Admin.Addr().String())
	}
	log.Info("serving", "public_url", a.Config.Load().PublicURL, "backends", len(a.Fleet.All()))

	select {
	case <-ctx.Done():
	case err = <-failed:
	}
	a.Log.Info("shutting down")
	drain, cancel := context.WithTimeout(background, drainTimeout)
	defer cancel()
	for _, server := range servers {
		if server.Shutdown(drain) != nil {
			_ = server.Close() // only stalled clients are left
		}
	}
	return err
}

func (a *App) services(ctx context.Context) (*gateway.Services, error) {
	key, err := a.signingKey(ctx)
	if err != nil {
		return nil, err
	}
	sign := signer.New(key, a.Metrics)
	return &gateway.Services{
		Config: a.Config, Directory: a.Directory, Auth: a.Auth, Fleet: a.Fleet, Log: a.Log, Metrics: a.Metrics,
		Chat:   chat.NewIssuer(a.Store, sign, a.Metrics),
		Signer: sign, Renderer: render.New(sign, a.Config.Load().Cache.MaxEntries, a.Metrics),
	}, nil
}
