// Package gateway routes HTTP requests to yggate's services. Each API has a package under internal:
// yggdrasil, mojang, homeentity, oauth (Yggdrasil Connect), admin, and web (the portal). Package edge has
// the code that they share.
//
// This package is frozen: what it exports keeps working, and nothing will be added. Another module cannot
// build the Services that the handlers need, so programs should use yggate through HTTP or the command line.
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
	"github.com/yggate/yggate/internal/services"
)

// Services holds everything that the handlers use. Only yggate itself can fill it in.
type Services = services.Services

// Public returns the handler for the listen address. It panics if the services are missing.
func Public(all *Services) http.Handler {
	requireServices("gateway.Public", all)
	engine := edge.NewEngine(all)
	yggdrasil.Mount(engine, all)
	mojang.Mount(engine, all)
	homeentity.Mount(engine, all)
	oauth.Mount(engine, all)
	edge.StartSeries(engine, all.Metrics)
	api := engine.Routes()
	web.Mount(engine, all)
	engine.NoRoute(web.Missing(all), edge.NoRoute)
	return edge.NewAddresses(engine, api, all.Config.Load().PublicURL.Parsed().Path)
}

// Admin returns the handler for the admin_listen address. It panics if the services are missing.
func Admin(all *Services) http.Handler {
	requireServices("gateway.Admin", all)
	engine := edge.NewEngine(all)
	engine.GET("/metrics", gin.WrapH(promhttp.HandlerFor(all.Metrics.Registry, promhttp.HandlerOpts{})))
	mountHealth(engine, all.Health)
	admin.Mount(engine, all)
	return engine
}

// requireServices checks the two services without which no route can even be mounted.
func requireServices(function string, all *Services) {
	if all == nil || all.Config == nil || all.Metrics == nil {
		panic(function + " was called without its services, which only yggate itself can provide. " +
			"Run yggate serve, and use it through HTTP or the command line.")
	}
}
