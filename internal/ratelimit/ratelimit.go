// Package ratelimit keeps a token bucket for each client.
package ratelimit

import (
	"fmt"
	"sync"
	"time"

	"github.com/hashicorp/golang-lru/v2/simplelru"
	"golang.org/x/time/rate"

	"github.com/yggate/yggate/internal/fault"
)

// maxClients bounds memory. The client heard from least recently is forgotten first.
const maxClients = 20_000

// Rule is one limit. It comes with each call because a reload can change it.
type Rule struct {
	// Of is what is limited, in the plural, for the message.
	Of    string
	Every time.Duration
	Burst int
}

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

// Take removes n tokens from the client's bucket, or fails with fault.RateLimited.
func (l *Limiter[Client]) Take(client Client, n int, rule Rule) error {
	l.mu.Lock()
	defer l.mu.Unlock()
	bucket, ok := l.buckets.Get(client)
	if !ok || bucket.Limit() != rate.Every(rule.Every) {
		bucket = rate.NewLimiter(rate.Every(rule.Every), rule.Burst)
		l.buckets.Add(client, bucket)
	}
	if bucket.AllowN(time.Now(), n) {
		return nil
	}
	wait := time.Duration((float64(n)-bucket.Tokens())*float64(rule.Every)).Truncate(time.Second) + time.Second
	return &fault.Error{Code: fault.RateLimited, Message: fmt.Sprintf("Too many %s. Try again in %s.", rule.Of, wait), RetryAfter: wait}
}
