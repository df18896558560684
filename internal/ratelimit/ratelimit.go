// Package ratelimit keeps a token bucket for each client.
package ratelimit

import (
	"sync"
	"time"

	"github.com/hashicorp/golang-lru/v2/simplelru"
	"golang.org/x/time/rate"
)

// maxClients bounds memory. The client heard from least recently is forgotten first.
const maxClients = 20_000

// Limiter is safe for concurrent use.
type Limiter[Client comparable] struct {
	mu      sync.Mutex
	buckets *simplelru.LRU[Client, *rate.Limiter]
}

// New returns a Limiter in which every bucket is full.
func New[Client comparable]() *Limiter[Client] {
	buckets, _ := simplelru.NewLRU[Client, *rate.Limiter](maxClients, nil) // fails only for a size below 1
	return &Limiter[Client]{buckets: buckets}
}

// Allow takes one token from the client's bucket, if it has one. The rate is an
// argument because a reload can change it.
func (l *Limiter[Client]) Allow(client Client, perSecond rate.Limit, burst int) bool {
	return l.AllowN(client, 1, perSecond, burst)
}

// AllowN is Allow for n tokens.
func (l *Limiter[Client]) AllowN(client Client, n int, perSecond rate.Limit, burst int) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	bucket, ok := l.buckets.Get(client)
	if !ok || bucket.Limit() != perSecond {
		bucket = rate.NewLimiter(perSecond, burst)
		l.buckets.Add(client, bucket)
	}
	return bucket.AllowN(time.Now(), n)
}
