package config

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

const maxPatternLength = 256

// NamePattern is a regular expression that the whole name of a local profile must match. "" selects Mojang's rule.
type NamePattern string

func (p NamePattern) compile() (*regexp.Regexp, error) {
	// Compile the pattern alone first, so that a pattern such as "a)|(b" cannot escape the anchors.
	if _, err := regexp.Compile(string(p)); err != nil {
		return nil, err
	}
	return regexp.Compile(`^(?:` + string(p) + `)$`)
}

// Check returns an error if a local profile cannot have the name. A name that the game's protocol does not support is
// rejected whatever the pattern is.
func (p NamePattern) Check(name profile.Name) error {
	if p == "" {
		return name.CheckStandard()
	}
	// The characters #, @, : and / would be read as part of a username or of BACKEND:NAME.
	pattern, err := p.compile()
	if err == nil && name.Playable() && pattern.MatchString(string(name)) && !strings.ContainsAny(string(name), "#@:/") {
		return nil
	}
	return fault.New(fault.BadName, "name_pattern.mismatch", fmt.Sprintf("%.64q", name), p, profile.MaxNameLength)
}

func (l *loader) validateNamePattern(p NamePattern) {
	l.require(len(p) <= maxPatternLength, "accounts.name_pattern", fmt.Sprintf("is too long; the limit is %d bytes", maxPatternLength))
	if _, err := p.compile(); err != nil {
		l.fail("accounts.name_pattern", err.Error()+`; write a regular expression in single quotes, such as '[\p{Han}A-Za-z0-9_]+'`)
	}
}

// allowsWhatTheGameRefuses reports whether the pattern allows non-ASCII names. It tries letters from several scripts.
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
