package limit

import (
	"context"
	"sync"
	"time"
)

// Room is memory that clients hold for a while. Nobody may hold more than is then left for
// the rest. It is safe for concurrent use.
type Room struct {
	meter Meter
	mu    sync.Mutex
	free  int64
	held  map[client]int64
}

// NewRoom has size bytes.
func NewRoom(meter Meter, size int64) *Room {
	return &Room{meter: meter, free: size, held: map[client]int64{}}
}

// Take holds more bytes for the caller, or fails with fault.RateLimited.
func (r *Room) Take(ctx context.Context, size int64) error {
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
func (r *Room) Release(ctx context.Context, size int64) {
	who := clientOf(ctx)
	r.mu.Lock()
	defer r.mu.Unlock()
	r.free += size
	if r.held[who] -= size; r.held[who] == 0 {
		delete(r.held, who)
	}
}
