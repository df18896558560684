package ownership_test

import (
	"bytes"
	"fmt"
	"net/http"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/skin/texture"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
)

// This file prepares what players do with their accounts and profiles. property_links_test.go has their links.

const maxAccounts = 4

func (w *world) newPassword() secret.Password {
	return secret.Password(fmt.Sprint("password ", w.next()))
}

func (w *world) newLogin() profile.Login {
	return profile.Login(fmt.Sprintf("user%d@example.com", w.next()))
}

// typedPassword is sometimes wrong, as it would be for someone who has stolen only a session.
func (w *world) typedPassword(right secret.Password) secret.Password {
	if w.chance(8) {
		return "a wrong guess"
	}
	return right
}

// visitor is an account's owner, with the session and the password that they had when they opened a page.
type visitor struct {
	browser
	login    profile.Login
	password secret.Password
	guessing bool
}

func (w *world) visitor(s subject) visitor {
	right := w.model().accounts[s.login].password
	typed := w.typedPassword(right)
	return visitor{w.kept.browser(s.login), s.login, typed, typed != right}
}

func (v visitor) requireSession(m *model) {
	m.require(m.tokens[v.session] != "", "rule 1: the session has ended")
}

func (v visitor) requirePassword(m *model) {
	v.requireSession(m)
	m.require(m.accounts[v.login].password == v.password, "rule 5: the password is wrong")
}

// confirming completes an operation that needs the visitor's password, and that a banned person cannot do.
func (v visitor) confirming(kind string, op *operation, apply func(*model, outcome)) *operation {
	op.kind, op.hashes, op.offered = kind, true, op.offered && !v.guessing
	op.apply = func(m *model, o outcome) {
		v.requirePassword(m)
		m.requireUnbanned(part{login: v.login})
		apply(m, o)
	}
	return op
}

// register creates an account with an invite, or by verifying an identity.
func (w *world) register(s subject) *operation {
	if len(w.model().accounts) >= maxAccounts {
		return nil
	}
	login, password, name := w.newLogin(), w.newPassword(), pick(w, localNames)
	if w.chance(25) {
		name = ""
	}
	op := &operation{kind: "register", details: fmt.Sprint(login, " ", name), hashes: true, mayFail: name != ""}
	fields := form{"password": string(password), "again": string(password), "name": string(name)}
	b := w.openBrowser("")
	var registrant verification
	if w.chance(50) {
		invite, err := w.g.Accounts.IssueInvite(w.t.Context(), "test", 0)
		testkit.Must(w.t, err)
		fields["code"] = string(invite.Code)
		w.seen = w.look() // The invite has added a row to the audit log.
	} else {
		registrant = w.verifyOnHelpPage(&b, s.player)
		if registrant.serial == 0 {
			return nil
		}
		op.kind, op.details, fields["proof"] = "register by verification", fmt.Sprint(op.details, " ", s), registrant.who.String()
	}
	op.send = func() outcome {
		o := w.enter(b, "/register", login, fields)
		o.profile = profile.OfflineID(name)
		if o.ok && name != "" && !w.offline {
			reply := w.call(http.MethodGet, "/accounts/"+string(login), "").Reply
			o.profile = testkit.Decode[struct{ Profiles []profile.Ref }](reply).Profiles[0].ID
		}
		return o
	}
	op.apply = func(m *model, o outcome) {
		if registrant.serial != 0 {
			m.requireNewRegistrant(registrant)
		}
		m.accounts[login], m.tokens[o.token] = modelAccount{password: password, registrant: registrant.who}, login
		if name != "" {
			m.createOwn(o.profile, login)
		}
	}
	return op
}

