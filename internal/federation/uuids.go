package federation

import (
	"context"
	"fmt"
	"slices"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// chooseID picks the UUID of a new identity's profile.
func (q *inquiry) chooseID(ctx context.Context, backend backends.Backend, who profile.IdentityKey) (profile.ID, error) {
	if keep, err := q.mayKeepID(ctx, backend, who.ID); keep || err != nil {
		return who.ID, err
	}
	for attempt := 0; ; attempt++ {
		id := profile.DerivedID(who, attempt)
		if taken, err := fault.Exists(q.Profile(ctx, id)); !taken {
			return id, err
		}
	}
}

func (q *inquiry) mayKeepID(ctx context.Context, backend backends.Backend, id profile.ID) (bool, error) {
	policy := backend.Settings().UUIDs
	if id.IsBedrock() || policy == config.UUIDsDerived || policy == config.UUIDsChecked && id.IsDerived() {
		return false, nil
	}
	if taken, err := fault.Exists(q.Profile(ctx, id)); taken || err != nil {
		return false, err
	}
	if policy == config.UUIDsTrusted {
		return true, nil
	}
	earlier := q.before(backend.Settings().Name)
	answers := q.byID(ctx, earlier, id)
	var failure error
	for i := range earlier {
		known, err := fault.Exists(answers.answer(i))
		if known {
			return false, nil
		}
		if err != nil {
			failure = cannotCheck(backend, err)
		}
	}
	return failure == nil, failure
}

// before returns the backends that are listed before the named backend. For profile.Local it returns all of them.
func (q *inquiry) before(name profile.Backend) []backends.Backend {
	if at := slices.IndexFunc(q.backends, func(b backends.Backend) bool { return b.Settings().Name == name }); at >= 0 {
		return q.backends[:at]
	}
	return q.backends
}

func (q *inquiry) namesBefore(name profile.Backend) (names []profile.Backend) {
	for _, backend := range q.before(name) {
		names = append(names, backend.Settings().Name)
	}
	return names
}

func cannotCheck(backend backends.Backend, cause error) error {
	return fmt.Errorf("a first login at %[1]s must be checked with the backends listed before it (%[2]w). "+
		"Wait for that backend, list %[1]s before it, or give %[1]s `uuids: derived` or `uuids: trusted`", backend.Settings().Name, cause)
}
