package limit

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"
)

// maxWaiters limits a queue's memory. Beyond it, the client with the most waiting requests loses its newest one.
const maxWaiters = 4096

// Queue lets a few pieces of work run at once, and charges each for the time that it
// takes. It is safe for concurrent use.
type Queue struct {
	meter   Meter
	maxWait time.Duration
	// The last reserve places go only to clients that hold fewer than are free, so that a
	// newcomer need not wait for slow work to end.
	reserve int

	mu      sync.Mutex
	free    int
	ledger  ledger
	held    map[client]int
	lines   map[client][]*waiter
	waiting int
}

type waiter struct {
	since time.Time
	// verdict is true for a place, and false for being pushed out.
	verdict chan bool
}

// NewQueue returns a Queue that runs size jobs at once. A client waits at most maxWait, and background work has no time
// limit.
func NewQueue(meter Meter, size int, maxWait time.Duration) *Queue {
	return &Queue{
		meter: meter, maxWait: maxWait, reserve: size / 4, free: size, ledger: newLedger(),
		held: map[client]int{}, lines: map[client][]*waiter{},
	}
}

// Do waits for a free place and runs work. It fails with fault.RateLimited or the context's error if it gets no place.
func (q *Queue) Do(ctx context.Context, work func() error) error {
	who := clientOf(ctx)
	if err := q.enter(ctx, who); err != nil {
		return err
	}
	defer q.leave(who, time.Now())
	return work()
}

// Penalize adds an extra charge for a caller whose work was wasted.
func (q *Queue) Penalize(ctx context.Context, cost time.Duration) {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.ledger.add(clientOf(ctx), cost.Seconds(), time.Now())
}

func (q *Queue) enter(ctx context.Context, who client) error {
	w := q.join(who)
	if w == nil {
		return nil
	}
	var timeout <-chan time.Time
	if who.network.IsValid() {
		timeout = time.After(q.maxWait)
	}
	select {
	case granted := <-w.verdict:
		if granted {
			return nil
		}
	case <-timeout:
		q.withdraw(who, w)
	case <-ctx.Done():
		q.withdraw(who, w)
		if errors.Is(ctx.Err(), context.Canceled) {
			return ctx.Err()
		}
	}
	return q.meter.refuse(ctx, q.maxWait)
}

// join returns nil if there is a place at once.
func (q *Queue) join(who client) *waiter {
	q.mu.Lock()
	defer q.mu.Unlock()
	if q.hasPlaceFor(who) && len(q.lines[who]) == 0 {
		q.grant(who)
		return nil
	}
	w := &waiter{time.Now(), make(chan bool, 1)}
	q.lines[who] = append(q.lines[who], w)
	q.waiting++
	if q.waiting > maxWaiters {
		longest := who
		for other, line := range q.lines {
			if len(line) > len(q.lines[longest]) {
				longest = other
			}
		}
		q.remove(longest, len(q.lines[longest])-1).verdict <- false
	}
	return w
}

func (q *Queue) hasPlaceFor(who client) bool { return q.free > q.reserve || q.held[who] < q.free }

func (q *Queue) grant(who client) {
	q.free--
	q.held[who]++
}

func (q *Queue) remove(who client, at int) *waiter {
	w := q.lines[who][at]
	q.lines[who] = slices.Delete(q.lines[who], at, at+1)
	if len(q.lines[who]) == 0 {
		delete(q.lines, who)
	}
	q.waiting--
	return w
}

// withdraw takes a waiter out of its line, or gives back the place that it has just got.
func (q *Queue) withdraw(who client, w *waiter) {
	q.mu.Lock()
	at := slices.Index(q.lines[who], w)
	if at >= 0 {
		q.remove(who, at)
	}
	q.mu.Unlock()
	if at < 0 && <-w.verdict {
		q.leave(who, time.Now())
	}
}

func (q *Queue) leave(who client, began time.Time) {
	now := time.Now()
	q.mu.Lock()
	defer q.mu.Unlock()
	q.ledger.add(who, now.Sub(began).Seconds(), now)
	q.free++
	q.held[who]--
	if q.held[who] == 0 {
		delete(q.held, who)
	}
	for next, ok := q.next(now); ok; next, ok = q.next(now) {
		q.grant(next)
		q.remove(next, 0).verdict <- true
	}
}

// next picks the waiting client with the lowest weighted charges. In a tie, it picks the client that has waited
// longest.
func (q *Queue) next(now time.Time) (best client, found bool) {
	var least float64
	for who, line := range q.lines {
		if !q.hasPlaceFor(who) {
			continue
		}
		used := q.ledger.used(who, now) / who.weight()
		if !found || used < least || used == least && line[0].since.Before(q.lines[best][0].since) {
			best, least, found = who, used, true
		}
	}
	return best, found
}