// registerBySSO calls the service as the portal does after a provider has confirmed a user. The portal's own tests
// cover the exchange with the provider.
func (w *world) registerBySSO(subject) *operation {
	if len(w.model().accounts) >= maxAccounts {
		return nil
	}
	login, name, user := w.newLogin(), pick(w, localNames), pick(w, []string{"kai", "lea"})
	identity := store.SSOIdentity{OutsideKey: store.OutsideKey{Issuer: "https://sso.example", Subject: store.Subject(user)}, Label: user}
	return &operation{
		kind: "register by single sign-on", details: fmt.Sprint(login, " ", name, " ", user), alone: true,
		send: func() outcome {
			match, err := w.g.Accounts.Register(w.t.Context(), account.Registration{
				Login: login, Name: name, SSO: &identity, SSOPolicy: config.RegistrationOpen,
			})
			if err != nil {
				code, text := fault.Describe(err)
				return outcome{Reply: testkit.Reply{Status: http.StatusForbidden, Body: text}, code: code, profile: profile.OfflineID(name)}
			}
			owned, err := w.g.Store.ProfilesOf(w.t.Context(), match.Account().ID)
			testkit.Must(w.t, err)
			return outcome{ok: true, profile: owned[0].ID}
		},
		apply: func(m *model, o outcome) {
			m.require(o.code != fault.NameTaken, "the name is taken")
			m.require(len(m.person(part{sso: user})) == 1, "the user already has an account")
			m.requireUnbanned(part{sso: user})
			m.accounts[login] = modelAccount{sso: user}
			m.createOwn(o.profile, login)
		},
	}
}

func (w *world) signIn(s subject) *operation {
	v, m := w.visitor(s), w.model()
	account := m.accounts[s.login]
	if account.password == "" || m.tokens[v.session] != "" || account.locked && w.chance(85) {
		return nil
	}
	return &operation{
		kind: "sign in", hashes: true,
		send: func() outcome {
			return w.enter(w.openBrowser(""), "/login", s.login, form{"password": string(v.password)})
		},
		apply: func(m *model, o outcome) { m.signIn(s.login, v.password, o.token) },
	}
}

// startLauncher gets a token, which every later step tries to play with.
func (w *world) startLauncher(s subject) *operation {
	if w.model().accounts[s.login].password == "" {
		return nil
	}
	password := w.visitor(s).password
	var available facts
	return &operation{
		kind: "start a launcher", hashes: true,
		send: func() outcome {
			session, err := w.g.Client.Authenticate(w.t.Context(), s.login, password)
			for _, p := range session.Available {
				available.add("the account can play as %.6s", p.ID)
			}
			if len(session.Available) > 1 {
				// This fails if a racing operation has taken the profile away.
				if bound, err := w.g.Client.Refresh(w.t.Context(), session, session.Available[0]); err == nil {
					session = bound
				}
			}
			if !session.Selected.ID.IsZero() {
				w.kept.addLauncher(session)
			}
			o := fromGame(err)
			o.token = session.AccessToken
			return o
		},
		apply: func(m *model, o outcome) {
			m.signIn(s.login, password, o.token)
			var want facts
			for _, id := range m.activeProfiles(s.login) {
				want.add("the account can play as %.6s", id)
			}
			if o.ok {
				m.requireSame(available, want)
			}
		},
	}
}

func (w *world) logIn(s subject) *operation {
	var predicted profile.Ref
	return &operation{
		kind: "log in", mayFail: true,
		send: func() outcome {
			predicted = w.predict(s.player)
			return w.join(s.player)
		},
		apply: func(m *model, o outcome) { m.logIn(s.player.identityKey, o.profile) },
		checkAlone: func(o outcome) {
			if predicted.ID != o.profile {
				w.fail("the help page predicted %.6s, but the login got %.6s", predicted.ID, o.profile)
			}
		},
	}
}

func profilePage(id profile.ID) string { return "/profiles/" + id.String() }

func (w *world) reactivate(s subject) *operation {
	m := w.model()
	s.profile = pickMostly(w, w.seen.profiles, 95, func(p seenProfile) bool { return p.Inactive }).Ref
	id := s.profile.ID
	if w.chance(85) {
		s.login = m.profiles[id].owner
	}
	if s.login == "" || m.profiles[id].inactive == 0 && w.chance(95) {
		return nil
	}
	var replaced profile.ID
	fields := form{}
	if !m.hasRoom(s.login) && w.chance(80) || w.chance(50) {
		replaced = pickMostly(w, w.seen.profiles, 90, func(p seenProfile) bool { return m.plays(s.login, p.ID) }).ID
		fields["replaced"] = replaced.String()
	}
	v := w.visitor(s)
	op := w.confirmation(v.browser, v.password, "/account", profilePage(id)+"/back", fields)
	op.details = fmt.Sprintf("%s for %.6s", s, replaced)
	return v.confirming("reactivate", op, func(m *model, _ outcome) {
		m.requireOwner(s.login, id)
		m.require(m.profiles[id].inactive != 0, "the profile is active")
		m.playAs(s.login, id, replaced)
	})
}

