package password

import (
	"crypto"
	_ "crypto/md5" // these register the digests that old sites used
	_ "crypto/sha256"
	_ "crypto/sha512"
	"crypto/subtle"
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"strings"

	"golang.org/x/crypto/argon2"
	"golang.org/x/crypto/bcrypt"
	"golang.org/x/crypto/scrypt"
)

// These limits bound the cost of checking an imported hash.
const (
	maxMemoryKiB   = 256 << 10
	maxPasses      = 16
	maxBcryptCost  = 15
	maxHashLength  = 2048
	minKeyLength   = 16
	bcryptMaxBytes = 72
)

// Digest is a plain hash function that another server stored passwords with.
type Digest string

// The digests.
const (
	MD5    Digest = "md5"
	SHA256 Digest = "sha256"
	SHA512 Digest = "sha512"
)

var digests = map[Digest]crypto.Hash{MD5: crypto.MD5, SHA256: crypto.SHA256, SHA512: crypto.SHA512}

// Scrypt is scrypt with N = 2^logN, r = 8 and p = 1.
func Scrypt(logN int, salt, key []byte) Hash {
	return Hash(fmt.Sprintf("$scrypt$ln=%d,r=8,p=1$%s$%s", logN, encode(salt), encode(key)))
}

// Once returns the Hash for sum = H(password + salt). The salt may be empty.
func Once(digest Digest, salt string, sum []byte) Hash {
	return Hash(fmt.Sprintf("$once$%s$%s$%s", digest, encode([]byte(salt)), encode(sum)))
}

// Twice returns the Hash for sum = H(hex(H(password)) + salt).
func Twice(digest Digest, salt string, sum []byte) Hash {
	return Hash(fmt.Sprintf("$twice$%s$%s$%s", digest, encode([]byte(salt)), encode(sum)))
}

// AnyOf returns a Hash that matches if any candidate matches, for a stored value whose scheme is uncertain. It
// drops the candidates that cannot be checked, so the result may be empty. A bcrypt or Argon2 string is a valid
// candidate as it is.
func AnyOf(candidates ...Hash) Hash {
	var usable []string
	for _, candidate := range candidates {
		// Ignore surrounding spaces, as Check does.
		if words := strings.Fields(string(candidate)); len(words) == 1 && len(words[0]) <= maxHashLength && parse(words[0]) != nil {
			usable = append(usable, words[0])
		}
	}
	return Hash(strings.Join(usable, " "))
}

type verifier func(plain []byte) bool

// parse returns nil if text is not a supported hash, or would be too expensive to check.
func parse(text string) verifier {
	fields := strings.Split(text, "$")
	if len(fields) < 4 || fields[0] != "" {
		return nil
	}
	if cost, err := bcrypt.Cost([]byte(text)); err == nil && cost <= maxBcryptCost {
		return func(plain []byte) bool {
			return bcrypt.CompareHashAndPassword([]byte(text), plain[:min(len(plain), bcryptMaxBytes)]) == nil
		}
	}
	salt, saltErr := base64.RawStdEncoding.DecodeString(fields[len(fields)-2])
	key, keyErr := base64.RawStdEncoding.DecodeString(fields[len(fields)-1])
	derive := deriver(fields[1], strings.Join(fields[2:len(fields)-2], "$"), salt, len(key))
	if saltErr != nil || keyErr != nil || len(key) < minKeyLength || derive == nil {
		return nil
	}
	return func(plain []byte) bool { return subtle.ConstantTimeCompare(derive(plain), key) == 1 }
}

func deriver(scheme, parameters string, salt []byte, length int) func(plain []byte) []byte {
	switch scheme {
	case "argon2id", "argon2i":
		var c cost
		_, err := fmt.Sscanf(parameters, "v=19$m=%d,t=%d,p=%d", &c.memoryKiB, &c.passes, &c.lanes)
		if err != nil || c.memoryKiB > maxMemoryKiB || c.passes < 1 || c.passes > maxPasses || c.lanes < 1 {
			return nil
		}
		derive := argon2.IDKey
		if scheme == "argon2i" {
			derive = argon2.Key
		}
		return func(plain []byte) []byte { return derive(plain, salt, c.passes, c.memoryKiB, c.lanes, uint32(length)) }
	case "scrypt":
		var logN uint8
		if _, err := fmt.Sscanf(parameters, "ln=%d,r=8,p=1", &logN); err != nil || logN < 1 || logN > 31 || 1<<logN > uint32(maxMemoryKiB) {
			return nil
		}
		return func(plain []byte) []byte {
			key, _ := scrypt.Key(plain, salt, 1<<logN, 8, 1, length) // the parameters are in range
			return key
		}
	case "once", "twice":
		digest, ok := digests[Digest(parameters)]
		if !ok || digest.Size() != length {
			return nil
		}
		return func(plain []byte) []byte {
			if scheme == "twice" {
				plain = hex.AppendEncode(nil, sum(digest, plain, nil))
			}
			return sum(digest, plain, salt)
		}
	}
	return nil
}

func sum(digest crypto.Hash, text, salt []byte) []byte {
	h := digest.New()
	h.Write(text)
	h.Write(salt)
	return h.Sum(nil)
}
