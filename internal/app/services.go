package app

import (
	"context"

	"github.com/yggate/yggate/internal/account/launcherpass"
	"github.com/yggate/yggate/internal/help/frontpage"
	"github.com/yggate/yggate/internal/ownership/link"
	"github.com/yggate/yggate/internal/services"
	"github.com/yggate/yggate/internal/signing"
	"github.com/yggate/yggate/internal/signing/chat"
	"github.com/yggate/yggate/internal/signing/render"
)

// Services returns the services that the HTTP handlers use. It loads the signing key, or creates it at the first start.
func (a *App) Services(ctx context.Context) (*services.Services, error) {
	key, err := a.signingKey(ctx)
	if err != nil {
		return nil, err
	}
	signer := signing.New(key, a.Metrics)
	renderer := render.New(render.Options{
		Signer: signer, Store: a.Store, Shared: a.redisTier(), Limits: a.Config.Load().Cache, Metrics: a.Metrics,
	})
	frontPage, err := frontpage.Load(a.Config.Load().Portal)
	if err != nil {
		return nil, err
	}
	a.frontPage.CompareAndSwap(nil, frontPage) // A reload may already have stored newer content.
	all := &services.Services{
		Config:            a.Config,
		Records:           a.Store.Queries,
		Directory:         a.Directory,
		Roster:            a.Ownership,
		Wardrobe:          a.Skins,
		MineSkin:          a.MineSkin,
		Journal:           a.LoginLog,
		Help:              a.Help,
		Auth:              a.Auth,
		Outside:           a.SSO,
		LauncherPasswords: launcherpass.NewKeeper(a.Store, a.Accounts),
		Mail:              a.Mail,
		Connect:           a.Connect,
		Fleet:             a.Fleet,
		Renderer:          renderer,
		Chat:              chat.NewIssuer(a.Store, signer, a.Metrics),
		Signer:            signer,
		Health:            a.health,
		Reload:            a.Reread,
		Log:               a.Log,
		Metrics:           a.Metrics,
	}
	services.SetExtra(all, services.Extra{
		FrontPage: a.frontPage.Load,
		Accounts:  a.Accounts,
		Links:     link.New(a.Store, a.Directory, a.Ownership),
		Notify:    a.Notify,
	})
	return all, nil
}

func (a *App) health() services.Health {
	health := services.Health{DatabaseUp: !a.Store.Down(), Draining: a.draining.Load()}
	if a.Redis != nil {
		health.RedisUp = new(!a.Redis.Down())
	}
	return health
}
