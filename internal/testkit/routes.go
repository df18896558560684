package testkit

import (
	"net/http"
	"reflect"

	"github.com/yggate/yggate/gateway"
)

// ServedRoute is a method and a pattern.
type ServedRoute struct{ Method, Path string }

// Routes lists the routes of the public and admin listeners.
func (g *Gateway) Routes() []ServedRoute {
	return append(g.PublicRoutes(), g.routesOf(gateway.Admin)...)
}

// PublicRoutes lists the routes of the public listener.
func (g *Gateway) PublicRoutes() []ServedRoute { return g.routesOf(gateway.Public) }

// routesOf uses reflection, because only the gateway package may import the router's types.
func (g *Gateway) routesOf(handler func(*gateway.Services) http.Handler) (routes []ServedRoute) {
	list := reflect.ValueOf(handler(&gateway.Services{Config: g.Config, Metrics: g.Metrics})).MethodByName("Routes")
	if !list.IsValid() {
		g.t.Fatal("the handler is no longer the router, so its routes cannot be listed")
	}
	for _, r := range list.Call(nil)[0].Seq2() {
		routes = append(routes, ServedRoute{r.FieldByName("Method").String(), r.FieldByName("Path").String()})
	}
	return routes
}
