package admin

import (
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/profile"
)

func (h *handlers) purgeBackend(c *gin.Context) error {
	purged, err := h.Ownership.Purge(c.Request.Context(), profile.Backend(c.Param("backend")))
	if err != nil {
		return err
	}
	return edge.JSON(c, http.StatusOK, purged)
}
