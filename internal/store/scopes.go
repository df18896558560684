package store

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/yggate/yggate/internal/fault"
)

// Scopes is a set of the rights that an admin token can have.
type Scopes uint8

// The scopes, in the order of scopeNames.
const (
	ScopeRead Scopes = 1 << iota
	ScopeAllowlist
	ScopeBans
	ScopeInvites
	ScopeAccounts

	// AllScopes also allows the operations that no single scope covers, such as creating an administrator.
	AllScopes = ScopeRead | ScopeAllowlist | ScopeBans | ScopeInvites | ScopeAccounts
)

var scopeNames = []string{"read", "allowlist", "bans", "invites", "accounts"}

// ParseScopes returns the scopes with the given names. At least one name is required.
func ParseScopes(names []string) (Scopes, error) {
	var scopes Scopes
	for _, name := range names {
		at := slices.Index(scopeNames, strings.TrimSpace(name))
		if at < 0 {
			return 0, fault.New(fault.Invalid, "account.unknown_scope", fmt.Sprintf("%.32q", name), AllScopes.String())
		}
		scopes |= 1 << at
	}
	if scopes == 0 {
		return 0, fault.New(fault.Invalid, "account.no_scope", AllScopes.String())
	}
	return scopes, nil
}

// Has reports whether s includes every scope in wanted.
func (s Scopes) Has(wanted Scopes) bool { return s&wanted == wanted }

// Names lists the scopes in s.
func (s Scopes) Names() []string {
	var names []string
	for i, name := range scopeNames {
		if s.Has(1 << i) {
			names = append(names, name)
		}
	}
	return names
}

func (s Scopes) String() string { return strings.Join(s.Names(), ",") }

// MarshalJSON encodes the scopes as a list of names.
func (s Scopes) MarshalJSON() ([]byte, error) { return json.Marshal(s.Names()) }

// UnmarshalJSON decodes a list of names.
func (s *Scopes) UnmarshalJSON(data []byte) (err error) {
	var names []string
	if err := json.Unmarshal(data, &names); err != nil {
		return err
	}
	*s, err = ParseScopes(names)
	return err
}

// column returns the stored form. It is empty for AllScopes, as it is for the tokens of releases without scopes.
func (s Scopes) column() string {
	if s == AllScopes {
		return ""
	}
	return s.String()
}

// scopesFromColumn ignores unknown names, which a later release may have stored.
func scopesFromColumn(column string) Scopes {
	if column == "" {
		return AllScopes
	}
	var scopes Scopes
	for name := range strings.SplitSeq(column, ",") {
		if at := slices.Index(scopeNames, name); at >= 0 {
			scopes |= 1 << at
		}
	}
	return scopes
}
