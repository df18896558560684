// Package secret holds credentials in types that do not print.
package secret

import (
	"crypto/aes"
	"crypto/cipher"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"log/slog"
)

const masked = "<hidden>"

// Password is what a person typed.
type Password string

func (Password) String() string { return masked }

// GoString masks the %#v verb.
func (Password) GoString() string { return masked }

// LogValue keeps the password out of logs in every format.
func (Password) LogValue() slog.Value { return slog.StringValue(masked) }

// Token is a bearer credential. Only its Digest is stored.
type Token string

// ClientToken is a launcher's name for itself. It opens nothing without an access token.
type ClientToken string

// Digest is the SHA-256 of a token, in hex.
type Digest string

// NewToken returns 128 random bits in the form that launchers expect.
func NewToken() Token {
	var random [16]byte
	_, _ = rand.Read(random[:]) // documented never to fail
	return Token(hex.EncodeToString(random[:]))
}

func (Token) String() string { return masked }

// GoString masks the %#v verb.
func (Token) GoString() string { return masked }

// LogValue keeps the token out of logs in every format.
func (Token) LogValue() slog.Value { return slog.StringValue(masked) }

// Digest returns the form in which the token is stored and looked up.
func (t Token) Digest() Digest {
	sum := sha256.Sum256([]byte(t))
	return Digest(hex.EncodeToString(sum[:]))
}

// Seal encrypts plain so that only the token's holder can have it opened. A
// stolen database has the digest alone, which does not give the key.
func (t Token) Seal(plain []byte) []byte { return t.cipher().Seal(nil, nil, plain, nil) }

// Open undoes Seal.
func (t Token) Open(sealed []byte) ([]byte, error) { return t.cipher().Open(nil, nil, sealed, nil) }

func (t Token) cipher() cipher.AEAD {
	key := sha256.Sum256([]byte("yggate seal\x00" + t))
	// Neither call can fail with a 32-byte AES key.
	block, _ := aes.NewCipher(key[:])
	aead, _ := cipher.NewGCMWithRandomNonce(block)
	return aead
}
