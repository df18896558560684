package signing

import (
	"crypto"
	"crypto/rand"
	"crypto/rsa"
	"crypto/sha1"
	"crypto/x509"
	"encoding/base64"
	"encoding/pem"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/yggate/yggate/internal/profile"
)

const (
	generatedBits = 4096
	minBits       = 2048
	// maxBits is the largest key whose signatures fit in the game's packets.
	maxBits = 6144
	// maxPublicBits limits the time needed to verify a signature with a backend's key.
	maxPublicBits = 8192
)

// GenerateKey returns a new private key as PKCS#8 DER.
func GenerateKey() ([]byte, error) { return GenerateKeyOf(generatedBits) }

// GenerateKeyOf is like GenerateKey, with the given size in bits.
func GenerateKeyOf(bits int) ([]byte, error) {
	key, err := rsa.GenerateKey(rand.Reader, bits)
	if err != nil {
		return nil, err
	}
	return x509.MarshalPKCS8PrivateKey(key)
}

// ParsePrivateKey reads an unencrypted RSA key: PKCS#8 or PKCS#1, as PEM or DER.
func ParsePrivateKey(data []byte) (*rsa.PrivateKey, error) {
	if block, _ := pem.Decode([]byte(strings.TrimPrefix(string(data), "\ufeff"))); block != nil {
		data = block.Bytes
	}
	key, err := x509.ParsePKCS1PrivateKey(data)
	if err != nil {
		parsed, _ := x509.ParsePKCS8PrivateKey(data)
		var ok bool
		key, ok = parsed.(*rsa.PrivateKey)
		if !ok {
			return nil, errors.New("not an unencrypted RSA private key in PKCS#8 or PKCS#1 form")
		}
	}
	if bits := key.N.BitLen(); bits < minBits || bits > maxBits {
		return nil, fmt.Errorf("the key has %d bits; use %d to %d, preferably %d", bits, minBits, maxBits, generatedBits)
	}
	return key, nil
}

// PublicKey is an RSA public key. As text it is the Base64 of its SPKI DER, the
// form that Mojang publishes.
type PublicKey struct{ *rsa.PublicKey }

var pemArmour = regexp.MustCompile(`-----[A-Z ]+-----|\s`)

// ParsePublicKey reads SPKI in Base64, with or without PEM lines around it.
// Servers differ in where they break those lines, so encoding/pem is too strict.
func ParsePublicKey(text string) (PublicKey, error) {
	der, err := base64.StdEncoding.DecodeString(pemArmour.ReplaceAllString(text, ""))
	if err != nil {
		return PublicKey{}, errors.New("the public key is not Base64")
	}
	parsed, _ := x509.ParsePKIXPublicKey(der)
	key, ok := parsed.(*rsa.PublicKey)
	if !ok || key.N.BitLen() > maxPublicBits {
		return PublicKey{}, fmt.Errorf("the public key is not an RSA key of at most %d bits", maxPublicBits)
	}
	return PublicKey{key}, nil
}

// DER returns the key as SubjectPublicKeyInfo.
func (k PublicKey) DER() []byte {
	der, _ := x509.MarshalPKIXPublicKey(k.PublicKey) // cannot fail for RSA
	return der
}

// PEM returns the key as authlib-injector reads it.
func (k PublicKey) PEM() string {
	return string(pem.EncodeToMemory(&pem.Block{Type: "PUBLIC KEY", Bytes: k.DER()}))
}

// MarshalText implements encoding.TextMarshaler.
func (k PublicKey) MarshalText() ([]byte, error) {
	return base64.StdEncoding.AppendEncode(nil, k.DER()), nil
}

// UnmarshalText accepts what ParsePublicKey does.
func (k *PublicKey) UnmarshalText(text []byte) (err error) {
	*k, err = ParsePublicKey(string(text))
	return err
}

// Verifies reports whether the property was signed with this key.
func (k PublicKey) Verifies(property profile.Signed) bool {
	signature, err := base64.StdEncoding.DecodeString(property.Signature)
	digest := sha1.Sum([]byte(property.Value))
	return err == nil && rsa.VerifyPKCS1v15(k.PublicKey, crypto.SHA1, digest[:], signature) == nil
}
