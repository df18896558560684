package password

import (
	"strings"
	"testing"

	"golang.org/x/crypto/bcrypt"
)

// FuzzHash only parses, since a check may be costly.
func FuzzHash(f *testing.F) {
	key := make([]byte, 32)
	for _, seed := range []Hash{
		Hash(argon2Cost.prefix() + encode(key) + "$" + encode(key)), Hash("$2y$10$" + strings.Repeat("a", 53)),
		Scrypt(15, key, key), Once(SHA256, "", key), Twice(MD5, "salt", key[:16]),
	} {
		f.Add(string(seed))
	}
	f.Fuzz(func(t *testing.T, text string) {
		kept := AnyOf(Hash(text))
		if kept == "" {
			return
		}
		// Check splits at spaces, and must still find the hash.
		if parts := strings.Fields(string(kept)); len(parts) != 1 || parse(parts[0]) == nil || len(kept) > maxHashLength {
			t.Fatalf("kept %q, which cannot be checked", kept)
		}
		if cost, err := bcrypt.Cost([]byte(kept)); err == nil && cost > maxBcryptCost {
			t.Fatalf("kept a cost of %d", cost)
		}
	})
}
