package ownership_test

import (
	"cmp"
	"fmt"
	"net/http"
	"path"
	"slices"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

type seenIdentity struct {
	profile.Ref
	Backend  profile.Backend
	Linked   bool
	LinkedBy maker `json:"linked_by"`
	Ban      *struct{}
}

func (i seenIdentity) key() identityKey { return identityKey{Backend: i.Backend, ID: i.ID} }

type seenProfile struct {
	profile.Ref
	Account    profile.ID
	Aside      bool `json:"set_aside"`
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
	// UUIDs may be random, so only this order lets a seed pick the same again.
	slices.SortFunc(v.profiles, func(a, b seenProfile) int { return cmp.Compare(a.Name, b.Name) })
	return v
}

// facts are sentences to compare. Each begins with the rule that it is a matter of.
type facts []string

func (f *facts) add(format string, args ...any) { *f = append(*f, fmt.Sprintf(format, args...)) }

func (f facts) without(other facts) facts {
	return slices.Sorted(slices.Values(slices.DeleteFunc(slices.Clone(f), func(fact string) bool { return slices.Contains(other, fact) })))
}

func sameFacts(got, want facts) error {
	wrong, missing := got.without(want), want.without(got)
	return require(len(wrong)+len(missing) == 0, fmt.Sprintf("wrong: %q; missing: %q", wrong, missing))
}

const (
	factExists  = "rule 4: %.6s exists"
	factOwned   = "rule 2: %s owns %.6s, set aside: %t"
	factWears   = "rule 2: %.6s wears %.6s"
	factPlays   = "rule 2: %.11s plays as %.6s, its home: %t"
	factBanned  = "rule 3: %.6s is banned"
	factAccount = "rule 1: %s exists, locked: %t"
	factAllowed = "rule 1: %.11s is allowed"
)

func (v view) facts() (f facts) {
	logins := map[profile.ID]profile.Login{}
	for _, a := range v.accounts {
		if logins[a.ID] = a.Login; a.Login != root {
			f.add(factAccount, a.Login, a.Locked)
		}
	}
	for _, p := range v.profiles {
		if f.add(factExists, p.ID); !p.Account.IsZero() {
			f.add(factOwned, logins[p.Account], p.ID, p.Aside)
		}
		if p.Skin != "" {
			f.add(factWears, p.ID, path.Base(p.Skin))
		}
		for _, i := range p.Identities {
			f.add(factPlays, i.key(), p.ID, !i.Linked)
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
		if f.add(factExists, id); p.owner != "" {
			f.add(factOwned, p.owner, id, p.aside != 0)
		}
		if p.skin != "" {
			f.add(factWears, id, p.skin)
		}
	}
	for who, i := range m.identities {
		f.add(factPlays, who, i.playsAs, i.playsAs == i.home)
	}
	for id := range m.bans {
		f.add(factBanned, id)
	}
	for who := range m.allowed {
		f.add(factAllowed, who)
	}
	return f
}

func (v view) matches(m *model) error { return sameFacts(v.facts(), m.facts()) }

// explains checks what is said about each identity: who linked it, and whether a ban covers it.
func (v view) explains(m *model) (err error) {
	for _, p := range v.profiles {
		for _, i := range p.Identities {
			err = cmp.Or(
				err,
				require(i.LinkedBy == m.identities[i.key()].linker, fmt.Sprintf("rule 2: %.11s is said to be linked by %q", i.key(), i.LinkedBy)),
			)
			err = cmp.Or(
				err,
				require((i.Ban == nil) == (m.notCovered(i.key()) == nil),
					fmt.Sprintf("rule 3: %.11s is shown as banned: %t", i.key(), i.Ban != nil)),
			)
		}
	}
	return err
}

// find returns whether an identity has a profile, and whether another profile goes by its name.
func (v view) find(player upstreamPlayer) (known, namesake bool) {
	for _, p := range v.profiles {
		if slices.ContainsFunc(p.Identities, func(i seenIdentity) bool { return i.key() == player.identityKey }) {
			known = true
		} else if p.Name.Key() == player.name.Key() || slices.ContainsFunc(p.Identities, func(i seenIdentity) bool {
			return i.Name == player.name
		}) {
			namesake = true
		}
	}
	return known, namesake
}

// tryLogins goes through every way in that makes no profile, and returns a check that a model agrees.
func (w *world) tryLogins() func(*model) error {
	var checks []func(*model) error
	for _, p := range w.players {
		known, namesake := w.seen.find(p)
		if !known {
			continue
		}
		got := w.join(p)
		checks = append(checks, func(m *model) error {
			if !got.ok {
				return require(namesake || m.admits(p.identityKey) != nil, fmt.Sprintf("rule 4: %.11s is %s", p.identityKey, got))
			}
			if err := m.clone().logIn(p.identityKey, got.profile); err != nil {
				return fmt.Errorf("%.11s got in as %.6s: %w", p.identityKey, got.profile, err)
			}
			return nil
		})
	}
	for _, session := range w.kept.launchers {
		if player, err := w.g.Play(session); err == nil {
			checks = append(checks, func(m *model) error {
				login := m.tokens[session.AccessToken]
				return cmp.Or(require(login != "", "rule 5: a revoked token got in"), m.plays(login, player.ID), m.notBanned(player.ID))
			})
		}
	}
	return func(m *model) (err error) {
		for _, check := range checks {
			err = cmp.Or(err, check(m))
		}
		return err
	}
}
