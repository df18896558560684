// Package background runs background work for players, a bounded amount for each backend.
package background

import (
	"context"
	"sync"
	"time"

	"github.com/hashicorp/golang-lru/v2/simplelru"

	"github.com/yggate/yggate/internal/profile"
)

const (
	// maxChores is for each backend, so that a hung one cannot take the others' room.
	maxChores    = 64
	choreTimeout = 45 * time.Second
)

// EntryBytes is about what a Runner takes to remember one chore.
const EntryBytes = 256

// Key names a piece of background work: a refresh, or with images a download.
type Key struct {
	Who    profile.IdentityKey
	Images profile.Textures[profile.URL]
}

// Runner runs work that no request waits for. What there is no room for is dropped,
// and the next request for that player tries again.
type Runner struct {
	ctx     context.Context
	cancel  context.CancelFunc
	running sync.WaitGroup

	mu      sync.Mutex
	active  map[profile.Backend]int
	started *simplelru.LRU[Key, time.Time]
}

// New returns a Runner that remembers when size pieces of work were started.
func New(size int) *Runner {
	c := &Runner{active: map[profile.Backend]int{}}
	c.ctx, c.cancel = context.WithCancel(context.Background())
	c.started, _ = simplelru.NewLRU[Key, time.Time](size, nil) // the config allows no size below 1
	return c
}

// MarkFresh puts off the refresh of an identity that its backend has just described.
func (c *Runner) MarkFresh(who profile.IdentityKey) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.started.Add(Key{Who: who}, time.Now())
}

// Start runs work unless it was last started less than every ago.
func (c *Runner) Start(key Key, every time.Duration, work func(context.Context)) {
	c.mu.Lock()
	defer c.mu.Unlock()
	last, ok := c.started.Get(key)
	startedRecently := ok && time.Since(last) < every
	if startedRecently || c.active[key.Who.Backend] == maxChores || c.ctx.Err() != nil {
		return
	}
	c.started.Add(key, time.Now())
	c.active[key.Who.Backend]++
	c.running.Go(func() {
		ctx, cancel := context.WithTimeout(c.ctx, choreTimeout)
		defer cancel()
		work(ctx)
		c.mu.Lock()
		defer c.mu.Unlock()
		c.active[key.Who.Backend]--
	})
}

// Stop ends the work under way, and refuses more.
func (c *Runner) Stop() {
	c.mu.Lock()
	c.cancel()
	c.mu.Unlock()
	c.running.Wait()
}
