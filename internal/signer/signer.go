// Package signer holds the gateway's RSA key and rations its use.
package signer

import (
	"context"
	"crypto"
	"crypto/rsa"
	"crypto/sha1"
	"encoding/base64"
	"runtime"
	"time"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/metrics"
)

// Signer signs with one key. It is safe for concurrent use.
type Signer struct {
	key     *rsa.PrivateKey
	metrics *metrics.Metrics
	// Every signature takes one of slots. Those that no login waits for take one of
	// lookupSlots first, so a flood of them leaves processors free.
	slots, lookupSlots chan struct{}
}

// New returns a Signer for key.
func New(key *rsa.PrivateKey, m *metrics.Metrics) *Signer {
	processors := runtime.GOMAXPROCS(0)
	return &Signer{key: key, metrics: m, slots: make(chan struct{}, processors), lookupSlots: make(chan struct{}, max(processors/2, 1))}
}

// PublicKey returns the key that verifies this Signer's signatures.
func (s *Signer) PublicKey() PublicKey { return PublicKey{&s.key.PublicKey} }

// Sign returns the Base64 of SHA1withRSA over data, the scheme that the game demands.
func (s *Signer) Sign(ctx context.Context, data []byte) (string, error) {
	digest := sha1.Sum(data)
	signature, err := s.SignDigest(ctx, crypto.SHA1, digest[:])
	return base64.StdEncoding.EncodeToString(signature), err
}

// SignDigest makes a PKCS#1 v1.5 signature when its turn comes.
func (s *Signer) SignDigest(ctx context.Context, hash crypto.Hash, digest []byte) ([]byte, error) {
	started := time.Now()
	queues := []chan struct{}{s.lookupSlots, s.slots}
	if caller.From(ctx).Login {
		queues = queues[1:]
	}
	for _, queue := range queues {
		select {
		case queue <- struct{}{}:
			defer func() { <-queue }()
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
	signature, err := rsa.SignPKCS1v15(nil, s.key, hash, digest)
	s.metrics.Signatures.Inc()
	s.metrics.SigningSeconds.Observe(time.Since(started).Seconds())
	return signature, err
}
