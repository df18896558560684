package directory

import (
	"context"
	"sync"
	"time"

	"github.com/hashicorp/golang-lru/v2/simplelru"
	"golang.org/x/time/rate"

	"github.com/yggate/yggate/internal/profile"
)

const (
	// maxChores is for each backend, so that a hung one cannot take the others' room.
	maxChores    = 64
	choreTimeout = 45 * time.Second
	// choresPerSecond is for each backend, and a quarter of what Mojang allows.
	choresPerSecond = 10
	choreBurst      = 30
)

// choreKey names a piece of background work: a refresh, or with images a download.
type choreKey struct {
	who    profile.IdentityKey
	images profile.Textures[profile.URL]
}

// chores runs work that no request waits for. What there is no room for is dropped,
// and the next request for that player tries again.
type chores struct {
	ctx     context.Context
	cancel  context.CancelFunc
	running sync.WaitGroup

	mu      sync.Mutex
	active  map[profile.Backend]int
	started *simplelru.LRU[choreKey, time.Time]
	paces   map[profile.Backend]*rate.Limiter
}

func newChores(size int) *chores {
	c := &chores{active: map[profile.Backend]int{}, paces: map[profile.Backend]*rate.Limiter{}}
	c.ctx, c.cancel = context.WithCancel(context.Background())
	c.started, _ = simplelru.NewLRU[choreKey, time.Time](size, nil) // the config allows no size below 1
	return c
}

// markFresh puts off the refresh of an identity that its backend has just described.
func (c *chores) markFresh(who profile.IdentityKey) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.started.Add(choreKey{who: who}, time.Now())
}

// start runs work unless it was last started less than every ago.
func (c *chores) start(key choreKey, every time.Duration, work func(context.Context)) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if last, ok := c.started.Get(key); ok && time.Since(last) < every || c.active[key.who.Backend] == maxChores || c.ctx.Err() != nil {
		return
	}
	pace, ok := c.paces[key.who.Backend]
	if !ok {
		pace = rate.NewLimiter(choresPerSecond, choreBurst)
		c.paces[key.who.Backend] = pace
	}
	if !pace.Allow() {
		return
	}
	c.started.Add(key, time.Now())
	c.active[key.who.Backend]++
	c.running.Go(func() {
		ctx, cancel := context.WithTimeout(c.ctx, choreTimeout)
		defer cancel()
		work(ctx)
		c.mu.Lock()
		defer c.mu.Unlock()
		c.active[key.who.Backend]--
	})
}

func (c *chores) stop() {
	c.mu.Lock()
	c.cancel()
	c.mu.Unlock()
	c.running.Wait()
}
