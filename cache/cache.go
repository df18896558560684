// Package cache holds data that is safe to lose. A Cache keeps results that can be loaded again. A Tier keeps
// short-lived records, such as joins, in memory or in Redis.
//
// This package is frozen: what it exports keeps working, and nothing will be added.
package cache

import (
	"context"
	"errors"
	"math"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/metrics"
)

// Forever is the lifetime of entries that only Forget or eviction removes.
const Forever = time.Duration(math.MaxInt64)

// loadTimeout limits a load, which continues even after all of its callers have stopped waiting.
const loadTimeout = 10 * time.Second

const defaultSize = 1024

// Options describes a Cache. Every field is optional, but a cache keeps values only if TTL is set.
type Options[K comparable, V any] struct {
	// Name is the cache's metric label.
	Name string
	// Metrics is optional. Without it, hits and misses are not reported.
	Metrics *metrics.Metrics
	// Size is the largest number of values to keep. The default is 1,024.
	Size int
	// Bytes limits the memory that the values use, unless it is 0. Cached "not found" results may use a quarter
	// more.
	Bytes int
	// TTL is how long a value is kept, and MissTTL is how long a "not found" result is kept. With zero, nothing is
	// kept. Other errors are never cached.
	TTL, MissTTL time.Duration
	// Load produces the value for a key. Its context has the values of the first caller's context, but is not
	// cancelled with it. Without Load, Get returns a "not found" error for a key that was not stored with Put.
	Load func(context.Context, K) (V, error)
	// Shared is an optional tier that is read before Load is called, and that receives Load's result as JSON. It
	// needs SharedKey, which names the record. Forget does not remove shared records, so use Shared only for values
	// that expire.
	Shared    Tier
	SharedKey func(K) Key
}

// Cache is an LRU cache in which concurrent callers for one key share one load. If a load fails and the cache
// still has an expired value, the callers get that value instead of the error. A Cache is safe for concurrent use.
type Cache[K comparable, V any] struct {
	options      Options[K, V]
	hits, misses prometheus.Counter

	mu     sync.Mutex
	values lru[K, entry[V]]
	// absent holds the "not found" results. It is separate so that requests for random keys cannot evict real
	// values.
	absent lru[K, time.Time]
	loads  map[K]*load[V]
}

type entry[V any] struct {
	value  V
	stored time.Time
}

// New returns an empty cache. It works with zero options.
func New[K comparable, V any](options Options[K, V]) *Cache[K, V] {
	if options.Metrics == nil {
		options.Metrics = metrics.New()
	}
	if options.Size == 0 {
		options.Size = defaultSize
	}
	if options.Load == nil {
		options.Load = func(context.Context, K) (none V, err error) { return none, fault.NotFound }
	}
	if options.Shared != nil && options.SharedKey == nil {
		panic("cache.New needs Options.SharedKey when Options.Shared is set.")
	}
	if options.Shared != nil {
		options.Metrics.SharedHits.WithLabelValues(options.Name)
	}
	return &Cache[K, V]{
		options: options,
		hits:    options.Metrics.Cache.WithLabelValues(options.Name, "hit"),
		misses:  options.Metrics.Cache.WithLabelValues(options.Name, "miss"),
		values:  newLRU[K, entry[V]](options.Size, options.Bytes),
		absent:  newLRU[K, time.Time](options.Size/4, options.Bytes/4),
		loads:   map[K]*load[V]{},
	}
}

// Get returns the value for key, and loads it if necessary.
func (c *Cache[K, V]) Get(ctx context.Context, key K) (V, error) {
	return c.Start(ctx, key).Wait(ctx)
}

// Start is like Get but does not wait, so that a caller can run several loads concurrently.
func (c *Cache[K, V]) Start(ctx context.Context, key K) Pending[V] {
	c.mu.Lock()
	defer c.mu.Unlock()
	if ready, ok := c.fresh(key); ok {
		return ready
	}
	c.misses.Inc()
	if running, ok := c.loads[key]; ok {
		return Pending[V]{load: running, again: func() Pending[V] {
			c.mu.Lock()
			defer c.mu.Unlock()
			if ready, ok := c.fresh(key); ok {
				return ready
			}
			return c.begin(ctx, key)
		}}
	}
	return c.begin(ctx, key)
}

// begin starts a load, which replaces any load of the same key that is in progress.
func (c *Cache[K, V]) begin(ctx context.Context, key K) Pending[V] {
	running := &load[V]{done: make(chan struct{})}
	c.loads[key] = running
	go c.run(context.WithoutCancel(ctx), key, running)
	return Pending[V]{load: running}
}

// Cached returns the result for key only if it needs no load.
func (c *Cache[K, V]) Cached(key K) (Pending[V], bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.fresh(key)
}

func (c *Cache[K, V]) fresh(key K) (Pending[V], bool) {
	if found, ok := c.values.Get(key); ok && within(found.stored, c.options.TTL) {
		c.hits.Inc()
		return Pending[V]{value: found.value}, true
	}
	if stored, ok := c.absent.Get(key); ok && within(stored, c.options.MissTTL) {
		c.hits.Inc()
		return Pending[V]{err: fault.NotFound}, true
	}
	return Pending[V]{}, false
}

// within reports whether an entry has not expired yet. It skips reading the clock for Forever, because one cached
// lookup calls it several times.
func within(stored time.Time, ttl time.Duration) bool {
	return ttl == Forever || time.Since(stored) < ttl
}

func (c *Cache[K, V]) run(ctx context.Context, key K, running *load[V]) {
	defer close(running.done)
	ctx, cancel := context.WithTimeout(ctx, loadTimeout)
	defer cancel()
	var loadedAt time.Time
	running.fill(func() (value V, err error) {
		value, loadedAt, err = c.loadShared(ctx, key)
		return value, err
	})

	c.mu.Lock()
	defer c.mu.Unlock()
	if c.loads[key] != running {
		return // The key was changed during the load, so the result may be out of date.
	}
	delete(c.loads, key)
	switch {
	case running.err == nil:
		c.store(key, running.value, loadedAt)
	case errors.Is(running.err, fault.NotFound):
		c.values.Remove(key)
		c.absent.Add(key, loadedAt)
	default:
		if expired, ok := c.values.Peek(key); ok {
			running.value, running.err = expired.value, nil
		}
	}
}

func (c *Cache[K, V]) store(key K, value V, loadedAt time.Time) {
	c.absent.Remove(key)
	if c.options.TTL > 0 {
		c.values.Add(key, entry[V]{value, loadedAt})
	}
}

// Put stores a value that was obtained some other way.
func (c *Cache[K, V]) Put(key K, value V) {
	c.mu.Lock()
	defer c.mu.Unlock()
	delete(c.loads, key)
	c.store(key, value, time.Now())
}

// Forget removes key. A load in progress still answers the callers that are waiting for it, but its result is not
// cached, and later callers start a new load.
func (c *Cache[K, V]) Forget(key K) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.values.Remove(key)
	c.absent.Remove(key)
	delete(c.loads, key)
}

// Clear forgets every key.
func (c *Cache[K, V]) Clear() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.values.Purge()
	c.absent.Purge()
	clear(c.loads)
}
