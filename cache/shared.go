package cache

import (
	"context"
	"encoding/json"
	"errors"
	"time"

	"github.com/yggate/yggate/internal/fault"
)

// sharedResult is the result of a load, as it is stored in a Tier. It includes the time of the load, so that
// reading it from the tier does not extend its lifetime.
type sharedResult[V any] struct {
	Value    V         `json:"value"`
	Absent   bool      `json:"absent,omitempty"`
	LoadedAt time.Time `json:"loadedAt"`
}

func (c *Cache[K, V]) lifetime(absent bool) time.Duration {
	if absent {
		return c.options.MissTTL
	}
	return c.options.TTL
}

// loadShared uses another process's result if there is one, and calls Load otherwise. A failure of the tier counts
// as a miss.
func (c *Cache[K, V]) loadShared(ctx context.Context, key K) (V, time.Time, error) {
	tier := c.options.Shared
	if tier == nil {
		value, err := c.options.Load(ctx, key)
		return value, time.Now(), err
	}
	name := c.options.SharedKey(key)
	if found, ok := c.readShared(ctx, name); ok {
		c.options.Metrics.SharedHits.WithLabelValues(c.options.Name).Inc()
		if found.Absent {
			return found.Value, found.LoadedAt, fault.NotFound
		}
		return found.Value, found.LoadedAt, nil
	}
	value, err := c.options.Load(ctx, key)
	loaded := sharedResult[V]{value, errors.Is(err, fault.NotFound), time.Now()}
	if ttl := c.lifetime(loaded.Absent); ttl > 0 && (err == nil || loaded.Absent) {
		if encoded, err := json.Marshal(loaded); err == nil {
			_ = tier.Set(ctx, name, encoded, ttl)
		}
	}
	return value, loaded.LoadedAt, err
}

// readShared returns the result that the shared tier has under name, unless it is unreadable or too old.
func (c *Cache[K, V]) readShared(ctx context.Context, name Key) (found sharedResult[V], ok bool) {
	encoded, err := c.options.Shared.Get(ctx, name)
	if err != nil {
		return found, false
	}
	if err := json.Unmarshal(encoded, &found); err != nil {
		return found, false
	}
	return found, time.Since(found.LoadedAt) < c.lifetime(found.Absent)
}
