package cache_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/yggate/yggate/cache"
)

// This file imports no internal package, like a program in another module.

func TestZeroOptionsKeepNothing(t *testing.T) {
	c := cache.New(cache.Options[string, int]{})
	c.Put("key", 1)
	if value, err := c.Get(t.Context(), "key"); err == nil || err.Error() != "not_found" {
		t.Errorf("Get returned %d, %v; want the error not_found", value, err)
	}
}

func TestCacheWithOnlyALifetimeKeepsWhatIsPut(t *testing.T) {
	c := cache.New(cache.Options[int, int]{TTL: cache.Forever})
	for key := range 100 {
		c.Put(key, key*key)
	}
	for key := range 100 {
		if value, err := c.Get(t.Context(), key); err != nil || value != key*key {
			t.Fatalf("Get(%d) returned %d, %v", key, value, err)
		}
	}
}

func TestCachesShareALoadWithoutMetrics(t *testing.T) {
	loads := 0
	options := cache.Options[string, int]{
		TTL:       cache.Forever,
		Shared:    cache.NewMemory(1),
		SharedKey: func(key string) cache.Key { return cache.Key(key) },
		Load: func(_ context.Context, key string) (int, error) {
			loads++
			return len(key), nil
		},
	}
	for range 2 {
		if value, err := cache.New(options).Get(t.Context(), "four"); err != nil || value != 4 {
			t.Fatalf("Get returned %d, %v", value, err)
		}
	}
	if loads != 1 {
		t.Errorf("the value was loaded %d times, want once", loads)
	}
}

func TestSharedTierNeedsSharedKey(t *testing.T) {
	defer func() {
		if message, _ := recover().(string); !strings.Contains(message, "Options.SharedKey") {
			t.Errorf("the panic message is %q", message)
		}
	}()
	cache.New(cache.Options[string, int]{Shared: cache.NewMemory(1)})
}

func TestDeprecatedReadyStillWorks(t *testing.T) {
	failure := errors.New("failure")
	if value, err := cache.Ready(7, failure).Wait(t.Context()); value != 7 || !errors.Is(err, failure) {
		t.Errorf("Wait returned %d, %v", value, err)
	}
}
