package edge

import (
	"fmt"
	"log/slog"
	"net/http"
	"runtime/debug"
	"strconv"
	"sync"
	"time"

	"github.com/gin-gonic/gin"
	"github.com/prometheus/client_golang/prometheus"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/protocol/wire"
)

var (
	locationHeader = http.CanonicalHeaderKey(wire.APILocationHeader)
	noSniff        = []string{"nosniff"}
)

// StartSeries creates the 500 and 503 counters of each mounted route with the value zero. Otherwise Prometheus's
// rate function would miss the first failure.
func StartSeries(engine *gin.Engine, m *metrics.Metrics) {
	for _, route := range engine.Routes() {
		for _, status := range []int{http.StatusInternalServerError, http.StatusServiceUnavailable} {
			m.Requests.WithLabelValues(route.Path, route.Method, strconv.Itoa(status))
		}
	}
}

type seriesKey struct {
	route, method string
	status        int
}

type series struct {
	requests prometheus.Counter
	seconds  prometheus.Observer
}

// observer is the middleware of every route. Before the handler, it forbids caching, identifies the caller and limits
// the body. Afterwards, it counts and logs the request.
type observer struct {
	config  *config.Live
	log     *slog.Logger
	metrics *metrics.Metrics
	uploads *limit.MemoryBudget

	mu     sync.RWMutex
	series map[seriesKey]series
}

func (o *observer) handle(c *gin.Context) {
	started, cfg := time.Now(), o.config.Load()
	header := c.Writer.Header()
	header[locationHeader], header["X-Content-Type-Options"] = []string{string(cfg.PublicURL)}, noSniff
	forbidCaching(header)
	who := identify(c.Request, cfg)
	c.Request = c.Request.WithContext(caller.With(c.Request.Context(), who))
	setBodyDeadline(c, bodyTimeout)
	if isMultipart(c) {
		body := &upload{ReadCloser: c.Request.Body, ctx: c.Request.Context(), budget: o.uploads}
		c.Request.Body = body
		defer body.release()
	}
	defer func() {
		if cause := recover(); cause != nil {
			o.log.Error("panic", "route", c.FullPath(), "cause", fmt.Sprint(cause), "stack", string(debug.Stack()))
			c.Abort()
			if !c.Writer.Written() {
				forbidCaching(header)
				Generic(c, http.StatusInternalServerError, "The server failed to handle the request")
			}
		}
		o.finish(c, who, time.Since(started))
	}()
	c.Next()
}

func (o *observer) finish(c *gin.Context, who caller.Caller, took time.Duration) {
	key := seriesKey{c.FullPath(), c.Request.Method, c.Writer.Status()}
	if key.route == "" {
		key.route, key.method = "unmatched", "other"
	}
	s := o.seriesFor(key)
	s.requests.Inc()
	s.seconds.Observe(took.Seconds())

	// Log the route pattern, because the URL may contain a token.
	ctx, log := c.Request.Context(), o.log
	if cause := c.Errors.Last(); cause != nil && ctx.Err() == nil {
		log.Warn("request failed", "route", key.route, "status", key.status, "cause", cause.Err)
	} else if log.Enabled(ctx, slog.LevelDebug) {
		log.Debug("request", "method", key.method, "route", key.route, "status", key.status, "client", who.Addr, "took", took)
	}
}

func (o *observer) seriesFor(key seriesKey) series {
	o.mu.RLock()
	s, ok := o.series[key]
	o.mu.RUnlock()
	if !ok {
		m := o.metrics
		s = series{m.Requests.WithLabelValues(key.route, key.method, strconv.Itoa(key.status)), m.RequestSeconds.WithLabelValues(key.route)}
		o.mu.Lock()
		o.series[key] = s
		o.mu.Unlock()
	}
	return s
}
