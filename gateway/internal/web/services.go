package web

import (
	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/account/connect"
	"github.com/yggate/yggate/internal/account/mail"
	"github.com/yggate/yggate/internal/account/sso"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/federation"
	"github.com/yggate/yggate/internal/federation/loginlog"
	"github.com/yggate/yggate/internal/help"
	"github.com/yggate/yggate/internal/help/frontpage"
	"github.com/yggate/yggate/internal/notify"
	"github.com/yggate/yggate/internal/ownership"
	linking "github.com/yggate/yggate/internal/ownership/link"
	"github.com/yggate/yggate/internal/services"
	"github.com/yggate/yggate/internal/skin"
	"github.com/yggate/yggate/internal/skin/mineskin"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/localauth"
)

// portal holds the services that the portal's handlers use.
type portal struct {
	Config *config.Live
	// Records is only for reading. Handlers make changes through the other services.
	Records   store.Queries
	Fleet     *backends.Fleet
	Directory *federation.Directory
	LoginLog  *loginlog.Log
	Ownership *ownership.Service
	Help      *help.Service
	Notify    *notify.Service
	Links     *linking.Service
	Skins     *skin.Service
	MineSkin  *mineskin.Service
	Auth      *localauth.Service
	SSO       *sso.Service
	Accounts  *account.Service
	Mail      *mail.Service
	Connect   *connect.Service
	FrontPage func() *frontpage.Content
}

func newPortal(all *edge.Services) *portal {
	return &portal{
		Config:    all.Config,
		Records:   all.Records,
		Fleet:     all.Fleet,
		Directory: all.Directory,
		LoginLog:  all.Journal,
		Ownership: all.Roster,
		Help:      all.Help,
		Notify:    services.ExtraOf(all).Notify,
		Links:     services.ExtraOf(all).Links,
		Skins:     all.Wardrobe,
		MineSkin:  all.MineSkin,
		Auth:      all.Auth,
		SSO:       all.Outside,
		Accounts:  services.ExtraOf(all).Accounts,
		Mail:      all.Mail,
		Connect:   all.Connect,
		FrontPage: services.ExtraOf(all).FrontPage,
	}
}
