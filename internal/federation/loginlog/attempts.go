package loginlog

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"maps"
	"slices"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/metrics/dropped"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// maxPendingAttempts limits memory during a flood. Further attempts are logged and counted, but not stored.
const maxPendingAttempts = 5000

// maxPendingPerGroup keeps one kind of refusal at one backend from taking all the room that refusals have in the queue.
const maxPendingPerGroup = 500

type refusalGroup struct {
	backend profile.Backend
	reason  profile.Reason
}

// noBackend is the metric label for logins that no backend confirmed. It is not a valid backend name.
const noBackend profile.Backend = "_none"

type loginOutcome string

const (
	loginAdmitted    loginOutcome = "admitted"
	loginRefused     loginOutcome = "refused"
	loginNotJoined   loginOutcome = "not_joined"
	loginUnavailable loginOutcome = "unavailable"
)

type attemptKey struct {
	who    profile.IdentityKey
	reason profile.Reason
}

// StartSeries creates the login metrics of the configured backends, with the value zero.
func (l *Log) StartSeries() {
	names := []profile.Backend{profile.Local}
	for _, backend := range l.backends.All() {
		names = append(names, backend.Settings().Name)
		l.metrics.Quarantined.WithLabelValues(string(backend.Settings().Name))
	}
	for _, name := range names {
		for _, outcome := range []loginOutcome{loginAdmitted, loginRefused, loginUnavailable} {
			l.metrics.Logins.WithLabelValues(string(name), string(outcome))
		}
		for _, reason := range profile.Reasons {
			l.metrics.Refusals.WithLabelValues(string(name), string(reason))
		}
	}
	l.metrics.Logins.WithLabelValues(string(noBackend), string(loginNotJoined))
	l.metrics.Logins.WithLabelValues(string(noBackend), string(loginUnavailable))
}

// Record logs and counts a login, and queues it for the database. err is nil if the player was admitted.
func (l *Log) Record(attempt store.Attempt, err error) {
	attempt.At = time.Now()
	backend, name := slog.String("backend", string(attempt.Backend)), slog.String("name", string(attempt.Name))
	if err == nil {
		l.metrics.Logins.WithLabelValues(string(attempt.Backend), string(loginAdmitted)).Inc()
		l.log.LogAttrs(context.Background(), slog.LevelInfo, "login admitted", backend, name, slog.String("uuid", attempt.Profile.String()))
	} else {
		attempt.Reason = profile.ReasonOf(err)
		l.metrics.Refusals.WithLabelValues(string(attempt.Backend), string(attempt.Reason)).Inc()
		l.log.Warn("login refused", backend, name, "upstream_uuid", attempt.ID, "reason", attempt.Reason, "detail", err)
	}
	key := attemptKey{profile.IdentityKey{Backend: attempt.Backend, ID: attempt.ID}, attempt.Reason}
	l.mu.Lock()
	defer l.mu.Unlock()
	_, queued := l.pending[key]
	room, group := maxPendingAttempts-len(l.pending), refusalGroup{attempt.Backend, attempt.Reason}
	switch {
	case queued, err == nil && room > 0:
		l.pending[key] = attempt
	// Anyone can cause refusals, so they may fill only a fifth of the queue. The rest is kept for admissions.
	case room > maxPendingAttempts*4/5 && l.pendingRefusals[group] < maxPendingPerGroup:
		l.pending[key] = attempt
		l.pendingRefusals[group]++
	}
}

// TurnedAway counts a hasJoined that admits nobody. confirmedBy is a backend whose confirmation was rejected, or "".
func (l *Log) TurnedAway(name profile.Name, confirmedBy profile.Backend, err error) {
	outcome := loginRefused
	switch {
	case !errors.Is(err, fault.NotFound):
		outcome = loginUnavailable
		l.log.Warn("login could not be checked", "name", name, "cause", err)
		if confirmedBy == "" { // Otherwise Record has stored the login, with the player's identity.
			l.recordUnchecked(name, err)
		}
	case confirmedBy == "":
		outcome = loginNotJoined
	}
	l.metrics.Logins.WithLabelValues(string(cmp.Or(confirmedBy, noBackend)), string(outcome)).Inc()
}

// Flush writes the queued logins to the database.
func (l *Log) Flush(ctx context.Context) error {
	l.flushing.Lock()
	defer l.flushing.Unlock()
	return errors.Join(l.flushAttempts(ctx), l.flushUnchecked(ctx, l.unavailable), l.flushUnchecked(ctx, l.rateLimited))
}

// flushAttempts drops the attempts if the write fails.
func (l *Log) flushAttempts(ctx context.Context) error {
	l.mu.Lock()
	due := l.pending
	l.pending = map[attemptKey]store.Attempt{}
	clear(l.pendingRefusals)
	l.mu.Unlock()
	if len(due) == 0 {
		return nil
	}
	return l.store.SaveAttempts(ctx, slices.Collect(maps.Values(due)))
}

// Dropped logs and counts a hasJoined that was too malformed to send to any backend.
func (l *Log) Dropped(what dropped.What, value, why string) { l.dropped.Note(what, value, why) }
