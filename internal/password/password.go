// Package password hashes and checks passwords, a few at a time.
package password

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"encoding/base64"
	"fmt"
	"runtime"
	"strings"
	"time"

	"golang.org/x/crypto/argon2"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/secret"
)

// MaxLength is the longest password accepted, in bytes.
const MaxLength = 1024

// Hash is a stored password in PHC string format. The empty Hash matches nothing.
type Hash string

// argon2Cost is OWASP's recommendation for argon2id.
var argon2Cost = cost{memoryKiB: 19 * 1024, passes: 2, lanes: 1}

type cost struct {
	memoryKiB, passes uint32
	lanes             uint8
}

const (
	saltLength = 16
	keyLength  = 32
	maxWait    = 5 * time.Second
)

// slots leaves half the processors to game logins, and bounds the memory in use.
var slots = make(chan struct{}, min(max(runtime.GOMAXPROCS(0)/2, 1), 4))

func inTurn(ctx context.Context, work func()) error {
	ctx, cancel := context.WithTimeout(ctx, maxWait)
	defer cancel()
	select {
	case slots <- struct{}{}:
		defer func() { <-slots }()
		work()
		return nil
	case <-ctx.Done():
		return fault.New(fault.Unavailable, "Too many passwords are being checked. Try again shortly.")
	}
}

// New hashes a password with argon2id and a fresh salt.
func New(ctx context.Context, plain secret.Password) (Hash, error) {
	salt := make([]byte, saltLength)
	_, _ = rand.Read(salt) // documented never to fail
	var key []byte
	err := inTurn(ctx, func() {
		key = argon2.IDKey([]byte(plain), salt, argon2Cost.passes, argon2Cost.memoryKiB, argon2Cost.lanes, keyLength)
	})
	if err != nil {
		return "", err
	}
	return Hash(fmt.Sprintf("$argon2id$v=19$m=%d,t=%d,p=%d$%s$%s", argon2Cost.memoryKiB, argon2Cost.passes, argon2Cost.lanes,
		base64.RawStdEncoding.EncodeToString(salt), base64.RawStdEncoding.EncodeToString(key))), nil
}

// Matches reports whether plain is the hashed password. A hash that matches
// nothing takes as long as a real one, so timing does not reveal who has an account.
func (h Hash) Matches(ctx context.Context, plain secret.Password) (matches bool, err error) {
	c, salt, key, ok := h.parse()
	if !ok {
		_, err = New(ctx, plain)
		return false, err
	}
	err = inTurn(ctx, func() {
		matches = subtle.ConstantTimeCompare(key, argon2.IDKey([]byte(plain), salt, c.passes, c.memoryKiB, c.lanes, uint32(len(key)))) == 1
	})
	return matches, err
}

func (h Hash) parse() (c cost, salt, key []byte, ok bool) {
	fields := strings.Split(string(h), "$")
	if len(fields) != 6 || fields[1] != "argon2id" {
		return c, nil, nil, false
	}
	_, costErr := fmt.Sscanf(fields[3], "m=%d,t=%d,p=%d", &c.memoryKiB, &c.passes, &c.lanes)
	salt, saltErr := base64.RawStdEncoding.DecodeString(fields[4])
	key, keyErr := base64.RawStdEncoding.DecodeString(fields[5])
	return c, salt, key, costErr == nil && saltErr == nil && keyErr == nil && len(key) > 0 && c.passes > 0 && c.lanes > 0
}
