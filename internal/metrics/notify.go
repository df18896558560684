package metrics

import (
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
)

// Notify holds the series of kicks, login commands, webhooks and Discord membership checks.
type Notify struct {
	Deliveries        *prometheus.CounterVec
	Pending           *prometheus.GaugeVec
	LagSeconds        *prometheus.GaugeVec
	LoginCommands     *prometheus.CounterVec
	MembershipChecks  *prometheus.CounterVec
	MembershipFailing prometheus.Gauge
}

func newNotify(factory promauto.Factory) Notify {
	return Notify{
		Deliveries: factory.NewCounterVec(prometheus.CounterOpts{
			Name: "event_deliveries_total", Help: "Attempts to deliver an event to a game server or a webhook.",
		}, []string{"receiver", "outcome"}),
		Pending: factory.NewGaugeVec(prometheus.GaugeOpts{
			Name: "receiver_pending_events", Help: "Events that a game server or a webhook has not received yet.",
		}, []string{"receiver"}),
		LagSeconds: factory.NewGaugeVec(prometheus.GaugeOpts{
			Name: "receiver_lag_seconds", Help: "Age of the oldest event that a game server or a webhook has not received yet.",
		}, []string{"receiver"}),
		LoginCommands: factory.NewCounterVec(prometheus.CounterOpts{
			Name: "login_commands_total", Help: "Commands from on_login, by what became of them.",
		}, []string{"receiver", "outcome"}),
		MembershipChecks: factory.NewCounterVec(prometheus.CounterOpts{
			Name: "membership_checks_total", Help: "Checks of a user's Discord server membership and role.",
		}, []string{"provider", "outcome"}),
		MembershipFailing: factory.NewGauge(prometheus.GaugeOpts{
			Name: "membership_check_failing", Help: "1 if the last Discord membership check failed, or would have suspended too many accounts.",
		}),
	}
}
