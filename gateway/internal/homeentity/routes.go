// Package homeentity serves the API of the HomeEntity authentication server: the token routes at the root, and the
// account routes under /management.
package homeentity

import (
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/federation/loginlog"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/skin"
	"github.com/yggate/yggate/localauth"
)

var (
	// Every POST route requires a JSON Content-Type. A form on another website cannot send that type, which prevents
	// cross-site request forgery.
	dialect = withCauses(edge.Yggdrasil.With(edge.Dialect{
		fault.BadMediaType: {Status: http.StatusBadRequest, Name: edge.IllegalArgument},
	}))
	cookieDialect = dialect.With(edge.Dialect{
		fault.BadToken: {Status: http.StatusUnauthorized, Cause: true},
		fault.NotFound: {Status: http.StatusBadRequest, Name: edge.IllegalArgument, Cause: true},
	})
	// The specification answers "already registered" with 200, and success with 204.
	taken           = edge.Answer{Status: http.StatusOK, Name: "AlreadyRegistered", Cause: true}
	registerDialect = dialect.With(edge.Dialect{fault.LoginTaken: taken, fault.NameTaken: taken})
)

func withCauses(d edge.Dialect) edge.Dialect {
	for code, answer := range d {
		answer.Cause = true
		d[code] = answer
	}
	return d
}

// handlers holds the services that these routes use.
type handlers struct {
	Config   *config.Live
	Skins    *skin.Service
	LoginLog *loginlog.Log
	Auth     *localauth.Service
}

// Mount adds the routes.
func Mount(router gin.IRouter, all *edge.Services) {
	h := &handlers{
		Config:   all.Config,
		Skins:    all.Wardrobe,
		LoginLog: all.Journal,
		Auth:     all.Auth,
	}
	router.POST("/authenticate", withBody(dialect, h.authenticate))
	router.POST("/refresh", withBody(dialect, h.refresh))
	router.POST("/validate", withBody(dialect, h.validate))
	router.POST("/invalidate", withBody(dialect, h.invalidate))
	router.POST("/logout", withBody(dialect, h.logout))

	router.POST("/management/login", withBody(dialect, h.login))
	router.POST("/management/register", withBody(registerDialect, h.register))
	router.POST("/management/changePassword", cookieDialect.Handle(h.changePassword))
	router.POST("/management/setSkin", cookieDialect.Handle(h.setTexture(profile.Skin)))
	router.POST("/management/setCape", cookieDialect.Handle(h.setTexture(profile.Cape)))
	router.GET("/management/online", dialect.Handle(h.online))
}

func withBody[T any](d edge.Dialect, handler func(*gin.Context, T) error) gin.HandlerFunc {
	return d.Handle(func(c *gin.Context) error {
		request, err := edge.ReadLabelledJSON[T](c)
		if err != nil {
			return err
		}
		return handler(c, request)
	})
}
