package metrics

import (
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
)

// MineSkin holds the series of the queue of skins to be signed.
type MineSkin struct {
	Attempts *prometheus.CounterVec
	Waiting  prometheus.Gauge
}

func newMineSkin(factory promauto.Factory) MineSkin {
	return MineSkin{
		Attempts: factory.NewCounterVec(prometheus.CounterOpts{
			Name: "mineskin_attempts_total", Help: "Steps towards having a skin signed by Mojang.",
		}, []string{"outcome"}),
		Waiting: factory.NewGauge(prometheus.GaugeOpts{
			Name: "mineskin_waiting_players", Help: "Players whose skin is in the queue, which all replicas share.",
		}),
	}
}
