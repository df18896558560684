package mineskin

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/signing"
	"github.com/yggate/yggate/internal/store"
)

const (
	// maxNotices limits the pending notices. Only logins may use more than half, so that lookups cannot crowd them
	// out.
	maxNotices = 2048
	sweepPage  = 100
	// A profile may send sendBurst skins at once, and then one skin in each sendInterval.
	sendBurst    = 5
	sendInterval = 10 * time.Minute
)

// notice says that a profile's skin may need signing. For a login, source is the skin that the player was given.
type notice struct {
	urgency store.SkinPriority
	source  store.SkinSource
}

// notices collects notices in memory, so that no request waits for a database write.
type notices struct {
	mu      sync.Mutex
	pending map[profile.ID]notice
	// sweepDue requests a scan of all profiles.
	sweepDue atomic.Bool
}

// add stores a notice, unless the profile has a more urgent one. It returns false if there is no room.
func (n *notices) add(id profile.ID, seen notice) bool {
	n.mu.Lock()
	defer n.mu.Unlock()
	old, known := n.pending[id]
	if !known && (len(n.pending) >= maxNotices || len(n.pending) >= maxNotices/2 && seen.urgency != store.LoggingIn) {
		return false
	}
	if n.pending == nil {
		n.pending = map[profile.ID]notice{}
	}
	if seen.urgency >= old.urgency {
		n.pending[id] = seen
	}
	return true
}

func (n *notices) take() (taken map[profile.ID]notice) {
	n.mu.Lock()
	defer n.mu.Unlock()
	taken, n.pending = n.pending, nil
	return taken
}

// enqueuer turns notices into jobs. It also scans all profiles after a start, an import or a change of settings,
// to find skins for which there was no notice.
type enqueuer struct {
	*Service
	settings  config.MineSkin
	knownKeys []signing.PublicKey
	// resumeDue is whether the settings have changed since the queue's pause was last reviewed.
	resumeDue bool
	sweeping  bool
	sweptTo   profile.ID
}

func (s *Service) newEnqueuer() *enqueuer { return &enqueuer{Service: s} }

func (c *enqueuer) work(ctx context.Context) error {
	if settings := c.config.Load().MineSkin; settings != c.settings {
		c.settings, c.resumeDue = settings, true
		c.notices.sweepDue.Store(true)
		if settings.Enabled {
			c.log.Info("players' skins are sent to MineSkin, a third party", "url", settings.URL)
		}
	}
	if !c.settings.Enabled {
		c.metrics.Waiting.Set(0)
		return nil
	}
	if err := c.resumeForNewSettings(ctx); err != nil {
		return err
	}
	c.followKeys(ctx)
	for id, seen := range c.notices.take() {
		if err := c.enqueue(ctx, id, seen); err != nil {
			c.notices.sweepDue.Store(true) // The scan will find the profiles whose notices are dropped here.
			return err
		}
	}
	if err := c.sweep(ctx); err != nil {
		return err
	}
	waiting, err := c.store.CountSkinJobs(ctx)
	if err == nil {
		c.metrics.Waiting.Set(float64(waiting))
	}
	return err
}

// resumeForNewSettings ends the queue's pause if it began with another URL or API key, which has its own rate limit. It
// also ends a pause for a refused key, because the operator may have corrected the key's restrictions at MineSkin.
func (c *enqueuer) resumeForNewSettings(ctx context.Context) error {
	if !c.resumeDue {
		return nil
	}
	paused, err := c.store.QueueLease(ctx)
	if err != nil || paused.Holder != "" { // A request with the old key may still cause a pause, so wait for it.
		return err
	}
	if paused.Cause == "" || pausedClient(paused.Cause) == clientID(c.settings) && decodeCause(paused.Cause).Key != causeKeyRefused {
		c.resumeDue = false
		return nil
	}
	return c.store.Write(ctx, func(tx *store.Tx) error {
		if lease, err := tx.QueueLease(ctx); err != nil || lease != paused {
			return err
		}
		c.resumeDue = false
		return tx.SaveQueueLease(ctx, store.QueueLease{})
	})
}

// followKeys clears the cached results when Mojang's keys change, so that they are verified again.
func (c *enqueuer) followKeys(ctx context.Context) {
	keys := c.keys.MojangKeys(ctx, c.recheckKeys.Swap(false))
	if !slices.EqualFunc(keys, c.knownKeys, func(a, b signing.PublicKey) bool { return a.Equal(b.PublicKey) }) {
		c.knownKeys = keys
		c.results.Clear()
	}
}

func (c *enqueuer) sweep(ctx context.Context) error {
	if !c.sweeping {
		c.sweeping = c.notices.sweepDue.Swap(false)
	}
	if !c.sweeping {
		return nil
	}
	ids, err := c.store.ProfileIDsAfter(ctx, c.sweptTo, sweepPage)
	if err != nil {
		return err
	}
	for _, id := range ids {
		if err := c.enqueue(ctx, id, notice{urgency: store.Backlog}); err != nil {
			return err
		}
		c.sweptTo = id
	}
	if len(ids) < sweepPage {
		c.sweeping, c.sweptTo = false, profile.ID{}
	}
	return nil
}

// enqueue creates or updates a profile's job. It first checks without the write lock, because most notices change
// nothing.
func (s *Service) enqueue(ctx context.Context, id profile.ID, seen notice) error {
	if job, err := s.jobFor(ctx, s.store.Queries, id, seen); job == nil {
		return err
	}
	return s.store.Write(ctx, func(tx *store.Tx) error {
		job, err := s.jobFor(ctx, tx.Queries, id, seen)
		if job == nil {
			return err
		}
		return tx.SaveSkinJob(ctx, *job)
	})
}

// jobFor returns the job that should be saved for a notice, or nil if the queue needs no change.
func (s *Service) jobFor(ctx context.Context, q store.Queries, id profile.ID, seen notice) (*store.SkinJob, error) {
	sources, err := s.sourcesOf(ctx, q, id)
	if len(sources) == 0 {
		return nil, err
	}
	old, err := fault.Optional(q.SkinJob(ctx, id))
	if err != nil {
		return nil, err
	}
	source := sources[0]
	if slices.Contains(sources, seen.source) {
		source = seen.source
	} else if old.Queued() && slices.Contains(sources, old.SkinSource) {
		source = old.SkinSource
	}
	now := time.Now()
	if source == old.SkinSource {
		switch {
		case old.Queued() && seen.urgency > old.Urgency:
			old.Urgency = seen.urgency
			return &old, nil
		case old.Queued(), old.Tries >= maxTries && (seen.urgency != store.LoggingIn || now.Sub(old.AskedAt) < giveUpFor):
			return nil, nil
		}
	}
	skin, err := fault.Optional(q.SignedSkin(ctx, source))
	if isSigned(skin) && !s.verifies(ctx, skin.Result, false) {
		skin.Result = profile.Signed{}
	}
	if err != nil || !needsWork(skin, seen.urgency) {
		return nil, err
	}
	if old.Profile.IsZero() {
		old.PaidUntil, err = fault.Optional(q.AccountPaidUntil(ctx, id))
		if err != nil {
			return nil, err
		}
	}
	due := later(now, old.PaidUntil.Add(-(sendBurst-1)*sendInterval))
	return &store.SkinJob{Profile: id, SkinSource: source, Urgency: seen.urgency, AskedAt: now, DueAt: due, PaidUntil: old.PaidUntil}, nil
}

func later(a, b time.Time) time.Time {
	if a.After(b) {
		return a
	}
	return b
}
