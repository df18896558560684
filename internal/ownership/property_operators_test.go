package ownership_test

import (
	"fmt"
	"maps"
	"net/http"
	"slices"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
)

// This file prepares what operators do, and what happens outside the gateway.

// viaAPI returns an operation of the admin API. Its reply lists its effects.
func (w *world) viaAPI(kind, method, path, body string, apply func(*model)) *operation {
	op := &operation{kind: kind, apply: func(m *model, _ outcome) { apply(m) }}
	op.send = func() outcome {
		o := w.call(method, path+"?effects=true", body)
		if o.ok && o.Body != "" {
			op.announced = announcedByAPI(o)
		}
		return o
	}
	return op
}

// viaPortal returns an operation that an administrator confirms on a player's page.
func (w *world) viaPortal(kind string, id profile.ID, fields form, apply func(*model)) *operation {
	page, password := "/admin/players/"+id.String(), w.typedPassword(testkit.Password)
	op := w.confirmation(w.admin, password, page, page+"/"+kind, fields)
	op.kind, op.offered = kind+" in the portal", op.offered && password == testkit.Password
	op.apply = func(m *model, _ outcome) {
		m.require(password == testkit.Password, "rule 5: the password is wrong")
		apply(m)
	}
	return op
}

// directly returns an operation that has no route. It never races.
func (w *world) directly(kind, details string, do func(), apply func(*model)) *operation {
	return &operation{
		kind: kind, details: details, alone: true,
		send: func() outcome {
			do()
			return outcome{ok: true}
		},
		apply: func(m *model, _ outcome) { apply(m) },
	}
}

func (w *world) link(s subject) *operation {
	who, id := s.player.identityKey, s.profile.ID
	apply := func(m *model) { m.linkAsOperator(who, id) }
	op := w.viaAPI("link", http.MethodPost, "/links", fmt.Sprintf(`{"profile":"%s","who":"%s"}`, id, who), apply)
	op.readsBack = true
	if w.chance(20) {
		op = w.viaPortal("link", id, form{"who": who.String()}, apply)
	}
	op.mayFail = true
	return op
}

func (w *world) unlink(s subject) *operation {
	who := s.player.identityKey
	apply := func(m *model) { m.unlink(who) }
	if w.chance(20) {
		op := w.viaPortal("unlink", w.model().identities[who].playsAs, form{"identity": who.String()}, apply)
		op.alone = true // The form names the identity's profile, which a racing operation could change.
		return op
	}
	return w.viaAPI("unlink", http.MethodDelete, "/links/"+who.String(), "", apply)
}

func (w *world) add(s subject) *operation {
	name := pick(w, localNames)
	return &operation{
		kind: "add", details: fmt.Sprint(s.login, " ", name), mayFail: true,
		send: func() outcome {
			return withProfile(w.call(http.MethodPost, "/profiles", fmt.Sprintf(`{"account":%q,"name":%q}`, s.login, name)))
		},
		apply: func(m *model, o outcome) {
			m.requireAccount(s.login)
			if !m.bans[o.profile] {
				m.requireUnbanned(part{login: s.login})
			}
			m.create(o.profile, s.login)
		},
	}
}

// withProfile sets the profile of an outcome whose reply describes a profile.
func withProfile(o outcome) outcome {
	if o.ok {
		o.profile = testkit.Decode[profile.Ref](o.Reply).ID
	}
	return o
}

func (w *world) rename(s subject) *operation {
	id, name := s.profile.ID, pick(w, localNames)
	op := w.viaAPI("rename", http.MethodPatch, profilePage(id), fmt.Sprintf(`{"name":%q}`, name), func(m *model) { m.requireProfile(id) })
	op.details, op.mayFail, op.checkReply = fmt.Sprint(s, " ", name), true, w.isNamed(id, name)
	return op
}

func (w *world) setSkin(s subject) *operation {
	id := s.profile.ID
	if id.IsZero() {
		return nil
	}
	shade, hash := w.drawSkin()
	return w.directly("set a skin", "", func() { w.g.Dress(id, profile.Skin, shade) }, func(m *model) {
		m.edit(id, func(p *modelProfile) { p.skin, p.uploader = hash, byOperator })
	})
}

func (w *world) banTerms() (body string, wholePerson bool) {
	wholePerson = w.chance(20)
	return fmt.Sprintf(`{%s"person":%t}`, pick(w, []string{"", `"duration":"7d",`}), wholePerson), wholePerson
}

// ban bans a UUID. If the operation is late or races, the profile may have been deleted.
func (w *world) ban(s subject) *operation {
	id := s.profile.ID
	body, wholePerson := w.banTerms()
	op := w.viaAPI("ban", http.MethodPut, "/bans/"+id.String(), body, func(m *model) { m.ban(id, part{profile: id}, wholePerson) })
	op.details = fmt.Sprint(s, " ", body)
	if !wholePerson {
		op.checkReply = listsCovered(id)
	}
	return op
}

// banIdentity bans an identity, which need not have played.
func (w *world) banIdentity(s subject) *operation {
	who := s.player.identityKey
	body, wholePerson := w.banTerms()
	op := w.viaAPI("ban an identity", http.MethodPut, "/bans/"+who.String(), body, nil)
	send := op.send
	op.details, op.send = fmt.Sprint(s, " ", body), func() outcome { return withProfile(send()) }
	op.apply = func(m *model, o outcome) {
		if o.ok {
			m.banIdentity(who, o.profile, wholePerson)
		} else {
			m.require(m.hasPlayed(who) || !m.removed[who.Backend], "the backend has been removed")
		}
	}
	return op
}

