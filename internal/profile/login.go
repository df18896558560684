package profile

import (
	"crypto/rand"
	"math/big"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/yggate/yggate/internal/fault"
)

// MaxLoginLength is that of the longest e-mail address, in bytes.
const MaxLoginLength = 254

// Login is an account's username: an e-mail address or a plain name.
type Login string

// Key removes letter case. Logins are unique by key.
func (l Login) Key() Login { return Login(strings.Map(foldRune, string(l))) }

// SplitBackend reads LOGIN#backend. The backend is "" if it names none.
func (l Login) SplitBackend() (Login, Backend) {
	at := strings.LastIndexByte(string(l), '#')
	if at < 0 {
		return l, ""
	}
	return l[:at], Backend(l[at+1:].Key())
}

// Check returns an error if the username is invalid. The character # is reserved for LOGIN#backend.
func (l Login) Check() error {
	unusable := func(r rune) bool { return r == '#' || r == ' ' || r == utf8.RuneError || !unicode.IsPrint(r) }
	if l == "" || len(l) > MaxLoginLength || strings.ContainsFunc(string(l), unusable) {
		return fault.New(fault.BadLogin, "value.bad_username", MaxLoginLength)
	}
	return nil
}

// MaxServerIDLength is three times the longest that a game sends, in bytes.
const MaxServerIDLength = 128

// ServerID is the one-time string that ties a client's join to a game server's hasJoined.
type ServerID string

// Check explains why a server ID is unusable.
func (s ServerID) Check() error {
	if s == "" || len(s) > MaxServerIDLength {
		return fault.New(fault.Invalid, "value.bad_server_id", MaxServerIDLength)
	}
	return nil
}

// MadeUpServerID returns a random server ID in the game's format: a signed 160-bit number in hex.
func MadeUpServerID() ServerID {
	half := new(big.Int).Lsh(big.NewInt(1), 159)
	n, _ := rand.Int(rand.Reader, new(big.Int).Lsh(half, 1)) // the system's reader never fails
	return ServerID(n.Sub(n, half).Text(16))
}
