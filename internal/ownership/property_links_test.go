package ownership_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

// This file prepares the links and unlinks that players make, with and without an account.

var (
	// linkOption matches an option on a page, with its value and the text that announces its effects.
	linkOption = regexp.MustCompile(`(?s)name="(?:option|union)" value="([^"]+)"(.*?)</label>`)
	// unlinkOption matches a link that the help page offers to remove, with its text and the linked identity.
	unlinkOption = regexp.MustCompile(`(?s)<li>\s*<div><strong>(.*?)name="linked" value="([^"]+)"`)
)

// linkOptions returns the values of a page's options in order, and the text of each option.
func linkOptions(page string) (values []string, texts map[string]string) {
	texts = map[string]string{}
	for _, match := range linkOption.FindAllStringSubmatch(page, -1) {
		values, texts[match[1]] = append(values, match[1]), match[2]
	}
	return values, texts
}

// isAlwaysLawful reports whether the rules allow an operation in every model that is still possible.
func (w *world) isAlwaysLawful(apply func(*model)) bool {
	return !slices.ContainsFunc(w.possible, func(m *model) bool { return m.after(apply).violation != "" })
}

// verifyOnHelpPage adds a verification to a browser. It returns zero if the player's backend has been removed.
func (w *world) verifyOnHelpPage(b *browser, p *upstreamPlayer) verification {
	o := w.post(*b, "/help/password", form{"login": fmt.Sprint(p.login, "#", p.Backend), "password": string(testkit.Password)})
	if !o.ok {
		return verification{}
	}
	b.verifications = o.cookie("yggate_proofs")
	return verification{p.identityKey, w.next()}
}

// choose verifies an identity for an account, and takes one of the options. Sometimes it takes one that is not offered.
func (w *world) choose(s subject) *operation {
	v, who := w.visitor(s), s.player.identityKey
	fields := form{"backend": string(who.Backend), "login": string(s.player.login), "password": string(testkit.Password)}
	verified, proof := w.post(v.browser, "/link/password", fields), verification{who, w.next()}
	if !verified.ok {
		return nil
	}
	page := strings.TrimPrefix(verified.Header.Get("Location"), "/web")
	w.previewed = true
	offers, texts := linkOptions(w.get(v.browser, page).Body)
	back := who.ID.String() + ".back"
	mayTakeBack := w.isAlwaysLawful(func(m *model) {
		m.requireUnbanned(part{login: s.login})
		m.takeBack(s.login, proof)
	})
	if mayTakeBack && !slices.Contains(offers, back) {
		w.fail("rule 4: %s is not offered to take the identity back", s)
	}
	option := pick(w, offers)
	if w.chance(15) {
		option = pick(w, []string{back, fmt.Sprintf("%s.%s.%t", who.ID, s.profile.ID, w.chance(50))})
	}
	if option == "" {
		return nil
	}
	parts := strings.Split(option, ".")
	ours, _ := profile.ParseID(parts[1]) // The ID stays zero if the option names no profile.
	op := &operation{
		details: fmt.Sprintf("%s ours: %.6s", s, ours), offered: slices.Contains(offers, option), mayFail: option != back,
		announced: w.announcedByPage(texts[option]),
		send:      func() outcome { return w.post(v.browser, page, form{"option": option, "current": string(v.password)}) },
	}
	switch {
	case option == back:
		return v.confirming("take back", op, func(m *model, _ outcome) { m.takeBack(s.login, proof) })
	case parts[2] == "true":
		return v.confirming("link, keeping theirs", op, func(m *model, o outcome) { m.keepTheirs(s.login, proof, o.profile, ours) })
	}
	return v.confirming("link, keeping ours", op, func(m *model, _ outcome) { m.keepOurs(s.login, proof, ours) })
}

// pair verifies two identities on the help page, and links them without an account.
func (w *world) pair(subject) *operation {
	m, b := w.model(), w.openBrowser("")
	isFree := func(p *upstreamPlayer) bool { return m.isUnclaimed(p.identityKey) && m.admits(p.identityKey) }
	first, second := pickMostly(w, w.players, 85, isFree), pickMostly(w, w.players, 85, isFree)
	keeper, mover := w.verifyOnHelpPage(&b, first), w.verifyOnHelpPage(&b, second)
	if first == second || keeper.serial == 0 || mover.serial == 0 {
		return nil
	}
	w.previewed = true
	option := fmt.Sprint(keeper.who, " ", mover.who)
	offers, texts := linkOptions(w.get(b, "/help").Body)
	return &operation{
		kind: "link by verification", details: fmt.Sprintf("%s:%s keeps, %s:%s moves", first.Backend, first.name, second.Backend, second.name),
		offered: slices.Contains(offers, option), mayFail: true, announced: w.announcedByPage(texts[option]),
		// The reply does not give the UUID of a new profile, and the model can work it out only without a race.
		alone: !m.hasPlayed(keeper.who),
		send:  func() outcome { return w.post(b, "/help/link", form{"union": option}) },
		apply: func(m *model, _ outcome) { m.pair(keeper, mover) },
	}
}

// unlinkVerified verifies an identity on the help page, and unlinks that identity or another one without an account.
func (w *world) unlinkVerified(subject) *operation {
	m, b := w.model(), w.openBrowser("")
	linked := pickMostly(w, w.players, 95, func(p *upstreamPlayer) bool { return !m.isUnclaimed(p.identityKey) })
	sharesProfile := func(p *upstreamPlayer) bool {
		return m.identities[p.identityKey].playsAs == m.identities[linked.identityKey].playsAs
	}
	player := pickMostly(w, w.players, 95, sharesProfile)
	by := w.verifyOnHelpPage(&b, player)
	if by.serial == 0 {
		return nil
	}
	op := &operation{
		kind:    "unlink by verification",
		details: fmt.Sprintf("%s:%s unlinks %s:%s", player.Backend, player.name, linked.Backend, linked.name),
		send: func() outcome {
			return w.post(b, "/help/unlink", form{"proof": by.who.String(), "linked": linked.String()})
		},
		apply: func(m *model, _ outcome) { m.unlinkVerified(by, linked.identityKey) },
	}
	w.previewed = true
	for _, match := range unlinkOption.FindAllStringSubmatch(w.get(b, "/help").Body, -1) {
		if match[2] == linked.String() {
			op.offered, op.announced = true, w.announcedByPage(match[1])
		}
	}
	if !op.offered && w.isAlwaysLawful(func(m *model) { op.apply(m, outcome{}) }) {
		w.fail("rule 4: the help page does not offer this: %s", op.details)
	}
	return op
}

func (w *world) unlinkOwn(s subject) *operation {
	m := w.model()
	s.player = pickMostly(w, w.players, 95, func(p *upstreamPlayer) bool { return m.owns(s.login, m.identities[p.identityKey].playsAs) })
	who := s.player.identityKey
	from := m.identities[who].playsAs
	if s.login == "" || !m.owns(s.login, from) && w.chance(85) {
		return nil
	}
	v := w.visitor(s)
	op := w.confirmation(v.browser, v.password, profilePage(from), profilePage(from)+"/unlink", form{"who": who.String()})
	op.details = s.String()
	return v.confirming("unlink their own identity", op, func(m *model, o outcome) {
		// The form names a profile. If the identity moves to another of the account's profiles meanwhile, either result is right.
		m.require(o.ok || m.identities[who].playsAs == from, "the page is out of date")
		m.requireOwner(s.login, m.identities[who].playsAs)
		m.unlink(who)
	})
}
