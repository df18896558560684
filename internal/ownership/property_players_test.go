package ownership_test

import (
	"bytes"
	"cmp"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/skin/texture"
	"github.com/yggate/yggate/internal/testkit"
)

const maxAccounts = 3

func (w *world) newPassword() secret.Password {
	return secret.Password(fmt.Sprint("password ", w.next()))
}

// typedPassword is now and then wrong, as for someone who has only stolen a session.
func (w *world) typedPassword(right secret.Password) secret.Password {
	if w.chance(8) {
		return "a wrong guess"
	}
	return right
}

// visitor is an account's owner, as they were when they opened a page.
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

func (v visitor) signedIn(m *model) error {
	return require(m.tokens[v.session] != "", "rule 1: the session has ended")
}

func (v visitor) confirmed(m *model) error {
	return cmp.Or(v.signedIn(m), require(m.accounts[v.login].password == v.password, "rule 5: the password is wrong"))
}

// confirming completes an operation that needs the visitor's password, and an account that no ban touches.
func (v visitor) confirming(kind string, op *operation, apply func(*model, outcome) error) *operation {
	op.kind, op.hashes, op.offered = kind, true, op.offered && !v.guessing
	op.apply = func(m *model, o outcome) error { return cmp.Or(v.confirmed(m), m.inGoodStanding(v.login), apply(m, o)) }
	return op
}

func (w *world) register(subject) *operation {
	if len(w.model().accounts) >= maxAccounts {
		return nil
	}
	login, password, name := profile.Login(fmt.Sprintf("user%d@example.com", w.next())), w.newPassword(), pick(w, localNames)
	if w.chance(25) {
		name = ""
	}
	return &operation{
		kind: "register", details: fmt.Sprint(login, " ", name), hashes: true, mayFail: name != "",
		send: func() outcome {
			o := w.enter("/register", login, form{"password": string(password), "again": string(password), "name": string(name)})
			if o.profile = profile.OfflineID(name); o.ok && name != "" && !w.offline {
				reply := w.call(http.MethodGet, "/accounts/"+string(login), "").Reply
				o.profile = testkit.Decode[struct{ Profiles []profile.Ref }](reply).Profiles[0].ID
			}
			return o
		},
		apply: func(m *model, o outcome) error {
			if m.accounts[login], m.tokens[o.token] = (modelAccount{password: password}), login; name == "" {
				return nil
			}
			return cmp.Or(m.notBanned(o.profile), m.create(o.profile, login))
		},
	}
}

func (w *world) signIn(s subject) *operation {
	v, m := w.visitor(s), w.model()
	if s.login == "" || v.signedIn(m) == nil || m.accounts[s.login].locked && w.chance(85) {
		return nil
	}
	return &operation{
		kind: "sign in", hashes: true,
		send:  func() outcome { return w.enter("/login", s.login, form{"password": string(v.password)}) },
		apply: func(m *model, o outcome) error { return m.signIn(s.login, v.password, o.token) },
	}
}

// startLauncher gets a token, which every later step tries to play with.
func (w *world) startLauncher(s subject) *operation {
	if s.login == "" {
		return nil
	}
	password := w.visitor(s).password
	var available facts
	return &operation{
		kind: "start a launcher", hashes: true,
		send: func() outcome {
			session, err := w.g.Client.Authenticate(w.t.Context(), s.login, password)
			for _, p := range session.Available {
				available.add("the password gives %.6s", p.ID)
			}
			if len(session.Available) > 1 {
				if bound, err := w.g.Client.Refresh(w.t.Context(), session, session.Available[0]); err == nil { // a rival may come first
					session = bound
				}
			}
			if !session.Selected.ID.IsZero() {
				w.kept.mu.Lock()
				defer w.kept.mu.Unlock()
				w.kept.launchers = append(w.kept.launchers, session)
			}
			o := fromGame(err)
			o.token = session.AccessToken
			return o
		},
		apply: func(m *model, o outcome) error {
			var want facts
			for _, id := range m.inPlay(s.login) {
				want.add("the password gives %.6s", id)
			}
			if err := m.signIn(s.login, password, o.token); err != nil || !o.ok {
				return err
			}
			return sameFacts(available, want)
		},
	}
}

func (w *world) logIn(s subject) *operation {
	return &operation{
		kind: "log in", mayFail: true,
		send:  func() outcome { return w.join(s.player) },
		apply: func(m *model, o outcome) error { return m.logIn(s.player.identityKey, o.profile) },
	}
}

