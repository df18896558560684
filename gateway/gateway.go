// Package gateway is the front door: it routes HTTP to the operations of the
// directory and of localauth. Each API family has a package under internal, and
// they share edge for callers, request bodies and errors.
package gateway

import (
	"net/http"

	"github.com/gin-gonic/gin"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/yggate/yggate/gateway/internal/admin"
	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/gateway/internal/homeentity"
	"github.com/yggate/yggate/gateway/internal/mojang"
	"github.com/yggate/yggate/gateway/internal/oauth"
	"github.com/yggate/yggate/gateway/internal/web"
	"github.com/yggate/yggate/gateway/internal/yggdrasil"
)

// Services is what the handlers call.
type Services = edge.Services

// Public returns the handler for listen.
func Public(services *Services) http.Handler {
	engine := edge.NewEngine(services)
	yggdrasil.Mount(engine, services)
	mojang.Mount(engine, services)
	homeentity.Mount(engine, services)
	oauth.Mount(engine, services)
	edge.StartSeries(engine, services)
	api := engine.Routes()
	web.Mount(engine, services)
	engine.NoRoute(web.Missing(services), edge.NoRoute)
	return edge.NewAddresses(engine, api, services.Config.Load().PublicURL.Parsed().Path)
}

// Admin returns the handler for admin_listen.
func Admin(services *Services) http.Handler {
	engine := edge.NewEngine(services)
	engine.GET("/metrics", gin.WrapH(promhttp.HandlerFor(services.Metrics.Registry, promhttp.HandlerOpts{})))
	mountHealth(engine, services)
	admin.Mount(engine, services)
	return engine
}
