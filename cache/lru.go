package cache

import (
	"reflect"
	"time"

	"github.com/hashicorp/golang-lru/v2/simplelru"
)

// entryOverhead is the memory that the LRU's list and map use for an entry, in addition to its key and value.
const entryOverhead = 96

// lru is an interface to keep builds fast. Go compiles the methods of a generic field again in every package that
// can reach the field, which added minutes to a build.
type lru[K comparable, V any] interface {
	Get(key K) (V, bool)
	Peek(key K) (V, bool)
	Add(key K, value V) (evicted bool)
	Remove(key K) (present bool)
	Purge()
}

type sized[V any] struct {
	value V
	bytes int
}

// sizedLRU limits both the number of its entries and the memory that they use.
type sizedLRU[K comparable, V any] struct {
	*simplelru.LRU[K, sized[V]]
	bytes, maxBytes int
}

// newLRU does not limit memory if maxBytes is 0.
func newLRU[K comparable, V any](size, maxBytes int) *sizedLRU[K, V] {
	l := &sizedLRU[K, V]{maxBytes: maxBytes}
	// NewLRU fails only for a size below 1.
	l.LRU, _ = simplelru.NewLRU(max(size, 1), func(_ K, gone sized[V]) { l.bytes -= gone.bytes })
	return l
}

func (l *sizedLRU[K, V]) Get(key K) (V, bool) {
	found, ok := l.LRU.Get(key)
	return found.value, ok
}

func (l *sizedLRU[K, V]) Peek(key K) (V, bool) {
	found, ok := l.LRU.Peek(key)
	return found.value, ok
}

func (l *sizedLRU[K, V]) Add(key K, value V) (evicted bool) {
	entry := sized[V]{value: value}
	if l.maxBytes > 0 {
		entry.bytes = entryOverhead + int(reflect.TypeFor[K]().Size())
		entry.bytes += referencedBytes(reflect.ValueOf(&key)) + referencedBytes(reflect.ValueOf(&value))
	}
	l.Remove(key)
	l.bytes += entry.bytes
	evicted = l.LRU.Add(key, entry)
	for l.bytes > l.maxBytes {
		_, _, evicted = l.RemoveOldest()
	}
	return evicted
}

// referencedBytes adds up the memory that a value points to. It leaves out interfaces and time zones, which are
// shared.
func referencedBytes(v reflect.Value) (bytes int) {
	switch kind := v.Kind(); {
	case kind == reflect.String:
		return v.Len()
	case kind == reflect.Pointer && !v.IsNil():
		return int(v.Type().Elem().Size()) + referencedBytes(v.Elem())
	case kind == reflect.Struct && v.Type() != reflect.TypeFor[time.Time]():
		for i := range v.NumField() {
			bytes += referencedBytes(v.Field(i))
		}
	case kind == reflect.Slice || kind == reflect.Array:
		if kind == reflect.Slice {
			bytes = v.Cap() * int(v.Type().Elem().Size())
		}
		for i := 0; i < v.Len() && v.Type().Elem().Kind() != reflect.Uint8; i++ {
			bytes += referencedBytes(v.Index(i))
		}
	}
	return bytes
}
