package backends

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/yggate/yggate/internal/profile"
)

const (
	failuresToSuspect = 5
	// breakerPause is the minimum time between two health checks, and between two requests while the breaker is open.
	breakerPause = 5 * time.Second
)

var errBreakerOpen = errors.New("it is down, and will be tried again in a few seconds")

// breaker is a circuit breaker, which saves players from waiting for a backend that is down. Clients choose what is
// requested and can provoke failures, so failures only trigger a health check. The breaker opens if that check fails
// too.
type breaker struct {
	// check sends the health check for an operation.
	check   func(op operation) error
	changed func(open bool)

	mu        sync.Mutex
	failures  int
	open      bool
	checkedAt time.Time
}

func (b *breaker) isOpen() bool {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.open
}

// allows is true while the breaker is closed, and for one request after each pause.
func (b *breaker) allows(op operation) bool {
	b.mu.Lock()
	defer b.mu.Unlock()
	return !b.open || b.startCheck(op)
}

// note records the result of a request.
func (b *breaker) note(op operation, result outcome) {
	b.mu.Lock()
	defer b.mu.Unlock()
	switch result {
	case outcomeOK, outcomeNo:
		b.set(false)
	case outcomeTimeout, outcomeError:
		b.failures++
		if b.failures >= failuresToSuspect {
			b.startCheck(op)
		}
	default:
	}
}

func (b *breaker) startCheck(op operation) (started bool) {
	if time.Since(b.checkedAt) < breakerPause {
		return false
	}
	b.checkedAt = time.Now()
	go func() {
		result := outcomeOf(b.check(op))
		b.mu.Lock()
		defer b.mu.Unlock()
		// If failures is zero, a real request has succeeded in the meantime.
		b.set(b.failures > 0 && (result == outcomeTimeout || result == outcomeError))
	}()
	return true
}

func (b *breaker) set(open bool) {
	if !open {
		b.failures = 0
	}
	if b.open != open {
		b.open = open
		b.changed(open)
	}
}

// madeUpName returns a random name that is valid at every backend and belongs to nobody.
func madeUpName() profile.Name { return profile.Name(fmt.Sprintf("y%.15s", profile.RandomID())) }

// checkRoute is the circuit breakers' health check. It bypasses the guard, which would block it.
func (u *upstream) checkRoute(op operation) error {
	ctx, cancel := context.WithTimeout(context.Background(), u.settings.Timeout)
	defer cancel()
	info, err := u.infoCache.get(ctx), error(nil)
	switch op {
	case opNames:
		_, err = u.sendNames(ctx, info, []profile.Name{madeUpName()})
	case opProfile, opKeys:
		_, err = u.sendByID(ctx, info, profile.RandomID())
	default:
		_, err = u.sendHasJoined(ctx, info, Join{Name: madeUpName(), ServerID: profile.MadeUpServerID()})
	}
	return err
}
