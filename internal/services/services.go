// Package services lists the services that package app passes to the HTTP handlers in package gateway.
//
// Services is published as gateway.Services, so its exported fields are frozen. To add a service:
//
//  1. Add a field to Extra.
//  2. Set the field in App.Services, in internal/app/services.go.
//  3. In the Mount function of the handlers that need it, copy it from ExtraOf into their own struct.
package services

import (
	"context"
	"log/slog"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/account/connect"
	"github.com/yggate/yggate/internal/account/launcherpass"
	"github.com/yggate/yggate/internal/account/mail"
	"github.com/yggate/yggate/internal/account/sso"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/federation"
	"github.com/yggate/yggate/internal/federation/loginlog"
	"github.com/yggate/yggate/internal/help"
	"github.com/yggate/yggate/internal/help/frontpage"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/notify"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/ownership/link"
	"github.com/yggate/yggate/internal/signing"
	"github.com/yggate/yggate/internal/signing/chat"
	"github.com/yggate/yggate/internal/signing/render"
	"github.com/yggate/yggate/internal/skin"
	"github.com/yggate/yggate/internal/skin/mineskin"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/localauth"
)

// Services holds everything that any handler uses. Each group of handlers copies the fields that it needs.
//
// Four fields keep the names that they were released with. Elsewhere in the code, Roster is called
// Ownership, Wardrobe is Skins, Journal is LoginLog, and Outside is SSO.
type Services struct {
	Config *config.Live
	// Records is for reading. A handler makes changes through the other services.
	Records           store.Queries
	Directory         *federation.Directory
	Roster            *ownership.Service
	Wardrobe          *skin.Service
	MineSkin          *mineskin.Service
	Journal           *loginlog.Log
	Help              *help.Service
	Auth              *localauth.Service
	Outside           *sso.Service
	LauncherPasswords launcherpass.Keeper
	Mail              *mail.Service
	Connect           *connect.Service
	Fleet             *backends.Fleet
	Renderer          *render.Renderer
	Chat              *chat.Issuer
	Signer            *signing.Signer
	Health            func() Health
	// Reload reads the configuration again.
	Reload  func(context.Context) error
	Log     *slog.Logger
	Metrics *metrics.Metrics

	extra Extra
}

// Extra holds the services that have no field in Services. A program in another module cannot reach them.
type Extra struct {
	// FrontPage returns the current logo and text of the portal.
	FrontPage func() *frontpage.Content
	Accounts  *account.Service
	Links     *link.Service
	Notify    *notify.Service
}

// SetExtra stores the extra services. It is a function because a method would become part of gateway.Services.
func SetExtra(s *Services, extra Extra) { s.extra = extra }

// ExtraOf returns what SetExtra stored, or the zero value.
func ExtraOf(s *Services) Extra { return s.extra }

// Health is the state of one replica, as /healthz and /readyz report it.
type Health struct {
	DatabaseUp bool `json:"database_up"`
	// RedisUp is nil if Redis is not configured.
	RedisUp  *bool `json:"redis_up,omitempty"`
	Draining bool  `json:"draining"`
}
