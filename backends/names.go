package backends

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"sync"
	"time"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// batchWindow is how long a name waits for others to share its request.
const batchWindow = 10 * time.Millisecond

type namesFound map[profile.NameKey]profile.Ref

func (u *upstream) ByName(ctx context.Context, name profile.Name) (profile.Ref, error) {
	if !u.dialect.mayHave(name) {
		return profile.Ref{}, fault.NotFound
	}
	var found namesFound
	var err error
	// A login must not wait, a relayed query needs its own header, and an unusual
	// name could fail the whole batch.
	if c := caller.From(ctx); c.Login || c.Via != "" || !name.Standard() {
		found, err = u.lookUpNames(ctx, []profile.Name{name})
	} else {
		found, err = u.names.add(ctx, name)
	}
	if ref, ok := found[name.Key()]; ok || err != nil {
		return ref, err
	}
	return profile.Ref{}, fault.NotFound
}

func (u *upstream) lookUpNames(ctx context.Context, names []profile.Name) (namesFound, error) {
	return ask(ctx, u, opNames, func(ctx context.Context, site *site) (namesFound, error) {
		reply, err := u.client.send(ctx, jsonRequest(site.API+"/profiles/minecraft", names))
		if err != nil {
			return nil, err
		}
		usual := names[0].Standard()
		if reply.saysNo() || reply.status == http.StatusBadRequest && !usual {
			return nil, fault.NotFound
		}
		var players []playerBody
		if err := reply.decode(&players); err != nil {
			if status, ok := errors.AsType[statusError](err); ok && status.isClientError() && len(names) > 1 {
				err = fmt.Errorf("%w for %d names; batch_size may be too high", err, len(names))
			}
			return nil, blame(err, usual)
		}
		found := namesFound{}
		for _, player := range players {
			if ref := player.ref(); !ref.ID.IsZero() {
				found[ref.Name.Key()] = ref
			}
		}
		return found, nil
	})
}

// batcher merges name lookups that arrive together into one request.
type batcher struct {
	size int
	send func(context.Context, []profile.Name) (namesFound, error)

	mu   sync.Mutex
	open *batch
}

type batch struct {
	names map[profile.NameKey]profile.Name
	full  chan struct{}
	done  chan struct{}
	found namesFound
	err   error
}

func (b *batcher) add(ctx context.Context, name profile.Name) (namesFound, error) {
	b.mu.Lock()
	joined := b.open
	if joined == nil {
		joined = &batch{names: map[profile.NameKey]profile.Name{}, full: make(chan struct{}), done: make(chan struct{})}
		b.open = joined
		go b.dispatch(joined)
	}
	joined.names[name.Key()] = name
	if len(joined.names) >= b.size {
		b.open = nil
		close(joined.full)
	}
	b.mu.Unlock()

	select {
	case <-joined.done:
		return joined.found, joined.err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func (b *batcher) dispatch(due *batch) {
	defer close(due.done)
	select {
	case <-due.full:
	case <-time.After(batchWindow):
	}
	b.mu.Lock()
	if b.open == due {
		b.open = nil
	}
	b.mu.Unlock()
	due.found, due.err = b.send(context.Background(), slices.Sorted(maps.Values(due.names)))
}
