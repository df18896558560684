// Package edge is what every API family shares: who is calling, how a body is
// read, and the one place where errors become statuses.
package edge

import (
	"context"
	"log/slog"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/account/connect"
	"github.com/yggate/yggate/internal/account/launcherpass"
	"github.com/yggate/yggate/internal/account/mail"
	"github.com/yggate/yggate/internal/account/sso"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/federation"
	"github.com/yggate/yggate/internal/federation/loginlog"
	"github.com/yggate/yggate/internal/help"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/signing"
	"github.com/yggate/yggate/internal/signing/chat"
	"github.com/yggate/yggate/internal/signing/render"
	"github.com/yggate/yggate/internal/skin"
	"github.com/yggate/yggate/internal/skin/mineskin"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/localauth"
)

// Services is what the handlers call.
type Services struct {
	Config *config.Live
	// Records is for listings. Changes go through Roster, Wardrobe and Auth.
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
}

// Health is a replica's state.
type Health struct {
	DatabaseUp bool `json:"database_up"`
	// RedisUp is nil without Redis.
	RedisUp  *bool `json:"redis_up,omitempty"`
	Draining bool  `json:"draining"`
}
