package ownership_test

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
)

const maxProfiles = 2

type (
	identityKey = profile.IdentityKey
	maker       string
)

const byOperator, byAccount maker = "operator", "account"

type modelAccount struct {
	password secret.Password
	locked   bool
}

type modelProfile struct {
	owner profile.Login
	// aside is zero for a profile in play, and greatest for the one that was set aside last.
	aside    int
	skin     profile.Hash
	uploader maker
}

type modelIdentity struct {
	playsAs, home profile.ID
	linker        maker
}

type cover struct {
	ban profile.ID
	who identityKey
}

type proof struct {
	by  profile.Login
	who identityKey
}

// model is docs/linking.md, written apart from the roster. It knows nothing of names. An operation
// returns why the rules forbid it, and may then leave the model half changed.
type model struct {
	accounts   map[profile.Login]modelAccount
	tokens     map[secret.Token]profile.Login
	profiles   map[profile.ID]modelProfile
	identities map[identityKey]modelIdentity
	bans       map[profile.ID]bool
	covers     map[cover]bool
	proofs     map[proof]bool
	allowed    map[identityKey]bool
}

func copyOf[K comparable, V any](from map[K]V) map[K]V { return maps.Collect(maps.All(from)) }

func (m *model) clone() *model {
	return &model{
		copyOf(m.accounts), copyOf(m.tokens), copyOf(m.profiles), copyOf(m.identities),
		copyOf(m.bans), copyOf(m.covers), copyOf(m.proofs), copyOf(m.allowed),
	}
}

func require(holds bool, otherwise string) error {
	if holds {
		return nil
	}
	return errors.New(otherwise)
}

func (m *model) has(id profile.ID) error {
	_, found := m.profiles[id]
	return require(found, "rule 1: the profile is gone")
}

func (m *model) hasAccount(login profile.Login) error {
	_, found := m.accounts[login]
	return require(found, "rule 1: the account is gone")
}

func (m *model) owns(login profile.Login, id profile.ID) error {
	return require(m.profiles[id].owner == login, "rule 2: the profile is not the account's")
}

func (m *model) plays(login profile.Login, id profile.ID) error {
	return cmp.Or(m.owns(login, id), require(m.profiles[id].aside == 0, "the profile is set aside"))
}

func (m *model) ownedBy(login profile.Login) []profile.ID {
	return slices.DeleteFunc(slices.Collect(maps.Keys(m.profiles)), func(id profile.ID) bool {
		return login == "" || m.owns(login, id) != nil
	})
}

func (m *model) inPlay(login profile.Login) []profile.ID {
	return slices.DeleteFunc(m.ownedBy(login), func(id profile.ID) bool { return m.profiles[id].aside != 0 })
}

func (m *model) hasRoom(login profile.Login) error {
	return require(len(m.inPlay(login)) < maxProfiles, "rule 1: the account is full")
}

// people lists the identities that play as a profile or have it as their home.
func (m *model) people(id profile.ID) (people []identityKey) {
	for who, i := range m.identities {
		if i.playsAs == id || i.home == id {
			people = append(people, who)
		}
	}
	return people
}

func (m *model) notCovered(who identityKey) error {
	for c := range m.covers {
		if c.who == who {
			return errors.New("rule 3: a ban covers the identity")
		}
	}
	return nil
}

func (m *model) notBanned(id profile.ID) error {
	return require(!m.bans[id], "rule 3: the UUID is banned")
}

func (m *model) inGoodStanding(login profile.Login) (err error) {
	for _, id := range m.ownedBy(login) {
		err = cmp.Or(err, m.notBanned(id))
		for _, who := range m.people(id) {
			err = cmp.Or(err, m.notCovered(who))
		}
	}
	return err
}

func (m *model) admits(who identityKey) error {
	return cmp.Or(m.notCovered(who), require(who.Backend != club || m.allowed[who], "the identity is not on the allowlist"))
}

