// Package ephemeral keeps short-lived state, such as verification codes and sign-ins that are under
// way, where every replica can read it.
package ephemeral

import (
	"context"
	"encoding/json"
	"fmt"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/secret"
)

// Store holds values of one type, as JSON, for a fixed time. Each value is stored under the digest of
// the secret that finds it, so a copy of the database does not reveal the secret.
// A Store is safe for concurrent use.
type Store[T any] struct {
	tier     cache.Tier
	prefix   cache.Key
	lifetime time.Duration
}

// New returns a Store. The name must be different for each kind of value.
func New[T any](tier cache.Tier, name string, lifetime time.Duration) Store[T] {
	return Store[T]{tier: tier, prefix: cache.Key(name + ":"), lifetime: lifetime}
}

// Put stores a value for the Store's lifetime, and replaces any earlier value.
func (s Store[T]) Put(ctx context.Context, id secret.Digest, value T) error {
	return s.PutFor(ctx, id, value, s.lifetime)
}

// PutFor stores a value that expires sooner than usual.
func (s Store[T]) PutFor(ctx context.Context, id secret.Digest, value T, lifetime time.Duration) error {
	encoded, err := json.Marshal(value)
	if err != nil {
		return fmt.Errorf("encoding %s: %w", s.prefix, err)
	}
	return s.tier.Set(ctx, s.key(id), encoded, min(lifetime, s.lifetime))
}

// Get returns fault.NotFound if the value was never stored, has expired or was taken.
func (s Store[T]) Get(ctx context.Context, id secret.Digest) (T, error) {
	var value T
	encoded, err := s.tier.Get(ctx, s.key(id))
	if err != nil {
		return value, err
	}
	if err := json.Unmarshal(encoded, &value); err != nil {
		return value, fmt.Errorf("decoding %s: %w", s.prefix, err)
	}
	return value, nil
}

// TakeOnce returns a value and removes it. Of all callers on all replicas, only one gets the value,
// and the others get fault.NotFound. An ID that was taken cannot be used again.
func (s Store[T]) TakeOnce(ctx context.Context, id secret.Digest) (T, error) {
	var none T
	value, err := s.Get(ctx, id)
	if err != nil {
		return none, err
	}
	// The claim outlives the value, so that a slow caller who has read the value cannot claim it later.
	first, err := s.tier.Claim(ctx, "spent "+s.key(id), 2*s.lifetime)
	if err != nil {
		return none, err
	}
	if !first {
		return none, fault.NotFound
	}
	_ = s.Delete(ctx, id) // If this fails, the claim still stops a second TakeOnce.
	return value, nil
}

// Delete removes a value before it expires.
func (s Store[T]) Delete(ctx context.Context, id secret.Digest) error {
	return s.tier.Delete(ctx, s.key(id))
}

func (s Store[T]) key(id secret.Digest) cache.Key { return s.prefix + cache.Key(id) }
