package cache_test

import (
	"errors"
	"testing"
	"testing/synctest"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/testkit"
)

func wantRecord(t *testing.T, tier cache.Tier, key cache.Key, value string, failure error) {
	t.Helper()
	if got, err := tier.Get(t.Context(), key); string(got) != value || !errors.Is(err, failure) {
		t.Fatalf("%s = %q, %v; want %q, %v", key, got, err, value, failure)
	}
}

func TestMemoryRecordsExpireAndAreBounded(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		tier := cache.NewMemory(2)
		for _, key := range []cache.Key{"a", "b", "c"} {
			testkit.Must(t, tier.Set(t.Context(), key, []byte(key), 30*time.Second))
		}
		wantRecord(t, tier, "a", "", fault.NotFound)
		testkit.Must(t, tier.Delete(t.Context(), "b"))
		wantRecord(t, tier, "b", "", fault.NotFound)
		time.Sleep(29 * time.Second)
		wantRecord(t, tier, "c", "c", nil)
		time.Sleep(time.Second)
		wantRecord(t, tier, "c", "", fault.NotFound)
	})
}

func TestMemoryClaimsRunFromTheFirstUseAndCountersFromTheLast(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		tier := cache.NewMemory(2)
		for _, step := range []struct {
			after time.Duration
			free  bool
			count int
		}{{0, true, 1}, {40 * time.Second, false, 2}, {40 * time.Second, true, 3}, {time.Minute, true, 1}} {
			time.Sleep(step.after)
			free, claimErr := tier.Claim(t.Context(), "claim", time.Minute)
			count, countErr := tier.Count(t.Context(), "count", time.Minute)
			testkit.Must(t, errors.Join(claimErr, countErr))
			testkit.Equal(t, "claimed", free, step.free)
			testkit.Equal(t, "count", count, step.count)
		}
	})
}
