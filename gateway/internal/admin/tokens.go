package admin

import (
	"cmp"
	"context"
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

func (h *handlers) listTokens(c *gin.Context) error {
	return sendPage(c, func(ctx context.Context, page store.Page) ([]store.StoredSecret, error) {
		return h.Records.StoredSecrets(ctx, store.AdminTokenSecret, page)
	})
}

func (h *handlers) createToken(c *gin.Context) error {
	body, err := edge.ReadStrictJSON[struct {
		Label    string   `json:"label"`
		Scopes   []string `json:"scopes"`
		Duration string   `json:"duration"`
	}](c)
	if err != nil {
		return err
	}
	scopes, err := store.ParseScopes(body.Scopes)
	if err != nil {
		return err
	}
	lifetime, err := config.ParseDuration(cmp.Or(body.Duration, "0"))
	if err != nil {
		return fault.New(fault.Invalid, "account.bad_token_duration", err)
	}
	issued, err := h.Accounts.IssueToken(c.Request.Context(), account.WithoutSession, body.Label, scopes, lifetime)
	if err != nil {
		return err
	}
	return edge.JSON(c, http.StatusCreated, struct {
		store.StoredSecret
		Token secret.Token `json:"token"`
	}{issued.StoredSecret, issued.Code})
}

func (h *handlers) revokeToken(c *gin.Context) error {
	return edge.NoContent(c, h.Accounts.Revoke(c.Request.Context(), store.AdminTokenSecret, store.SecretID(c.Param("id"))))
}