// choose proves an identity, and takes one of the options, or now and then one that is not offered.
func (w *world) choose(s subject) *operation {
	v, who := w.visitor(s), s.player.identityKey
	proved := w.post(
		v.browser,
		"/link/password",
		form{"backend": string(who.Backend), "login": string(s.player.name), "password": string(testkit.Password)},
	)
	page := strings.TrimPrefix(proved.Header.Get("Location"), "/web")
	var offers []string
	if w.previewed = true; proved.ok {
		for _, match := range optionField.FindAllStringSubmatch(w.get(v.browser, page).Body, -1) {
			offers = append(offers, match[1])
		}
	}
	back := who.ID.String() + ".back"
	if !slices.Contains(offers, back) && !slices.ContainsFunc(w.possible, func(m *model) bool {
		m = m.clone()
		return cmp.Or(v.signedIn(m), m.takeBack(s.login, who), m.sound()) != nil
	}) {
		w.fail("rule 4: %s is not offered to take the sign-in back", s)
	}
	option := pick(w, offers)
	if w.chance(15) {
		option = pick(w, []string{back, fmt.Sprintf("%s.%s.%t", who.ID, s.profile.ID, w.chance(50))})
	}
	if !proved.ok || option == "" {
		return nil
	}
	parts := strings.Split(option, ".")
	ours, _ := profile.ParseID(parts[1]) // zero for none
	op := &operation{
		details: fmt.Sprintf("%s ours: %.6s", s, ours), offered: slices.Contains(offers, option), mayFail: option != back,
		send: func() outcome { return w.post(v.browser, page, form{"option": option, "current": string(v.password)}) },
	}
	switch {
	case option == back:
		return v.confirming("take back", op, func(m *model, _ outcome) error { return m.takeBack(s.login, who) })
	case parts[2] == "true":
		return v.confirming("link, keeping theirs", op, func(m *model, o outcome) error { return m.keepTheirs(s.login, who, o.profile, ours) })
	}
	return v.confirming("link, keeping ours", op, func(m *model, _ outcome) error { return m.keepOurs(s.login, who, ours) })
}

func profilePage(id profile.ID) string { return "/profiles/" + id.String() }

func (w *world) unlinkOwn(s subject) *operation {
	m := w.model()
	s.player = pickMostly(w, w.players, 95, func(p upstreamPlayer) bool {
		return m.owns(s.login, m.identities[p.identityKey].playsAs) == nil
	})
	who := s.player.identityKey
	from := m.identities[who].playsAs
	if s.login == "" || m.owns(s.login, from) != nil && w.chance(85) {
		return nil
	}
	v := w.visitor(s)
	op := w.confirmation(v.browser, v.password, profilePage(from), profilePage(from)+"/unlink", form{"who": who.String()})
	op.details = s.String()
	return v.confirming("unlink one's own", op, func(m *model, _ outcome) error {
		// The page names a profile, but what counts is that the identity is on one of the account's.
		return cmp.Or(
			require(op.outcome.ok || m.identities[who].playsAs == from, "the page is out of date"),
			m.owns(s.login, m.identities[who].playsAs),
			m.unlink(who),
		)
	})
}

func (w *world) bringBack(s subject) *operation {
	m := w.model()
	s.profile = pickMostly(w, w.seen.profiles, 95, func(p seenProfile) bool { return p.Aside }).Ref
	id := s.profile.ID
	if w.chance(85) {
		s.login = m.profiles[id].owner
	}
	if s.login == "" || m.profiles[id].aside == 0 && w.chance(95) {
		return nil
	}
	var replaced profile.ID
	fields := form{}
	if m.hasRoom(s.login) != nil && w.chance(80) || w.chance(50) {
		replaced = pickMostly(w, w.seen.profiles, 90, func(p seenProfile) bool { return m.plays(s.login, p.ID) == nil }).ID
		fields["replaced"] = replaced.String()
	}
	v := w.visitor(s)
	op := w.confirmation(v.browser, v.password, "/account", profilePage(id)+"/back", fields)
	op.details = fmt.Sprintf("%s for %.6s", s, replaced)
	return v.confirming("bring back", op, func(m *model, _ outcome) error {
		return cmp.Or(m.owns(s.login, id), require(m.profiles[id].aside != 0, "the profile is not set aside"), m.playAs(s.login, id, replaced))
	})
}

func (w *world) addOwn(s subject) *operation {
	v, name := w.visitor(s), pick(w, localNames)
	return &operation{
		kind: "add one's own", details: fmt.Sprint(s.login, " ", name), mayFail: true,
		send: func() outcome { return w.post(v.browser, "/account/profiles", form{"name": string(name)}) },
		apply: func(m *model, o outcome) error {
			return cmp.Or(v.signedIn(m), m.inGoodStanding(s.login), m.hasRoom(s.login), m.notBanned(o.profile), m.create(o.profile, s.login))
		},
	}
}

func (w *world) renameOwn(s subject) *operation {
	v, id, name := w.visitor(s), s.profile.ID, pick(w, localNames)
	return &operation{
		kind: "rename one's own", details: fmt.Sprint(s, " ", name), mayFail: true, told: w.isNamed(id, name),
		send:  func() outcome { return w.post(v.browser, profilePage(id)+"/rename", form{"name": string(name)}) },
		apply: func(m *model, _ outcome) error { return cmp.Or(v.signedIn(m), m.plays(s.login, id), m.notBanned(id)) },
	}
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
		apply: func(m *model, _ outcome) error {
			m.edit(id, func(p *modelProfile) { p.skin, p.uploader = hash, byAccount })
			return cmp.Or(v.signedIn(m), m.owns(s.login, id))
		},
	}
}

func (w *world) changePassword(s subject) *operation {
	v, next := w.visitor(s), w.newPassword()
	return &operation{
		kind: "change the password", hashes: true, told: w.pageListsRemainingAccess(s.login),
		send: func() outcome {
			return w.post(v.browser, "/account/password", form{"current": string(v.password), "password": string(next), "again": string(next)})
		},
		apply: func(m *model, _ outcome) error {
			return cmp.Or(v.confirmed(m), m.setPassword(s.login, next, v.session))
		},
	}
}

func (w *world) deleteOwnAccount(s subject) *operation {
	v := w.visitor(s)
	op := w.confirmation(v.browser, v.password, "/account", "/account/delete", nil)
	op.told = pageCountsDeleted
	return v.confirming("delete one's account", op, func(m *model, _ outcome) error { return m.deleteAccount(s.login) })
}
