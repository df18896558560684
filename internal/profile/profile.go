package profile

import (
	"regexp"
	"slices"
	"strings"
	"time"
)

// Backend is the permanent name of an upstream server.
type Backend string

// Local stands for this gateway's own accounts wherever a Backend is expected.
const Local Backend = "local"

// Ref is a player's UUID and name.
type Ref struct {
	ID   ID   `json:"id"`
	Name Name `json:"name"`
}

// IdentityKey is a player at a backend, by the UUID they have there.
type IdentityKey struct {
	Backend Backend
	ID      ID
}

func (k IdentityKey) String() string { return string(k.Backend) + ":" + k.ID.String() }

// LinkMaker says who linked an identity to a profile other than its original profile.
type LinkMaker string

// The makers of links.
const (
	ByOperator LinkMaker = "operator"
	// ByAccount is the account that owns the profile. The link ends when the profile leaves it.
	ByAccount LinkMaker = "account"
	// ByProofs is a player who verified both the linked identity and the identity that created the profile.
	ByProofs LinkMaker = "proofs"
	// ByUnknown is for a link of schema 2 whose maker the audit log does not show.
	ByUnknown LinkMaker = "unknown"
)

// Identity is a player at a backend who logs in as a profile.
type Identity struct {
	IdentityKey
	Name Name
	// HoldsName is false when another profile had the name first, or the backend
	// took it away.
	HoldsName bool
	// Home is the original profile: the profile that this identity created, and returns to when it is unlinked. It is
	// zero if the identity was linked before its first login.
	Home ID
	// LinkedBy is empty while the identity plays as its original profile.
	LinkedBy LinkMaker
	// Ban is the longest ban that covers the identity. Saving a profile does not change it.
	Ban        Ban
	Appearance Appearance
	// Mirrors are our copies of the images in Appearance.
	Mirrors Textures[Hash]
	// ReportedAt is when the backend gave Name and Appearance, so that an older
	// answer cannot replace a newer one.
	ReportedAt time.Time
}

// Profile is a character in the game, with one UUID and one name. Cached profiles are shared between requests and
// must not be changed.
type Profile struct {
	Ref
	Account ID // zero when no local account owns it
	// SetAsideAt is when the profile became inactive, or zero if it is active. An account still owns an inactive
	// profile, but cannot play as it.
	SetAsideAt time.Time
	Uploads    Textures[Hash]
	// AccountUploads marks the uploads that are deleted when the profile is removed from its account.
	AccountUploads  [len(Kinds)]bool
	CapeHidden      bool
	ProfanityFilter bool
	// Suspended is true while the account that owns the profile is suspended. Saving the profile does not change it.
	Suspended bool
	// Ban is the one on this UUID. Saving the profile does not change it.
	Ban       Ban
	CreatedAt time.Time
	RenamedAt time.Time
	// Identities begins with the one that created the profile, if any did.
	Identities []Identity
}

// Identity returns the profile's identity with that key, or nil.
func (p *Profile) Identity(key IdentityKey) *Identity {
	for i := range p.Identities {
		if p.Identities[i].IdentityKey == key {
			return &p.Identities[i]
		}
	}
	return nil
}

// IsInactive reports whether the account that owns the profile plays another in its place.
func (p *Profile) IsInactive() bool { return !p.SetAsideAt.IsZero() }

// Source returns the backend whose player created the profile, or Local.
func (p *Profile) Source() Backend {
	for i := range p.Identities {
		if p.Identities[i].Home == p.ID {
			return p.Identities[i].Backend
		}
	}
	return Local
}

// HeldNames returns every name that no other profile may have.
func (p *Profile) HeldNames() (held []NameKey) {
	for _, name := range p.HeldSpellings() {
		held = append(held, name.Key())
	}
	return held
}

// HeldSpellings is like HeldNames, but keeps the letter case. The profile's spelling takes precedence over an identity's.
func (p *Profile) HeldSpellings() []Name {
	held := []Name{p.Name}
	for i := range p.Identities {
		name := p.Identities[i].Name
		if p.Identities[i].HoldsName && !slices.ContainsFunc(held, func(other Name) bool { return other.Key() == name.Key() }) {
			held = append(held, name)
		}
	}
	return held
}

// Clone returns a copy that may be changed.
func (p *Profile) Clone() *Profile {
	clone := *p
	clone.Identities = slices.Clone(p.Identities)
	return &clone
}

// ParseIdentityKey undoes IdentityKey.String.
func ParseIdentityKey(text string) (IdentityKey, error) {
	backend, rest, _ := strings.Cut(text, ":")
	id, err := ParseID(rest)
	return IdentityKey{Backend(backend), id}, err
}

// Attach adds an identity, keeping the one that created the profile first and
// the rest in a fixed order.
func (p *Profile) Attach(identity Identity) {
	p.Identities = append(p.Identities, identity)
	slices.SortFunc(p.Identities, func(a, b Identity) int {
		switch p.ID {
		case a.Home:
			return -1
		case b.Home:
			return 1
		}
		return strings.Compare(a.String(), b.String())
	})
}

// Detach removes an identity.
func (p *Profile) Detach(key IdentityKey) {
	p.Identities = slices.DeleteFunc(p.Identities, func(i Identity) bool { return i.IdentityKey == key })
}

var backendName = regexp.MustCompile(`^[a-z0-9][a-z0-9_-]{0,31}$`)

// Valid reports whether b has the form of a backend's name.
func (b Backend) Valid() bool { return backendName.MatchString(string(b)) }

// SetName renames the profile, and notes when.
func (p *Profile) SetName(name Name) {
	if p.Name != name {
		p.Name, p.RenamedAt = name, time.Now()
	}
}

// HoldersOf lists the identities through which the profile holds a name. The name is not releasable if it was
// given to the profile here, because a backend must not be able to take such a name away.
func (p *Profile) HoldersOf(name Name) (holding []IdentityKey, releasable bool) {
	releasable = p.Name.Key() != name.Key()
	for i := range p.Identities {
		if identity := &p.Identities[i]; identity.HoldsName && identity.Name.Key() == name.Key() {
			holding = append(holding, identity.IdentityKey)
			releasable = releasable || identity.Home == p.ID
		}
	}
	return holding, releasable
}

// Wear replaces the identity's appearance, and drops our copies of the images that changed.
func (i *Identity) Wear(appearance Appearance) {
	for kind, address := range appearance.Images {
		if address != i.Appearance.Images[kind] {
			i.Mirrors.Images[kind] = ""
		}
	}
	i.Appearance = appearance
}
