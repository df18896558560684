// Package signing parses RSA keys, and signs with the gateway's key. It limits how many signatures are made at once.
package signing

import (
	"context"
	"crypto"
	"crypto/rsa"
	"crypto/sha1"
	"encoding/base64"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/metrics"
)

// maxWait matches the time that a game server waits for a reply.
const maxWait = 5 * time.Second

// Signer signs with the current key. It is safe for concurrent use.
type Signer struct {
	keys    atomic.Pointer[keySet]
	metrics *metrics.Metrics
	// Every signature needs a place in slots. A signature that is not for a login first needs a place in lookupSlots,
	// so that a flood of lookups leaves processors free for logins.
	slots, lookupSlots *limit.Queue
}

// New returns a Signer for key.
func New(key *rsa.PrivateKey, m *metrics.Metrics) *Signer {
	processors, meter := runtime.GOMAXPROCS(0), limit.NewMeter(limit.Signatures, m)
	s := &Signer{
		metrics: m, slots: limit.NewQueue(meter, processors, maxWait),
		lookupSlots: limit.NewQueue(meter, max(processors/2, 1), maxWait),
	}
	SetKeys(s, key, PublicKey{}, nil)
	return s
}

// PublicKey returns the key that verifies this Signer's signatures.
func (s *Signer) PublicKey() PublicKey { return PublicKeyOf(s.keys.Load().private) }

// Sign returns the Base64 of SHA1withRSA over data, the scheme that the game demands.
func (s *Signer) Sign(ctx context.Context, data []byte) (string, error) {
	digest := sha1.Sum(data)
	signature, err := s.SignDigest(ctx, crypto.SHA1, digest[:])
	return base64.StdEncoding.EncodeToString(signature), err
}

// SignDigest waits in the signing queue, and then makes a PKCS#1 v1.5 signature.
func (s *Signer) SignDigest(ctx context.Context, hash crypto.Hash, digest []byte) (signature []byte, err error) {
	started := time.Now()
	err = s.runQueued(ctx, func() (err error) {
		signature, err = rsa.SignPKCS1v15(nil, s.keys.Load().private, hash, digest)
		s.metrics.Signatures.Inc()
		s.metrics.SigningSeconds.Observe(time.Since(started).Seconds())
		return err
	})
	return signature, err
}

func (s *Signer) runQueued(ctx context.Context, work func() error) error {
	if caller.From(ctx).Login {
		return s.slots.Do(ctx, work)
	}
	return s.lookupSlots.Do(ctx, func() error { return s.slots.Do(ctx, work) })
}
