package gateway

import (
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/services"
)

// Health is the state of one replica, as /healthz and /readyz report it.
type Health = services.Health

// mountHealth adds two routes that send the same body. /healthz always answers 200, because a restart would not
// repair a database or Redis. /readyz answers 503 while this replica is shutting down or cannot reach the
// database, so that a load balancer uses the other replicas.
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
