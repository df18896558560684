package signing

import (
	"crypto/rsa"
	"crypto/sha256"
	"encoding/hex"
	"time"
)

// KeyID is the SHA-256 digest of a public key. A cache of signatures must include the KeyID in its keys, so that nothing
// signed by a replaced key is served.
type KeyID [sha256.Size]byte

// String returns the fingerprint that operators see.
func (id KeyID) String() string { return hex.EncodeToString(id[:]) }

// ID returns the key's digest.
func (k PublicKey) ID() KeyID { return sha256.Sum256(k.DER()) }

// PublicKeyOf returns the public half of a key.
func PublicKeyOf(key *rsa.PrivateKey) PublicKey { return PublicKey{&key.PublicKey} }

// RetiredKey is a key that no longer signs, but stays published until its signatures have expired.
type RetiredKey struct {
	Key   PublicKey `json:"key"`
	Until time.Time `json:"until"`
}

// Expired reports whether the key is no longer published.
func (k RetiredKey) Expired() bool { return time.Now().After(k.Until) }

// keySet is the key that a Signer signs with, and the other keys that it publishes. It is never changed.
type keySet struct {
	private *rsa.PrivateKey
	id      KeyID
	next    PublicKey
	retired []RetiredKey
}

// SetKeys changes a Signer's keys. next is zero unless a replacement is planned. SetKeys is a function because a method
// would be reachable through gateway.Services.
func SetKeys(s *Signer, current *rsa.PrivateKey, next PublicKey, retired []RetiredKey) {
	s.keys.Store(&keySet{private: current, id: PublicKeyOf(current).ID(), next: next, retired: retired})
}

// KeyID identifies the current key.
func (s *Signer) KeyID() KeyID { return s.keys.Load().id }

// Published returns all the keys that games should trust, with the current key first.
func (s *Signer) Published() []PublicKey {
	keys := s.keys.Load()
	published := []PublicKey{PublicKeyOf(keys.private)}
	if keys.next.PublicKey != nil {
		published = append(published, keys.next)
	}
	for _, retired := range keys.retired {
		if !retired.Expired() {
			published = append(published, retired.Key)
		}
	}
	return published
}