// sound holds what must be true after any operation.
func (m *model) sound() (err error) {
	for id, p := range m.profiles {
		err = cmp.Or(err, require(p.owner != "" || len(m.people(id)) > 0, "rule 4: a profile is stranded"))
	}
	for who, i := range m.identities {
		err = cmp.Or(
			err,
			require(i.linker != byAccount || m.proofs[proof{m.profiles[i.playsAs].owner, who}], "rule 2: a link lacks its owner's proof"),
		)
	}
	return err
}

func (m *model) edit(id profile.ID, change func(*modelProfile)) {
	if p, found := m.profiles[id]; found {
		change(&p)
		m.profiles[id] = p
	}
}

func (m *model) create(id profile.ID, owner profile.Login) error {
	err := require(m.has(id) != nil, "rule 1: the UUID is taken")
	m.profiles[id] = modelProfile{owner: owner}
	return err
}

func (m *model) point(who identityKey, to profile.ID, linker maker) {
	home := m.identities[who].home
	if to == home {
		linker = ""
	}
	if m.identities[who] = (modelIdentity{to, home, linker}); to.IsZero() {
		delete(m.identities, who)
	}
	if m.bans[to] {
		m.covers[cover{to, who}] = true
	}
}

func (m *model) sendHome(who identityKey) { m.point(who, m.identities[who].home, "") }

func (m *model) logIn(who identityKey, as profile.ID) (err error) {
	if _, known := m.identities[who]; !known {
		err = m.create(as, "")
		m.identities[who] = modelIdentity{playsAs: as, home: as}
	}
	return cmp.Or(err, m.admits(who), m.notBanned(as), require(m.identities[who].playsAs == as, "rule 2: the identity got another profile"))
}

// succeed gives an account that is losing a profile the one that it set aside last.
func (m *model) succeed(lost profile.ID) {
	var next profile.ID
	for _, id := range m.ownedBy(m.profiles[lost].owner) {
		if m.profiles[id].aside > m.profiles[next].aside {
			next = id
		}
	}
	if next.IsZero() || m.profiles[lost].aside != 0 {
		return
	}
	m.edit(next, func(p *modelProfile) { p.aside = 0 })
	for who, i := range m.identities {
		if i.playsAs == lost && i.linker == byAccount {
			m.point(who, next, byAccount)
		}
	}
}

func (m *model) disown(id profile.ID) {
	m.edit(id, func(p *modelProfile) {
		if p.owner, p.aside = "", 0; p.uploader == byAccount {
			*p = modelProfile{}
		}
	})
	for who, i := range m.identities {
		if i.playsAs == id && i.linker == byAccount {
			m.sendHome(who)
		}
	}
}

func (m *model) release(id profile.ID) {
	m.succeed(id)
	m.disown(id)
}

func (m *model) link(who identityKey, to profile.ID, linker maker) error {
	err := cmp.Or(m.has(to), require(m.identities[who].playsAs != to, "the identity plays as that already"))
	m.point(who, to, linker)
	return err
}

func (m *model) unlink(who identityKey) error {
	i := m.identities[who]
	from, home := m.profiles[i.playsAs], m.profiles[i.home]
	if m.sendHome(who); i.playsAs == i.home || home.aside != 0 && home.owner == from.owner {
		m.release(i.home)
	}
	return require(i.playsAs != i.home || from.owner != "", "the identity is linked to nothing")
}

func (m *model) playAs(login profile.Login, kept, replaced profile.ID) error {
	err := m.hasRoom(login)
	if !replaced.IsZero() {
		err = m.plays(login, replaced)
	}
	latest := 0
	for _, p := range m.profiles {
		latest = max(latest, p.aside)
	}
	m.edit(replaced, func(p *modelProfile) { p.aside = latest + 1 })
	m.edit(kept, func(p *modelProfile) { p.owner, p.aside = login, 0 })
	for who, i := range m.identities {
		if i.playsAs == replaced && i.linker != byOperator {
			m.point(who, kept, byAccount)
		}
	}
	return err
}

