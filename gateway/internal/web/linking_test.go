package web_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

const optionValues = `name="option"[^>]* value="([^"]*)"`

// prove signs in to an upstream as NAME@example.com.
func (b *browser) prove(at *testkit.Upstream, name profile.Name) page {
	b.t.Helper()
	return b.post("/link/password", form{"backend": string(at.Name), "login": string(name) + "@example.com", "password": password})
}

func (b *browser) choose(choice page, player testkit.Player, keepTheirs bool) page {
	b.t.Helper()
	return b.post(choice.path, form{"current": password, "option": choice.first(fmt.Sprintf(`value="(%s\.\w*\.%t)"`, player.ID, keepTheirs))})
}

func (b *browser) link(at *testkit.Upstream, player testkit.Player, keepTheirs bool) {
	b.t.Helper()
	b.choose(b.prove(at, player.Name), player, keepTheirs).says("done.linked")
}

func (b *browser) unlink(from profile.Ref, at *testkit.Upstream, player testkit.Player) page {
	b.t.Helper()
	return b.post(profilePath(from)+"/unlink", form{"who": who(at, player), "current": password})
}

func linkable(t *testing.T) (*testkit.Gateway, *testkit.Upstream) {
	t.Parallel()
	site := testkit.StartUpstream(t, "site", testkit.Standard)
	return testkit.StartGateway(t, testkit.With(site.Backend(testkit.LauncherLogin))), site
}

func TestLinkAndUnlink(t *testing.T) {
	for name, c := range map[string]struct{ ours, theirs, keepTheirs bool }{
		"no profile": {false, false, true}, "only theirs": {false, true, true}, "only ours": {true, false, false},
		"keep ours": {true, true, false}, "keep theirs": {true, true, true},
	} {
		t.Run(name, func(t *testing.T) {
			g, site := linkable(t)
			sam, options := site.Add("Sam"), 1
			var names []profile.Name
			if c.ours {
				names = append(names, "Alex")
			}
			b, own := member(t, g, "ann", names...)
			if c.theirs {
				g.MustLogIn(site, "Sam")
				options += len(own)
			}
			before, err := g.Client.Authenticate(t.Context(), "ann", testkit.Password)
			testkit.Must(t, err)
			choice, kept := b.prove(site, "Sam"), sam.Ref
			testkit.Equal(t, "options", len(choice.all(optionValues)), options)
			testkit.Equal(t, "sessions left upstream", len(site.Sessions()), 0)
			if !c.keepTheirs {
				kept = own[0]
			}
			b.choose(choice, sam, c.keepTheirs).isAt(profilePath(kept)).says("done.linked")
			playsAs(t, g, "ann", kept)
			joinsAs(t, g, site, "Sam", kept)
			b.prove(site, "Sam").says("linking.already_linked")
			if c.ours && c.keepTheirs {
				_, err = g.Play(before)
				testkit.WantStatus(t, err, http.StatusForbidden)
			}

			during, err := g.Client.Authenticate(t.Context(), "ann", testkit.Password)
			testkit.Must(t, err)
			after := b.unlink(kept, site, sam).says("done.unlinked")
			joinsAs(t, g, site, "Sam", sam.Ref)
			if c.ours {
				playsAs(t, g, "ann", own[0])
			} else {
				after.says("account.no_profiles")
			}
			if c.keepTheirs {
				_, err = g.Play(during)
				testkit.WantStatus(t, err, http.StatusForbidden)
			}
		})
	}
}

func TestLinkNeedsVerification(t *testing.T) {
	g, site := linkable(t)
	b, own := member(t, g, "ann", "Alex")
	alex, other := site.Add("Alex"), site.Add("Other")
	b.post("/link/password", form{"backend": "site", "login": "Alex@example.com", "password": "wrong"}).says("error.bad_credentials")
	b.post("/link/password", form{"backend": "nowhere", "login": "Alex@example.com", "password": password}).Want(http.StatusNotFound)
	b.post("/link/microsoft", nil).Want(http.StatusNotFound)
	choice := b.prove(site, "Alex")
	option := choice.value("option")
	altered := strings.Replace(option, alex.ID.String(), other.ID.String(), 1)
	b.post(choice.path, form{"current": password, "option": altered}).says("auth.choose_link_option")
	otherUser, _ := member(t, g, "bob")
	for _, outsider := range []*browser{otherUser, signedIn(t, g, "ann")} {
		outsider.get(choice.path).says("auth.verification_expired")
		outsider.post(choice.path, form{"current": password, "option": option}).says("auth.verification_expired")
	}
	refused(t, g, site, "Alex")
	b.choose(choice, alex, false).says("done.linked")
	joinsAs(t, g, site, "Alex", own[0])
}

