package ownership_test

import (
	"maps"
	"slices"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
)

// This file has the model's state and the questions that it can answer. property_rules_test.go has its operations.

const maxProfiles = 2

type identityKey = profile.IdentityKey

// maker is who made a link or an upload.
type maker string

const byOperator, byAccount, byVerification maker = "operator", "account", "proofs"

type modelAccount struct {
	// password is empty for an account that was registered through single sign-on.
	password secret.Password
	locked   bool
	// registrant is the identity whose verification created the account, and sso is its SSO subject. Both may be zero.
	registrant identityKey
	sso        string
}

type modelProfile struct {
	owner profile.Login
	// inactive is zero for an active profile, and greatest for the profile that became inactive last.
	inactive int
	skin     profile.Hash
	uploader maker
}

type modelIdentity struct {
	playsAs, original profile.ID
	linker            maker
}

// part is one part of a person. Exactly one field is set.
type part struct {
	profile profile.ID
	login   profile.Login
	who     identityKey
	sso     string
}

// cover says that a ban stops an identity from logging in.
type cover struct {
	ban profile.ID
	who identityKey
}

// membership says that a part has belonged to the person behind a ban.
type membership struct {
	ban profile.ID
	part
}

// consent says that an account has verified an identity.
type consent struct {
	by  profile.Login
	who identityKey
}

// verification is one verification of an identity. A newer verification has a greater serial number.
type verification struct {
	who    identityKey
	serial int
}

// use says that a verification was used for a purpose.
type use struct {
	verification
	purpose string
}

// model is a second implementation of docs/how-it-works/players.md, which knows nothing about names. An operation that breaks a rule
// sets violation, and the model must then be thrown away.
type model struct {
	accounts   map[profile.Login]modelAccount
	tokens     map[secret.Token]profile.Login
	profiles   map[profile.ID]modelProfile
	identities map[identityKey]modelIdentity
	bans       map[profile.ID]bool
	covers     map[cover]bool
	members    map[membership]bool
	consents   map[consent]bool
	uses       map[use]bool
	allowed    map[identityKey]bool
	removed    map[profile.Backend]bool
	// former holds the owner and the identities of each deleted profile. The owner is first, and may be zero.
	former map[profile.ID][]part

	// left holds the profiles that an identity of a configured backend has left during the current operation.
	left      map[profile.ID]bool
	violation string
}

func copyOf[K comparable, V any](from map[K]V) map[K]V { return maps.Collect(maps.All(from)) }

func (m *model) clone() *model {
	return &model{
		accounts: copyOf(m.accounts), tokens: copyOf(m.tokens), profiles: copyOf(m.profiles), identities: copyOf(m.identities),
		bans: copyOf(m.bans), covers: copyOf(m.covers), members: copyOf(m.members), consents: copyOf(m.consents), uses: copyOf(m.uses),
		allowed: copyOf(m.allowed), removed: copyOf(m.removed), former: copyOf(m.former), left: map[profile.ID]bool{},
	}
}

// after returns a copy of the model on which an operation has run. The copy's violation says whether the rules forbid that.
func (m *model) after(operation func(*model)) *model {
	next := m.clone()
	operation(next)
	next.checkInvariants()
	next.spreadBans()
	clear(next.left)
	return next
}

// require records the first rule that an operation breaks.
func (m *model) require(holds bool, otherwise string) {
	if !holds && m.violation == "" {
		m.violation = otherwise
	}
}

func (m *model) checkInvariants() {
	for id, p := range m.profiles {
		if p.owner == "" {
			m.require(len(m.identitiesOf(id)) > 0, "rule 4: a profile is stranded")
			m.require(!m.left[id] || len(m.usableIdentitiesOf(id)) > 0, "rule 4: a profile is left to a removed backend")
		}
	}
	for who, identity := range m.identities {
		owner := m.profiles[identity.playsAs].owner
		m.require(identity.linker != byAccount || m.consents[consent{owner, who}], "rule 2: an account has a link that it did not verify")
	}
}

func (m *model) has(id profile.ID) bool {
	_, found := m.profiles[id]
	return found
}

func (m *model) hasAccount(login profile.Login) bool {
	_, found := m.accounts[login]
	return found
}

func (m *model) hasPlayed(who identityKey) bool {
	_, found := m.identities[who]
	return found
}

func (m *model) owns(login profile.Login, id profile.ID) bool {
	return login != "" && m.profiles[id].owner == login
}

// plays reports whether a profile is one of the account's active profiles.
func (m *model) plays(login profile.Login, id profile.ID) bool {
	return m.owns(login, id) && m.profiles[id].inactive == 0
}

