package app

import (
	"context"
	"crypto/tls"
	"net"
	"sync"

	"github.com/yggate/yggate/internal/app/acmecert"
)

// startACME wraps the listener in TLS if tls.acme is enabled, and renews its certificate until stop is called.
func (a *App) startACME(ctx context.Context, public *net.Listener) (stop func(), err error) {
	cfg := a.Config.Load()
	if !cfg.TLS.ACME.Enabled {
		return func() {}, nil
	}
	keeper, err := acmecert.New(ctx, acmecert.Options{Config: cfg, Store: a.Store, Log: a.Log, Metrics: a.Metrics})
	if err != nil {
		return nil, err
	}
	*public = tls.NewListener(*public, keeper.TLSConfig())
	ctx, cancel := context.WithCancel(ctx)
	var running sync.WaitGroup
	running.Go(func() { keeper.Run(ctx) })
	return func() {
		cancel()
		running.Wait()
	}, nil
}
