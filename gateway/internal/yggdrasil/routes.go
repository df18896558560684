// Package yggdrasil serves the Yggdrasil API as authlib-injector specifies it: the metadata, launcher sign-in,
// join and hasJoined, profile queries, and textures.
package yggdrasil

import (
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/federation"
	"github.com/yggate/yggate/internal/federation/loginlog"
	"github.com/yggate/yggate/internal/signing"
	"github.com/yggate/yggate/internal/signing/render"
	"github.com/yggate/yggate/internal/skin"
	"github.com/yggate/yggate/internal/skin/mineskin"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/localauth"
)

var (
	// queryDialect answers "not found" with 204, and an outage with a 503 that has no body.
	queryDialect = edge.Yggdrasil.With(edge.Dialect{
		fault.NotFound:    {Status: http.StatusNoContent, Bare: true},
		fault.Unavailable: edge.Outage,
	})
	// hasJoinedDialect reports a rate limit as an outage, because a game server would treat a 429 as a refused
	// login.
	hasJoinedDialect = queryDialect.With(edge.Dialect{fault.RateLimited: edge.Outage})
	joinDialect      = withoutExceptionNames(edge.Yggdrasil).With(edge.Dialect{fault.Unavailable: edge.Outage})
	uploadDialect    = edge.Yggdrasil.With(edge.Dialect{fault.BadToken: {Status: http.StatusUnauthorized}})
)

// withoutExceptionNames removes ForbiddenOperationException from refusals, because the game shows errorMessage
// only if it does not know the exception. A bad token keeps the name. The game then shows its own "Invalid
// session" message and advice, in the player's language.
func withoutExceptionNames(d edge.Dialect) edge.Dialect {
	unnamed := edge.Dialect{}
	for code, answer := range d {
		if answer.Name == edge.ForbiddenOperation && code != fault.BadToken {
			unnamed[code] = edge.Answer{Status: answer.Status}
		}
	}
	return d.With(unnamed)
}

// handlers holds the services that these routes use.
type handlers struct {
	Config    *config.Live
	Records   store.Queries
	Directory *federation.Directory
	Skins     *skin.Service
	MineSkin  *mineskin.Service
	LoginLog  *loginlog.Log
	Auth      *localauth.Service
	Fleet     *backends.Fleet
	Renderer  *render.Renderer
	Signer    *signing.Signer
}

// Mount adds the routes.
func Mount(router gin.IRouter, all *edge.Services) {
	h := &handlers{
		Config:    all.Config,
		Records:   all.Records,
		Directory: all.Directory,
		Skins:     all.Wardrobe,
		MineSkin:  all.MineSkin,
		LoginLog:  all.Journal,
		Auth:      all.Auth,
		Fleet:     all.Fleet,
		Renderer:  all.Renderer,
		Signer:    all.Signer,
	}
	router.Match([]string{http.MethodGet, http.MethodHead}, "/", edge.Yggdrasil.Handle(h.metadata))

	router.POST("/authserver/authenticate", edge.Yggdrasil.Handle(h.authenticate))
	router.POST("/authserver/refresh", edge.Yggdrasil.Handle(h.refresh))
	router.POST("/authserver/validate", edge.Yggdrasil.Handle(h.validate))
	router.POST("/authserver/invalidate", edge.Yggdrasil.Handle(h.invalidate))
	router.POST("/authserver/signout", edge.Yggdrasil.Handle(h.signOut))

	router.POST("/sessionserver/session/minecraft/join", joinDialect.Handle(h.join))
	router.GET("/sessionserver/session/minecraft/hasJoined", hasJoinedDialect.Handle(h.hasJoined))
	router.GET("/sessionserver/session/minecraft/profile/:id", queryDialect.Handle(h.profile))
	router.POST("/api/profiles/minecraft", queryDialect.Handle(h.names))

	router.PUT("/api/user/profile/:id/:kind", uploadDialect.Handle(h.putTexture))
	router.POST("/api/user/profile/:id/:kind", uploadDialect.Handle(h.fetchTexture))
	router.DELETE("/api/user/profile/:id/:kind", uploadDialect.Handle(h.deleteTexture))
	router.Match([]string{http.MethodGet, http.MethodHead}, "/textures/:hash", edge.ShareWithAnyOrigin, edge.Yggdrasil.Handle(h.image))
}
