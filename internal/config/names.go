package config

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

const maxPatternLength = 256

// NamePattern is a regular expression for the whole of a local name. "" is Mojang's rule.
type NamePattern string

func (p NamePattern) compile() (*regexp.Regexp, error) {
	if _, err := regexp.Compile(string(p)); err != nil { // so that "a)|(b" cannot slip its anchors
		return nil, err
	}
	return regexp.Compile(`^(?:` + string(p) + `)$`)
}

// Check explains why a name cannot be chosen here. No pattern allows one that the game cannot carry.
func (p NamePattern) Check(name profile.Name) error {
	if p == "" {
		return name.CheckStandard()
	}
	// These signs would be read as part of a login, or of BACKEND:NAME.
	if pattern, err := p.compile(); err == nil && name.Playable() && pattern.MatchString(string(name)) && !strings.ContainsAny(string(name), "#@:/") {
		return nil
	}
	return fault.New(fault.BadName, "name_pattern.mismatch", fmt.Sprintf("%.64q", name), p, profile.MaxNameLength)
}

func (l *loader) validateNamePattern(p NamePattern) {
	l.require(len(p) <= maxPatternLength, "accounts.name_pattern", "is too long")
	if _, err := p.compile(); err != nil {
		l.fail("accounts.name_pattern", err.Error()+`; write a regular expression in single quotes, such as '[\p{Han}A-Za-z0-9_]+'`)
	}
}

// allowsWhatTheGameRefuses tries a letter of each kind that is not ASCII.
func (p NamePattern) allowsWhatTheGameRefuses() bool {
	for _, letter := range "明あ가яé" {
		for _, name := range []string{strings.Repeat(string(letter), 2), strings.Repeat(string(letter), 4), "abc" + string(letter)} {
			if p.Check(profile.Name(name)) == nil {
				return true
			}
		}
	}
	return false
}
