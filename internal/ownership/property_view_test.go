package ownership_test

import (
	"cmp"
	"fmt"
	"net/http"
	"path"
	"slices"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/testkit"
)

type seenIdentity struct {
	profile.Ref
	Backend  profile.Backend
	LinkedBy maker `json:"linked_by"`
	Ban      *struct{}
}

func (i seenIdentity) key() identityKey { return identityKey{Backend: i.Backend, ID: i.ID} }

type seenProfile struct {
	profile.Ref
	Account    profile.ID
	Inactive   bool `json:"set_aside"`
	Skin       string
	Identities []seenIdentity
}

type seenAccount struct {
	ID     profile.ID
	Login  profile.Login
	Locked bool
}

// view is all that the admin API lists.
type view struct {
	profiles []seenProfile
	accounts []seenAccount
	bans     []profile.Ref
	allowed  []seenIdentity
	raw      string
}

func list[T any](w *world, v *view, path string) []T {
	reply := w.call(http.MethodGet, path, "").Want(http.StatusOK)
	v.raw += reply.Body + "\n"
	return testkit.Decode[struct{ Items []T }](reply).Items
}

func (w *world) look() (v view) {
	v.profiles = list[seenProfile](w, &v, "/profiles?limit=500")
	v.accounts = list[seenAccount](w, &v, "/accounts?limit=500")
	v.bans = list[profile.Ref](w, &v, "/bans?limit=500")
	v.allowed = list[seenIdentity](w, &v, "/allowlist")
	list[struct{}](w, &v, "/audit?limit=1")
	// Sort by name, because UUIDs may be random and a seed must pick the same profile again.
	slices.SortFunc(v.profiles, func(a, b seenProfile) int { return cmp.Compare(a.Name, b.Name) })
	return v
}

// facts are sentences to compare. Most begin with the rule that they check.
type facts []string

func (f *facts) add(format string, args ...any) { *f = append(*f, fmt.Sprintf(format, args...)) }

func (f facts) without(other facts) facts {
	return slices.Sorted(slices.Values(slices.DeleteFunc(slices.Clone(f), func(fact string) bool { return slices.Contains(other, fact) })))
}

func (m *model) requireSame(got, want facts) {
	wrong, missing := got.without(want), want.without(got)
	m.require(len(wrong)+len(missing) == 0, fmt.Sprintf("wrong: %q; missing: %q", wrong, missing))
}

const (
	factExists  = "rule 4: %.6s exists"
	factOwned   = "rule 2: %s owns %.6s, inactive: %t"
	factWears   = "rule 2: %.6s wears %.6s"
	factPlays   = "rule 2: %.11s plays as %.6s, linked by %q, covered by a ban: %t"
	factBanned  = "rule 3: %.6s is banned"
	factAccount = "rule 1: %s exists, locked: %t"
	factAllowed = "rule 1: %.11s is allowed"
)

func (v view) facts() (f facts) {
	logins := map[profile.ID]profile.Login{}
	for _, a := range v.accounts {
		logins[a.ID] = a.Login
		if a.Login != root {
			f.add(factAccount, a.Login, a.Locked)
		}
	}
	for _, p := range v.profiles {
		f.add(factExists, p.ID)
		if !p.Account.IsZero() {
			f.add(factOwned, logins[p.Account], p.ID, p.Inactive)
		}
		if p.Skin != "" {
			f.add(factWears, p.ID, path.Base(p.Skin))
		}
		for _, i := range p.Identities {
			f.add(factPlays, i.key(), p.ID, i.LinkedBy, i.Ban != nil)
		}
	}
	for _, ban := range v.bans {
		f.add(factBanned, ban.ID)
	}
	for _, entry := range v.allowed {
		f.add(factAllowed, entry.key())
	}
	return f
}

func (m *model) facts() (f facts) {
	for login, a := range m.accounts {
		f.add(factAccount, login, a.locked)
	}
	for id, p := range m.profiles {
		f.add(factExists, id)
		if p.owner != "" {
			f.add(factOwned, p.owner, id, p.inactive != 0)
		}
		if p.skin != "" {
			f.add(factWears, id, p.skin)
		}
	}
	for who, i := range m.identities {
		f.add(factPlays, who, i.playsAs, i.linker, m.isCovered(who))
	}
	for id := range m.bans {
		f.add(factBanned, id)
	}
	for who := range m.allowed {
		f.add(factAllowed, who)
	}
	return f
}

// compare records a violation in the model unless it has the same state as the gateway.
func (v view) compare(m *model) { m.requireSame(v.facts(), m.facts()) }

// hasOldName reports whether the gateway has stored another name for a player than their backend has now.
func (v view) hasOldName(player *upstreamPlayer) bool {
	isOld := func(i seenIdentity) bool { return i.key() == player.identityKey && i.Name != player.name }
	return slices.ContainsFunc(v.profiles, func(p seenProfile) bool { return slices.ContainsFunc(p.Identities, isOld) })
}

// find reports whether an identity has a profile, and whether another profile uses its name.
func (v view) find(player *upstreamPlayer) (known, hasNamesake bool) {
	isPlayer := func(i seenIdentity) bool { return i.key() == player.identityKey }
	isNamesake := func(i seenIdentity) bool { return i.Name.Key() == player.name.Key() }
	for _, p := range v.profiles {
		if slices.ContainsFunc(p.Identities, isPlayer) {
			known = true
		} else if p.Name.Key() == player.name.Key() || slices.ContainsFunc(p.Identities, isNamesake) {
			hasNamesake = true
		}
	}
	return known, hasNamesake
}

// logins is the result of trying every login that creates no profile.
type logins struct {
	ofIdentities map[identityKey]outcome
	// mayClash holds the identities that the gateway may refuse because of their names.
	mayClash map[identityKey]bool
	// ofLaunchers holds the profile of each launcher token that got in.
	ofLaunchers map[secret.Token]profile.ID
}

// tryLogins also checks the help page's prediction of each identity's login.
func (w *world) tryLogins() logins {
	tried := logins{map[identityKey]outcome{}, map[identityKey]bool{}, map[secret.Token]profile.ID{}}
	for _, p := range w.players {
		known, _ := w.seen.find(p)
		if !known {
			continue
		}
		predicted := w.predict(p)
		got := w.join(p)
		if predicted.ID != got.profile {
			w.fail("the help page predicted %.6s for %s:%s, but the login got %.6s", predicted.ID, p.Backend, p.name, got.profile)
		}
		tried.ofIdentities[p.identityKey] = got
		if !got.ok {
			_, hasNamesake := w.look().find(p) // An earlier login in this loop may have taken the name.
			tried.mayClash[p.identityKey] = w.refusesClashes && (hasNamesake || w.isReserved(p))
		}
	}
	for _, session := range w.kept.launchers {
		if player, err := w.g.Play(session); err == nil {
			tried.ofLaunchers[session.AccessToken] = player.ID
		}
	}
	return tried
}

// compare records a violation in the model unless the model gives the same logins.
func (l logins) compare(m *model) {
	for who, got := range l.ofIdentities {
		if got.ok {
			m.require(m.admits(who) && m.profileFor(who) == got.profile, fmt.Sprintf("%.11s got in as %.6s", who, got.profile))
		} else {
			m.require(l.mayClash[who] || !m.admits(who), fmt.Sprintf("rule 4: %.11s is %s", who, got))
		}
	}
	for token, id := range l.ofLaunchers {
		m.require(m.tokens[token] != "", "rule 5: a revoked token got in")
		m.requireActive(m.tokens[token], id)
		m.require(!m.bans[id], "rule 3: a banned profile got in")
	}
}