func (w *world) addOwn(s subject) *operation {
	v, name := w.visitor(s), pick(w, localNames)
	return &operation{
		kind: "add their own profile", details: fmt.Sprint(s.login, " ", name), mayFail: true,
		send: func() outcome { return w.post(v.browser, "/account/profiles", form{"name": string(name)}) },
		apply: func(m *model, o outcome) {
			v.requireSession(m)
			m.requireUnbanned(part{login: s.login})
			if who := m.accounts[s.login].registrant; who.Backend != "" && !m.removed[who.Backend] {
				m.require(m.admits(who), "the identity that registered the account could not log in")
			}
			m.require(m.hasRoom(s.login), "rule 1: the account is full")
			m.createOwn(o.profile, s.login)
		},
	}
}

func (w *world) renameOwn(s subject) *operation {
	v, id, name := w.visitor(s), s.profile.ID, pick(w, localNames)
	return &operation{
		kind: "rename their own profile", details: fmt.Sprint(s, " ", name), mayFail: true, checkReply: w.isNamed(id, name),
		send: func() outcome { return w.post(v.browser, profilePage(id)+"/rename", form{"name": string(name)}) },
		apply: func(m *model, _ outcome) {
			v.requireSession(m)
			m.requireActive(s.login, id)
			m.require(!m.bans[id], "rule 3: the profile is banned")
		},
	}
}

func (w *world) deleteOwnProfile(s subject) *operation {
	v, id := w.visitor(s), s.profile.ID
	op := w.confirmation(v.browser, v.password, profilePage(id), profilePage(id)+"/delete", nil)
	return v.confirming("delete their own profile", op, func(m *model, _ outcome) { m.deleteOwnProfile(s.login, id) })
}

// drawSkin returns a shade for testkit.PNG, and the hash of that skin.
func (w *world) drawSkin() (uint8, profile.Hash) {
	shade := uint8(w.next())
	image, err := texture.Read(bytes.NewReader(testkit.PNG(64, 32, shade)), profile.Skin)
	testkit.Must(w.t, err)
	return shade, image.Hash
}

func (w *world) upload(s subject) *operation {
	v, id := w.visitor(s), s.profile.ID
	shade, hash := w.drawSkin()
	request := testkit.Request{Method: http.MethodPost, URL: profilePage(id) + "/textures/skin"}
	return &operation{
		kind: "upload",
		send: func() outcome {
			return w.visit(v.browser, request.WithUpload(testkit.PNG(64, 32, shade), form{"csrf": v.csrf, "model": "classic"}))
		},
		apply: func(m *model, _ outcome) {
			v.requireSession(m)
			m.requireOwner(s.login, id)
			m.edit(id, func(p *modelProfile) { p.skin, p.uploader = hash, byAccount })
		},
	}
}

func (w *world) changePassword(s subject) *operation {
	v, next := w.visitor(s), w.newPassword()
	return &operation{
		kind: "change the password", hashes: true, checkReply: w.pageListsRemainingAccess(s.login),
		send: func() outcome {
			o := w.post(v.browser, "/account/password", form{"current": string(v.password), "password": string(next), "again": string(next)})
			return w.keepSession(s.login, o)
		},
		apply: func(m *model, o outcome) {
			v.requirePassword(m)
			m.setPassword(s.login, next, "")
			m.tokens[o.token] = s.login // The session continues with a new secret.
		},
	}
}

func (w *world) deleteOwnAccount(s subject) *operation {
	v := w.visitor(s)
	op := w.confirmation(v.browser, v.password, "/account", "/account/delete", nil)
	op.checkReply = pageCountsDeleted
	return v.confirming("delete their own account", op, func(m *model, _ outcome) { m.deleteAccount(s.login) })
}
