package cache

import (
	"context"
	"errors"
	"time"

	"github.com/yggate/yggate/internal/fault"
)

// Records is the part of a Tier that only stores and reads records.
type Records interface {
	// Get returns fault.NotFound for a record that is absent or expired.
	Get(ctx context.Context, key Key) ([]byte, error)
	Set(ctx context.Context, key Key, value []byte, ttl time.Duration) error
}

// Replicated writes each record to this process's own tier and to every shared tier, so that a reader finds it in
// any tier that is reachable. A record counts as absent only if the last shared tier says so.
func Replicated(own Records, shared ...Tier) Records {
	if len(shared) == 0 {
		return own
	}
	return replicated{own, shared}
}

type replicated struct {
	own    Records
	shared []Tier
}

func (r replicated) Get(ctx context.Context, key Key) ([]byte, error) {
	value, err := r.own.Get(ctx, key)
	for i := 0; i < len(r.shared) && err != nil; i++ {
		value, err = r.shared[i].Get(ctx, key)
	}
	return value, err
}

func (r replicated) Set(ctx context.Context, key Key, value []byte, ttl time.Duration) error {
	var failures []error
	for _, tier := range r.shared {
		if err := tier.Set(ctx, key, value, ttl); err != nil {
			failures = append(failures, err)
		}
	}
	if len(failures) == len(r.shared) {
		return errors.Join(failures...)
	}
	return r.own.Set(ctx, key, value, ttl)
}

// Fallback returns a Tier that tries the tiers in order, and uses the first that does not fail.
func Fallback(tiers ...Tier) Tier { return fallback(tiers) }

type fallback []Tier

func firstAnswer[T any](tiers fallback, ask func(Tier) (T, error)) (answer T, err error) {
	for _, tier := range tiers {
		answer, err = ask(tier)
		if err == nil || errors.Is(err, fault.NotFound) {
			break
		}
	}
	return answer, err
}

func (f fallback) Get(ctx context.Context, key Key) ([]byte, error) {
	return firstAnswer(f, func(t Tier) ([]byte, error) { return t.Get(ctx, key) })
}

func (f fallback) Set(ctx context.Context, key Key, value []byte, ttl time.Duration) error {
	_, err := firstAnswer(f, func(t Tier) (struct{}, error) { return struct{}{}, t.Set(ctx, key, value, ttl) })
	return err
}

func (f fallback) Claim(ctx context.Context, key Key, ttl time.Duration) (bool, error) {
	return firstAnswer(f, func(t Tier) (bool, error) { return t.Claim(ctx, key, ttl) })
}

func (f fallback) Count(ctx context.Context, key Key, ttl time.Duration) (int, error) {
	return firstAnswer(f, func(t Tier) (int, error) { return t.Count(ctx, key, ttl) })
}

func (f fallback) Delete(ctx context.Context, key Key) error {
	_, err := firstAnswer(f, func(t Tier) (struct{}, error) { return struct{}{}, t.Delete(ctx, key) })
	return err
}
