package wire

import "github.com/yggate/yggate/internal/signing"

// PublicKeys is the reply of /publickeys.
type PublicKeys struct {
	ProfileProperty   []PublishedKey `json:"profilePropertyKeys"`
	PlayerCertificate []PublishedKey `json:"playerCertificateKeys"`
}

// PublishedKey is an entry of PublicKeys.
type PublishedKey struct {
	Key signing.PublicKey `json:"publicKey"`
}
