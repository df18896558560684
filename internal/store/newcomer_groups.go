package store

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/fault"
)

// maxGroup is the most first logins in one transaction. It keeps their changes below maxChanges, and lets other writes
// run between the groups of a long rush.
const maxGroup = 256

// newcomerQueue holds the first logins that are waiting to be written.
type newcomerQueue struct {
	mu      sync.Mutex
	waiting []*waitingNewcomer
	// writing is whether a goroutine is emptying the queue.
	writing bool
}

type waitingNewcomer struct {
	Newcomer
	// login is the context of the request that is waiting.
	login  context.Context
	result chan error
}

// AddNewcomer creates the profile of a first login without conflicts. It returns ErrUnmet if anything might prevent the
// login, even an expired ban. First logins that wait at the same time share one transaction, in which each sees the
// profiles before it. The profile is durable when AddNewcomer returns nil.
func (s *Store) AddNewcomer(ctx context.Context, n Newcomer) error {
	w := &waitingNewcomer{Newcomer: n, login: ctx, result: make(chan error, 1)}
	if s.newcomers.add(w) {
		go s.writeWaitingNewcomers()
	}
	select {
	case err := <-w.result:
		return err
	case <-ctx.Done():
		return failed(ctx.Err())
	}
}

// add reports whether the caller must start a writer.
func (q *newcomerQueue) add(w *waitingNewcomer) (startWriter bool) {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.waiting = append(q.waiting, w)
	startWriter = !q.writing
	q.writing = true
	return startWriter
}

// take removes the next group, and leaves out logins that have stopped waiting. If it returns none, the writer must stop.
func (q *newcomerQueue) take() (group []*waitingNewcomer) {
	q.mu.Lock()
	defer q.mu.Unlock()
	for len(q.waiting) > 0 && len(group) < maxGroup {
		if q.waiting[0].login.Err() == nil {
			group = append(group, q.waiting[0])
		}
		q.waiting = q.waiting[1:]
	}
	if len(group) == 0 {
		q.waiting, q.writing = nil, false
	}
	return group
}

func (s *Store) writeWaitingNewcomers() {
	for group := s.newcomers.take(); len(group) > 0; group = s.newcomers.take() {
		var logins []context.Context
		for _, w := range group {
			logins = append(logins, w.login)
		}
		ctx, cancel := whileAnyoneWaits(logins)
		distinct, clashing := separateClashes(group)
		s.writeGroup(ctx, distinct)
		finish(clashing, ErrUnmet) // They wait until now, so that their next read sees who got the name or UUID.
		cancel()
	}
}

// whileAnyoneWaits returns a context that ends when every login of a group has stopped waiting. The context has
// the first login's caller, so a queue gives the group a login's priority.
func whileAnyoneWaits(logins []context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(context.WithoutCancel(logins[0]))
	go func() {
		defer cancel()
		for _, login := range logins {
			select {
			case <-login.Done():
			case <-ctx.Done():
				return
			}
		}
	}()
	return ctx, cancel
}

// separateClashes takes out each newcomer who clashes with an earlier one, because it would fail the whole transaction.
func separateClashes(group []*waitingNewcomer) (distinct, clashing []*waitingNewcomer) {
	for _, w := range group {
		if slices.ContainsFunc(distinct, func(earlier *waitingNewcomer) bool { return w.clashesWith(earlier.Newcomer) }) {
			clashing = append(clashing, w)
		} else {
			distinct = append(distinct, w)
		}
	}
	return distinct, clashing
}

// writeGroup writes a group in one transaction. If that fails, it tries again without the newcomers who have a conflict.
// If it finds none, it writes each half separately, so that one newcomer's bad data fails only that newcomer.
func (s *Store) writeGroup(ctx context.Context, group []*waitingNewcomer) {
	err := s.writeBatched(ctx, func(tx *Tx) error {
		for _, w := range group {
			if err := tx.addNewcomer(caller.With(ctx, caller.From(w.login)), w.Newcomer); err != nil {
				return err
			}
		}
		return nil
	})
	cannotWrite := ctx.Err() != nil || s.Down() || errors.Is(err, fault.RateLimited)
	if err == nil || len(group) == 1 || cannotWrite {
		finish(group, err)
		return
	}
	switch rest := s.finishConflicting(ctx, group); len(rest) {
	case 0:
	case len(group):
		s.writeGroup(ctx, group[:len(group)/2])
		s.writeGroup(ctx, group[len(group)/2:])
	default:
		s.writeGroup(ctx, rest)
	}
}

// finishConflicting gives ErrUnmet to each newcomer whose condition does not hold, and returns the others. The reads run
// at the same time, so that they share round trips.
func (s *Store) finishConflicting(ctx context.Context, group []*waitingNewcomer) (rest []*waitingNewcomer) {
	conflicts := make([]bool, len(group))
	var reads sync.WaitGroup
	for i, w := range group {
		reads.Go(func() {
			condition, args := w.condition()
			holds, err := one(caller.ForLogin(ctx), s.Queries, scanValue[bool], `SELECT `+condition, args...)
			conflicts[i] = err == nil && !holds // After an error, the write checks the condition again.
		})
	}
	reads.Wait()
	for i, w := range group {
		if conflicts[i] {
			w.result <- ErrUnmet
		} else {
			rest = append(rest, w)
		}
	}
	return rest
}

func finish(group []*waitingNewcomer, err error) {
	for _, w := range group {
		w.result <- err
	}
}
