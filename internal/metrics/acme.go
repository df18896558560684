package metrics

import (
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
)

// ACME holds the series of the certificate that tls.acme obtains.
type ACME struct {
	ExpiresAt prometheus.Gauge
	Failures  prometheus.Counter
}

func newACME(factory promauto.Factory) ACME {
	return ACME{
		ExpiresAt: factory.NewGauge(prometheus.GaugeOpts{
			Name: "acme_certificate_expiry_timestamp_seconds", Help: "When the certificate from tls.acme expires, or 0 if there is none.",
		}),
		Failures: factory.NewCounter(prometheus.CounterOpts{
			Name: "acme_failures_total", Help: "Failed attempts to obtain or renew the certificate.",
		}),
	}
}
