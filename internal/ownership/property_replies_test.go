package ownership_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

// replyCheck is given the model before and after a request that ran alone.
type replyCheck func(before, after *model, reply outcome) error

type seenEffect struct {
	Kind     string
	Profile  profile.Ref
	Identity seenIdentity
}

func effectFact(kind string, id profile.ID, who identityKey) string {
	return fmt.Sprintf("%s %.6s %.11s", kind, id, who)
}

// tells compares the reply's effects of some kinds with those wanted.
func tells(rule string, reply outcome, want facts, kinds ...string) error {
	var got facts
	for _, e := range testkit.Decode[struct{ Effects []seenEffect }](reply.Reply).Effects {
		if slices.Contains(kinds, e.Kind) {
			got = append(got, effectFact(e.Kind, e.Profile.ID, e.Identity.key()))
		}
	}
	if err := sameFacts(got, want); err != nil {
		return fmt.Errorf("%s: the reply has %w", rule, err)
	}
	return nil
}

func listsCovered(banned profile.ID) replyCheck {
	return func(_, after *model, reply outcome) error {
		var want facts
		for c := range after.covers {
			if c.ban == banned {
				want = append(want, effectFact("covers", banned, c.who))
			}
		}
		for _, id := range after.samePerson(banned) {
			if !after.bans[id] {
				want = append(want, effectFact("not_covered", id, identityKey{}))
			}
		}
		return tells("rule 3", reply, want, "covers", "not_covered")
	}
}

func deleted(before, after *model) (gone facts) {
	for id := range before.profiles {
		if after.has(id) != nil {
			gone = append(gone, effectFact("deleted", id, identityKey{}))
		}
	}
	return gone
}

func listsDeleted(before, after *model, reply outcome) error {
	return tells("rule 4", reply, deleted(before, after), "deleted")
}

func pageCountsDeleted(before, after *model, reply outcome) error {
	listed := strings.Count(reply.Body, "is deleted, and its player loses its inventory")
	return require(listed == len(deleted(before, after)), "rule 4: the page does not list the deleted profiles")
}

func listsRemainingAccess(login profile.Login) replyCheck {
	return func(_, after *model, reply outcome) error {
		var want facts
		for who, i := range after.identities {
			if after.owns(login, i.playsAs) == nil {
				want = append(want, effectFact("still_gets_in", i.playsAs, who))
			}
		}
		return tells("rule 5", reply, want, "still_gets_in")
	}
}

func (w *world) pageListsRemainingAccess(login profile.Login) replyCheck {
	return func(_, after *model, reply outcome) (err error) {
		for _, p := range w.players {
			listed := strings.Contains(reply.Body, fmt.Sprintf("%s at %s can still play as", p.name, p.Backend))
			owned := after.owns(login, after.identities[p.identityKey].playsAs) == nil
			err = cmp.Or(err, require(listed == owned, "rule 5: the page does not list the remaining access"))
		}
		return err
	}
}

func (w *world) isNamed(id profile.ID, name profile.Name) replyCheck {
	return func(*model, *model, outcome) error {
		named := slices.ContainsFunc(w.seen.profiles, func(p seenProfile) bool { return p.Ref == profile.Ref{ID: id, Name: name} })
		return require(named, "the profile did not get the name")
	}
}
