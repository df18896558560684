package cache

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"

	"github.com/yggate/yggate/internal/fault"
)

type load[V any] struct {
	done  chan struct{}
	value V
	err   error
}

// fill runs produce and stores its result. It turns a panic into an error, because a load runs in its own
// goroutine, where the HTTP middleware cannot recover it.
func (l *load[V]) fill(produce func() (V, error)) {
	defer func() {
		if cause := recover(); cause != nil {
			l.err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	l.value, l.err = produce()
}

// Pending is the result of a read that may still be loading.
type Pending[V any] struct {
	load  *load[V]
	value V
	err   error
	// again starts a new load. It is set when this caller joined another caller's load, because the other caller may
	// hit a rate limit that does not apply to this one.
	again func() Pending[V]
}

// Wait returns the result, or the context's error if that ends first.
func (p Pending[V]) Wait(ctx context.Context) (V, error) {
	if p.load == nil {
		return p.value, p.err
	}
	select {
	case <-p.load.done:
		if p.again != nil && errors.Is(p.load.err, fault.RateLimited) {
			return p.again().Wait(ctx)
		}
		return p.load.value, p.load.err
	case <-ctx.Done():
		return p.value, ctx.Err()
	}
}

// Go runs one uncached load in the background.
func Go[V any](produce func() (V, error)) Pending[V] {
	running := &load[V]{done: make(chan struct{})}
	go func() {
		defer close(running.done)
		running.fill(produce)
	}()
	return Pending[V]{load: running}
}
