package background

import (
	"context"
	"slices"
	"testing"
	"testing/synctest"
	"time"
)

// checkCallTimes runs a loop for 10 seconds of fake time, and checks in which seconds it calls record.
func checkCallTimes(t *testing.T, want []int, loop func(ctx context.Context, record func())) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), 10*time.Second)
		defer cancel()
		start := time.Now()
		var got []int
		loop(ctx, func() { got = append(got, int(time.Since(start).Seconds())) })
		if !slices.Equal(got, want) || time.Since(start) != 10*time.Second {
			t.Errorf("the calls were at %v and the loop ended after %v; want %v and 10s", got, time.Since(start), want)
		}
	})
}

func TestEveryPausesAfterEachCall(t *testing.T) {
	checkCallTimes(t, []int{2, 5, 8}, func(ctx context.Context, record func()) {
		Every(ctx, 2*time.Second, 2*time.Second, func(context.Context) {
			record()
			time.Sleep(time.Second)
		})
	})
}

func TestRepeatUsesTheReturnedDelay(t *testing.T) {
	checkCallTimes(t, []int{0, 2, 6}, func(ctx context.Context, record func()) {
		delay := time.Second
		Repeat(ctx, 0, func(context.Context) time.Duration {
			record()
			delay *= 2
			return delay
		})
	})
}

func TestWakeEndsTheDelayEarly(t *testing.T) {
	checkCallTimes(t, []int{3}, func(ctx context.Context, record func()) {
		wake := make(chan struct{}, 1)
		time.AfterFunc(3*time.Second, func() { wake <- struct{}{} })
		RepeatOrWake(ctx, time.Hour, wake, func(context.Context) time.Duration {
			record()
			return time.Hour
		})
	})
}

func TestSleepReportsCancellation(t *testing.T) {
	checkCallTimes(t, []int{4, 8}, func(ctx context.Context, record func()) {
		for Sleep(ctx, 4*time.Second) {
			record()
		}
	})
}
