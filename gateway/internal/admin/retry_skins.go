package admin

import (
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/profile"
)

type retryResult struct {
	Queued int `json:"queued"`
}

func (h *handlers) retrySkin(c *gin.Context, p *profile.Profile) error {
	retried, err := h.MineSkin.Retry(c.Request.Context(), p.ID)
	if err != nil {
		return err
	}
	var result retryResult
	if retried {
		result.Queued = 1
	}
	return edge.JSON(c, http.StatusOK, result)
}

func (h *handlers) retrySkins(c *gin.Context) error {
	queued, err := h.MineSkin.RetryAll(c.Request.Context())
	if err != nil {
		return err
	}
	return edge.JSON(c, http.StatusOK, retryResult{queued})
}
