package loginlog

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

const (
	// maxPendingUnchecked limits each uncheckedQueue.
	maxPendingUnchecked = 5000
	// maxCauseLength is how many characters of an error are stored.
	maxCauseLength = 300
)

type uncheckedKey struct {
	name   profile.NameKey
	reason profile.Reason
}

// uncheckedQueue holds logins that could not be checked until they are written to the database.
type uncheckedQueue map[uncheckedKey]store.Refusal

// add queues a login, unless the queue is full or holds a later login with the same name and reason.
func (q uncheckedQueue) add(login store.Refusal) {
	key := uncheckedKey{login.Name.Key(), login.Reason}
	queued, found := q[key]
	if found && queued.At.After(login.At) || !found && len(q) >= maxPendingUnchecked {
		return
	}
	q[key] = login
}

// recordUnchecked adds a login that no backend could confirm or deny to the refusal history. A flood of made-up logins
// is mostly rate limited, so rate-limited logins wait in a queue of their own.
func (l *Log) recordUnchecked(name profile.Name, cause error) {
	login := store.Refusal{
		Attempt: store.Attempt{Name: name, Reason: store.ReasonUnavailable, At: time.Now()},
		Cause:   fmt.Sprintf("%.*s", maxCauseLength, strings.Join(strings.Fields(cause.Error()), " ")),
	}
	queue := l.unavailable
	if errors.Is(cause, fault.RateLimited) {
		login.Reason, queue = store.ReasonRateLimited, l.rateLimited
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	queue.add(login)
}

// flushUnchecked writes a queue to the database. If the write fails, the logins stay queued, so that the history also
// shows an outage of the database itself.
func (l *Log) flushUnchecked(ctx context.Context, queue uncheckedQueue) error {
	l.mu.Lock()
	due := slices.Collect(maps.Values(queue))
	clear(queue)
	l.mu.Unlock()
	if len(due) == 0 {
		return nil
	}
	err := l.store.SaveUncheckedLogins(ctx, due)
	if err != nil {
		l.mu.Lock()
		defer l.mu.Unlock()
		for _, login := range due {
			queue.add(login)
		}
	}
	return err
}

// Solution says why the reason for a refusal no longer applies.
type Solution string

// The solutions.
const (
	SolvedByLogin         Solution = "admitted"
	SolvedByAllowlist     Solution = "allowed"
	SolvedByNoAllowlist   Solution = "allowlist_off"
	SolvedByUnban         Solution = "ban_ended"
	SolvedByLink          Solution = "linked"
	SolvedByEndQuarantine Solution = "quarantine_ended"
)

// Refusal is an entry in the refusal history, as operators see it.
type Refusal struct {
	store.Refusal
	// Solved is empty unless the reason is known to apply no longer.
	Solved Solution `json:"solved,omitempty"`
}

// Refusals searches the refusal history, latest first. See store.Queries.FindRefusals for the text.
func (l *Log) Refusals(ctx context.Context, text string, page store.Page) ([]Refusal, error) {
	// Ignore cancellation, so that the queued attempts are not lost if the client disconnects.
	flushCtx, cancel := context.WithTimeout(context.WithoutCancel(ctx), flushWithin)
	defer cancel()
	if err := l.Flush(flushCtx); err != nil {
		return nil, err
	}
	found, err := l.store.FindRefusals(ctx, text, page)
	if err != nil {
		return nil, err
	}
	refusals := make([]Refusal, len(found))
	for i, refusal := range found {
		solution, err := l.solutionOf(ctx, refusal)
		if err != nil {
			return nil, err
		}
		refusals[i] = Refusal{refusal, solution}
	}
	return refusals, nil
}

// solutionOf uses only the database and the configuration, so that a listing sends no request to a backend.
func (l *Log) solutionOf(ctx context.Context, r store.Refusal) (Solution, error) {
	if r.AdmittedLater {
		return SolvedByLogin, nil
	}
	who := profile.IdentityKey{Backend: r.Backend, ID: r.ID}
	switch {
	case r.Reason == profile.ReasonNotAllowed:
		return l.allowlistSolution(ctx, who)
	case r.Reason == profile.ReasonBanned:
		banned, err := l.isBanned(ctx, who)
		if banned || err != nil {
			return "", err
		}
		return SolvedByUnban, nil
	case r.Reason == profile.ReasonQuarantined:
		quarantined, err := l.store.Quarantined(ctx, r.Backend)
		if quarantined || err != nil {
			return "", err
		}
		return SolvedByEndQuarantine, nil
	case r.Reason.IsNameClash():
		owner, err := fault.Optional(l.store.Owner(ctx, who))
		if owner.IsZero() || owner == r.Profile {
			return "", err
		}
		return SolvedByLink, nil
	}
	return "", nil
}

func (l *Log) allowlistSolution(ctx context.Context, who profile.IdentityKey) (Solution, error) {
	backend := l.backends.Named(who.Backend)
	if backend == nil {
		return "", nil
	}
	if !backend.Settings().Allowlist {
		return SolvedByNoAllowlist, nil
	}
	listed, err := fault.Exists(l.store.AllowlistEntry(ctx, who))
	if !listed {
		return "", err
	}
	return SolvedByAllowlist, nil
}

func (l *Log) isBanned(ctx context.Context, who profile.IdentityKey) (bool, error) {
	ban, err := l.store.BanCovering(ctx, who)
	if err != nil || ban.ActiveAt(time.Now()) {
		return true, err
	}
	var p *profile.Profile
	if who.Backend == profile.Local {
		p, err = fault.Optional(l.store.Profile(ctx, who.ID))
	} else {
		p, err = fault.Optional(l.store.ProfileByIdentity(ctx, who))
	}
	if p != nil {
		return p.BanFor(who).ActiveAt(time.Now()), nil
	}
	if err != nil {
		return true, err
	}
	// A ban on a UUID also applies while no profile has that UUID.
	ban, err = l.store.BanOn(ctx, who.ID)
	return ban.ActiveAt(time.Now()), err
}
