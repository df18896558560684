package app

import (
	"context"
	"slices"
	"strings"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/help/frontpage"
)

// Reload applies the configuration that load returns, without disturbing the requests in progress. If the new
// configuration is rejected, nothing changes.
func (a *App) Reload(ctx context.Context, load func() (*config.Config, error)) error {
	_, err := a.ReloadFrom(ctx, load)
	return err
}

// ReloadFrom is like Reload, and also returns the changed keys that take effect only after a restart.
func (a *App) ReloadFrom(ctx context.Context, load func() (*config.Config, error)) (needRestart []string, err error) {
	a.reloading.Lock()
	defer a.reloading.Unlock()
	next, err := load()
	if err == nil {
		needRestart = keepStartupSettings(next, a.Config.Load())
		err = a.apply(ctx, next)
	}
	if err != nil {
		a.Metrics.ReloadOK.Set(0)
		// Each problem gets its own log line, because the log would show a line break as \n.
		for problem := range strings.SplitSeq(err.Error(), "\n") {
			a.Log.Error("configuration rejected; the previous configuration is still in use", "cause", problem)
		}
		return nil, err
	}
	if len(needRestart) > 0 {
		a.Log.Warn("some changes need a restart", "keys", needRestart)
	}
	a.Metrics.ReloadOK.Set(1)
	a.Metrics.ReloadedAt.SetToCurrentTime()
	a.Log.Info("configuration reloaded", "backends", len(next.Backends))
	return needRestart, nil
}

// Reread reloads the configuration from Source.
func (a *App) Reread(ctx context.Context) error { return a.Reload(ctx, a.Source) }

func (a *App) apply(ctx context.Context, next *config.Config) error {
	current := a.Config.Load()
	certificate, err := loadCertificate(next.TLS)
	if err != nil {
		return err
	}
	frontPage, err := frontpage.Load(next.Portal)
	if err != nil {
		return err
	}
	if err := a.Fleet.Configure(ctx, next.Backends); err != nil {
		return err
	}
	a.certificate.Store(certificate)
	a.frontPage.Store(frontPage)
	a.Config.Store(next)

	for _, old := range current.Backends {
		if !slices.ContainsFunc(next.Backends, func(b config.Backend) bool { return b.Name == old.Name }) {
			a.Metrics.ForgetBackend(old.Name)
		}
	}
	a.LoginLog.StartSeries()
	a.Notify.StartSeries()
	if err := a.Notify.AddReceivers(ctx, next); err != nil {
		a.Log.Warn("could not add the new game servers and webhooks yet", "cause", err)
	}
	a.Auth.StartSeries()
	a.SSO.StartSeries()
	a.LoginLog.WarnOfOrphans(ctx)
	a.LoginLog.WarnOfUnlistedPlayers(ctx)
	a.logWarnings()
	return nil
}

func (a *App) logWarnings() {
	for _, warning := range a.Config.Load().Warnings() {
		a.Log.Warn(warning.Text, "fix", warning.Fix)
	}
}

// keepStartupSettings copies the settings that are read only at startup from current to next. It returns the keys
// whose values differed.
func keepStartupSettings(next, current *config.Config) (needRestart []string) {
	keepSetting(&needRestart, "listen", &next.Listen, current.Listen)
	keepSetting(&needRestart, "admin_listen", &next.AdminListen, current.AdminListen)
	keepSetting(&needRestart, "help_server.listen", &next.HelpServer.Listen, current.HelpServer.Listen)
	keepSetting(&needRestart, "public_url", &next.PublicURL, current.PublicURL)
	keepSetting(&needRestart, "data_dir", &next.DataDir, current.DataDir)
	keepSetting(&needRestart, "database", &next.Database, current.Database)
	keepSetting(&needRestart, "redis", &next.Redis, current.Redis)
	keepSetting(&needRestart, "signing_key", &next.SigningKey, current.SigningKey)
	keepSetting(&needRestart, "cache", &next.Cache, current.Cache)
	keepSetting(&needRestart, "log.format", &next.Log.Format, current.Log.Format)
	keepSetting(&needRestart, "tls.acme", &next.TLS.ACME, current.TLS.ACME)
	if (next.TLS.CertFile == "") != (current.TLS.CertFile == "") {
		keepSetting(&needRestart, "tls", &next.TLS, current.TLS)
	}
	return needRestart
}

func keepSetting[T comparable](needRestart *[]string, key string, next *T, current T) {
	if *next != current {
		*next, *needRestart = current, append(*needRestart, key)
	}
}
