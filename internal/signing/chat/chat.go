// Package chat issues the certificates that players use to sign chat messages.
package chat

import (
	"context"
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/cachefield"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/signing"
	"github.com/yggate/yggate/internal/store"
)

const (
	playerKeyBits = 2048
	refreshAfter  = 36 * time.Hour
	expiresAfter  = 48 * time.Hour
	cacheSize     = 2048
)

// Certificate is the reply of /player/certificates.
type Certificate struct {
	KeyPair struct {
		Private string `json:"privateKey"`
		Public  string `json:"publicKey"`
	} `json:"keyPair"`
	// Signature is read only by Minecraft 1.19.0. If both signatures are empty, the game sends unsigned chat messages.
	Signature      string    `json:"publicKeySignature"`
	SignatureV2    string    `json:"publicKeySignatureV2"`
	ExpiresAt      time.Time `json:"expiresAt"`
	RefreshedAfter time.Time `json:"refreshedAfter"`
}

type certificateRequest struct {
	player profile.ID
	signed bool
	// key changes when the signing key is replaced. The player's own key and its expiry stay the same, because the game
	// kicks a player whose new certificate expires earlier.
	key signing.KeyID
}

// Issuer makes one key per profile per refresh period, however often it is asked.
type Issuer struct {
	store        *store.Store
	signer       *signing.Signer
	generating   *limit.Queue
	certificates cachefield.Cache[certificateRequest, Certificate]
}

// NewIssuer returns an Issuer that certifies with the gateway's key.
func NewIssuer(s *store.Store, sign *signing.Signer, m *metrics.Metrics) *Issuer {
	issuer := &Issuer{store: s, signer: sign, generating: limit.NewQueue(limit.NewMeter(limit.Signatures, m), 1, 10*time.Second)}
	issuer.certificates = cache.New(cache.Options[certificateRequest, Certificate]{
		Name: "chat_certificates", Metrics: m, Size: cacheSize, TTL: cache.Forever, Load: issuer.certify,
	})
	return issuer
}

// Certificate returns a player's current certificate, with its signatures if signed.
func (i *Issuer) Certificate(ctx context.Context, player profile.ID, signed bool) (Certificate, error) {
	wanted := certificateRequest{player, signed, i.signer.KeyID()}
	certificate, err := i.certificates.Get(ctx, wanted)
	if err != nil || time.Now().Before(certificate.RefreshedAfter) {
		return certificate, err
	}
	i.certificates.Forget(wanted)
	return i.certificates.Get(ctx, wanted)
}

func (i *Issuer) certify(ctx context.Context, wanted certificateRequest) (c Certificate, err error) {
	stored, err := i.currentKey(ctx, wanted.player)
	if err != nil {
		return c, err
	}
	key, err := signing.ParsePrivateKey(stored.PKCS8)
	if err != nil {
		return c, err
	}
	public := signing.PublicKey{PublicKey: &key.PublicKey}.DER()
	// The game labels PKCS#8 and SPKI as if they were PKCS#1.
	c.KeyPair.Private, c.KeyPair.Public = armour("RSA PRIVATE KEY", stored.PKCS8), armour("RSA PUBLIC KEY", public)
	c.ExpiresAt, c.RefreshedAfter = stored.IssuedAt.Add(expiresAfter), stored.IssuedAt.Add(refreshAfter)
	if !wanted.signed {
		return c, nil
	}
	expiry := c.ExpiresAt.UnixMilli()
	if c.Signature, err = i.signer.Sign(ctx, []byte(strconv.FormatInt(expiry, 10)+c.KeyPair.Public)); err != nil {
		return c, err
	}
	c.SignatureV2, err = i.signer.Sign(ctx, slices.Concat(wanted.player[:], binary.BigEndian.AppendUint64(nil, uint64(expiry)), public))
	return c, err
}

func (i *Issuer) currentKey(ctx context.Context, player profile.ID) (store.ChatKey, error) {
	due := time.Now().Add(-refreshAfter)
	stored, err := i.store.ChatKey(ctx, player)
	if err == nil && stored.IssuedAt.After(due) || err != nil && !errors.Is(err, fault.NotFound) {
		return stored, err
	}
	// Use whole seconds, so that the time in the JSON equals the time that is signed.
	fresh := store.ChatKey{IssuedAt: time.Now().Truncate(time.Second)}
	if fresh.PKCS8, err = i.generate(ctx); err != nil {
		return stored, err
	}
	if err := i.store.Write(ctx, func(tx *store.Tx) error { return tx.RenewChatKey(ctx, player, fresh, due) }); err != nil {
		return stored, err
	}
	return i.store.ChatKey(ctx, player) // Read the key back, because another replica may have stored its own first.
}

func (i *Issuer) generate(ctx context.Context) ([]byte, error) {
	var key *rsa.PrivateKey
	err := i.generating.Do(ctx, func() (err error) {
		key, err = rsa.GenerateKey(rand.Reader, playerKeyBits)
		return err
	})
	if err != nil {
		return nil, err
	}
	return x509.MarshalPKCS8PrivateKey(key)
}

// armour encodes PEM with 76-character lines, as Java does. Certificate.Signature covers this exact text.
func armour(label string, der []byte) string {
	var text strings.Builder
	text.WriteString("-----BEGIN " + label + "-----\n")
	for line := range slices.Chunk(base64.StdEncoding.AppendEncode(nil, der), 76) {
		text.Write(line)
		text.WriteByte('\n')
	}
	text.WriteString("-----END " + label + "-----\n")
	return text.String()
}
