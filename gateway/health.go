package gateway

import (
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/services"
)

// Health is a replica's state.
type Health = services.Health

// mountHealth serves the same facts at two routes. /healthz fails for nothing that
// a restart would not cure, and /readyz for whatever makes other replicas a better choice.
func mountHealth(router gin.IRouter, current func() Health) {
	methods := []string{http.MethodGet, http.MethodHead}
	router.Match(methods, "/healthz", func(c *gin.Context) { _ = edge.JSON(c, http.StatusOK, current()) })
	router.Match(methods, "/readyz", func(c *gin.Context) {
		health, status := current(), http.StatusOK
		if health.Draining || !health.DatabaseUp {
			status = http.StatusServiceUnavailable
		}
		_ = edge.JSON(c, status, health)
	})
}
