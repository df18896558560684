// Package admin serves the admin API under /admin/v1 on admin_listen. When you add or change a route, update
// openapi.yaml too.
package admin

import (
	"context"
	_ "embed"
	"errors"
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/account/sso"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/federation/loginlog"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/skin"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/localauth"
)

//go:embed openapi.yaml
var document []byte

var dialect = func() edge.Dialect {
	answers := edge.Yggdrasil.With(edge.Dialect{
		fault.BadToken:  {Status: http.StatusUnauthorized},
		fault.NameTaken: {Status: http.StatusConflict},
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
	LoginLog  *loginlog.Log
	Auth      *localauth.Service
	SSO       *sso.Service
	Reload    func(context.Context) error
}

// Mount adds the routes.
func Mount(router gin.IRouter, all *edge.Services) {
	h := &handlers{
		Records:   all.Records,
		Ownership: all.Roster,
		Skins:     all.Wardrobe,
		LoginLog:  all.Journal,
		Auth:      all.Auth,
		SSO:       all.Outside,
		Reload:    all.Reload,
	}
	handle := dialect.Handle
	open := router.Group("/admin/v1")
	open.GET("/openapi.yaml", func(c *gin.Context) { c.Data(http.StatusOK, "application/yaml", document) })
	api := open.Group("", handle(h.authorize))

	api.GET("/accounts", handle(h.listAccounts))
	api.POST("/accounts", handle(h.createAccount))
	api.GET("/accounts/:account", h.onAccount(h.getAccount))
	api.PATCH("/accounts/:account", h.onAccount(h.changeAccount))
	api.DELETE("/accounts/:account", h.onAccount(h.deleteAccount))
	api.POST("/accounts/:account/reset", h.onAccount(h.issueResetLink))
	api.DELETE("/accounts/:account/outside", h.onAccount(h.detachAll))

	api.GET("/profiles", handle(h.listProfiles))
	api.POST("/profiles", handle(h.createProfile))
	api.GET("/profiles/:profile", h.onProfile(h.getProfile))
	api.PATCH("/profiles/:profile", h.onProfile(h.renameProfile))
	api.DELETE("/profiles/:profile", handle(h.deleteProfile))
	api.PUT("/profiles/:profile/textures/:kind", h.onProfile(h.setTexture))
	api.DELETE("/profiles/:profile/textures/:kind", h.onProfile(h.removeTexture))

	api.POST("/links", handle(h.link))
	api.DELETE("/links/:who", onWho(h.unlink))
	api.GET("/allowlist", handle(h.listAllowlist))
	api.PUT("/allowlist/:who", onWho(h.allow))
	api.DELETE("/allowlist/:who", onWho(h.disallow))
	api.GET("/bans", handle(h.listBans))
	api.PUT("/bans/:profile", h.onProfile(h.ban))
	api.DELETE("/bans/:profile", handle(h.unban))

	api.GET("/invites", handle(h.listInvites))
	api.POST("/invites", handle(h.createInvite))
	api.DELETE("/invites/:id", handle(h.revokeInvite))

	api.GET("/backends", handle(h.listBackends))
	api.GET("/logins", handle(h.listLogins))
	api.GET("/refusals", handle(h.listRefusals))
	api.GET("/audit", handle(h.listAudit))
	api.POST("/reload", handle(h.reload))
}

func (h *handlers) reload(c *gin.Context) error {
	if err := h.Reload(c.Request.Context()); err != nil {
		return fault.New(fault.Conflict, "admin_api.reload_rejected", err)
	}
	return edge.NoContent(c, nil)
}

// authorize checks the admin token in the database on every request, so that a revoked token stops working at
// once.
func (h *handlers) authorize(c *gin.Context) error {
	c.Header("Cache-Control", "no-store")
	ctx := c.Request.Context()
	stored, err := h.Auth.CheckPass(ctx, store.AdminTokenSecret, edge.BearerToken(c))
	if errors.Is(err, fault.BadInvite) {
		return fault.New(fault.BadToken, "admin_api.token_invalid")
	}
	if err != nil {
		return err
	}
	c.Request = c.Request.WithContext(caller.As(ctx, caller.Actor("token:"+stored.ID)))
	return nil
}
