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
	// maxJobs is for each backend, so that a hung one cannot take the others' room.
	maxJobs    = 64
	jobTimeout = 45 * time.Second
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
	r := &Runner{active: map[profile.Backend]int{}}
	r.ctx, r.cancel = context.WithCancel(context.Background())
	r.started, _ = simplelru.NewLRU[Key, time.Time](size, nil) // the config allows no size below 1
	return r
}

// MarkFresh puts off the refresh of an identity that its backend has just described.
func (r *Runner) MarkFresh(who profile.IdentityKey) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.started.Add(Key{Who: who}, time.Now())
}

// Start runs work unless it was last started less than every ago.
func (r *Runner) Start(key Key, every time.Duration, work func(context.Context)) {
	r.mu.Lock()
	defer r.mu.Unlock()
	last, ok := r.started.Get(key)
	startedRecently := ok && time.Since(last) < every
	if startedRecently || r.active[key.Who.Backend] == maxJobs || r.ctx.Err() != nil {
		return
	}
	r.started.Add(key, time.Now())
	r.active[key.Who.Backend]++
	r.running.Go(func() {
		ctx, cancel := context.WithTimeout(r.ctx, jobTimeout)
		defer cancel()
		work(ctx)
		r.mu.Lock()
		defer r.mu.Unlock()
		r.active[key.Who.Backend]--
	})
}

// Stop ends the work under way, and refuses more.
func (r *Runner) Stop() {
	r.mu.Lock()
	r.cancel()
	r.mu.Unlock()
	r.running.Wait()
}
