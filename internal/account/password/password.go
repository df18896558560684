// Package password hashes and checks passwords. Each takes 19 MiB or more, so a server runs few at once.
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

// Hash is a stored password in PHC string format, or an imported one in a form of
// imported.go. The empty Hash matches nothing.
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
)

// reclaim frees a hash's working memory before the next is allocated. The collector
// would let two or three pile up, which in a small process is most of its memory. In
// a large one they hardly show, and a collection costs too much.
func reclaim() {
	const smallHeap = 64 << 20
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	if metrics.Read(live); live[0].Value.Uint64() < smallHeap {
		runtime.GC()
	}
}

var ownPrefix = fmt.Sprintf("$argon2id$v=19$m=%d,t=%d,p=%d$", argon2Cost.memoryKiB, argon2Cost.passes, argon2Cost.lanes)

var encode = base64.RawStdEncoding.EncodeToString

// New hashes a password with argon2id and a fresh salt.
func New(plain secret.Password) Hash {
	defer reclaim()
	salt := make([]byte, saltLength)
	_, _ = rand.Read(salt) // documented never to fail
	key := argon2.IDKey([]byte(plain), salt, argon2Cost.passes, argon2Cost.memoryKiB, argon2Cost.lanes, keyLength)
	return Hash(ownPrefix + encode(salt) + "$" + encode(key))
}

// Check reports whether plain is the hashed password. If it is, and h is not in our
// own scheme, upgraded is the hash to store in its place.
//
// Every check costs at least one argon2id hash, so that timing does not reveal who
// has no account, or a weak imported hash.
func (h Hash) Check(plain secret.Password) (matches bool, upgraded Hash) {
	for alternative := range strings.FieldsSeq(string(h)) {
		if verify := parse(alternative); verify != nil && !matches {
			matches = verify([]byte(plain))
			reclaim()
		}
	}
	if strings.HasPrefix(string(h), ownPrefix) {
		return matches, ""
	}
	if upgraded = New(plain); !matches {
		upgraded = ""
	}
	return matches, upgraded
}
