// Package background runs work that no request waits for. Every, Repeat and Sleep are for periodic work. A Runner
// runs single jobs for players, such as refreshing a profile or downloading a skin.
package background

import (
	"context"
	"sync"
	"time"

	"github.com/hashicorp/golang-lru/v2/simplelru"

	"github.com/yggate/yggate/internal/profile"
)

const (
	// maxJobs limits the running jobs of each backend, so that a backend that hangs cannot block the jobs of the
	// others.
	maxJobs    = 64
	jobTimeout = 45 * time.Second
)

// EntryBytes is roughly the memory that a Runner needs to remember when one job started.
const EntryBytes = 256

// Key identifies a job. The job refreshes an identity if Images is empty, and downloads the images otherwise.
type Key struct {
	Who    profile.IdentityKey
	Images profile.Textures[profile.URL]
}

// Runner runs jobs in the background. It drops a job if the backend already has too many running. The next request
// for that player then tries again.
type Runner struct {
	ctx     context.Context
	cancel  context.CancelFunc
	running sync.WaitGroup

	mu      sync.Mutex
	active  map[profile.Backend]int
	started startTimes
}

// startTimes is an LRU cache. It is an interface to keep builds fast; see package cachefield, which this package cannot import.
type startTimes interface {
	Get(Key) (time.Time, bool)
	Add(Key, time.Time) (evicted bool)
}

// New returns a Runner that remembers the start times of up to size jobs.
func New(size int) *Runner {
	r := &Runner{active: map[profile.Backend]int{}}
	r.ctx, r.cancel = context.WithCancel(context.Background())
	// This fails only for a size below 1, which the configuration does not allow.
	r.started, _ = simplelru.NewLRU[Key, time.Time](size, nil)
	return r
}

// MarkFresh postpones the refresh of an identity, because its backend has just sent current data.
func (r *Runner) MarkFresh(who profile.IdentityKey) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.started.Add(Key{Who: who}, time.Now())
}

// Start runs work in the background, unless the job with that key was started within the interval every.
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

// Stop cancels the running jobs and waits for them. Later calls to Start do nothing.
func (r *Runner) Stop() {
	r.mu.Lock()
	r.cancel()
	r.mu.Unlock()
	r.running.Wait()
}
