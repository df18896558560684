// Package cachefield has the interfaces that a struct should use for a field that holds a generic cache.
//
// Go compiles the methods of a generic type again in every package that can reach a field of that type, even an
// unexported field. Most packages and tests can reach every service, so concrete fields add minutes to a build.
package cachefield

import (
	"context"

	"github.com/yggate/yggate/cache"
)

// Cache is a *cache.Cache.
type Cache[K comparable, V any] interface {
	Get(ctx context.Context, key K) (V, error)
	Start(ctx context.Context, key K) cache.Pending[V]
	Cached(key K) (cache.Pending[V], bool)
	Put(key K, value V)
	Forget(key K)
	Clear()
}

// LRU is a least-recently-used cache from hashicorp/golang-lru.
type LRU[K comparable, V any] interface {
	Get(key K) (V, bool)
	Peek(key K) (V, bool)
	Contains(key K) bool
	Add(key K, value V) (evicted bool)
	Remove(key K) (present bool)
	Len() int
}
