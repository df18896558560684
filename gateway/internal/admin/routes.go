// Package admin serves the admin API under /admin/v1 on admin_listen. When you add or change a route, update
// openapi.yaml too.
package admin

import (
	"context"
	_ "embed"
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/federation/loginlog"
	"github.com/yggate/yggate/internal/help"
	"github.com/yggate/yggate/internal/notify"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/services"
	"github.com/yggate/yggate/internal/skin"
	"github.com/yggate/yggate/internal/skin/mineskin"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/localauth"
)

//go:embed openapi.yaml
var document []byte

var dialect = func() edge.Dialect {
	answers := edge.Yggdrasil.With(edge.Dialect{
		fault.BadToken:     {Status: http.StatusUnauthorized},
		fault.BadCode:      {Status: http.StatusBadRequest},
		fault.OtherBackend: {Status: http.StatusBadRequest},
		fault.NameTaken:    {Status: http.StatusConflict},
	})
	for code, answer := range answers {
		answers[code] = edge.Answer{Status: answer.Status, Cause: true}
	}
	return answers
}()

// handlers holds the services that these routes use.
type handlers struct {
	Records   store.Queries
	Ownership *ownership.Service
	Skins     *skin.Service
	MineSkin  *mineskin.Service
	LoginLog  *loginlog.Log
	Auth      *localauth.Service
	Accounts  *account.Service
	Notify    *notify.Service
	Help      *help.Service
	Reload    func(context.Context) error
}

// Mount adds the routes.
func Mount(router gin.IRouter, all *edge.Services) {
	h := &handlers{
		Records:   all.Records,
		Ownership: all.Roster,
		Skins:     all.Wardrobe,
		MineSkin:  all.MineSkin,
		LoginLog:  all.Journal,
		Auth:      all.Auth,
		Accounts:  services.ExtraOf(all).Accounts,
		Reload:    all.Reload,
		Notify:    services.ExtraOf(all).Notify,
		Help:      all.Help,
	}
	handle := dialect.Handle
	open := router.Group("/admin/v1")
	open.GET("/openapi.yaml", func(c *gin.Context) { c.Data(http.StatusOK, "application/yaml", document) })
	// A route's group decides which admin tokens may use it. The group api needs a token with every scope.
	api := open.Group("", h.needs(store.AllScopes))
	read := open.Group("", h.needs(store.ScopeRead))
	accounts := open.Group("", h.needsOrReads(store.ScopeAccounts))
	allowlist := open.Group("", h.needsOrReads(store.ScopeAllowlist))
	bans := open.Group("", h.needsOrReads(store.ScopeBans))
	invites := open.Group("", h.needsOrReads(store.ScopeInvites))

	accounts.GET("/accounts", handle(h.listAccounts))
	accounts.POST("/accounts", handle(h.createAccount))
	accounts.GET("/accounts/:account", h.onAccount(h.getAccount))
	accounts.PATCH("/accounts/:account", h.onAccount(h.changeAccount))
	accounts.DELETE("/accounts/:account", h.onAccount(h.deleteAccount))
	accounts.GET("/accounts/:account/export", h.onAccount(h.exportAccount))
	api.POST("/accounts/:account/erase", handle(h.eraseAccount))
	accounts.POST("/accounts/:account/reset", h.onAccount(h.issueResetLink))
	accounts.POST("/accounts/:account/recover", h.onAccount(h.recoverAccount))
	accounts.DELETE("/accounts/:account/outside", h.onAccount(h.detachAll))
	accounts.DELETE("/accounts/:account/totp", h.onAccount(h.removeTOTP))

	read.GET("/profiles", handle(h.listProfiles))
	accounts.POST("/profiles", handle(h.createProfile))
	read.GET("/profiles/:profile", h.onProfile(h.getProfile))
	api.PATCH("/profiles/:profile", h.onProfile(h.renameProfile))
	api.DELETE("/profiles/:profile", handle(h.deleteProfile))
	api.PUT("/profiles/:profile/textures/:kind", h.onProfile(h.setTexture))
	api.DELETE("/profiles/:profile/textures/:kind", h.onProfile(h.removeTexture))
	api.POST("/profiles/:profile/retry-skin", h.onProfile(h.retrySkin))
	api.POST("/retry-skins", handle(h.retrySkins))

	api.POST("/links", handle(h.link))
	api.DELETE("/links/:who", onWho(h.unlink))
	allowlist.GET("/allowlist", handle(h.listAllowlist))
	allowlist.POST("/allowlist", handle(h.allowList))
	allowlist.POST("/allowlist/existing", handle(h.allowExisting))
	allowlist.PUT("/allowlist/:who", onWho(h.allow))
	allowlist.DELETE("/allowlist/:who", onWho(h.disallow))
	bans.GET("/bans", handle(h.listBans))
	bans.PUT("/bans/:profile", handle(h.ban))
	bans.DELETE("/bans/:profile", handle(h.unban))

	invites.GET("/invites", handle(h.listInvites))
	invites.POST("/invites", handle(h.createInvite))
	invites.DELETE("/invites/:id", handle(h.revokeInvite))

	api.GET("/tokens", handle(h.listTokens))
	api.POST("/tokens", handle(h.createToken))
	api.DELETE("/tokens/:id", handle(h.revokeToken))

	read.GET("/backends", handle(h.listBackends))
	api.DELETE("/backends/:backend/profiles", handle(h.purgeBackend))
	read.GET("/receivers", handle(h.listReceivers))
	allowlist.POST("/verifications", handle(h.redeemCode))
	read.GET("/logins", handle(h.listLogins))
	read.GET("/refusals", handle(h.listRefusals))
	read.GET("/audit", handle(h.listAudit))
	api.POST("/reload", handle(h.reload))
}

func (h *handlers) reload(c *gin.Context) error {
	if err := h.Reload(c.Request.Context()); err != nil {
		return fault.New(fault.Conflict, "admin_api.reload_rejected", err)
	}
	return edge.NoContent(c, nil)
}
