package app

import (
	"context"
	"time"
)

// pollEvery keeps the promise that a change holds everywhere within a second.
const pollEvery = 200 * time.Millisecond

func (a *App) followChanges(ctx context.Context) {
	ticker := time.NewTicker(pollEvery)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		if err := a.Store.Poll(ctx); err != nil && ctx.Err() == nil {
			a.Log.Warn("could not read the change log", "cause", err)
		}
	}
}
