package backends

import (
	"time"
)

// State summarises a backend's health.
type State string

// The states.
const (
	StateUnknown     State = "unknown" // not asked yet
	StateUp          State = "up"
	StateFailing     State = "failing" // its last answer was a failure
	StateDown        State = "down"    // a circuit breaker is open
	StateRateLimited State = "rate_limited"
)

// Status is what this process has seen of a backend.
type Status struct {
	State State `json:"state"`
	// LatencyMS is a moving average.
	LatencyMS   int64     `json:"latency_ms"`
	LastFailure string    `json:"last_failure,omitempty"`
	FailedAt    time.Time `json:"failed_at,omitzero"`
}

// StatusOf returns a backend's status from earlier requests. It sends no request.
func StatusOf(backend Backend) Status {
	u, ok := backend.(*upstream)
	if !ok {
		return Status{State: StateUnknown}
	}
	u.guard.mu.Lock()
	h := u.guard.history
	u.guard.mu.Unlock()
	status := Status{State: StateUnknown, LatencyMS: h.latency.Milliseconds(), LastFailure: h.failure, FailedAt: h.failedAt}
	if h.answeredAt.After(h.failedAt) {
		status.State = StateUp
	} else if !h.failedAt.IsZero() {
		status.State = StateFailing
	}
	for _, r := range u.guard.routes {
		if r.lane != nil && r.lane.breaker.isOpen() {
			status.State = StateDown
			break
		}
		if time.Now().UnixNano() < r.holdUntil.Load() {
			status.State = StateRateLimited
		}
	}
	return status
}
