package ownership_test

import (
	"fmt"
	"html"
	"regexp"
	"slices"
	"strings"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

// This file checks what replies and pages say about an operation.

// replyCheck is given the model before and after a request that ran alone. It records a wrong reply as a violation in after.
type replyCheck func(before, after *model, reply outcome)

type seenEffect struct {
	Kind     string
	Profile  profile.Ref
	Identity seenIdentity
}

func effectsOf(reply outcome) []seenEffect {
	return testkit.Decode[struct{ Effects []seenEffect }](reply.Reply).Effects
}

// announcement is what a reply or a page says that an identity's next login will get.
type announcement struct {
	// playsAs has the profile's UUID if the API announced it, and only its name if a page did.
	playsAs profile.Ref
	refused bool
}

type announcements map[identityKey]announcement

func announcedByAPI(reply outcome) announcements {
	found := announcements{}
	for _, e := range effectsOf(reply) {
		who := e.Identity.key()
		switch e.Kind {
		case "plays_as", "returns":
			found[who] = announcement{playsAs: e.Profile, refused: found[who].refused}
		case "covers", "stays_banned", "stays_linked", "not_allowed", "cannot_log_in", "name_clash", "backend_removed":
			found[who] = announcement{refused: true}
		}
	}
	return found
}

var announcingSentence = regexp.MustCompile(`(\w+) at (\w+) (?:plays as (\w+)\.|cannot join)`)

func (w *world) announcedByPage(text string) announcements {
	found := announcements{}
	for _, match := range announcingSentence.FindAllStringSubmatch(html.UnescapeString(text), -1) {
		for _, p := range w.players {
			if string(p.name) == match[1] && string(p.Backend) == match[2] {
				refused := found[p.identityKey].refused || match[3] == ""
				found[p.identityKey] = announcement{profile.Ref{Name: profile.Name(match[3])}, refused}
			}
		}
	}
	return found
}

// checkAnnouncements compares an operation's announcements with the logins that followed it. It skips the check while a
// backend has a new name for a player that the gateway has not stored, because that name can end or cause a name clash.
func (w *world) checkAnnouncements(announced announcements, logins map[identityKey]outcome) {
	if slices.ContainsFunc(w.players, w.seen.hasOldName) {
		return
	}
	for _, p := range w.players {
		want, isAnnounced := announced[p.identityKey]
		if !isAnnounced {
			continue
		}
		login, tried := logins[p.identityKey]
		got := login.profile
		if !tried {
			got = w.predict(p).ID // A login would create a profile. The operation logIn checks these predictions.
		}
		for _, seen := range w.seen.profiles {
			if want.playsAs.ID.IsZero() && seen.Name == want.playsAs.Name {
				want.playsAs.ID = seen.ID
			}
		}
		switch {
		case want.refused && !got.IsZero():
			w.fail("%s:%s was announced as refused, but gets %.6s", p.Backend, p.name, got)
		case !want.refused && got != want.playsAs.ID && (tried || !got.IsZero()):
			w.fail("%s:%s was announced as %s %.6s, but gets %.6s", p.Backend, p.name, want.playsAs.Name, want.playsAs.ID, got)
		}
	}
}

func effectFact(kind string, id profile.ID, who identityKey) string {
	return fmt.Sprintf("the reply says: %s %.6s %.11s", kind, id, who)
}

// requireEffects compares the reply's effects of some kinds with those that are wanted.
func (m *model) requireEffects(reply outcome, want facts, kinds ...string) {
	var got facts
	for _, e := range effectsOf(reply) {
		if slices.Contains(kinds, e.Kind) {
			got = append(got, effectFact(e.Kind, e.Profile.ID, e.Identity.key()))
		}
	}
	m.requireSame(got, want)
}

func listsCovered(banned profile.ID) replyCheck {
	return func(_, after *model, reply outcome) {
		var want facts
		for c := range after.covers {
			if c.ban == banned {
				want = append(want, effectFact("covers", banned, c.who))
			}
		}
		person := after.person(part{profile: banned})
		for _, account := range after.accounts {
			if !after.has(banned) && account.registrant.ID == banned && !after.hasPlayed(account.registrant) {
				person = append(person, after.person(part{who: account.registrant})...)
			}
		}
		for _, p := range person {
			if after.has(p.profile) && !after.bans[p.profile] {
				want = append(want, effectFact("not_covered", p.profile, identityKey{}))
			}
		}
		after.requireEffects(reply, want, "covers", "not_covered")
	}
}

func deleted(before, after *model) (gone facts) {
	for id := range before.profiles {
		if !after.has(id) {
			gone = append(gone, effectFact("deleted", id, identityKey{}))
		}
	}
	return gone
}

func listsDeleted(before, after *model, reply outcome) {
	after.requireEffects(reply, deleted(before, after), "deleted")
}

func pageCountsDeleted(before, after *model, reply outcome) {
	listed := strings.Count(reply.Body, "is deleted. Its inventory")
	after.require(listed == len(deleted(before, after)), "rule 4: the page does not list the deleted profiles")
}

func listsRemainingAccess(login profile.Login) replyCheck {
	return func(_, after *model, reply outcome) {
		var want facts
		for who, identity := range after.identities {
			kind := "stays_linked"
			if after.admits(who) {
				kind = "still_gets_in"
			}
			if after.owns(login, identity.playsAs) {
				want = append(want, effectFact(kind, identity.playsAs, who))
			}
		}
		after.requireEffects(reply, want, "still_gets_in", "stays_linked")
	}
}

func (w *world) pageListsRemainingAccess(login profile.Login) replyCheck {
	return func(_, after *model, reply outcome) {
		want := 0
		for who, identity := range after.identities {
			if after.owns(login, identity.playsAs) && after.admits(who) {
				want++
			}
		}
		after.require(strings.Count(reply.Body, "can still play as") == want, "rule 5: the page does not list the remaining access")
	}
}

func (w *world) isNamed(id profile.ID, name profile.Name) replyCheck {
	return func(_, after *model, _ outcome) {
		named := slices.ContainsFunc(w.seen.profiles, func(p seenProfile) bool { return p.Ref == profile.Ref{ID: id, Name: name} })
		after.require(named, "the profile did not get the name")
	}
}
