package federation_test

import (
	"errors"
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
)

func (n network) link(target profile.ID, text string) {
	n.t.Helper()
	player, err := n.Ownership.Resolve(n.t.Context(), who(n.t, text))
	testkit.Must(n.t, err)
	testkit.Must(n.t, testkit.ErrorOf(n.Ownership.Link(n.t.Context(), target, who(n.t, text).Backend, player)))
}

func TestLinkBeforeFirstLogin(t *testing.T) {
	n := start(t)
	steve, namesake, alex := n.AddAccount("steve", "Steve")[0], n.a.Add("Steve"), n.b.Add("Alex")
	n.link(steve.ID, "a:Steve")
	n.link(steve.ID, "b:"+alex.ID.String())
	testkit.Equal(t, "through a", n.MustLogIn(n.a, "Steve").Ref, steve)
	testkit.Equal(t, "through b", n.MustLogIn(n.b, "Alex").Ref, steve)
	testkit.Equal(t, "the identity's name", n.lookUp("Alex"), steve)
	n.c.Add("Alex")
	n.refused(n.c, "Alex", profile.ReasonNameTaken)
	testkit.Equal(t, "a linked identity's rename", n.MustLogIn(n.b, renamed(n.b, alex, "Sunny").Name).Ref, steve)

	testkit.Equal(t, "the upstream's skin", n.Wears(n.MustLogIn(n.a, "Steve")), namesake.Textures)
	own := n.Dress(steve.ID, profile.Skin, 7)
	testkit.Equal(t, "an upload wins", n.Wears(n.MustLogIn(n.a, "Steve")).Images[profile.Skin], own)

	testkit.Must(t, testkit.ErrorOf(n.Ownership.Unlink(t.Context(), ownership.Operator, profile.IdentityKey{Backend: "a", ID: namesake.ID})))
	n.refused(n.a, "Steve", profile.ReasonNameTaken)
}

func TestUnlinkReturnsToTheOldInventory(t *testing.T) {
	n := start(t)
	steve, alex := n.AddAccount("steve", "Steve")[0], n.a.Add("Alex")
	key := profile.IdentityKey{Backend: "a", ID: alex.ID}
	n.MustLogIn(n.a, "Alex")
	testkit.Equal(t, "unlinking what is not a link",
		errors.Is(testkit.ErrorOf(n.Ownership.Unlink(t.Context(), ownership.Operator, key)), fault.Conflict), true)

	n.link(steve.ID, "a:Alex")
	testkit.Equal(t, "linked", n.MustLogIn(n.a, "Alex").Ref, steve)
	testkit.Must(t, testkit.ErrorOf(n.Ownership.Unlink(t.Context(), ownership.Operator, key)))
	testkit.Equal(t, "unlinked", n.lookUp("Alex"), alex.Ref)

	n.link(steve.ID, "a:Alex")
	testkit.Must(t, testkit.ErrorOf(n.Ownership.Delete(t.Context(), steve.ID)))
	testkit.Equal(t, "after the target is deleted", n.MustLogIn(n.a, "Alex").Ref, alex.Ref)
}

func TestUnlinkNeverLandsInAStrangersProfile(t *testing.T) {
	n := start(t)
	steve, alex := n.AddAccount("steve", "Steve")[0], n.b.Add("Alex")
	n.MustLogIn(n.b, "Alex")
	n.link(steve.ID, "b:Alex")
	testkit.Must(t, testkit.ErrorOf(n.Ownership.Delete(t.Context(), alex.ID)))
	n.a.Put(testkit.Player{Ref: profile.Ref{ID: alex.ID, Name: "Stranger"}})
	n.MustLogIn(n.a, "Stranger")
	testkit.Must(t, testkit.ErrorOf(n.Ownership.Unlink(t.Context(), ownership.Operator, profile.IdentityKey{Backend: "b", ID: alex.ID})))
	testkit.Equal(t, "a new UUID", n.MustLogIn(n.b, "Alex").ID.IsDerived(), true)
}

