package limit

import (
	"context"
	"sync"
	"time"
)

// MemoryBudget limits the memory that clients hold. No client may hold more than remains free. It is safe for
// concurrent use.
type MemoryBudget struct {
	meter Meter
	mu    sync.Mutex
	free  int64
	held  map[client]int64
}

// NewMemoryBudget has size bytes.
func NewMemoryBudget(meter Meter, size int64) *MemoryBudget {
	return &MemoryBudget{meter: meter, free: size, held: map[client]int64{}}
}

// Take holds more bytes for the caller, or fails with fault.RateLimited.
func (r *MemoryBudget) Take(ctx context.Context, size int64) error {
	who := clientOf(ctx)
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.held[who]+size > r.free-size {
		return r.meter.refuse(ctx, time.Second)
	}
	r.held[who] += size
	r.free -= size
	return nil
}

// Release undoes Take.
func (r *MemoryBudget) Release(ctx context.Context, size int64) {
	who := clientOf(ctx)
	r.mu.Lock()
	defer r.mu.Unlock()
	r.free += size
	r.held[who] -= size
	if r.held[who] == 0 {
		delete(r.held, who)
	}
}
