package notify

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/notify/webhook"
	"github.com/yggate/yggate/internal/store"
)

const (
	attemptTimeout = 10 * time.Second
	// leaseTime is longer than one attempt. It is also how long deliveries pause after a replica is killed.
	leaseTime = attemptTimeout + 5*time.Second
	// The pause after a failure starts at firstPause, and doubles up to maxPause.
	firstPause = time.Second
	maxPause   = time.Minute
	// maxEventsPerLease lets a reloaded configuration take effect during a long backlog.
	maxEventsPerLease = 100
	// giveUpAfter ends the attempts before the store prunes an event, so that the loss is logged and counted.
	giveUpAfter = store.KeepEvents - time.Hour
)

// outcome is a metric label.
type outcome string

const (
	delivered outcome = "delivered"
	failed    outcome = "failed"
	// skipped is a kick that nobody needs any more, or a login command that is not safe with the player's name.
	skipped outcome = "skipped"
	expired outcome = "expired"
	// absent is a login command whose player never reached that server.
	absent outcome = "absent"
	// dropped is a login command for which the queue had no room or no time.
	dropped outcome = "dropped"
)

// deliverPending updates a receiver's metrics, and delivers its events if no other replica is doing so.
func (s *Service) deliverPending(ctx context.Context, r receiver) error {
	state, err := s.store.Receiver(ctx, r.name)
	if errors.Is(err, fault.NotFound) {
		// The database was down during a reload, or a replica with an older configuration has pruned the row.
		return s.store.AddReceivers(ctx, []store.ReceiverName{r.name})
	}
	if err != nil {
		return err
	}
	if err := s.measure(ctx, r, state); err != nil {
		return err
	}
	if r.stopped(state) || time.Now().Before(state.FreeAt) {
		return nil
	}
	if due, err := fault.Exists(s.nextEvent(ctx, r, state)); !due {
		return err
	}
	state, err = fault.Optional(s.store.LeaseReceiver(ctx, r.name, s.holder, time.Now().Add(leaseTime)))
	if state.Name == "" {
		return err
	}
	pause, err := s.deliverLeased(ctx, r, &state)
	// Release the lease even during a shutdown, so that the next replica does not have to wait for it.
	release, cancel := context.WithTimeout(context.WithoutCancel(ctx), 2*time.Second)
	defer cancel()
	state.FreeAt = time.Now().Add(pause)
	return errors.Join(err, s.store.SaveReceiver(release, s.holder, state))
}

func (s *Service) measure(ctx context.Context, r receiver, state store.Receiver) error {
	count, oldest, err := s.store.PendingEvents(ctx, state.LastSeq, r.types)
	if err != nil {
		return err
	}
	var lag time.Duration
	if count > 0 {
		lag = max(time.Since(oldest), 0)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	// A reload may have just removed the receiver. Its gauges must stay deleted, or their alert would never end.
	if slices.Contains(s.series, r.name) {
		s.metrics.Pending.WithLabelValues(string(r.name)).Set(float64(count))
		s.metrics.LagSeconds.WithLabelValues(string(r.name)).Set(lag.Seconds())
	}
	return nil
}

// nextEvent returns fault.NotFound if the receiver has no event that is due.
func (s *Service) nextEvent(ctx context.Context, r receiver, state store.Receiver) (store.Event, error) {
	event, err := s.store.EventAfter(ctx, state.LastSeq)
	if err == nil && r.server != nil && time.Since(event.At).Abs() < kickDelay {
		return store.Event{}, fault.NotFound
	}
	return event, err
}

// deliverLeased delivers events in order until one fails. It returns how long to pause before the next attempt.
func (s *Service) deliverLeased(ctx context.Context, r receiver, state *store.Receiver) (time.Duration, error) {
	game := &gameServer{receiver: r}
	defer game.close()
	for range maxEventsPerLease {
		event, err := fault.Optional(s.nextEvent(ctx, r, *state))
		if event.Seq == 0 || err != nil {
			return 0, err
		}
		if slices.Contains(r.types, event.Type) {
			result, err := s.attempt(ctx, game, event)
			if err != nil && ctx.Err() != nil {
				return 0, err
			}
			if err != nil {
				return s.noteFailure(r, state, err), nil
			}
			s.metrics.Deliveries.WithLabelValues(string(r.name), string(result)).Inc()
			if result == delivered {
				state.Failures, state.Failure, state.StoppedURL, state.ReachedAt = 0, "", "", time.Now()
			}
		}
		state.LastSeq, state.FreeAt = event.Seq, time.Now().Add(leaseTime)
		if err := s.store.SaveReceiver(ctx, s.holder, *state); err != nil {
			return 0, err
		}
	}
	return 0, nil
}

func (s *Service) attempt(ctx context.Context, to *gameServer, event store.Event) (outcome, error) {
	if time.Since(event.At) > giveUpAfter {
		s.log.Error("gave up on an event that could not be delivered", "receiver", to.name, "type", event.Type, "id", event.ID)
		return expired, nil
	}
	ctx, cancel := context.WithTimeout(ctx, attemptTimeout)
	defer cancel()
	if to.webhook != nil {
		return delivered, webhook.Send(ctx, s.config.Load(), *to.webhook, event)
	}
	result, arriving, err := s.kick(ctx, to, event)
	if arriving {
		s.enqueue(to.name, &job{key: event.ID, kick: &event})
	}
	return result, err
}

// noteFailure counts, logs and remembers a failed attempt, and returns the pause before the next.
func (s *Service) noteFailure(r receiver, state *store.Receiver, err error) time.Duration {
	s.metrics.Deliveries.WithLabelValues(string(r.name), string(failed)).Inc()
	pause := min(firstPause<<min(state.Failures, 10), maxPause)
	state.Failures++
	state.Failure = fmt.Sprintf("%.300v", err)
	if refusal, ok := errors.AsType[*webhook.StatusError](err); ok {
		if refusal.Status == http.StatusGone {
			state.StoppedURL = r.urlDigest()
			s.log.Error("webhook stopped because it answered with status 410; change its url or its name to resume", "receiver", r.name)
			return 0
		}
		pause = max(pause, refusal.RetryAfter)
	}
	s.log.Warn("could not deliver an event", "receiver", r.name, "cause", err, "retry_in", pause)
	return pause
}
