package cache

import (
	"context"
	"encoding/json"
	"errors"
	"time"

	"github.com/yggate/yggate/internal/fault"
)

// sharedResult is a load's result in a Tier. It carries its age, so that passing
// through the tier does not lengthen its life.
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

// loadShared takes another process's result if there is one. A tier that fails is only a miss.
func (c *Cache[K, V]) loadShared(ctx context.Context, key K) (V, time.Time, error) {
	tier := c.options.Shared
	if tier == nil {
		value, err := c.options.Load(ctx, key)
		return value, time.Now(), err
	}
	name := c.options.SharedKey(key)
	var found sharedResult[V]
	if encoded, err := tier.Get(ctx, name); err == nil && json.Unmarshal(encoded, &found) == nil && time.Since(found.LoadedAt) < c.lifetime(found.Absent) {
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
