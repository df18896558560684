// Package edge is what every API family shares: who is calling, how a body is
// read, and the one place where errors become statuses.
package edge

import (
	"context"
	"log/slog"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/chat"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/connect"
	"github.com/yggate/yggate/internal/directory"
	"github.com/yggate/yggate/internal/help"
	"github.com/yggate/yggate/internal/journal"
	"github.com/yggate/yggate/internal/launcherpass"
	"github.com/yggate/yggate/internal/mail"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/mineskin"
	"github.com/yggate/yggate/internal/outside"
	"github.com/yggate/yggate/internal/render"
	"github.com/yggate/yggate/internal/roster"
	"github.com/yggate/yggate/internal/signer"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/wardrobe"
	"github.com/yggate/yggate/localauth"
)

// Services is what the handlers call.
type Services struct {
	Config *config.Live
	// Records is for listings. Changes go through Roster, Wardrobe and Auth.
	Records           store.Queries
	Directory         *directory.Directory
	Roster            *roster.Roster
	Wardrobe          *wardrobe.Wardrobe
	MineSkin          *mineskin.Service
	Journal           *journal.Journal
	Help              *help.Desk
	Auth              *localauth.Service
	Outside           *outside.Service
	LauncherPasswords launcherpass.Keeper
	Mail              *mail.Service
	Connect           *connect.Service
	Fleet             *backends.Fleet
	Renderer          *render.Renderer
	Chat              *chat.Issuer
	Signer            *signer.Signer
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