func TestSeveralUpstreamProfiles(t *testing.T) {
	g, site := linkable(t)
	b, own := member(t, g, "ann", "Alex")
	first := site.Add("Sam")
	second := site.Put(testkit.Player{Ref: profile.Ref{ID: profile.RandomID(), Name: "Kim"}, Login: first.Login})
	choice := b.prove(site, "Sam")
	testkit.Equal(t, "options", len(choice.all(optionValues)), 2)
	b.choose(choice, second, false).says("done.linked")
	testkit.Equal(t, "options left", len(b.prove(site, "Sam").all(optionValues)), 1)
	joinsAs(t, g, site, "Kim", own[0])
	joinsAs(t, g, site, "Sam", first.Ref)
}

func TestAnotherAccountsIdentity(t *testing.T) {
	g, site := linkable(t)
	ann, own := member(t, g, "ann", "Alex")
	bob, _ := member(t, g, "bob", "Robert")
	eve, _ := member(t, g, "eve")
	sam, kim := site.Add("Sam"), site.Add("Kim")
	early := bob.prove(site, "Sam")
	ann.link(site, sam, false)
	eve.link(site, kim, true)
	bob.choose(early, sam, false).says("linking.linked_elsewhere")
	testkit.Equal(t, "all that is offered", fmt.Sprint(bob.prove(site, "Kim").all(optionValues)), "["+kim.ID.String()+".back]")
	eve.unlink(kim.Ref, site, sam).Want(http.StatusNotFound)
	joinsAs(t, g, site, "Sam", own[0])
}

func TestBansBlockAFreshStart(t *testing.T) {
	g, site := linkable(t)
	b, own := member(t, g, "ann", "Alex")
	sam := site.Add("Sam")
	g.MustLogIn(site, "Sam")
	choice := b.prove(site, "Sam")
	for _, banned := range []profile.ID{own[0].ID, sam.ID} {
		testkit.Must(t, testkit.ErrorOf(g.Ownership.Ban(t.Context(), banned, 0, "")))
		b.choose(choice, sam, true).says("ban.permanent")
		b.choose(choice, sam, false).says("ban.permanent")
		g.Unban(banned)
	}
	b.choose(choice, sam, false).says("done.linked")
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Ban(t.Context(), own[0].ID, 0, "")))
	b.unlink(own[0], site, sam).says("ban.permanent")
	b.post("/account/delete", form{"current": password}).says("ban.permanent")
	b.post(profilePath(own[0])+"/rename", form{"name": "Fresh"}).says("ownership.rename_banned")
	refused(t, g, site, "Sam")
}

func TestDeleteWithAnInactiveProfile(t *testing.T) {
	g, site := linkable(t)
	b, _ := member(t, g, "ann", "Alex")
	sam := site.Add("Sam")
	g.MustLogIn(site, "Sam")
	b.link(site, sam, true)
	b.get("/account").Want(http.StatusOK, "Alex")
	b.post("/account/delete", form{"current": password}).says("done.deleted")
	joinsAs(t, g, site, "Sam", sam.Ref)
	g.AddPlayer("Alex") // the name is free again
}

func TestUnlinkLeavesOtherLinksWithTheAccount(t *testing.T) {
	for _, adopted := range []bool{false, true} {
		t.Run(fmt.Sprint("adopted=", adopted), func(t *testing.T) {
			g, site := linkable(t)
			kim, sam := site.Add("Kim"), site.Add("Sam")
			b, _ := member(t, g, "ann")
			if !adopted {
				b.post("/account/profiles", form{"name": "Alex"}).says("done.saved")
			}
			b.link(site, kim, adopted)
			original := g.MustLogIn(site, "Kim").Ref
			g.MustLogIn(site, "Sam")
			b.link(site, sam, true)
			joinsAs(t, g, site, "Kim", sam.Ref)
			b.unlink(sam.Ref, site, sam).says("done.unlinked")
			joinsAs(t, g, site, "Sam", sam.Ref)
			joinsAs(t, g, site, "Kim", original)
			playsAs(t, g, "ann", original)
		})
	}
}

func TestAnUnlinkedIdentityTakesItsOriginalProfile(t *testing.T) {
	g, site := linkable(t)
	kim, sam := site.Add("Kim"), site.Add("Sam")
	b, _ := member(t, g, "ann")
	b.link(site, kim, true)
	g.MustLogIn(site, "Sam")
	b.link(site, sam, true)
	b.unlink(sam.Ref, site, kim).says("done.unlinked")
	joinsAs(t, g, site, "Kim", kim.Ref)
	b.unlink(sam.Ref, site, sam).says("account.no_profiles")
}
