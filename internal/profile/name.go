package profile

import (
	"crypto/sha256"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/yggate/yggate/internal/fault"
)

// MaxNameLength is the game's limit, in UTF-16 code units.
const MaxNameLength = 16

// Name is a player's name as its owner spells it.
type Name string

// NameKey is a name with its letter case removed. Names are unique by key.
type NameKey string

// Key folds case as Java's equalsIgnoreCase does, because game servers compare
// names that way.
func (n Name) Key() NameKey { return NameKey(strings.Map(foldRune, string(n))) }

func foldRune(r rune) rune { return unicode.ToLower(unicode.ToUpper(r)) }

// WhyUnplayable is the explanation that is logged when Playable returns false.
const WhyUnplayable = "a name must have 1 to 16 visible characters and no spaces"

// Playable reports whether the name fits the game's packets and is all visible.
// It is wider than Standard because some backends allow Chinese names.
func (n Name) Playable() bool {
	length := 0
	for _, r := range n {
		if r == utf8.RuneError || r == ' ' || r == '§' || !unicode.IsPrint(r) {
			return false
		}
		length += utf16.RuneLen(r)
	}
	return length > 0 && length <= MaxNameLength
}

// Standard reports whether Mojang would accept the name.
func (n Name) Standard() bool {
	return n != "" && len(n) <= MaxNameLength && !strings.ContainsFunc(string(n), isNonStandard)
}

func isNonStandard(r rune) bool {
	return r > unicode.MaxASCII || r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r)
}

// CheckStandard explains why a name cannot be chosen here.
func (n Name) CheckStandard() error {
	if n.Standard() {
		return nil
	}
	return fault.New(fault.BadName, "value.bad_name", fmt.Sprintf("%.64q", n), MaxNameLength)
}

// Alias returns a standard name for who, to use when n belongs to someone else.
// attempt is 0 unless earlier results are taken.
func (n Name) Alias(who IdentityKey, attempt int) Name {
	stem := strings.Map(func(r rune) rune {
		if isNonStandard(r) {
			return -1
		}
		return r
	}, string(n))
	if stem == "" {
		stem = "Player"
	}
	sum := sha256.Sum256(fmt.Appendf(nil, "%s:%d", who, attempt))
	return Name(fmt.Sprintf("%.11s_%x", stem, sum[:2]))
}
