package limit

import (
	"context"
	"errors"
	"fmt"
	"net/netip"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/metrics"
)

var meter = NewMeter(Writes, metrics.New())

func from(n byte) context.Context {
	return caller.With(context.Background(), caller.Caller{Addr: netip.AddrFrom4([4]byte{192, 0, 2, n})})
}

func work() error {
	time.Sleep(10 * time.Millisecond)
	return nil
}

func wantRefusal(t *testing.T, what string, err error, refused bool) {
	t.Helper()
	if errors.Is(err, fault.RateLimited) != refused || !refused && err != nil {
		t.Fatalf("%s: got %v, want a refusal: %t", what, err, refused)
	}
}

// The clock in these tests is synctest's, so the times are exact.

func TestQueueLetsALightClientPassAFlood(t *testing.T) {
	for name, light := range map[string]context.Context{"another address": from(2), "a login at the same address": caller.ForLogin(from(1))} {
		synctest.Test(t, func(t *testing.T) {
			q := NewQueue(meter, 1, 5*time.Second)
			var flood sync.WaitGroup
			var refused atomic.Int32
			for range maxWaiters + 100 {
				flood.Go(func() {
					if errors.Is(q.Do(from(1), work), fault.RateLimited) {
						refused.Add(1)
					}
				})
			}
			time.Sleep(time.Second)
			began := time.Now()
			wantRefusal(t, name, q.Do(light, work), false)
			if took := time.Since(began); took > 20*time.Millisecond {
				t.Errorf("%s waited %s", name, took)
			}
			flood.Wait()
			if served := maxWaiters + 100 - refused.Load(); served < 495 || served > 501 || q.free != 1 || q.waiting != 0 || len(q.held) != 0 {
				t.Errorf("%d were served, and the queue is left as %+v", served, q)
			}
		})
	}
}

func TestQueueKeepsRoomBesideSlowWork(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		q := NewQueue(meter, 32, time.Hour)
		hung, release := context.WithCancel(from(1))
		for range 100 {
			go func() { _ = q.Do(hung, func() error { <-hung.Done(); return nil }) }()
		}
		synctest.Wait()
		began := time.Now()
		wantRefusal(t, "a newcomer", q.Do(from(2), func() error { return nil }), false)
		if took := time.Since(began); took != 0 {
			t.Errorf("it waited %s", took)
		}
		release()
	})
}

func TestTheRequestBudgetIsSharedOnlyWhenItIsShort(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		a, greedy := NewRequestBudget(meter, Rate{PerSecond: 1, Burst: 30}), 0
		for second := range 120 {
			for range 50 {
				if a.Take(from(1)) == nil {
					greedy++
				}
			}
			if second == 0 && greedy < 20 {
				t.Fatalf("a client alone got only %d of a burst of 30", greedy)
			}
			if second%4 == 0 {
				wantRefusal(t, "a light client", a.Take(from(2)), false)
			}
			time.Sleep(time.Second)
		}
		if greedy+30 > 30+120 {
			t.Errorf("%d requests in two minutes", greedy+30)
		}

		a.Drain(time.Minute)
		wantRefusal(t, "a lookup during a pause", a.Take(from(3)), true)
		for i := range 100 {
			wantRefusal(t, "a first login", a.Take(caller.For(from(1), caller.Person(fmt.Sprint(i)))), false)
		}
		for i := range 2 * checksPerPlayer {
			wantRefusal(t, "one login, over and over", a.Take(caller.For(from(1), "again")), i >= checksPerPlayer)
		}
	})
}

func TestQuotaRemembersADebt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		q, rate := NewQuota[int](meter), Rate{PerSecond: 10, Burst: 50}
		wantRefusal(t, "a large request", q.Take(from(1), 1, 100, rate), false)
		time.Sleep(5 * time.Second)
		wantRefusal(t, "the next", q.Take(from(1), 1, 1, rate), true)
		wantRefusal(t, "another's", q.Take(from(1), 2, 1, rate), false)
		time.Sleep(200 * time.Millisecond)
		wantRefusal(t, "once it is paid", q.Take(from(1), 1, 1, rate), false)
	})
}

func TestRoomLeavesHalfToOthers(t *testing.T) {
	r := NewMemoryBudget(meter, 16)
	wantRefusal(t, "half", r.Take(from(1), 8), false)
	wantRefusal(t, "more", r.Take(from(1), 1), true)
	wantRefusal(t, "another client", r.Take(from(2), 4), false)
	r.Release(from(1), 8)
	wantRefusal(t, "after a release", r.Take(from(1), 6), false)
}
