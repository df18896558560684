package notify

import (
	"context"
	"slices"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/notify/membership"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

// receiver is a game server or a webhook from the configuration. Exactly one of server and webhook is set.
type receiver struct {
	name    store.ReceiverName
	types   []config.EventType
	server  *config.RCONServer
	webhook *config.Webhook
}

func serverName(server config.RCONServer) store.ReceiverName {
	return store.ReceiverName("rcon:" + server.Name)
}

func receiversOf(cfg *config.Config) (all []receiver) {
	for _, server := range cfg.RCON {
		all = append(all, receiver{name: serverName(server), types: []config.EventType{store.EventAccessLost}, server: &server})
	}
	for _, hook := range cfg.Webhooks {
		r := receiver{name: store.ReceiverName("webhook:" + hook.Name), types: hook.Events, webhook: &hook}
		if len(r.types) == 0 {
			r.types = config.WebhookEvents
		}
		all = append(all, r)
	}
	return all
}

// storedNames lists the rows of the receivers table that a configuration uses.
func storedNames(cfg *config.Config) (names []store.ReceiverName) {
	for _, r := range receiversOf(cfg) {
		names = append(names, r.name)
	}
	if len(membership.Watched(cfg)) > 0 {
		names = append(names, store.MembershipLease)
	}
	return names
}

// urlDigest identifies a webhook's URL in the database without revealing it.
func (r receiver) urlDigest() secret.Digest { return secret.Token(r.webhook.URL.Reveal()).Digest() }

// stopped reports whether the webhook's current URL has asked for no more events.
func (r receiver) stopped(state store.Receiver) bool {
	return r.webhook != nil && state.StoppedURL == r.urlDigest()
}

// AddReceivers starts keeping events for a configuration's new receivers, even while no server is running. It does not
// use the database if there are no receivers.
func (s *Service) AddReceivers(ctx context.Context, cfg *config.Config) error {
	return s.store.AddReceivers(ctx, storedNames(cfg))
}

// StartSeries creates the metrics of the configured receivers, and forgets the metrics and queues of removed receivers.
func (s *Service) StartSeries() {
	cfg := s.config.Load()
	names := storedNames(cfg)
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, name := range s.series {
		if slices.Contains(names, name) {
			continue
		}
		delete(s.queues, name)
		labels := prometheus.Labels{"receiver": string(name)}
		s.metrics.Deliveries.DeletePartialMatch(labels)
		s.metrics.LoginCommands.DeletePartialMatch(labels)
		s.metrics.Pending.Delete(labels)
		s.metrics.LagSeconds.Delete(labels)
	}
	s.series = names
	for _, r := range receiversOf(cfg) {
		s.metrics.Pending.WithLabelValues(string(r.name))
		s.metrics.LagSeconds.WithLabelValues(string(r.name))
		for _, o := range []outcome{delivered, skipped, failed, expired} {
			s.metrics.Deliveries.WithLabelValues(string(r.name), string(o))
		}
		if r.server == nil {
			continue
		}
		for _, o := range []outcome{delivered, skipped, failed, absent, dropped} {
			s.metrics.LoginCommands.WithLabelValues(string(r.name), string(o))
		}
	}
}

// Prune deletes old events and logins, and the positions of receivers that were removed from the configuration.
func (s *Service) Prune(ctx context.Context) error {
	return s.store.PruneEvents(ctx, storedNames(s.config.Load()), time.Now())
}

// State summarises a receiver. The values appear in the admin API.
type State string

// The states. StateUnknown means that yggate has not needed to contact the receiver yet.
const (
	StateUnknown State = "unknown"
	StateUp      State = "up"
	StateDown    State = "down"
	StateStopped State = "stopped"
)

// Report is what an operator sees of a game server, a webhook, or the Discord membership check.
type Report struct {
	Name  store.ReceiverName `json:"name"`
	State State              `json:"state"`
	// Pending counts the events that have not been delivered. OldestPending is the time of the first.
	Pending       int       `json:"pending"`
	OldestPending time.Time `json:"oldest_pending,omitzero"`
	ReachedAt     time.Time `json:"reached_at,omitzero"`
	Failure       string    `json:"failure,omitempty"`
}

// Reports lists the configured receivers. Every replica gives the same answer.
func (s *Service) Reports(ctx context.Context) ([]Report, error) {
	cfg := s.config.Load()
	all := receiversOf(cfg)
	if len(membership.Watched(cfg)) > 0 {
		all = append(all, receiver{name: store.MembershipLease})
	}
	reports := []Report{}
	for _, r := range all {
		state, err := fault.Optional(s.store.Receiver(ctx, r.name))
		if err != nil {
			return nil, err
		}
		report := Report{Name: r.name, State: StateUp, ReachedAt: state.ReachedAt, Failure: state.Failure}
		switch {
		case r.stopped(state):
			report.State = StateStopped
		case state.Failures > 0:
			report.State = StateDown
		case state.ReachedAt.IsZero():
			report.State = StateUnknown
		}
		report.Pending, report.OldestPending, err = s.store.PendingEvents(ctx, state.LastSeq, r.types)
		if err != nil {
			return nil, err
		}
		reports = append(reports, report)
	}
	return reports, nil
}
