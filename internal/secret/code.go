package secret

import (
	"crypto/rand"
	"math/big"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

const (
	// codeAlphabet has no two signs that look alike in the game's font. Eight of them make 38 bits.
	codeAlphabet = "234679ACDEFGHJKMNPQRTUVWXY"
	codeLength   = 8
	maxTyped     = 64
)

// Code is short enough for a person to copy, like K7QM-2XRD. So it must be short-lived, and guesses limited.
type Code string

// NewCode returns a random one.
func NewCode() Code {
	characters := make([]byte, codeLength)
	for i := range characters {
		n, _ := rand.Int(rand.Reader, big.NewInt(int64(len(codeAlphabet)))) // never fails
		characters[i] = codeAlphabet[n.Int64()]
	}
	return Code(string(characters[:codeLength/2]) + "-" + string(characters[codeLength/2:]))
}

// Digest forgives letter case, spaces, dashes and the full-width signs of a Chinese keyboard.
func (c Code) Digest() Digest {
	return Token(strings.Map(func(r rune) rune {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			return -1
		}
		return unicode.ToUpper(r)
	}, width.Fold.String(string(c[:min(len(c), maxTyped)])))).Digest()
}