func (w *world) unban(subject) *operation {
	banned := pick(w, w.seen.bans)
	if banned.ID.IsZero() {
		return nil
	}
	return &operation{
		kind: "unban", details: fmt.Sprintf("%s %.6s", banned.Name, banned.ID),
		send: func() outcome { return w.call(http.MethodDelete, "/bans/"+banned.ID.String(), "") },
		apply: func(m *model, o outcome) {
			m.require(o.ok || m.bans[banned.ID], "there is no ban to lift") // The API may answer that with 204 or 404.
			m.unban(banned.ID)
		},
	}
}

// expire moves the end of a ban into the past, so that the test need not wait.
func (w *world) expire(subject) *operation {
	banned := pick(w, w.seen.bans)
	if banned.ID.IsZero() {
		return nil
	}
	ended := profile.Ban{On: banned, Since: time.Now().Add(-time.Hour), Until: time.Now().Add(-time.Minute)}
	return w.directly("a ban expires", fmt.Sprintf("%s %.6s", banned.Name, banned.ID), func() {
		testkit.Must(w.t, w.g.Store.Write(w.t.Context(), func(tx *store.Tx) error { return tx.SaveBan(w.t.Context(), ended) }))
	}, func(m *model) { m.unban(banned.ID) })
}

func (w *world) clubPlayer() *upstreamPlayer {
	return pickMostly(w, w.players, 100, func(p *upstreamPlayer) bool { return p.Backend == club })
}

func (w *world) allow(subject) *operation {
	p := w.clubPlayer()
	if w.model().allowed[p.identityKey] && w.chance(90) {
		return nil
	}
	op := w.viaAPI("allow", http.MethodPut, "/allowlist/"+p.String(), "", func(m *model) {
		m.require(!m.removed[club], "the backend has been removed")
		m.allowed[p.identityKey] = true
	})
	op.details, op.readsBack = string(p.name), true
	return op
}

func (w *world) disallow(subject) *operation {
	p := w.clubPlayer()
	op := w.viaAPI("disallow", http.MethodDelete, "/allowlist/"+p.String(), "", func(m *model) {
		m.require(m.allowed[p.identityKey], "the identity is not on the allowlist")
		delete(m.allowed, p.identityKey)
	})
	op.details = string(p.name)
	return op
}

// switchClub removes the backend club from the configuration, or puts it back.
func (w *world) switchClub(subject) *operation {
	remove := !w.model().removed[club]
	if remove && w.chance(65) {
		return nil
	}
	next := *w.g.Config.Load()
	next.Backends = slices.Clone(w.backends)
	if remove {
		next.Backends = next.Backends[:1]
	}
	return w.directly("reload", fmt.Sprint("club is removed: ", remove), func() {
		testkit.Must(w.t, w.g.Reload(w.t.Context(), func() (*config.Config, error) { return &next, nil }))
	}, func(m *model) { m.removed[club] = remove })
}

// renameAtBackend gives a player a name that is free at their backend. The gateway learns it at the player's next login.
func (w *world) renameAtBackend(s subject) *operation {
	p, name := s.player, pick(w, upstreamNames)
	taken := slices.ContainsFunc(w.players, func(other *upstreamPlayer) bool { return other.Backend == p.Backend && other.name == name })
	// The gateway could learn a refused player's name in the background, which would look like the effect of another step.
	if taken || w.model().hasPlayed(p.identityKey) && !w.model().admits(p.identityKey) {
		return nil
	}
	return w.directly("rename at the backend", fmt.Sprint(s, " ", name), func() {
		p.name = name
		p.at.Put(testkit.Player{Ref: profile.Ref{ID: p.ID, Name: name}, Login: p.login})
	}, func(*model) {})
}

func (w *world) changeAccount(kind string, login profile.Login, body string, apply func(*model)) *operation {
	if login == "" {
		return nil
	}
	op := w.viaAPI(kind, http.MethodPatch, "/accounts/"+string(login), body, apply)
	op.details = string(login)
	if kind != "unlock" {
		op.checkReply = listsRemainingAccess(login)
	}
	return op
}

func (w *world) lock(s subject) *operation {
	return w.changeAccount("lock", s.login, `{"locked":true}`, func(m *model) { m.setLocked(s.login, true) })
}

func (w *world) unlock(subject) *operation {
	accounts := w.model().accounts
	login := pick(w, slices.DeleteFunc(slices.Sorted(maps.Keys(accounts)), func(l profile.Login) bool { return !accounts[l].locked }))
	return w.changeAccount("unlock", login, `{"locked":false}`, func(m *model) { m.setLocked(login, false) })
}

func (w *world) setPassword(s subject) *operation {
	if w.model().accounts[s.login].password != "" && w.chance(90) {
		return nil // Mostly give a password to an account that was registered through single sign-on.
	}
	next := w.newPassword()
	return w.changeAccount("set a password", s.login, fmt.Sprintf(`{"password":%q}`, string(next)), func(m *model) {
		m.setPassword(s.login, next, "")
	})
}

func (w *world) deleteProfile(s subject) *operation {
	op := w.viaAPI("delete a profile", http.MethodDelete, profilePage(s.profile.ID), "", func(m *model) { m.deleteProfile(s.profile.ID) })
	op.checkReply = listsDeleted
	return op
}

func (w *world) deleteAccount(s subject) *operation {
	if s.login == "" {
		return nil
	}
	op := w.viaAPI("delete an account", http.MethodDelete, "/accounts/"+string(s.login), "", func(m *model) { m.deleteAccount(s.login) })
	op.checkReply = listsDeleted
	return op
}
