package edge

import (
	"net/http"
	"sync"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/internal/limit"
)

var releaseMode = sync.OnceFunc(func() { gin.SetMode(gin.ReleaseMode) })

// NewEngine returns a router that identifies callers, counts requests, recovers from panics, and answers unknown
// routes in JSON.
func NewEngine(all *Services) *gin.Engine {
	releaseMode()
	engine := gin.New()
	engine.HandleMethodNotAllowed = true
	engine.RedirectTrailingSlash = false // Game proxies treat a redirect as an outage.
	middleware := &observer{
		config:  all.Config,
		log:     all.Log,
		metrics: all.Metrics,
		uploads: limit.NewMemoryBudget(limit.NewMeter(limit.UploadMemory, all.Metrics), maxHeldUploads),
		series:  map[seriesKey]series{},
	}
	engine.Use(middleware.handle)
	engine.NoRoute(NoRoute)
	engine.NoMethod(func(c *gin.Context) {
		Generic(c, http.StatusMethodNotAllowed,
			"The method specified in the request is not allowed for the resource identified by the request URI")
	})
	return engine
}

// NoRoute sends the 404 reply of the APIs.
func NoRoute(c *gin.Context) {
	Generic(c, http.StatusNotFound, "The server has not found anything matching the request URI")
}
