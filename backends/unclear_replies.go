package backends

import (
	"context"
	"errors"
	"sync/atomic"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// unclear is a reply that may be a backend's way of saying no, or a proxy's way of saying that it is down.
type unclear struct{ statusError }

func (u unclear) Unwrap() error { return u.statusError }

func (u unclear) Error() string { return u.statusError.Error() + ", which is no clear answer" }

func unclearReply(r reply) error { return unclear{statusError{r.status, r.isPage()}} }

func isUnclear(err error) bool {
	_, is := errors.AsType[unclear](err)
	return is
}

// Players finds those of a backend who have a profile here.
type Players interface {
	// SomePlayer returns fault.NotFound if there is none.
	SomePlayer(ctx context.Context, backend profile.Backend, near profile.ID) (profile.Ref, error)
}

// knownPlayers knows a player whom a working backend would confirm.
type knownPlayers struct {
	backend profile.Backend
	stored  Players // may be nil
	latest  atomic.Pointer[profile.Ref]
}

// saw notes a player whom the backend has just confirmed.
func (w *knownPlayers) saw(player profile.Ref) {
	if !player.ID.IsZero() && player.Name.Standard() {
		w.latest.Store(&player)
	}
}

// confirms reports whether the backend knows the witness now.
func (w *knownPlayers) confirms(ctx context.Context, lookUp func(profile.Ref) error) bool {
	known := w.latest.Load()
	if known == nil && w.stored != nil {
		if stored, err := w.stored.SomePlayer(ctx, w.backend, profile.RandomID()); err == nil {
			known = &stored
		}
	}
	if known == nil {
		return false
	}
	confirmed := lookUp(*known) == nil
	if !confirmed && w.stored != nil {
		w.latest.CompareAndSwap(known, nil) // they may be gone, so try another next time
	}
	return confirmed
}

// clearNoMemory is how long a clear no shows that a backend has no other way of saying it.
const clearNoMemory = time.Hour

// saidNoClearly notes that a backend does not need an unclear reply to say no on that route.
func (u *upstream) saidNoClearly(op operation) {
	u.guard.routes[op].clearNoAt.Store(time.Now().UnixNano())
}

// resolveUnclear runs a lookup. An unclear reply is a no only from a backend that gives no clear ones,
// gives it twice running, confirms a known player on the same route, and then gives it again.
// One that has just come back fails that, and so does a balancer that takes turns with a dead server.
func resolveUnclear[T any](ctx context.Context, u *upstream, op operation, ask func() (T, error), lookUp func(profile.Ref) error) (T, error) {
	result, err := ask()
	if !isUnclear(err) || time.Since(time.Unix(0, u.guard.routes[op].clearNoAt.Load())) < clearNoMemory {
		return result, err
	}
	const extraRequests = 3
	for range extraRequests {
		if err := u.guard.budgets.take(ctx, op); err != nil {
			return result, err
		}
	}
	result, err = ask()
	if !isUnclear(err) || !u.knownPlayers.confirms(ctx, lookUp) {
		return result, err
	}
	result, err = ask()
	if isUnclear(err) {
		err = fault.NotFound
	}
	return result, err
}
