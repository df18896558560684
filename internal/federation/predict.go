package federation

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// derivedMemory is how long a derived UUID can be looked up after a name lookup returned it. It matters only until the
// player's first login.
const derivedMemory = 24 * time.Hour

// Predict returns the UUID and name that a backend's player would get, and creates nothing.
func (d *Directory) Predict(ctx context.Context, backend backends.Backend, player profile.Ref) (profile.Ref, error) {
	p, err := d.freshInquiry().plan(ctx, backend, backends.Player{Ref: player})
	if err != nil {
		return profile.Ref{}, err
	}
	return p.result(p.current).Ref, nil
}

// canSkip reports whether a lookup may move on to the next backend after this backend returned err.
func (q *inquiry) canSkip(ctx context.Context, backend backends.Backend, err error) bool {
	if errors.Is(err, fault.NotFound) || profile.IsRefusal(err) {
		return true
	}
	quarantined, _ := q.Quarantined(ctx, backend.Settings().Name) // A quarantined backend's answer would be ignored anyway.
	return quarantined
}

func (q *inquiry) predictName(ctx context.Context, name profile.Name) (profile.Ref, error) {
	leave, err := q.d.loops.enterLookup(ctx, lookupKey{name: name.Key()})
	if err != nil {
		return profile.Ref{}, err
	}
	defer leave()
	answers := q.byName(ctx, q.backends, name)
	for i, backend := range q.backends {
		ref, err := answers.answer(i)
		if err == nil {
			ref, err = q.recheckIfRenamed(ctx, backend, name, ref)
		}
		var p *plan
		if err == nil {
			p, err = q.plan(ctx, backend, backends.Player{Ref: ref.Ref})
		}
		switch {
		case err != nil && q.canSkip(ctx, backend, err):
		case err != nil:
			return profile.Ref{}, err
		case p.holdsName:
			if p.current == nil && p.newID != ref.ID {
				q.rememberDerived(ctx, p)
			}
			return p.result(p.current).Ref, nil
		}
	}
	return profile.Ref{}, fault.NotFound
}

// recheckIfRenamed repeats a lookup if the player has been seen under another name since the answer was cached.
func (q *inquiry) recheckIfRenamed(ctx context.Context, backend backends.Backend, name profile.Name, answer named) (named, error) {
	who := keyOf(backend, answer.ID)
	current, err := q.profileOf(ctx, who)
	if current == nil {
		return answer, err
	}
	identity := current.Identity(who)
	if identity.Name.Key() == name.Key() || !identity.ReportedAt.After(answer.AskedAt) {
		return answer, nil
	}
	again := q.byName(ctx, []backends.Backend{backend}, name)
	again.about.after = identity.ReportedAt.UnixMicro()
	return again.answer(0)
}

func derivedKey(id profile.ID) cache.Key { return cache.Key("derived:" + id.String()) }

func (q *inquiry) rememberDerived(ctx context.Context, p *plan) {
	notes, key := q.d.answers.derived, derivedKey(p.newID)
	if _, err := notes.Get(ctx, key); err != nil {
		// Ignore a failure: the UUID is then unknown until the player's first login.
		_ = notes.Set(ctx, key, []byte(p.who.String()), derivedMemory)
	}
}

func (q *inquiry) predictID(ctx context.Context, id profile.ID) (*profile.Profile, error) {
	if id.IsBedrock() {
		return nil, fault.NotFound
	}
	leave, err := q.d.loops.enterLookup(ctx, lookupKey{id: id})
	if err != nil {
		return nil, err
	}
	defer leave()
	asked, upstreamID := q.whoCouldGet(ctx, id)
	answers, known := q.byID(ctx, asked, upstreamID), false
	for i, backend := range asked {
		if known && backend.Settings().UUIDs != config.UUIDsTrusted {
			continue // This backend's player would not keep a UUID that an earlier backend knows.
		}
		player, err := answers.answer(i)
		var p *plan
		if err == nil {
			known = true
			p, err = q.plan(ctx, backend, player)
		}
		switch {
		case err != nil && q.canSkip(ctx, backend, err):
		case err != nil:
			return nil, err
		case p.current == nil && p.newID == id:
			return p.result(nil), nil
		}
	}
	return nil, fault.NotFound
}

// whoCouldGet returns the backends whose player could get the UUID id here, and the UUID to ask those backends for.
func (q *inquiry) whoCouldGet(ctx context.Context, id profile.ID) ([]backends.Backend, profile.ID) {
	if id.IsDerived() {
		remembered, _ := q.d.answers.derived.Get(ctx, derivedKey(id))
		if who, err := profile.ParseIdentityKey(string(remembered)); err == nil {
			if backend := q.d.backends.Named(who.Backend); backend != nil {
				return []backends.Backend{backend}, who.ID
			}
		}
	}
	derives := func(b backends.Backend) bool {
		return b.Settings().UUIDs == config.UUIDsDerived || id.IsDerived() && b.Settings().UUIDs == config.UUIDsChecked
	}
	if slices.ContainsFunc(q.backends, derives) {
		return slices.DeleteFunc(slices.Clone(q.backends), derives), id
	}
	return q.backends, id
}
