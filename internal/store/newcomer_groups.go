package store

import (
	"context"
	"errors"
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
		s.writeGroup(ctx, group)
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

// writeGroup writes a group in one transaction. If that fails, it writes each half separately, so that one newcomer's
// conflict or bad data fails only that newcomer.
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
	if err != nil && len(group) > 1 && !cannotWrite {
		s.writeGroup(ctx, group[:len(group)/2])
		s.writeGroup(ctx, group[len(group)/2:])
		return
	}
	for _, w := range group {
		w.result <- err
	}
}
