package ownership_test

import (
	"maps"
	"slices"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
)

// This file has the operations of the model. The numbers in the messages are those of the rules in docs/how-it-works/players.md.

func (m *model) requireProfile(id profile.ID) { m.require(m.has(id), "rule 1: the profile is gone") }

func (m *model) requireAccount(login profile.Login) {
	m.require(m.hasAccount(login), "rule 1: the account is gone")
}

func (m *model) requireOwner(login profile.Login, id profile.ID) {
	m.require(m.owns(login, id), "rule 2: the profile is not the account's")
}

func (m *model) requireActive(login profile.Login, id profile.ID) {
	m.require(m.plays(login, id), "rule 2: the profile is not one of the account's active profiles")
}

func (m *model) requireUnbanned(member part) {
	m.require(!m.isBanned(member), "rule 3: the person is banned")
}

func (m *model) edit(id profile.ID, change func(*modelProfile)) {
	if p, found := m.profiles[id]; found {
		change(&p)
		m.profiles[id] = p
	}
}

func (m *model) create(id profile.ID, owner profile.Login) {
	m.require(!m.has(id), "rule 1: the UUID is taken")
	m.profiles[id] = modelProfile{owner: owner}
}

// createOwn is create for a player, who cannot have a banned UUID.
func (m *model) createOwn(id profile.ID, owner profile.Login) {
	m.require(!m.bans[id], "rule 3: the UUID is banned")
	m.create(id, owner)
}

// move makes an identity play as a profile. If the profile is zero, the identity is forgotten.
func (m *model) move(who identityKey, to profile.ID, linker maker) {
	old := m.identities[who]
	if !m.removed[who.Backend] {
		m.left[old.playsAs] = true
	}
	if to.IsZero() {
		delete(m.identities, who)
		return
	}
	if to == old.original {
		linker = ""
	}
	m.identities[who] = modelIdentity{to, old.original, linker}
	if m.bans[to] {
		m.covers[cover{to, who}] = true
	}
}

func (m *model) returnToOriginal(who identityKey) { m.move(who, m.identities[who].original, "") }

func (m *model) logIn(who identityKey, as profile.ID) {
	if !m.hasPlayed(who) {
		m.create(as, "")
		m.identities[who] = modelIdentity{playsAs: as, original: as}
	}
	m.require(m.admits(who), "the identity is banned, not on the allowlist, or at a removed backend")
	m.require(m.identities[who].playsAs == as, "rule 2: the identity got another profile")
}

// replace gives an account that is losing an active profile the profile that became inactive last.
func (m *model) replace(lost profile.ID) {
	owner := m.profiles[lost].owner
	var next profile.ID
	for _, id := range m.ownedBy(owner) {
		if m.profiles[id].inactive > m.profiles[next].inactive {
			next = id
		}
	}
	if next.IsZero() || m.profiles[lost].inactive != 0 || m.isBanned(part{login: owner}) {
		return
	}
	m.edit(next, func(p *modelProfile) { p.inactive = 0 })
	for who, identity := range m.identities {
		if identity.playsAs == lost && identity.linker == byAccount {
			m.move(who, next, byAccount)
		}
	}
}

// disown removes a profile from its account, with the links and the skin that the account added.
func (m *model) disown(id profile.ID) {
	m.edit(id, func(p *modelProfile) {
		p.owner, p.inactive = "", 0
		if p.uploader == byAccount {
			p.skin, p.uploader = "", ""
		}
	})
	for who, identity := range m.identities {
		if identity.playsAs == id && identity.linker == byAccount {
			m.returnToOriginal(who)
		}
	}
}

func (m *model) link(who identityKey, to profile.ID, linker maker) {
	m.requireProfile(to)
	m.require(!m.removed[who.Backend], "the backend has been removed")
	m.require(m.identities[who].playsAs != to, "the identity already plays as that profile")
	m.move(who, to, linker)
}

func (m *model) linkAsOperator(who identityKey, to profile.ID) {
	if !m.isCovered(who) && !m.bans[to] {
		m.requireUnbanned(part{who: who})
		m.requireUnbanned(part{profile: to})
	}
	m.link(who, to, byOperator)
}

// separate removes an identity's link. releasesOriginal is whether its original profile also leaves its account.
func (m *model) separate(who identityKey, releasesOriginal bool) {
	m.require(!m.isUnclaimed(who), "the identity is linked to nothing")
	identity := m.identities[who]
	isOriginal := identity.playsAs == identity.original
	if isOriginal && m.removed[who.Backend] {
		m.move(who, profile.ID{}, "")
		return
	}
	m.returnToOriginal(who)
	if (isOriginal || releasesOriginal) && !m.removed[who.Backend] && m.profiles[identity.original].owner != "" {
		m.replace(identity.original)
		m.disown(identity.original)
	}
}

