package background

import (
	"context"
	"time"
)

// Repeat calls work after the first delay, and again after each delay that work returns.
// It returns when ctx ends.
func Repeat(ctx context.Context, first time.Duration, work func(context.Context) (next time.Duration)) {
	RepeatOrWake(ctx, first, nil, work)
}

// Every calls work after the first delay, and then with a fixed pause between calls.
// It returns when ctx ends.
func Every(ctx context.Context, first, pause time.Duration, work func(context.Context)) {
	Repeat(ctx, first, func(ctx context.Context) time.Duration {
		work(ctx)
		return pause
	})
}

// RepeatOrWake is like Repeat, but a value from wake ends the current delay early.
func RepeatOrWake(ctx context.Context, first time.Duration, wake <-chan struct{}, work func(context.Context) (next time.Duration)) {
	for delay := first; wait(ctx, delay, wake); {
		delay = work(ctx)
	}
}

// Sleep waits for the given time. It returns false if ctx ends first.
func Sleep(ctx context.Context, length time.Duration) bool { return wait(ctx, length, nil) }

func wait(ctx context.Context, length time.Duration, wake <-chan struct{}) bool {
	select {
	case <-ctx.Done():
	case <-wake:
	case <-time.After(length):
	}
	return ctx.Err() == nil
}
