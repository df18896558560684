// Package mojang serves Mojang's API: name lookups, a player's own profile and skin, chat certificates and public
// keys. Each of Mojang's hosts is under the path prefix that authlib-injector uses for it.
package mojang

import (
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/cachefield"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/federation"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/signing"
	"github.com/yggate/yggate/internal/signing/chat"
	"github.com/yggate/yggate/internal/skin"
	"github.com/yggate/yggate/localauth"
)

const constraintViolation = "CONSTRAINT_VIOLATION"

var (
	dialect = edge.Yggdrasil.With(edge.Dialect{
		fault.BadToken:       {Status: http.StatusUnauthorized},
		fault.BadCredentials: {Status: http.StatusUnauthorized},
		fault.BadJSON:        {Status: http.StatusBadRequest, Name: "JsonParseException"},
		fault.BadShape:       {Status: http.StatusBadRequest, Name: "MismatchedInputException"},
		fault.BadName:        {Status: http.StatusBadRequest, Name: constraintViolation},
	})
	lookups = dialect.With(edge.Dialect{fault.Unavailable: edge.Outage})
)

// handlers holds the services that these routes use.
type handlers struct {
	Config    *config.Live
	Directory *federation.Directory
	Ownership *ownership.Service
	Skins     *skin.Service
	Auth      *localauth.Service
	Fleet     *backends.Fleet
	Chat      *chat.Issuer
	Signer    *signing.Signer

	entitlements cachefield.Cache[entitlementKey, entitlements]
}

// Mount adds the routes.
func Mount(router gin.IRouter, all *edge.Services) {
	h := &handlers{
		Config:    all.Config,
		Directory: all.Directory,
		Ownership: all.Roster,
		Skins:     all.Wardrobe,
		Auth:      all.Auth,
		Fleet:     all.Fleet,
		Chat:      all.Chat,
		Signer:    all.Signer,

		entitlements: newEntitlementCache(all.Signer, all.Metrics),
	}
	api, mc := router.Group("/api"), router.Group("/minecraftservices")

	api.GET("/users/profiles/minecraft/:name", lookups.Handle(h.byName))
	for _, host := range []*gin.RouterGroup{api, mc} {
		host.GET("/minecraft/profile/lookup/name/:name", lookups.Handle(h.byName))
		host.GET("/minecraft/profile/lookup/:id", lookups.Handle(h.byID))
		host.POST("/minecraft/profile/lookup/bulk/byname", lookups.Handle(h.byNames))
	}

	mc.GET("/minecraft/profile", h.withProfile(h.sendProfile))
	mc.GET("/minecraft/profile/namechange", h.withProfile(nameHistory))
	mc.GET("/profile/namechange", h.withProfile(nameHistory))
	mc.GET("/minecraft/profile/name/:name/available", h.signedIn(h.nameAvailable))
	mc.PUT("/minecraft/profile/name/:name", h.withProfile(h.rename))
	mc.POST("/minecraft/profile/skins", h.withProfile(h.setSkin))
	mc.DELETE("/minecraft/profile/skins/active", h.withProfile(h.resetSkin))
	mc.PUT("/minecraft/profile/capes/active", h.withProfile(h.showCape))
	mc.DELETE("/minecraft/profile/capes/active", h.withProfile(h.hideCape))

	mc.GET("/player/attributes", h.withProfile(h.sendAttributes))
	mc.GET("/privileges", h.withProfile(h.sendAttributes))
	mc.POST("/player/attributes", h.withProfile(h.setAttributes))
	mc.GET("/privacy/blocklist", h.constant(http.StatusOK, `{"blockedProfiles":[]}`))
	mc.GET("/entitlements/mcstore", dialect.Handle(h.sendEntitlements))
	mc.POST("/authentication/login_with_xbox", dialect.Handle(h.loginWithXbox))
	mc.POST("/player/certificates", h.withProfile(h.certificate))
	mc.GET("/publickeys", dialect.Handle(h.publicKeys))

	router.GET("/sessionserver/blockedservers", h.blockedServers)
	router.GET("/discovery/minecraft/client", dialect.Handle(h.discovery))
	router.Match([]string{http.MethodGet, http.MethodHead}, "/skins/MinecraftSkins/:file",
		edge.ShareWithAnyOrigin, lookups.Handle(h.legacySkin))
	h.mountRetired(api, mc)
	for _, path := range []string{"/events", "/player/report", "/friends", "/presence"} {
		mc.Any(path, func(c *gin.Context) {
			edge.Generic(c, http.StatusNotImplemented, "This gateway has no telemetry, reports or friends.")
		})
	}
}

// signedIn wraps a handler that needs a valid access token.
func (h *handlers) signedIn(handler func(*gin.Context) error) gin.HandlerFunc {
	return dialect.Handle(func(c *gin.Context) error {
		if _, err := h.Auth.Validate(c.Request.Context(), localauth.Bearer{AccessToken: edge.BearerToken(c)}); err != nil {
			return withMojangWording(err)
		}
		return handler(c)
	})
}

// withProfile wraps a handler that needs the profile of the access token.
func (h *handlers) withProfile(handler func(*gin.Context, *profile.Profile) error) gin.HandlerFunc {
	return dialect.Handle(func(c *gin.Context) error {
		p, err := h.Auth.Player(c.Request.Context(), edge.BearerToken(c))
		if err != nil {
			return withMojangWording(err)
		}
		return handler(c, p)
	})
}

func withMojangWording(err error) error {
	if code, _ := fault.Describe(err); code == fault.BadToken {
		return fault.New(fault.BadToken, "protocol.mojang.authentication_required")
	}
	return err
}

// constant returns a handler that sends the same reply for every valid access token.
func (h *handlers) constant(status int, body string) gin.HandlerFunc {
	return h.signedIn(func(c *gin.Context) error {
		if body == "" {
			c.Status(status)
		} else {
			edge.RawJSON(c, status, []byte(body))
		}
		return nil
	})
}