func (m *model) prove(login profile.Login, who identityKey) error {
	m.proofs[proof{login, who}] = true
	return cmp.Or(
		m.inGoodStanding(login),
		m.admits(who),
		require(m.owns(login, m.identities[who].playsAs) != nil, "the account has the identity already"),
	)
}

func (m *model) keepOurs(login profile.Login, who identityKey, ours profile.ID) error {
	i := m.identities[who]
	free := require(i.playsAs == i.home && m.profiles[i.home].owner == "", "rule 2: someone else has the identity")
	return cmp.Or(m.prove(login, who), free, m.plays(login, ours), m.link(who, ours, byAccount))
}

func (m *model) keepTheirs(login profile.Login, who identityKey, theirs, ours profile.ID) error {
	err := cmp.Or(m.prove(login, who), m.logIn(who, theirs))
	free := m.profiles[theirs].owner == "" && (m.identities[who].home == theirs || len(m.people(theirs)) == 1)
	return cmp.Or(err, require(free, "rule 2: the profile is someone else's"), m.playAs(login, theirs, ours))
}

func (m *model) takeBack(login profile.Login, who identityKey) error {
	i := m.identities[who]
	err := cmp.Or(m.prove(login, who), require(i.playsAs != i.home || m.profiles[i.home].owner != "", "the identity is linked to nothing"))
	if m.sendHome(who); m.owns(login, i.home) != nil {
		m.release(i.home)
	}
	maps.DeleteFunc(m.proofs, func(p proof, _ bool) bool { return p.who == who && p.by != login })
	return err
}

func (m *model) ban(id profile.ID) error {
	m.bans[id] = true
	for _, who := range m.people(id) {
		m.covers[cover{id, who}] = true
	}
	return m.has(id)
}

func (m *model) unban(id profile.ID) {
	delete(m.bans, id)
	maps.DeleteFunc(m.covers, func(c cover, _ bool) bool { return c.ban == id })
}

func (m *model) deleteProfile(id profile.ID) error {
	err := m.has(id)
	m.succeed(id)
	for _, who := range m.people(id) {
		i := m.identities[who]
		if i.home == id {
			m.identities[who] = modelIdentity{playsAs: i.playsAs, linker: i.linker}
		}
		if i.playsAs == id {
			m.sendHome(who)
		}
	}
	delete(m.profiles, id)
	return err
}

func (m *model) deleteAccount(login profile.Login) error {
	err := m.hasAccount(login)
	for _, id := range m.ownedBy(login) {
		if m.disown(id); len(m.people(id)) == 0 {
			delete(m.profiles, id)
		}
	}
	m.signOut(login, "")
	delete(m.accounts, login)
	return err
}

func (m *model) signIn(login profile.Login, password secret.Password, token secret.Token) error {
	m.tokens[token] = login
	return require(m.accounts[login] == modelAccount{password: password}, "rule 5: the password is wrong, or the account locked")
}

func (m *model) signOut(login profile.Login, but secret.Token) {
	maps.DeleteFunc(m.tokens, func(token secret.Token, of profile.Login) bool { return of == login && token != but })
}

func (m *model) setPassword(login profile.Login, password secret.Password, keep secret.Token) error {
	err := m.hasAccount(login)
	m.accounts[login] = modelAccount{password, m.accounts[login].locked}
	m.signOut(login, keep)
	return err
}

func (m *model) setLocked(login profile.Login, locked bool) error {
	err := m.hasAccount(login)
	if m.accounts[login] = (modelAccount{m.accounts[login].password, locked}); locked {
		m.signOut(login, "")
	}
	return err
}

// samePerson lists a profile, and those that accounts, links and homes tie to it.
func (m *model) samePerson(id profile.ID) []profile.ID {
	found := []profile.ID{id}
	for at := 0; at < len(found); at++ {
		next := m.ownedBy(m.profiles[found[at]].owner)
		for _, who := range m.people(found[at]) {
			next = append(next, m.identities[who].playsAs, m.identities[who].home)
		}
		for _, other := range next {
			if !other.IsZero() && !slices.Contains(found, other) {
				found = append(found, other)
			}
		}
	}
	return found
}
