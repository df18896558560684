package ownership_test

import (
	"cmp"
	"fmt"
	"maps"
	"net/http"
	"slices"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

// viaAPI returns an operation of the admin API.
func (w *world) viaAPI(kind, method, path, body string, apply func(*model) error) *operation {
	return &operation{
		kind:  kind,
		send:  func() outcome { return w.call(method, path+"?effects=true", body) },
		apply: func(m *model, _ outcome) error { return apply(m) },
	}
}

// viaPortal returns an operation that an administrator confirms on a player's page.
func (w *world) viaPortal(kind string, id profile.ID, fields form, apply func(*model) error) *operation {
	page, password := "/admin/players/"+id.String(), w.typedPassword(testkit.Password)
	op := w.confirmation(w.admin, password, page, page+"/"+kind, fields)
	op.kind, op.offered = kind+" in the portal", op.offered && password == testkit.Password
	op.apply = func(m *model, _ outcome) error {
		return cmp.Or(require(password == testkit.Password, "rule 5: the password is wrong"), apply(m))
	}
	return op
}

func (w *world) link(s subject) *operation {
	who, id := s.player.identityKey, s.profile.ID
	apply := func(m *model) error { return m.link(who, id, byOperator) }
	op := w.viaAPI("link", http.MethodPost, "/links", fmt.Sprintf(`{"profile":"%s","who":"%s"}`, id, who), apply)
	if op.readsBack = true; w.chance(20) {
		op = w.viaPortal("link", id, form{"who": who.String()}, apply)
	}
	op.mayFail = true
	return op
}

func (w *world) unlink(s subject) *operation {
	who := s.player.identityKey
	if from := w.model().identities[who].playsAs; w.chance(20) {
		op := w.viaPortal("unlink", from, form{"identity": who.String()}, func(m *model) error { return m.unlink(who) })
		op.alone = true // so that the page is up to date
		return op
	}
	return w.viaAPI("unlink", http.MethodDelete, "/links/"+who.String(), "", func(m *model) error { return m.unlink(who) })
}

func (w *world) add(s subject) *operation {
	name := pick(w, localNames)
	return &operation{
		kind: "add", details: fmt.Sprint(s.login, " ", name), mayFail: true,
		send: func() outcome {
			o := w.call(http.MethodPost, "/profiles", fmt.Sprintf(`{"account":%q,"name":%q}`, s.login, name))
			if o.ok {
				o.profile = testkit.Decode[profile.Ref](o.Reply).ID
			}
			return o
		},
		apply: func(m *model, o outcome) error { return cmp.Or(m.hasAccount(s.login), m.create(o.profile, s.login)) },
	}
}

func (w *world) rename(s subject) *operation {
	id, name := s.profile.ID, pick(w, localNames)
	op := w.viaAPI("rename", http.MethodPatch, profilePage(id), fmt.Sprintf(`{"name":%q}`, name), func(m *model) error { return m.has(id) })
	op.details, op.mayFail, op.told = fmt.Sprint(s, " ", name), true, w.isNamed(id, name)
	return op
}

// dress is an operator's upload, which has a command but no route.
func (w *world) dress(s subject) *operation {
	id := s.profile.ID
	if id.IsZero() {
		return nil
	}
	shade, hash := w.drawSkin()
	return &operation{
		kind: "dress", alone: true,
		send: func() outcome { return outcome{ok: w.g.Dress(id, profile.Skin, shade) != ""} },
		apply: func(m *model, _ outcome) error {
			m.edit(id, func(p *modelProfile) { p.skin, p.uploader = hash, byOperator })
			return nil
		},
	}
}

func (w *world) ban(s subject) *operation {
	id := s.profile.ID
	op := w.viaAPI("ban", http.MethodPut, "/bans/"+id.String(), pick(w, []string{`{}`, `{"duration":"7d"}`}), func(m *model) error {
		return m.ban(id)
	})
	op.readsBack, op.told = true, listsCovered(id)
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
		apply: func(m *model, o outcome) error {
			defer m.unban(banned.ID)
			return require(o.ok || m.bans[banned.ID], "there is no ban to lift") // which may be answered either way
		},
	}
}

func (w *world) allow(subject) *operation {
	p := pickMostly(w, w.players, 100, func(p upstreamPlayer) bool { return p.Backend == club })
	if w.model().allowed[p.identityKey] && w.chance(90) {
		return nil
	}
	op := w.viaAPI("allow", http.MethodPut, "/allowlist/"+p.String(), "", func(m *model) error {
		m.allowed[p.identityKey] = true
		return nil
	})
	op.details, op.readsBack = string(p.name), true
	return op
}

func (w *world) disallow(subject) *operation {
	p := pickMostly(w, w.players, 100, func(p upstreamPlayer) bool { return p.Backend == club })
	op := w.viaAPI("disallow", http.MethodDelete, "/allowlist/"+p.String(), "", func(m *model) error {
		defer delete(m.allowed, p.identityKey)
		return require(m.allowed[p.identityKey], "the identity is not on the allowlist")
	})
	op.details = string(p.name)
	return op
}

func (w *world) changeAccount(kind string, login profile.Login, body string, apply func(*model) error) *operation {
	if login == "" {
		return nil
	}
	op := w.viaAPI(kind, http.MethodPatch, "/accounts/"+string(login), body, apply)
	if op.details = string(login); kind != "unlock" {
		op.told = listsRemainingAccess(login)
	}
	return op
}

func (w *world) lock(s subject) *operation {
	return w.changeAccount("lock", s.login, `{"locked":true}`, func(m *model) error { return m.setLocked(s.login, true) })
}

func (w *world) unlock(subject) *operation {
	accounts := w.model().accounts
	login := pick(w, slices.DeleteFunc(slices.Sorted(maps.Keys(accounts)), func(l profile.Login) bool { return !accounts[l].locked }))
	return w.changeAccount("unlock", login, `{"locked":false}`, func(m *model) error { return m.setLocked(login, false) })
}

func (w *world) setPassword(s subject) *operation {
	next := w.newPassword()
	return w.changeAccount("set a password", s.login, fmt.Sprintf(`{"password":%q}`, string(next)), func(m *model) error {
		return m.setPassword(s.login, next, "")
	})
}

func (w *world) deleteProfile(s subject) *operation {
	op := w.viaAPI("delete a profile", http.MethodDelete, profilePage(s.profile.ID), "", func(m *model) error {
		return m.deleteProfile(s.profile.ID)
	})
	op.told = listsDeleted
	return op
}

func (w *world) deleteAccount(s subject) *operation {
	if s.login == "" {
		return nil
	}
	op := w.viaAPI("delete an account", http.MethodDelete, "/accounts/"+string(s.login), "", func(m *model) error {
		return m.deleteAccount(s.login)
	})
	op.told = listsDeleted
	return op
}
