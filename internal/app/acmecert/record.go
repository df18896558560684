package acmecert

import (
	"crypto/tls"
	"encoding/json"
	"fmt"
	"time"
)

// record is what replicas share. Keys and certificates are PEM.
type record struct {
	Email       string `json:"email"` // that AccountKey was registered with
	AccountKey  []byte `json:"account_key"`
	Certificate []byte `json:"certificate"`
	Challenge   []byte `json:"challenge"` // only during an order
	// Attempts counts those since the last success.
	Attempts int `json:"attempts"`
	// NextAttempt is set before an attempt starts, so it is both the lock and the back-off.
	NextAttempt time.Time `json:"next_attempt"`
	Failure     string    `json:"failure"`
}

func parseRecord(stored []byte) (r record, err error) {
	if stored == nil {
		return r, nil
	}
	if err := json.Unmarshal(stored, &r); err != nil {
		return r, fmt.Errorf("the stored state of tls.acme is damaged: %w", err)
	}
	return r, nil
}

// keyPair is nil for what is missing or unreadable: a new order mends either.
func keyPair(pem []byte) *tls.Certificate {
	pair, err := tls.X509KeyPair(pem, pem)
	if err != nil {
		return nil
	}
	return &pair
}

// renewAt leaves a third of the certificate's life for retries.
func renewAt(certificate *tls.Certificate) time.Time {
	if certificate == nil {
		return time.Time{}
	}
	leaf := certificate.Leaf
	return leaf.NotAfter.Add(-leaf.NotAfter.Sub(leaf.NotBefore) / 3)
}

func (r record) wantsOrder(now time.Time) bool {
	return !now.Before(r.NextAttempt) && !now.Before(renewAt(keyPair(r.Certificate)))
}
