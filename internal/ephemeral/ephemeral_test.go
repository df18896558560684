package ephemeral

import (
	"errors"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/fault"
)

func TestValuesExpire(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		tier := cache.NewMemory(10)
		codes, tickets := New[int](tier, "code", time.Minute), New[int](tier, "ticket", time.Minute)
		if err := codes.Put(t.Context(), "a", 7); err != nil {
			t.Fatal(err)
		}
		if _, err := tickets.Get(t.Context(), "a"); !errors.Is(err, fault.NotFound) {
			t.Errorf("another store found the value: %v", err)
		}
		time.Sleep(59 * time.Second)
		if value, err := codes.Get(t.Context(), "a"); value != 7 || err != nil {
			t.Errorf("before it expired, got %d, %v", value, err)
		}
		time.Sleep(time.Second)
		if _, err := codes.Get(t.Context(), "a"); !errors.Is(err, fault.NotFound) {
			t.Errorf("after it expired, got %v", err)
		}
	})
}

func TestOnlyOneCallerTakesAValue(t *testing.T) {
	codes := New[int](cache.NewMemory(10), "code", time.Minute)
	if err := codes.Put(t.Context(), "a", 7); err != nil {
		t.Fatal(err)
	}
	var total atomic.Int64
	var callers sync.WaitGroup
	for range 50 {
		callers.Go(func() {
			value, err := codes.TakeOnce(t.Context(), "a")
			if err != nil && !errors.Is(err, fault.NotFound) {
				t.Error(err)
			}
			total.Add(int64(value))
		})
	}
	callers.Wait()
	if total.Load() != 7 {
		t.Errorf("the callers took %d in all, want 7", total.Load())
	}
	if _, err := codes.Get(t.Context(), "a"); !errors.Is(err, fault.NotFound) {
		t.Errorf("a value that was taken is still there: %v", err)
	}
}
