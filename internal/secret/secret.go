// Package secret has the types for passwords, tokens and short codes. Passwords and tokens are masked when they
// are printed or logged.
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

// Password is a password in plain text.
type Password string

func (Password) String() string { return masked }

// GoString masks the %#v verb.
func (Password) GoString() string { return masked }

// LogValue keeps the password out of logs in every format.
func (Password) LogValue() slog.Value { return slog.StringValue(masked) }

// Token is a bearer credential. Only its Digest is stored.
type Token string

// ClientToken identifies a launcher. It grants no access without an access token.
type ClientToken string

// Digest is the SHA-256 of a token, in hex.
type Digest string

// NewToken returns 128 random bits in the form that launchers expect.
func NewToken() Token {
	var random [16]byte
	_, _ = rand.Read(random[:]) // Reading from crypto/rand never fails.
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

// Seal encrypts plain with a key that is derived from the token. The database holds only the token's digest, so a
// stolen database is not enough to decrypt the result.
func (t Token) Seal(plain []byte) []byte { return t.cipher().Seal(nil, nil, plain, nil) }

// Open decrypts the result of Seal.
func (t Token) Open(sealed []byte) ([]byte, error) { return t.cipher().Open(nil, nil, sealed, nil) }

func (t Token) cipher() cipher.AEAD {
	key := sha256.Sum256([]byte("yggate seal\x00" + t))
	// Neither call can fail with a 32-byte AES key.
	block, _ := aes.NewCipher(key[:])
	aead, _ := cipher.NewGCMWithRandomNonce(block)
	return aead
}
