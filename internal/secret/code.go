package secret

import (
	"crypto/rand"
	"math/big"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

const (
	// codeAlphabet has no two characters that look alike in the game's font. A code of eight has about 38 bits.
	codeAlphabet = "234679ACDEFGHJKMNPQRTUVWXY"
	codeLength   = 8
	maxTyped     = 64
)

// Code is a random code that a person can type, such as K7QM-2XRD. Because it is short, it must expire soon, and
// guesses must be rate limited.
type Code string

// NewCode returns a random code.
func NewCode() Code {
	characters := make([]byte, codeLength)
	for i := range characters {
		n, _ := rand.Int(rand.Reader, big.NewInt(int64(len(codeAlphabet)))) // Reading from crypto/rand never fails.
		characters[i] = codeAlphabet[n.Int64()]
	}
	return Code(string(characters[:codeLength/2]) + "-" + string(characters[codeLength/2:]))
}

// Digest returns the form in which the code is stored. It ignores letter case, spaces and dashes, and accepts the
// full-width characters of a Chinese keyboard.
func (c Code) Digest() Digest {
	return Token(strings.Map(func(r rune) rune {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			return -1
		}
		return unicode.ToUpper(r)
	}, width.Fold.String(string(c[:min(len(c), maxTyped)])))).Digest()
}
