package metrics

import (
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
)

// Load has the series that show what yggate gave up in order to keep logins working.
type Load struct {
	UnsignedLogins   prometheus.Counter
	DatabaseWritable prometheus.Gauge
	DroppedLogLines  prometheus.Counter
}

func newLoad(factory promauto.Factory) Load {
	load := Load{
		UnsignedLogins: factory.NewCounter(prometheus.CounterOpts{
			Name: "logins_without_skin_total", Help: "Logins admitted without a skin because the signing queue was too long.",
		}),
		DatabaseWritable: factory.NewGauge(prometheus.GaugeOpts{
			Name: "database_writable", Help: "1 unless the database answers but refuses writes.",
		}),
		DroppedLogLines: factory.NewCounter(prometheus.CounterOpts{
			Name: "log_lines_dropped_total", Help: "Log lines dropped because the log was not being read, or could not be written.",
		}),
	}
	load.DatabaseWritable.Set(1)
	return load
}
