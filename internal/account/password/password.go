// Package password hashes and checks passwords, including hashes that were imported from other servers. Each hash
// needs at least 19 MiB of memory, so callers must limit how many run at once.
package password

import (
	"crypto/rand"
	"encoding/base64"
	"fmt"
	"runtime"
	"runtime/metrics"
	"strings"

	"golang.org/x/crypto/argon2"

	"github.com/yggate/yggate/internal/secret"
)

// MaxLength is the longest password accepted, in bytes.
const MaxLength = 1024

// Hash is a stored password, in PHC string format or in one of the formats in imported.go. The empty Hash matches
// no password.
type Hash string

// argon2Cost is OWASP's recommendation for argon2id.
var argon2Cost = cost{memoryKiB: 19 * 1024, passes: 2, lanes: 1}

// WeakenForTests makes new hashes cheap, and unfit for real passwords. Hashing would otherwise take most of the tests'
// time. Nothing may be hashing while it or restore runs.
func WeakenForTests() (restore func()) {
	realCost, realHeap := argon2Cost, smallHeap
	argon2Cost, smallHeap = cost{memoryKiB: 8, passes: 1, lanes: 1}, 0
	return func() { argon2Cost, smallHeap = realCost, realHeap }
}

type cost struct {
	memoryKiB, passes uint32
	lanes             uint8
}

const (
	saltLength = 16
	keyLength  = 32
)

// smallHeap is the size of the live heap, in bytes, below which reclaim runs.
var smallHeap uint64 = 64 << 20

// reclaim frees a hash's working memory before the next hash starts. Otherwise the garbage collector lets two or
// three buffers pile up, which is most of a small process's memory. A large process skips this step, because there
// the buffers matter little and a collection is expensive.
func reclaim() {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	if live[0].Value.Uint64() < smallHeap {
		runtime.GC()
	}
}

// prefix is the start of every hash that has this cost.
func (c cost) prefix() string {
	return fmt.Sprintf("$argon2id$v=19$m=%d,t=%d,p=%d$", c.memoryKiB, c.passes, c.lanes)
}

var encode = base64.RawStdEncoding.EncodeToString

// New hashes a password with argon2id and a fresh salt.
func New(plain secret.Password) Hash {
	defer reclaim()
	salt := make([]byte, saltLength)
	_, _ = rand.Read(salt) // documented never to fail
	key := argon2.IDKey([]byte(plain), salt, argon2Cost.passes, argon2Cost.memoryKiB, argon2Cost.lanes, keyLength)
	return Hash(argon2Cost.prefix() + encode(salt) + "$" + encode(key))
}

// Check reports whether plain is the hashed password. If it is, and h uses an imported scheme, upgraded is the
// hash to store instead.
//
// Every check costs at least one argon2id hash, so that timing reveals neither an unknown account nor a weak
// imported hash.
func (h Hash) Check(plain secret.Password) (matches bool, upgraded Hash) {
	for alternative := range strings.FieldsSeq(string(h)) {
		if verify := parse(alternative); verify != nil && !matches {
			matches = verify([]byte(plain))
			reclaim()
		}
	}
	if strings.HasPrefix(string(h), argon2Cost.prefix()) {
		return matches, ""
	}
	upgraded = New(plain)
	if !matches {
		upgraded = ""
	}
	return matches, upgraded
}
