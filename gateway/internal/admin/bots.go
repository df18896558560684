package admin

import (
	"context"
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/notify"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

func (h *handlers) listReceivers(c *gin.Context) error {
	return sendPage(c, func(ctx context.Context, page store.Page) ([]notify.Report, error) {
		reports, err := h.Notify.Reports(ctx)
		return reports[min(page.Offset, len(reports)):], err
	})
}

func (h *handlers) redeemCode(c *gin.Context) error {
	body, err := edge.ReadStrictJSON[struct {
		Code    secret.Code     `json:"code"`
		Backend profile.Backend `json:"backend"`
	}](c)
	if err != nil {
		return err
	}
	player, err := h.Help.Identify(c.Request.Context(), body.Backend, body.Code)
	if err != nil {
		return err
	}
	return edge.JSON(c, http.StatusOK, player)
}
