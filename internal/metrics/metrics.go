// Package metrics declares every Prometheus metric. Names and label values are public and must not change. A
// label's value comes from the configuration or from a fixed list, never from a request.
package metrics

import (
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/version"
)

// Metrics holds one process's series.
type Metrics struct {
	Registry *prometheus.Registry

	Requests        *prometheus.CounterVec
	RequestSeconds  *prometheus.HistogramVec
	Logins          *prometheus.CounterVec
	Refusals        *prometheus.CounterVec
	PasswordChecks  *prometheus.CounterVec
	HelpVisits      *prometheus.CounterVec
	ProxyHeaders    *prometheus.CounterVec
	HelpCodes       *prometheus.CounterVec
	ProviderSignIns *prometheus.CounterVec
	Mails           *prometheus.CounterVec
	TOTPChecks      *prometheus.CounterVec
	Connect         *prometheus.CounterVec
	Limited         *prometheus.CounterVec
	BackendRequests *prometheus.CounterVec
	BackendSeconds  *prometheus.HistogramVec
	BreakerOpen     *prometheus.GaugeVec
	Quarantined     *prometheus.GaugeVec
	BadTextures     *prometheus.CounterVec
	Dropped         *prometheus.CounterVec
	Cache           *prometheus.CounterVec
	SharedHits      *prometheus.CounterVec
	MineSkin        MineSkin
	ACME            ACME
	Notify          Notify
	Load            Load
	Signatures      prometheus.Counter
	SigningSeconds  prometheus.Histogram
	ReloadOK        prometheus.Gauge
	ReloadedAt      prometheus.Gauge
	DatabaseUp      prometheus.Gauge
	DatabaseErrors  prometheus.Counter
	DatabaseSeconds *prometheus.HistogramVec
	// RedisUp has no labels. It is a vector so that it is absent without Redis.
	RedisUp       *prometheus.GaugeVec
	RedisCommands *prometheus.CounterVec
}

// latencyBuckets range from the time of a cache hit to the game's timeout of five seconds.
var latencyBuckets = []float64{.001, .005, .025, .05, .1, .25, .5, 1, 2, 3, 5}

// New registers the series in a registry of their own.
func New() *Metrics {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	factory := promauto.With(prometheus.WrapRegistererWithPrefix("yggate_", registry))
	counters := func(name, help string, labels ...string) *prometheus.CounterVec {
		return factory.NewCounterVec(prometheus.CounterOpts{Name: name, Help: help}, labels)
	}
	gauges := func(name, help string, labels ...string) *prometheus.GaugeVec {
		return factory.NewGaugeVec(prometheus.GaugeOpts{Name: name, Help: help}, labels)
	}
	latencies := func(name, help string, labels ...string) *prometheus.HistogramVec {
		return factory.NewHistogramVec(prometheus.HistogramOpts{Name: name, Help: help, Buckets: latencyBuckets}, labels)
	}
	gauges("build_info", "Always 1.", "version").WithLabelValues(version.String()).Set(1)
	return &Metrics{
		Registry:        registry,
		Requests:        counters("http_requests_total", "Requests answered.", "route", "method", "status"),
		RequestSeconds:  latencies("http_request_duration_seconds", "Time taken to answer a request.", "route"),
		Logins:          counters("logins_total", "Answers to hasJoined.", "backend", "outcome"),
		Refusals:        counters("refusals_total", "Logins that a backend confirmed but yggate refused.", "backend", "reason"),
		PasswordChecks:  counters("password_checks_total", "Attempts to sign in with a password.", "backend", "outcome"),
		HelpVisits:      counters("help_visits_total", "Connections to the help server.", "outcome"),
		ProxyHeaders:    counters("proxy_protocol_headers_total", "PROXY protocol headers received.", "outcome"),
		HelpCodes:       counters("help_codes_total", "Verification codes issued and entered.", "outcome"),
		ProviderSignIns: counters("provider_sign_ins_total", "Sign-in attempts at an SSO provider.", "provider", "outcome"),
		Mails:           counters("mails_total", "Mails that yggate was asked to send.", "kind", "outcome"),
		TOTPChecks:      counters("totp_checks_total", "Checks of two-factor codes and recovery codes.", "outcome"),
		Connect:         counters("connect_steps_total", "Steps of launcher sign-ins through the browser.", "step"),
		Limited:         counters("limited_total", "Requests refused by a rate limit or a quota.", "resource"),
		BackendRequests: counters("backend_requests_total", "Requests to backends, sent or skipped.", "backend", "operation", "outcome"),
		BackendSeconds:  latencies("backend_request_duration_seconds", "Time that a backend took to answer.", "backend", "operation"),
		BreakerOpen:     gauges("backend_breaker_open", "1 while a backend's circuit breaker is open.", "backend", "lane"),
		Quarantined:     gauges("backend_quarantined", "1 while a backend is quarantined for confirming fake logins.", "backend"),
		BadTextures:     counters("unverified_textures_total", "Texture properties dropped for an invalid signature.", "backend"),
		Dropped:         counters("dropped_total", "Invalid input that was ignored.", "backend", "what"),
		Cache:           counters("cache_requests_total", "Reads of a cache in memory.", "cache", "result"),
		SharedHits:      counters("cache_shared_hits_total", "Misses in memory that Redis answered.", "cache"),
		MineSkin:        newMineSkin(factory),
		ACME:            newACME(factory),
		Notify:          newNotify(factory),
		Load:            newLoad(factory),
		Signatures:      counters("signatures_total", "RSA signatures made.").WithLabelValues(),
		ReloadOK:        gauges("config_last_reload_successful", "0 if the last reload was rejected.").WithLabelValues(),
		ReloadedAt: gauges("config_last_reload_success_timestamp_seconds",
			"When the current configuration was loaded.").WithLabelValues(),
		DatabaseUp: gauges("database_up", "1 while the database answers.").WithLabelValues(),
		DatabaseErrors: counters("database_errors_total",
			"Statements that failed, or were not tried because the database is down.").WithLabelValues(),
		DatabaseSeconds: latencies("database_duration_seconds", "Time taken by a read or by a whole write transaction.", "kind"),
		RedisUp:         gauges("redis_up", "1 while Redis answers. Absent without Redis."),
		RedisCommands:   counters("redis_commands_total", "Commands for Redis, sent or skipped.", "outcome"),
		SigningSeconds: factory.NewHistogram(prometheus.HistogramOpts{
			Name: "signing_duration_seconds", Help: "Time taken to sign, including the wait in the queue.", Buckets: latencyBuckets,
		}),
	}
}

// ForgetBackend removes the series of a backend that is no longer configured, so that its alerts stop firing.
func (m *Metrics) ForgetBackend(name profile.Backend) {
	for _, series := range []*prometheus.MetricVec{
		m.Logins.MetricVec, m.Refusals.MetricVec, m.PasswordChecks.MetricVec, m.BackendRequests.MetricVec,
		m.BackendSeconds.MetricVec, m.BreakerOpen.MetricVec, m.Quarantined.MetricVec, m.BadTextures.MetricVec, m.Dropped.MetricVec,
	} {
		series.DeletePartialMatch(prometheus.Labels{"backend": string(name)})
	}
}

// Flag converts a bool to a gauge's value, 1 or 0.
func Flag(on bool) float64 {
	if on {
		return 1
	}
	return 0
}
