package app

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/yggate/yggate/internal/background"
	"github.com/yggate/yggate/internal/federation/probe"
	"github.com/yggate/yggate/internal/notify/membership"
	"github.com/yggate/yggate/internal/signing/render"
)

const (
	// pollEvery is short enough for a change to take effect on every replica within a second.
	pollEvery         = 200 * time.Millisecond
	flushEvery        = 500 * time.Millisecond
	flushTimeout      = 5 * time.Second
	pruneExpiredEvery = 30 * time.Second
	pruneEvery        = 15 * time.Minute
	firstPruneAfter   = 5 * time.Second
	fillEvery         = 2 * time.Second
)

// startBackgroundWork starts all periodic work, and returns a function that stops it.
func (a *App) startBackgroundWork(renderer *render.Renderer, updateKey func(context.Context) error) (stop func()) {
	ctx, cancel := context.WithCancel(context.Background())
	var working sync.WaitGroup
	repeat := func(first, every time.Duration, what string, work func(context.Context) error) {
		working.Go(func() {
			background.Every(ctx, first, every, func(ctx context.Context) {
				if err := work(ctx); err != nil && ctx.Err() == nil && !a.Store.Down() {
					a.Log.Warn("could not "+what, "cause", err)
				}
			})
		})
	}
	flush := func(ctx context.Context) error {
		ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), flushTimeout)
		defer cancel()
		// The writes are independent, so each runs even if an earlier write fails.
		return errors.Join(a.Notify.Flush(ctx), a.LoginLog.Flush(ctx), renderer.Flush(ctx))
	}
	working.Go(func() { a.Fleet.Run(ctx) })
	working.Go(func() { renderer.SignDeferred(ctx) })
	working.Go(func() { background.Every(ctx, checkWritableEvery, checkWritableEvery, (&writableCheck{app: a}).run) })
	working.Go(func() { a.MineSkin.Run(ctx) })
	working.Go(func() { a.Mail.Run(ctx) })
	working.Go(func() { a.LoginLog.WarnOfOrphans(ctx) })
	working.Go(func() { a.LoginLog.WarnOfUnlistedPlayers(ctx) })
	prober := probe.Prober{Config: a.Config, Store: a.Store, Backends: a.Fleet, Directory: a.Directory, Log: a.Log, Metrics: a.Metrics}
	working.Go(func() { prober.Run(ctx) })
	working.Go(func() { a.Notify.Run(ctx, a.Directory) })
	members := membership.Checker{Config: a.Config, Store: a.Store, Accounts: a.Accounts, Log: a.Log, Metrics: a.Metrics}
	working.Go(func() { members.Run(ctx) })
	if a.Redis != nil {
		working.Go(func() { a.Redis.Run(ctx) })
	}
	repeat(0, pollEvery, "read the change log", a.followChanges)
	repeat(pollEvery, pollEvery, "update the signing key", updateKey)
	repeat(flushEvery, flushEvery, "save last-login times and signatures", flush)
	repeat(pruneExpiredEvery, pruneExpiredEvery, "delete expired joins and codes", a.Store.PruneTTLStore)
	repeat(0, fillEvery, "compute offline UUIDs", a.fillOfflineIDs)
	repeat(firstPruneAfter, pruneEvery, "delete old events", a.Notify.Prune)
	repeat(firstPruneAfter, pruneEvery, "delete old records", func(ctx context.Context) error {
		return a.Store.Prune(ctx, a.Config.Load(), time.Now())
	})
	return func() {
		cancel()
		working.Wait()
		if err := flush(ctx); err != nil {
			a.Log.Warn("could not save last-login times and signatures", "cause", err)
		}
	}
}

// fillOfflineIDs computes the offline UUIDs of names that an earlier release stored. It runs only while
// offline_skins is enabled.
func (a *App) fillOfflineIDs(ctx context.Context) error {
	for a.Config.Load().OfflineSkins {
		began := time.Now()
		filled, err := a.Store.FillOfflineIDs(ctx)
		if err != nil || filled == 0 {
			return err
		}
		// Pause for as long as the batch took, so that logins can also write to the database.
		if !background.Sleep(ctx, time.Since(began)) {
			return nil
		}
	}
	return nil
}

func (a *App) followChanges(ctx context.Context) error {
	wasDown := a.Store.Down()
	err := a.Store.Poll(ctx)
	switch down := a.Store.Down(); {
	case down && !wasDown:
		a.Log.Error("the database is down; serving only what is cached", "cause", err)
	case wasDown && !down:
		a.Log.Info("the database is back")
	}
	return err
}
