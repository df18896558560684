package directory

import (
	"context"
	"errors"
	"log/slog"
	"sync"
	"time"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// maxPendingAttempts bounds memory in a flood. The log and the metrics still see the rest.
const maxPendingAttempts = 5000

// noBackend labels the logins for which no backend said yes. No backend can have this name.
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

// attemptLog gathers attempts, so that no login waits for them to be written.
type attemptLog struct {
	flushing sync.Mutex
	mu       sync.Mutex
	pending  map[attemptKey]store.Attempt
}

// StartSeries makes the login metrics of the configured backends exist at zero.
func (d *Directory) StartSeries() {
	names := []profile.Backend{profile.Local}
	for _, backend := range d.backends.All() {
		names = append(names, backend.Settings().Name)
		d.metrics.Quarantined.WithLabelValues(string(backend.Settings().Name))
	}
	for _, name := range names {
		for _, outcome := range []loginOutcome{loginAdmitted, loginRefused, loginUnavailable} {
			d.metrics.Logins.WithLabelValues(string(name), string(outcome))
		}
		for _, reason := range profile.Reasons {
			d.metrics.Refusals.WithLabelValues(string(name), string(reason))
		}
	}
	d.metrics.Logins.WithLabelValues(string(noBackend), string(loginNotJoined))
	d.metrics.Logins.WithLabelValues(string(noBackend), string(loginUnavailable))
}

func (d *Directory) attemptOf(ctx context.Context, backend backends.Backend, player profile.Ref) store.Attempt {
	attempt := store.Attempt{Backend: backend.Settings().Name, ID: player.ID, Name: player.Name}
	if !player.Name.Playable() {
		attempt.Name = "?"
	}
	if !player.ID.IsZero() {
		attempt.Profile, _ = d.records.Owner(ctx, keyOf(backend, player.ID)) // zero for a new identity
	}
	return attempt
}

// record notes an admission, or with an error why there was none.
func (d *Directory) record(attempt store.Attempt, err error) {
	attempt.At = time.Now()
	backend, name := slog.String("backend", string(attempt.Backend)), slog.String("name", string(attempt.Name))
	if err == nil {
		d.metrics.Logins.WithLabelValues(string(attempt.Backend), string(loginAdmitted)).Inc()
		d.log.LogAttrs(context.Background(), slog.LevelInfo, "login admitted", backend, name, slog.String("uuid", attempt.Profile.String()))
	} else {
		attempt.Reason = reasonOf(err)
		d.metrics.Refusals.WithLabelValues(string(attempt.Backend), string(attempt.Reason)).Inc()
		d.log.Warn("login refused", backend, name, "upstream_uuid", attempt.ID, "reason", attempt.Reason, "detail", err)
	}
	key := attemptKey{profile.IdentityKey{Backend: attempt.Backend, ID: attempt.ID}, attempt.Reason}
	d.attempts.mu.Lock()
	defer d.attempts.mu.Unlock()
	// Refusals are cheap to provoke, so they may not crowd out admissions.
	if room := maxPendingAttempts - len(d.attempts.pending); room > maxPendingAttempts*4/5 || room > 0 && err == nil {
		d.attempts.pending[key] = attempt
	}
}

// turnAway ends a hasJoined that admits nobody. vouchedBy is a backend whose yes did not count, or noBackend.
func (d *Directory) turnAway(join backends.Join, vouchedBy profile.Backend, err error) (profile.View, error) {
	outcome := loginRefused
	switch {
	case !errors.Is(err, fault.NotFound):
		outcome = loginUnavailable
		d.log.Warn("login could not be checked", "name", join.Name, "cause", err)
	case vouchedBy == noBackend:
		outcome = loginNotJoined
	}
	d.metrics.Logins.WithLabelValues(string(vouchedBy), string(outcome)).Inc()
	return profile.View{}, err
}

// Flush writes the attempts that have gathered. Those that fail are dropped.
func (d *Directory) Flush(ctx context.Context) error {
	d.attempts.flushing.Lock()
	defer d.attempts.flushing.Unlock()
	d.attempts.mu.Lock()
	due := d.attempts.pending
	d.attempts.pending = map[attemptKey]store.Attempt{}
	d.attempts.mu.Unlock()
	if len(due) == 0 {
		return nil
	}
	return d.store.Write(ctx, func(tx *store.Tx) error {
		for _, attempt := range due {
			if err := tx.SaveAttempt(ctx, attempt); err != nil {
				return err
			}
		}
		return nil
	})
}
