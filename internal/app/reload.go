package app

import (
	"context"
	"slices"

	"github.com/yggate/yggate/internal/config"
)

// Reload puts what load returns in force, without disturbing requests under way. If
// anything is wrong with it, nothing changes.
func (a *App) Reload(ctx context.Context, load func() (*config.Config, error)) error {
	a.reloading.Lock()
	defer a.reloading.Unlock()
	next, err := load()
	if err == nil {
		err = a.apply(ctx, next)
	}
	if err != nil {
		a.Metrics.ReloadOK.Set(0)
		a.Log.Error("configuration rejected; the previous configuration is still in use", "cause", err)
		return err
	}
	a.Metrics.ReloadOK.Set(1)
	a.Metrics.ReloadedAt.SetToCurrentTime()
	a.Log.Info("configuration reloaded", "backends", len(next.Backends))
	return nil
}

// Reread is Reload from Source.
func (a *App) Reread(ctx context.Context) error { return a.Reload(ctx, a.Source) }

func (a *App) apply(ctx context.Context, next *config.Config) error {
	current := a.Config.Load()
	held := holdFixed(next, current)
	certificate, err := loadCertificate(next.TLS)
	if err != nil {
		return err
	}
	if err := a.Fleet.Configure(ctx, next.Backends); err != nil {
		return err
	}
	a.certificate.Store(certificate)
	a.Config.Store(next)

	for _, old := range current.Backends {
		if !slices.ContainsFunc(next.Backends, func(b config.Backend) bool { return b.Name == old.Name }) {
			a.Metrics.ForgetBackend(old.Name)
		}
	}
	a.LoginLog.StartSeries()
	a.Auth.StartSeries()
	a.SSO.StartSeries()
	a.LoginLog.WarnOfOrphans(ctx)
	a.logWarnings()
	if len(held) > 0 {
		a.Log.Warn("some changes need a restart", "keys", held)
	}
	return nil
}

func (a *App) logWarnings() {
	for _, warning := range a.Config.Load().Warnings() {
		a.Log.Warn(warning.Text, "fix", warning.Fix)
	}
}

// holdFixed keeps the settings that are read only at the start, and lists those that next had changed.
func holdFixed(next, current *config.Config) (held []string) {
	hold(&held, "listen", &next.Listen, current.Listen)
	hold(&held, "admin_listen", &next.AdminListen, current.AdminListen)
	hold(&held, "help_server.listen", &next.HelpServer.Listen, current.HelpServer.Listen)
	hold(&held, "public_url", &next.PublicURL, current.PublicURL)
	hold(&held, "data_dir", &next.DataDir, current.DataDir)
	hold(&held, "database", &next.Database, current.Database)
	hold(&held, "redis", &next.Redis, current.Redis)
	hold(&held, "signing_key", &next.SigningKey, current.SigningKey)
	hold(&held, "cache", &next.Cache, current.Cache)
	hold(&held, "log.format", &next.Log.Format, current.Log.Format)
	hold(&held, "tls.acme", &next.TLS.ACME, current.TLS.ACME)
	if (next.TLS.CertFile == "") != (current.TLS.CertFile == "") {
		hold(&held, "tls", &next.TLS, current.TLS)
	}
	return held
}

func hold[T comparable](held *[]string, key string, next *T, current T) {
	if *next != current {
		*next, *held = current, append(*held, key)
	}
}
