// Package app creates the services and connects them, for the server and for the commands that use its database.
// It also opens the listeners, starts the background work, reloads the configuration and shuts down.
package app

import (
	"context"
	"crypto/rand"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"sync"
	"sync/atomic"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/account/connect"
	"github.com/yggate/yggate/internal/account/mail"
	"github.com/yggate/yggate/internal/account/sso"
	"github.com/yggate/yggate/internal/background"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/federation"
	"github.com/yggate/yggate/internal/federation/loginlog"
	"github.com/yggate/yggate/internal/help"
	"github.com/yggate/yggate/internal/help/frontpage"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/notify"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/skin"
	"github.com/yggate/yggate/internal/skin/mineskin"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/localauth"
)

// maxShortLived limits the records in each in-memory tier, such as the joins or the password rate limits.
const maxShortLived = 30_000

// App holds the services of one gateway. Its periodic background work starts only when Serve is called.
type App struct {
	Config    *config.Live
	Store     *store.Store
	Redis     *cache.Redis // Redis is nil if it is not configured.
	Fleet     *backends.Fleet
	Directory *federation.Directory
	Ownership *ownership.Service
	Skins     *skin.Service
	MineSkin  *mineskin.Service
	LoginLog  *loginlog.Log
	Help      *help.Service
	Notify    *notify.Service
	Accounts  *account.Service
	Auth      *localauth.Service
	SSO       *sso.Service
	Mail      *mail.Service
	Connect   *connect.Service
	Log       *slog.Logger
	Metrics   *metrics.Metrics

	// Source is where Reread gets the configuration. By default it returns the current configuration.
	Source func() (*config.Config, error)

	reloading   sync.Mutex
	background  *background.Runner
	draining    atomic.Bool
	certificate atomic.Pointer[tls.Certificate]
	frontPage   atomic.Pointer[frontpage.Content]
}

func newLogger(w io.Writer, live *config.Live) *slog.Logger {
	options := &slog.HandlerOptions{Level: live}
	if live.Load().Log.Format == config.LogJSON {
		return slog.New(slog.NewJSONHandler(w, options))
	}
	return slog.New(slog.NewTextHandler(w, options))
}

// Open opens or creates the database, and creates the services. It contacts no backend.
func Open(ctx context.Context, cfg *config.Config, logs io.Writer) (*App, error) {
	a := &App{Config: config.NewLive(cfg), Metrics: metrics.New()}
	a.Source = func() (*config.Config, error) { return new(*a.Config.Load()), nil }
	a.Log = newLogger(logs, a.Config)
	if writer, ok := logs.(*LogWriter); ok {
		writer.reportTo(a.Log, a.Metrics)
	}
	a.Metrics.ReloadOK.Set(1)
	a.Metrics.ReloadedAt.SetToCurrentTime()
	var err error
	a.Store, err = store.Open(ctx, cfg, a.Metrics)
	if err != nil {
		return nil, err
	}
	if err := a.wire(ctx); err != nil {
		return nil, errors.Join(err, a.Store.Close())
	}
	if err := a.repair(ctx); err != nil {
		return nil, errors.Join(fmt.Errorf("repairing links and bans after the upgrade: %w", err), a.Close())
	}
	return a, nil
}

func (a *App) repair(ctx context.Context) error {
	ran, effects, err := a.Ownership.Repair(ctx)
	if ran && err == nil {
		a.Log.Warn("links and bans were upgraded; run yggate profile audit to see the repairs, and yggate doctor to see what you must decide",
			"effects", effects)
	}
	return err
}

