package backends

import (
	"context"
	"errors"
	"sync/atomic"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// unclear is an ambiguous reply. It may be a backend's "not found", or a reverse proxy's reply for a backend that is
// down.
type unclear struct{ statusError }

func (u unclear) Unwrap() error { return u.statusError }

func (u unclear) Error() string { return u.statusError.Error() + ", which is no clear answer" }

func unclearReply(r reply) error { return unclear{statusError{r.status, r.isPage()}} }

func isUnclear(err error) bool {
	_, is := errors.AsType[unclear](err)
	return is
}

// Players finds a backend's players who have a profile here.
type Players interface {
	// SomePlayer returns fault.NotFound if there is none.
	SomePlayer(ctx context.Context, backend profile.Backend, near profile.ID) (profile.Ref, error)
}

// knownPlayers supplies a player who exists at the backend. Looking that player up shows whether the backend is
// working.
type knownPlayers struct {
	backend profile.Backend
	stored  Players // may be nil
	latest  atomic.Pointer[profile.Ref]
}

// saw records a player whom the backend has just confirmed.
func (w *knownPlayers) saw(player profile.Ref) {
	if !player.ID.IsZero() && player.Name.Standard() {
		w.latest.Store(&player)
	}
}

// confirms reports whether the backend can currently find a known player.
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
		w.latest.CompareAndSwap(known, nil) // The player may have been deleted, so try another next time.
	}
	return confirmed
}

// clearNoMemory is how long unclear replies count as failures after the backend has sent a clear "not found".
const clearNoMemory = time.Hour

// saidNoClearly records that the backend has sent a clear "not found" for this operation.
func (u *upstream) saidNoClearly(op operation) {
	u.guard.routes[op].clearNoAt.Store(time.Now().UnixNano())
}

// resolveUnclear runs a lookup, and decides whether an unclear reply means "not found". It does only if the backend has
// sent no clear "not found" recently, repeats the unclear reply, then finds a known player, and then repeats the reply
// again. A backend that has just restarted fails this test, and so does a load balancer that alternates between a live
// and a dead server.
func resolveUnclear[T any](
	ctx context.Context, u *upstream, op operation, ask func() (T, error), lookUp func(profile.Ref) error,
) (T, error) {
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