func (m *model) unlink(who identityKey) {
	identity := m.identities[who]
	from, original := m.profiles[identity.playsAs], m.profiles[identity.original]
	m.separate(who, original.inactive != 0 && original.owner == from.owner)
}

// playAs makes kept an active profile of the account, in place of replaced unless that is zero.
func (m *model) playAs(login profile.Login, kept, replaced profile.ID) {
	if replaced.IsZero() {
		m.require(m.hasRoom(login), "rule 1: the account is full")
	} else {
		m.requireActive(login, replaced)
	}
	latest := 0
	for _, p := range m.profiles {
		latest = max(latest, p.inactive)
	}
	m.edit(replaced, func(p *modelProfile) { p.inactive = latest + 1 })
	m.edit(kept, func(p *modelProfile) { p.owner, p.inactive = login, 0 })
	for who, identity := range m.identities {
		if identity.playsAs == replaced && (identity.linker == byAccount || identity.original == replaced) {
			m.move(who, kept, byAccount)
		}
	}
}

// spend checks a verification, and uses it up for a purpose. Only "unlink" is open to a player who is not on the allowlist.
func (m *model) spend(v verification, purpose string) {
	m.require(m.admits(v.who) || purpose == "unlink" && !m.removed[v.who.Backend], "the identity could not log in")
	m.requireUnbanned(part{who: v.who})
	for earlier := range m.uses {
		m.require(earlier.who != v.who || earlier.serial <= v.serial, "a newer verification has been used")
	}
	m.require(!m.uses[use{v, purpose}], "the verification has been used")
	m.uses[use{v, purpose}] = true
}

func (m *model) spendForAccount(login profile.Login, v verification, purpose string) {
	m.spend(v, purpose)
	m.require(!m.owns(login, m.identities[v.who].playsAs), "the account already has the identity")
	m.consents[consent{login, v.who}] = true
}

func (m *model) keepOurs(login profile.Login, v verification, ours profile.ID) {
	m.spendForAccount(login, v, "link")
	m.require(m.isUnclaimed(v.who), "rule 2: someone else has the identity")
	m.requireActive(login, ours)
	m.link(v.who, ours, byAccount)
}

func (m *model) keepTheirs(login profile.Login, v verification, theirs, ours profile.ID) {
	m.spendForAccount(login, v, "link")
	m.logIn(v.who, theirs)
	isOnlyIdentity := m.profiles[theirs].owner == "" && len(m.usableIdentitiesOf(theirs)) == 1
	m.require(m.isUnclaimed(v.who) || isOnlyIdentity, "rule 2: the profile is someone else's")
	for _, who := range m.identitiesOf(theirs) {
		if m.removed[who.Backend] { // The account stands in for an identity that nobody can verify.
			m.consents[consent{login, who}] = true
		}
	}
	m.playAs(login, theirs, ours)
}

func (m *model) takeBack(login profile.Login, v verification) {
	m.spendForAccount(login, v, "unlink")
	m.separate(v.who, !m.owns(login, m.identities[v.who].original))
	maps.DeleteFunc(m.consents, func(c consent, _ bool) bool { return c.who == v.who && c.by != login })
}

// pair links two verified identities without an account.
func (m *model) pair(keeper, mover verification) {
	m.spend(keeper, "link")
	m.spend(mover, "link")
	kept := m.profileFor(keeper.who)
	m.logIn(keeper.who, kept)
	m.require(m.isUnclaimed(keeper.who) && m.isUnclaimed(mover.who), "rule 2: someone else has one of the identities")
	m.require(len(m.identitiesOf(m.identities[mover.who].playsAs)) <= 1, "another identity would be left behind")
	m.link(mover.who, kept, byVerification)
}

// unlinkVerified removes a link without an account.
func (m *model) unlinkVerified(by verification, linked identityKey) {
	m.spend(by, "unlink")
	own, link := m.identities[by.who], m.identities[linked]
	if by.who == linked {
		m.require(link.linker != byOperator, "an operator made the link")
	} else {
		m.require(link.linker == byVerification && link.playsAs == own.playsAs && own.playsAs == own.original, "rule 2: another's link")
	}
	m.separate(linked, by.who == linked)
}