func (a *App) wire(ctx context.Context) error {
	id, err := a.Store.GetOrCreate(ctx, store.GatewayID, func() ([]byte, error) { return []byte(rand.Text()), nil })
	if err != nil {
		return err
	}
	a.Fleet, err = backends.NewFleet(ctx, backends.Options{
		Config: a.Config, Metadata: a.Store, Players: a.Store, GatewayID: caller.GatewayID(id), Log: a.Log, Metrics: a.Metrics,
		Stored: func(ctx context.Context, who profile.IdentityKey) *profile.Identity {
			return a.Directory.Identity(ctx, who)
		},
	})
	if err != nil {
		return err
	}
	if address := a.Config.Load().Redis; address != "" {
		a.Redis, err = cache.NewRedis(address, string(id), a.Log, a.Metrics)
		if err != nil {
			return err
		}
	}
	shared := a.sharedTiers()
	shortLived := cache.Replicated(cache.NewMemory(maxShortLived), shared...)
	limits := a.Config.Load().Cache
	a.background = background.New(min(limits.MaxEntries, limits.Sixteenths(1)/background.EntryBytes))
	lookups := limit.NewLookupQuota(a.Config, a.Metrics)
	a.Skins = skin.New(skin.Options{
		Config: a.Config, Store: a.Store, Backends: a.Fleet, Background: a.background, Lookups: lookups, Log: a.Log, Metrics: a.Metrics,
	})
	a.MineSkin = mineskin.New(mineskin.Options{
		Config: a.Config, Store: a.Store, Skins: a.Skins, Keys: a.Fleet, Log: a.Log, Metrics: a.Metrics,
	})
	a.LoginLog = loginlog.New(loginlog.Options{
		Config: a.Config, Store: a.Store, Backends: a.Fleet, Wardrobe: a.Skins, Skins: a.MineSkin, Log: a.Log, Metrics: a.Metrics,
	})
	a.Notify = notify.New(notify.Options{Config: a.Config, Store: a.Store, Log: a.Log, Metrics: a.Metrics})
	if err := a.Notify.AddReceivers(ctx, a.Config.Load()); err != nil {
		return err
	}
	a.Directory = federation.New(federation.Options{
		Config: a.Config, Store: a.Store, Backends: a.Fleet, GatewayID: caller.GatewayID(id), Log: a.Log, Metrics: a.Metrics,
		Skins: a.Skins, LoginLog: a.LoginLog, Background: a.background, Lookups: lookups, Shared: a.redisTier(), Notes: shortLived,
		OnLogin: a.Notify.LoggedIn,
	})
	a.Ownership = ownership.New(a.Config, a.Store, a.Directory)
	a.Help = help.New(a.Store, a.Directory, a.Ownership, a.Metrics)
	a.Accounts = account.New(account.Options{
		Config: a.Config, Store: a.Store, Ownership: a.Ownership, Metrics: a.Metrics,
		Throttles: cache.Fallback(append(shared, cache.NewMemory(maxShortLived))...),
	})
	a.Auth = localauth.New(localauth.Options{
		Config: a.Config, Store: a.Store, Directory: a.Directory, Log: a.Log, Metrics: a.Metrics,
		Joins:     cache.Replicated(cache.NewMemory(maxShortLived), shared...),
		Throttles: a.Accounts.Shared(),
	})
	a.SSO = sso.New(a.Config, a.Store, a.Accounts, a.Metrics)
	a.Mail = mail.New(a.Config, a.Store, a.Accounts, a.Log, a.Metrics)
	a.Connect = connect.New(a.Config, a.Store, a.Auth, a.Metrics)
	return nil
}

// sharedTiers lists the tiers that all replicas can read, fastest first. A single process on SQLite needs none.
func (a *App) sharedTiers() []cache.Tier {
	switch {
	case a.Redis != nil:
		return []cache.Tier{a.Redis, a.Store.TTLStore()}
	case a.Config.Load().Database != "":
		return []cache.Tier{a.Store.TTLStore()}
	}
	return nil
}

// redisTier returns Redis as a Tier. Without Redis it returns a nil interface, not a nil pointer in an interface.
func (a *App) redisTier() cache.Tier {
	if a.Redis == nil {
		return nil
	}
	return a.Redis
}

// Close stops the background jobs, and closes Redis and the database. Call it only after Serve has returned.
func (a *App) Close() error {
	a.background.Stop()
	if a.Redis != nil {
		return errors.Join(a.Redis.Close(), a.Store.Close())
	}
	return a.Store.Close()
}
