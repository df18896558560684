package federation

import (
	"context"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/cachefield"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/profile"
)

func (q *inquiry) byID(ctx context.Context, asked []backends.Backend, id profile.ID) *backendQuery[profile.ID, backends.Player] {
	return &backendQuery[profile.ID, backends.Player]{
		ctx: ctx, q: q, backends: asked, about: id, key: lookupKey{id: id}, cache: q.d.answers.byID, ask: askByID,
	}
}

func (q *inquiry) byName(ctx context.Context, asked []backends.Backend, name profile.Name) *backendQuery[spelling, named] {
	return &backendQuery[spelling, named]{
		ctx: ctx, q: q, backends: asked, about: spelling{name: name}, key: lookupKey{name: name.Key()},
		cache: q.d.answers.byName, ask: askByName,
	}
}

// mayGoUpstream charges the caller's lookup quota for a cache miss. Only the first miss of a request can be refused.
func (q *inquiry) mayGoUpstream(ctx context.Context) error {
	first := false
	q.charge.Do(func() { first, q.limited = true, q.d.lookups.Take(ctx) })
	if !first && q.limited == nil {
		q.d.lookups.Charge(ctx)
	}
	return q.limited
}

// backendQuery sends one lookup to several backends, whose answers are read in order. It sends nothing while the
// answers are cached. At the first cache miss, it asks all the remaining backends concurrently.
type backendQuery[K comparable, V any] struct {
	ctx      context.Context
	q        *inquiry
	backends []backends.Backend
	about    K
	key      lookupKey
	cache    cachefield.Cache[question[K], V]
	ask      func(context.Context, question[K]) (V, error)
	started  []cache.Pending[V]
}

func (p *backendQuery[K, V]) answer(i int) (V, error) {
	if p.started == nil {
		if cached, ok := p.cached(i); ok {
			return cached.Wait(p.ctx)
		}
		if err := p.q.mayGoUpstream(p.ctx); err != nil {
			var none V
			return none, err
		}
		p.started = make([]cache.Pending[V], len(p.backends))
		for later := i; later < len(p.backends); later++ {
			p.started[later] = p.start(later)
		}
	}
	return p.started[i].Wait(p.ctx)
}

func (p *backendQuery[K, V]) cached(i int) (cache.Pending[V], bool) {
	if p.q.fresh {
		return cache.Pending[V]{}, false
	}
	return p.cache.Cached(question[K]{backend: p.backends[i], about: p.about})
}

func (p *backendQuery[K, V]) start(i int) cache.Pending[V] {
	if cached, ok := p.cached(i); ok {
		return cached
	}
	asked, c := question[K]{backend: p.backends[i], about: p.about}, caller.From(p.ctx)
	// A fresh lookup starts here, so it does not carry the caller's Via header. Otherwise another gateway could mistake
	// it for a loop and answer "not found", and we would give its player's name or UUID away.
	if !p.q.fresh && c.Via != "" && backends.PassesViaOn(p.ctx, asked.backend) {
		asked.via = c.Via
	}
	c.Via = asked.via
	ctx := caller.With(p.ctx, c)
	if p.q.fresh {
		return cache.Go(func() (V, error) {
			defer p.q.d.loops.enterCheck(p.key)()
			return p.ask(ctx, asked)
		})
	}
	return p.cache.Start(ctx, asked)
}