func TestBanHoldsForEveryIdentity(t *testing.T) {
	n := start(t)
	session, alex := n.AddPlayer("Steve"), n.a.Add("Alex")
	id := session.Selected.ID
	n.link(id, "a:Alex")
	early := profile.MadeUpServerID()
	testkit.Must(t, n.Client.Join(t.Context(), session, early))

	testkit.Must(t, testkit.ErrorOf(n.Ownership.Ban(t.Context(), id, 0, "griefing")))
	_, err := n.Client.HasJoined(t.Context(), "Steve", early)
	testkit.WantStatus(t, err, 204)
	_, err = n.Play(session)
	testkit.Equal(t, "the client is told", strings.Contains(fmt.Sprint(err), " is banned"), true)
	n.refused(n.a, "Alex", profile.ReasonBanned)
	n.refused(n.a, renamed(n.a, alex, "Sunny").Name, profile.ReasonBanned)

	n.Unban(id)
	n.MustLogIn(n.a, "Sunny")
	testkit.Must(t, testkit.ErrorOf(n.Ownership.Ban(t.Context(), id, 100*time.Millisecond, "")))
	testkit.Eventually(t, "a timed ban ends", func() bool {
		_, err := n.Play(session)
		return err == nil
	})

	entries, err := n.Store.AuditLog(t.Context(), id, store.Page{Limit: 10})
	testkit.Must(t, err)
	var actions []store.Action
	for _, entry := range entries {
		actions = append(actions, entry.Action)
	}
	testkit.Equal(t, "audit", fmt.Sprint(actions), "[ban rename unban ban link create]")
}

func TestReportShowsLastLoginAndRefusal(t *testing.T) {
	n := start(t)
	n.a.Add("Alex")
	namesake := n.b.Add("Alex")
	n.MustLogIn(n.a, "Alex")
	n.refused(n.b, "Alex", profile.ReasonNameTaken)
	testkit.Equal(t, "logged", strings.Contains(n.Logs.String(), "reason=name_taken"), true)

	n.Gateway = n.Restart() // a shutdown writes what is pending
	p, err := n.Ownership.Find(t.Context(), "alex")
	testkit.Must(t, err)
	report, err := n.LoginLog.Report(t.Context(), p)
	testkit.Must(t, err)
	testkit.Equal(t, "last login", report.LastLogin.Backend, "a")
	testkit.Equal(t, "last refusal", report.LastRefusal.ID, namesake.ID)
}

func TestBanStaysWithThePerson(t *testing.T) {
	n := start(t)
	steve, alex := n.AddPlayer("Steve"), n.a.Add("Alex")
	n.MustLogIn(n.a, "Alex")
	n.link(steve.Selected.ID, "a:Alex")
	effects, err := n.Ownership.Ban(t.Context(), alex.ID, 0, "")
	testkit.Must(t, err)
	testkit.Equal(t, "effects", fmt.Sprint(effects),
		fmt.Sprintf("[The ban also applies to a:Alex. The ban does not apply to Steve (%s), which is another profile of the same person. "+
			"The account Steve@example.com belongs to the same person. It cannot add a profile or a link until the ban ends.]",
			steve.Selected.ID))
	n.refused(n.a, "Alex", profile.ReasonBanned)
	testkit.Must(t, testkit.ErrorOf(n.Play(steve)))

	n.link(n.AddAccount("other", "Other")[0].ID, "a:Alex")
	n.refused(n.a, "Alex", profile.ReasonBanned)
	testkit.Must(t, testkit.ErrorOf(n.Ownership.Unlink(t.Context(), ownership.Operator, profile.IdentityKey{Backend: "a", ID: alex.ID})))
	testkit.Must(t, testkit.ErrorOf(n.Ownership.Delete(t.Context(), alex.ID)))
	n.refused(n.a, renamed(n.a, alex, "Sunny").Name, profile.ReasonBanned)
	n.a.Remove(alex.ID)
	n.b.Put(testkit.Player{Ref: alex.Ref})
	n.refused(n.b, "Alex", profile.ReasonBanned) // it would get the UUID

	banned, err := n.Ownership.FindBanned(t.Context(), "alex")
	testkit.Must(t, err)
	n.Unban(banned.ID)
	n.MustLogIn(n.b, "Alex")
}

func TestARelayGivesABannedPlayerNoFreshProfile(t *testing.T) {
	for _, policy := range []config.UUIDPolicy{config.UUIDsDerived, config.UUIDsTrusted} {
		t.Run(string(policy), func(t *testing.T) {
			n := start(t, func(cfg *config.Config) { cfg.Backends[1].UUIDs, cfg.Backends[1].LauncherLogin = policy, true })
			alex := n.a.Add("Alex")
			n.MustLogIn(n.a, "Alex")
			testkit.Must(t, testkit.ErrorOf(n.Ownership.Ban(t.Context(), alex.ID, 0, "")))
			sayYes(n.b, renamed(n.a, alex, "Sunny").Ref)
			n.a.Override(down, testkit.RouteHasJoined)
			n.unavailable(n.a, "Sunny")
			n.a.Override(slow(n.a), testkit.RouteHasJoined)
			n.refused(n.a, "Sunny", profile.ReasonBanned)
			renamed(n.b, alex, "Sunny")
			testkit.WantStatus(t, testkit.ErrorOf(n.Client.Authenticate(t.Context(), alex.Login+"#b", testkit.Password)), http.StatusForbidden)
			testkit.Equal(t, "profiles", n.profiles(), 1)
		})
	}
}
