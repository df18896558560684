package backends

import (
	"context"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/profile"
)

// batchWindow is how long a name waits for others to share its request.
const batchWindow = 10 * time.Millisecond

// batcher merges concurrent name lookups into one request. The caller who starts a batch is charged for it.
type batcher struct {
	size int
	pay  func(context.Context) error
	send func(context.Context, []profile.Name) (namesFound, error)

	mu sync.Mutex
	// open holds the batches that still accept names. It is keyed by the Via header, because a request can carry only
	// one.
	open map[string]*batch
}

type batch struct {
	// names keeps the requested letter case, because some backends are case-sensitive.
	names map[profile.Name]bool
	full  chan struct{}
	done  chan struct{}
	found namesFound
	err   error
}

func (b *batcher) add(ctx context.Context, name profile.Name) (namesFound, error) {
	joined, err := b.join(ctx, name)
	if err != nil {
		return nil, err
	}
	select {
	case <-joined.done:
		return joined.found, joined.err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func (b *batcher) join(ctx context.Context, name profile.Name) (*batch, error) {
	via := caller.From(ctx).Via
	b.mu.Lock()
	defer b.mu.Unlock()
	joined := b.open[via]
	if joined == nil {
		if err := b.pay(ctx); err != nil {
			return nil, err
		}
		joined = &batch{names: map[profile.Name]bool{}, full: make(chan struct{}), done: make(chan struct{})}
		b.open[via] = joined
		go b.dispatch(context.WithoutCancel(ctx), via, joined)
	}
	joined.names[name] = true
	if len(joined.names) >= b.size {
		delete(b.open, via)
		close(joined.full)
	}
	return joined, nil
}

func (b *batcher) dispatch(ctx context.Context, via string, due *batch) {
	defer close(due.done)
	select {
	case <-due.full:
	case <-time.After(batchWindow):
	}
	b.mu.Lock()
	if b.open[via] == due {
		delete(b.open, via)
	}
	b.mu.Unlock()
	due.found, due.err = b.send(ctx, slices.Sorted(maps.Keys(due.names)))
}
