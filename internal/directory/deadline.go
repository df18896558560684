package directory

import (
	"context"
	"sync"
	"time"
)

// lazyDeadline ends a lookup or a login after answerWithin. Its timer is made only
// when something waits: it would cost more than a cached answer does.
type lazyDeadline struct {
	context.Context
	at time.Time

	mu     sync.Mutex
	armed  context.Context
	cancel context.CancelFunc
}

func withLazyDeadline(ctx context.Context) (context.Context, *lazyDeadline) {
	l := &lazyDeadline{Context: ctx, at: time.Now().Add(answerWithin)}
	return l, l
}

func (l *lazyDeadline) arm() context.Context {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.armed == nil {
		l.armed, l.cancel = context.WithDeadline(l.Context, l.at)
	}
	return l.armed
}

func (l *lazyDeadline) Deadline() (time.Time, bool) { return l.arm().Deadline() }

func (l *lazyDeadline) Done() <-chan struct{} { return l.arm().Done() }

func (l *lazyDeadline) Err() error { return l.arm().Err() }

func (l *lazyDeadline) release() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.cancel != nil {
		l.cancel()
	}
}
