package main

import (
	"net/http"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

// These values are Drasl's default rate limit for one IP address.
const (
	upstreamPerSecond = 2
	upstreamBurst     = 60
)

// limited says which requests count against an upstream's rate limit. By default none do.
type limited string

const (
	allButHasJoined limited = "all-but-hasJoined"
	everyRequest    limited = "all"
)

// rateLimit is a token bucket for each upstream. It shares no code with the limits that it tests.
type rateLimit struct {
	refusals atomic.Int64
	mu       sync.Mutex
	counted  limited
	// fullAt is when each bucket will have filled again.
	fullAt [upstreamCount]time.Time
}

func (l *rateLimit) reset(counted limited) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.counted, l.fullAt = counted, [upstreamCount]time.Time{}
	l.refusals.Store(0)
}

func (l *rateLimit) allows(upstream int, r *http.Request) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.counted == "" || l.counted == allButHasJoined && strings.HasSuffix(r.URL.Path, "/hasJoined") {
		return true
	}
	const each = time.Second / upstreamPerSecond
	owed := max(time.Until(l.fullAt[upstream]), 0) + each
	if owed > upstreamBurst*each {
		l.refusals.Add(1)
		return false
	}
	l.fullAt[upstream] = time.Now().Add(owed)
	return true
}
