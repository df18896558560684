package admin

import (
	"context"
	"net/http"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

const defaultInviteLifetime = 7 * 24 * time.Hour

type newInvite struct {
	store.StoredSecret
	Code secret.Token `json:"code"`
}

func (h *handlers) listInvites(c *gin.Context) error {
	return sendPage(c, func(ctx context.Context, page store.Page) ([]store.StoredSecret, error) {
		return h.Records.StoredSecrets(ctx, store.InviteSecret, page)
	})
}

func (h *handlers) createInvite(c *gin.Context) error {
	body, err := edge.ReadStrictJSON[struct {
		Label    string  `json:"label"`
		Duration *string `json:"duration"`
	}](c)
	if err != nil {
		return err
	}
	lifetime := defaultInviteLifetime
	if body.Duration != nil {
		lifetime, err = config.ParseDuration(*body.Duration)
		if err != nil {
			return fault.New(fault.Invalid, "admin_api.invite_duration_invalid", err)
		}
	}
	issued, err := h.Accounts.IssueInvite(c.Request.Context(), body.Label, lifetime)
	if err != nil {
		return err
	}
	return edge.JSON(c, http.StatusCreated, newInvite{issued.StoredSecret, issued.Code})
}

func (h *handlers) revokeInvite(c *gin.Context) error {
	return edge.NoContent(c, h.Accounts.Revoke(c.Request.Context(), store.InviteSecret, store.SecretID(c.Param("id"))))
}
