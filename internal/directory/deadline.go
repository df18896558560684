package directory

import (
	"context"
	"sync"
	"time"
)

// lookupDeadline ends a lookup after answerWithin. Its timer is made only when
// something waits: for a cached answer, that would cost more than the lookup.
type lookupDeadline struct {
	context.Context
	at time.Time

	mu     sync.Mutex
	armed  context.Context
	cancel context.CancelFunc
}

func withLookupDeadline(ctx context.Context) (context.Context, *lookupDeadline) {
	l := &lookupDeadline{Context: ctx, at: time.Now().Add(answerWithin)}
	return l, l
}

func (l *lookupDeadline) arm() context.Context {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.armed == nil {
		l.armed, l.cancel = context.WithDeadline(l.Context, l.at)
	}
	return l.armed
}

func (l *lookupDeadline) Deadline() (time.Time, bool) { return l.arm().Deadline() }

func (l *lookupDeadline) Done() <-chan struct{} { return l.arm().Done() }

func (l *lookupDeadline) Err() error { return l.arm().Err() }

func (l *lookupDeadline) release() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.cancel != nil {
		l.cancel()
	}
}
