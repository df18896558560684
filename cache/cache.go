// Package cache remembers what may be lost: answers that can be asked for again,
// and short-lived records such as joins.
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

// loadTimeout ends a load that has outlived everyone who waited for it.
const loadTimeout = 10 * time.Second

// Options describes a Cache.
type Options[K comparable, V any] struct {
	// Name is the cache's metric label.
	Name string
	// Metrics is optional. Without it, hits and misses are not reported.
	Metrics *metrics.Metrics
	// Size is the largest number of values to keep. A size below 1 counts as 1.
	Size int
	// Bytes, unless it is 0, also bounds what the entries take up. Remembered misses may add a quarter.
	Bytes int
	// TTL is how long a value is kept, and MissTTL how long a fault.NotFound is.
	// Zero keeps nothing. Other errors are never kept.
	TTL, MissTTL time.Duration
	// Load produces a value. It sees the values of the first caller's context, but
	// goes on if that caller leaves.
	Load func(context.Context, K) (V, error)
	// Shared, if set, is asked before Load and told its result, as JSON under
	// SharedKey. Forget does not reach it, so it suits only what expires.
	Shared    Tier
	SharedKey func(K) Key
}

// Cache is an LRU that loads each key once, however many callers want it. When a
// load fails, an expired value is served in place of the error. It is safe for
// concurrent use.
type Cache[K comparable, V any] struct {
	options      Options[K, V]
	hits, misses prometheus.Counter

	mu     sync.Mutex
	values lru[K, entry[V]]
	// absent is apart from values, so that made-up keys cannot evict real ones.
	absent lru[K, time.Time]
	loads  map[K]*load[V]
}

type entry[V any] struct {
	value  V
	stored time.Time
}

// New returns an empty cache.
func New[K comparable, V any](options Options[K, V]) *Cache[K, V] {
	if options.Metrics == nil {
		options.Metrics = metrics.New()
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

// Get returns the value for key, loading it if need be.
func (c *Cache[K, V]) Get(ctx context.Context, key K) (V, error) {
	return c.Start(ctx, key).Wait(ctx)
}

// Start is Get without the wait, so that several loads can run side by side.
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

// begin starts a load, which takes the place of any that is under way.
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

// within reads the clock only if it must: a warm lookup makes several of these calls.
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
		return // forgotten meanwhile: the result may predate the change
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

// Forget drops key. A load that is under way still answers those who wait for
// it, but is neither kept nor joined.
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