// requireNewRegistrant checks that a verified identity may register an account.
func (m *model) requireNewRegistrant(v verification) {
	m.spend(v, "register")
	m.require(m.profiles[m.identities[v.who].playsAs].owner == "", "the identity is part of an account")
	for _, account := range m.accounts {
		m.require(account.registrant != v.who, "the identity has registered an account")
	}
}

// ban bans a UUID, which need not have a profile. If wholePerson is true, it also bans the other profiles of start's person.
func (m *model) ban(id profile.ID, start part, wholePerson bool) {
	m.require(!id.IsZero(), "there is no such UUID")
	banned := []profile.ID{id}
	person := m.person(start)
	var behind []part
	if start.profile == id && !m.has(id) {
		for _, account := range m.accounts {
			if account.registrant.ID == id && !m.hasPlayed(account.registrant) {
				behind = append(behind, m.person(part{who: account.registrant})...)
			}
		}
		if wholePerson {
			for _, p := range m.former[id] {
				behind = append(behind, m.person(p)...)
			}
		}
	}
	for _, p := range append(person, behind...) {
		if wholePerson && m.has(p.profile) {
			banned = append(banned, p.profile)
		}
	}
	for _, id := range banned {
		m.bans[id] = true
		for _, p := range behind {
			if p.profile.IsZero() {
				m.members[membership{id, p}] = true
			}
		}
		for _, who := range m.identitiesOf(id) {
			m.covers[cover{id, who}] = true
		}
	}
}

// banIdentity bans the profile that an identity plays as. If it has none, the ban is listed under the UUID listedAs.
func (m *model) banIdentity(who identityKey, listedAs profile.ID, wholePerson bool) {
	if m.hasPlayed(who) {
		m.require(m.identities[who].playsAs == listedAs, "rule 3: another profile was banned")
	}
	m.ban(listedAs, part{who: who}, wholePerson)
	m.covers[cover{listedAs, who}] = true
}

func (m *model) unban(id profile.ID) {
	delete(m.bans, id)
	maps.DeleteFunc(m.covers, func(c cover, _ bool) bool { return c.ban == id })
	maps.DeleteFunc(m.members, func(member membership, _ bool) bool { return member.ban == id })
}

func (m *model) deleteProfile(id profile.ID) {
	m.requireProfile(id)
	m.replace(id)
	m.former[id] = []part{{login: m.profiles[id].owner}}
	for _, who := range m.identitiesOf(id) {
		m.former[id] = append(m.former[id], part{who: who})
		identity := m.identities[who]
		if identity.original == id {
			m.identities[who] = modelIdentity{playsAs: identity.playsAs, linker: identity.linker}
		}
		if identity.playsAs == id {
			m.returnToOriginal(who)
		}
	}
	delete(m.profiles, id)
}

func (m *model) deleteOwnProfile(login profile.Login, id profile.ID) {
	m.requireOwner(login, id)
	isOthers := func(who identityKey) bool {
		return m.identities[who].original == id || m.identities[who].linker != byAccount
	}
	m.require(!slices.ContainsFunc(m.identitiesOf(id), isOthers), "only an operator can delete the profile")
	m.deleteProfile(id)
}

func (m *model) deleteAccount(login profile.Login) {
	m.requireAccount(login)
	for _, id := range m.ownedBy(login) {
		m.disown(id)
		if len(m.identitiesOf(id)) == 0 {
			delete(m.profiles, id)
			delete(m.former, id)
		}
	}
	maps.DeleteFunc(m.former, func(_ profile.ID, parts []part) bool { return parts[0].login == login })
	clear(m.left) // A removed backend's identity keeps its profile, in case the backend returns.
	m.signOut(login, "")
	delete(m.accounts, login)
}

func (m *model) signIn(login profile.Login, password secret.Password, token secret.Token) {
	account := m.accounts[login]
	m.require(password != "" && account.password == password && !account.locked, "rule 5: the password is wrong, or the account is locked")
	m.tokens[token] = login
}

func (m *model) signOut(login profile.Login, except secret.Token) {
	maps.DeleteFunc(m.tokens, func(token secret.Token, of profile.Login) bool { return of == login && token != except })
}

func (m *model) setPassword(login profile.Login, password secret.Password, keep secret.Token) {
	m.requireAccount(login)
	account := m.accounts[login]
	account.password = password
	m.accounts[login] = account
	m.signOut(login, keep)
}

func (m *model) setLocked(login profile.Login, locked bool) {
	m.requireAccount(login)
	account := m.accounts[login]
	account.locked = locked
	m.accounts[login] = account
	if locked {
		m.signOut(login, "")
	}
}
