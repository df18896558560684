package admin

import (
	"errors"
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/store"
)

// needs returns the middleware for routes that require an admin token with the given scopes.
func (h *handlers) needs(scopes store.Scopes) gin.HandlerFunc {
	return dialect.Handle(func(c *gin.Context) error { return h.authorize(c, scopes) })
}

// needsOrReads is like needs, but a GET request may also use the scope "read".
func (h *handlers) needsOrReads(scope store.Scopes) gin.HandlerFunc {
	return dialect.Handle(func(c *gin.Context) error {
		err := h.authorize(c, scope)
		if errors.Is(err, fault.Forbidden) && c.Request.Method == http.MethodGet && h.authorize(c, store.ScopeRead) == nil {
			return nil
		}
		return err
	})
}

// authorize checks the admin token in the database, so that a revoked token stops working at once. Each write
// transaction of the request checks the token again.
func (h *handlers) authorize(c *gin.Context, scopes store.Scopes) error {
	c.Header("Cache-Control", "no-store")
	ctx, digest := c.Request.Context(), edge.BearerToken(c).Digest()
	token, err := h.Records.AdminToken(ctx, digest, scopes)
	if err != nil {
		return err
	}
	ctx = store.WithAuthority(ctx, store.Authority{Token: digest, Scopes: scopes})
	c.Request = c.Request.WithContext(caller.As(ctx, caller.Actor("token:"+token.ID)))
	return nil
}
