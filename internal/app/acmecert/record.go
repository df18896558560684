package acmecert

import (
	"crypto/tls"
	"encoding/json"
	"fmt"
	"time"
)

// record is the state that replicas share through the database. Keys and certificates are in PEM format.
type record struct {
	Email       string `json:"email"` // AccountKey was registered with this address.
	AccountKey  []byte `json:"account_key"`
	Certificate []byte `json:"certificate"`
	Challenge   []byte `json:"challenge"` // This is set only during an order.
	// Attempts is the number of attempts since the last success.
	Attempts int `json:"attempts"`
	// NextAttempt is set before an attempt starts. It keeps other replicas from ordering at the same time, and
	// delays the retry if the attempt fails.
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

// keyPair returns nil if the PEM data is missing or unreadable. A new order repairs both cases.
func keyPair(pem []byte) *tls.Certificate {
	pair, err := tls.X509KeyPair(pem, pem)
	if err != nil {
		return nil
	}
	return &pair
}

// renewAt returns the time to renew, which leaves a third of the certificate's lifetime for retries.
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