func (m *model) ownedBy(login profile.Login) (owned []profile.ID) {
	for id := range m.profiles {
		if m.owns(login, id) {
			owned = append(owned, id)
		}
	}
	return owned
}

func (m *model) activeProfiles(login profile.Login) []profile.ID {
	return slices.DeleteFunc(m.ownedBy(login), func(id profile.ID) bool { return !m.plays(login, id) })
}

func (m *model) hasRoom(login profile.Login) bool { return len(m.activeProfiles(login)) < maxProfiles }

// identitiesOf lists the identities that play as a profile, or have it as their original profile.
func (m *model) identitiesOf(id profile.ID) (found []identityKey) {
	for who, identity := range m.identities {
		if !id.IsZero() && (identity.playsAs == id || identity.original == id) {
			found = append(found, who)
		}
	}
	return found
}

// usableIdentitiesOf is like identitiesOf, but leaves out the identities of removed backends.
func (m *model) usableIdentitiesOf(id profile.ID) []identityKey {
	return slices.DeleteFunc(m.identitiesOf(id), func(who identityKey) bool { return m.removed[who.Backend] })
}

// isUnclaimed reports whether an identity is neither linked nor part of an account.
func (m *model) isUnclaimed(who identityKey) bool {
	identity := m.identities[who]
	return identity.playsAs == identity.original && m.profiles[identity.original].owner == ""
}

func (m *model) isCovered(who identityKey) bool {
	for c := range m.covers {
		if c.who == who {
			return true
		}
	}
	return false
}

// profileFor returns the profile that an identity gets at its next login.
func (m *model) profileFor(who identityKey) profile.ID {
	switch {
	case m.hasPlayed(who):
		return m.identities[who].playsAs
	case m.has(who.ID):
		return profile.DerivedID(who, 0)
	}
	return who.ID
}

// admits is the admission check.
func (m *model) admits(who identityKey) bool {
	allowed := who.Backend != club || m.allowed[who]
	return allowed && !m.removed[who.Backend] && !m.isCovered(who) && !m.bans[m.profileFor(who)]
}

// neighbours lists the parts that are directly connected to a part. The list may contain zero values.
func (m *model) neighbours(of part) (found []part) {
	for login, account := range m.accounts {
		if login == of.login {
			found = append(found, part{who: account.registrant}, part{sso: account.sso})
		} else if of == (part{who: account.registrant}) || of == (part{sso: account.sso}) {
			found = append(found, part{login: login})
		}
	}
	for _, id := range m.ownedBy(of.login) {
		found = append(found, part{profile: id})
	}
	for _, who := range m.identitiesOf(of.profile) {
		found = append(found, part{who: who})
	}
	identity := m.identities[of.who]
	return append(found, part{login: m.profiles[of.profile].owner}, part{profile: identity.playsAs}, part{profile: identity.original})
}

// person lists a part, and everything that is connected to it.
func (m *model) person(start part) []part {
	if start == (part{}) {
		return nil
	}
	found := []part{start}
	for at := 0; at < len(found); at++ {
		for _, next := range m.neighbours(found[at]) {
			if next != (part{}) && !slices.Contains(found, next) {
				found = append(found, next)
			}
		}
	}
	return found
}

// bansOf lists the bans that affect the person of a part.
func (m *model) bansOf(start part) (bans []profile.ID) {
	person := m.person(start)
	for ban := range m.bans {
		affects := func(p part) bool {
			return p.profile == ban || m.covers[cover{ban, p.who}] || m.members[membership{ban, p}]
		}
		if slices.ContainsFunc(person, affects) {
			bans = append(bans, ban)
		}
	}
	return bans
}

func (m *model) isBanned(start part) bool { return len(m.bansOf(start)) > 0 }

// spreadBans makes every part of a banned person a member of the ban, and covers the identities that have no profile.
func (m *model) spreadBans() {
	var starts []part
	for id := range m.profiles {
		starts = append(starts, part{profile: id})
	}
	for login := range m.accounts {
		starts = append(starts, part{login: login})
	}
	for member := range m.members {
		starts = append(starts, member.part)
	}
	for _, start := range starts {
		for _, ban := range m.bansOf(start) {
			for _, p := range m.person(start) {
				if p.profile.IsZero() {
					m.members[membership{ban, p}] = true
				}
				if p.who.Backend != "" && !m.hasPlayed(p.who) {
					m.covers[cover{ban, p.who}] = true
				}
			}
		}
	}
}
