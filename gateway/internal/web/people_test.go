package web_test

import (
	"html"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

// tells fails the test unless the page has that effect. The identity is at the backend "site".
func (p page) tells(kind ownership.EffectKind, subject, identity profile.Name) page {
	p.t.Helper()
	effect := ownership.Effect{
		Kind:     kind,
		Profile:  profile.Ref{Name: subject},
		Identity: ownership.Who{Backend: "site", Ref: profile.Ref{Name: identity}},
	}
	if want := i18n.English.Text(effect.Message(&config.Config{})); !strings.Contains(html.UnescapeString(p.Body), want) {
		p.t.Fatalf("%s does not say %q, but %q", p.path, want, p.all(`<li>([^<]*)</li>`))
	}
	return p
}

// played adds a player to an upstream and logs them in.
func played(g *testkit.Gateway, at *testkit.Upstream, name profile.Name) testkit.Player {
	player := at.Add(name)
	g.MustLogIn(at, name)
	return player
}

var confirmed = form{"current": password}

func TestAnAccountsLinksAndUploadsLeaveWithIt(t *testing.T) {
	g, site := linkable(t)
	b, _ := member(t, g, "ann")
	alex, bob := played(g, site, "Alex"), played(g, site, "Bob")
	b.link(site, alex, true)
	b.link(site, bob, false)
	b.upload(profilePath(alex.Ref)+"/textures/skin", testkit.PNG(64, 32, 1), "slim").says("done.saved")
	award := g.Dress(alex.ID, profile.Cape, 2)

	b.get(profilePath(alex.Ref)+"/unlink?who="+who(site, alex)).
		tells(ownership.LeavesAccount, "Alex", "").tells(ownership.UploadsRemoved, "Alex", "").tells(ownership.PlaysAs, "Bob", "Bob")
	joinsAs(t, g, site, "Bob", alex.Ref) // looking changed nothing
	b.unlink(alex.Ref, site, alex).says("done.unlinked")
	joinsAs(t, g, site, "Bob", bob.Ref)
	alex.Textures.Images[profile.Cape] = award
	testkit.Equal(t, "what Alex wears", g.Wears(g.MustLogIn(site, "Alex")), alex.Textures)
}

func TestDeletingAnAccountSaysWhatGoesAndRestoresOriginalProfiles(t *testing.T) {
	g, site := linkable(t)
	b, _ := member(t, g, "ann", "Steve")
	alex := played(g, site, "Alex")
	b.link(site, alex, false)
	for _, p := range []page{b.get("/account/delete"), b.post("/account/delete", confirmed).says("done.deleted")} {
		p.tells(ownership.Deleted, "Steve", "").tells(ownership.PlaysAs, "Alex", "Alex")
	}
	joinsAs(t, g, site, "Alex", alex.Ref)
}

func TestABanOfAnInactiveProfileHolds(t *testing.T) {
	g, site := linkable(t)
	offline := func(cfg *config.Config) {
		cfg.Accounts.UUIDs, cfg.Accounts.Registration = config.LocalOffline, config.RegistrationOpen
	}
	g = g.Restart(offline)
	b, own := member(t, g, "ann", "Steve")
	b.link(site, played(g, site, "Alex"), true)
	root := administrator(t, g)
	root.post("/admin/players/"+own[0].ID.String()+"/ban", nil).tells(ownership.NotCovered, "Alex", "")

	account := b.get("/account").says("account.banned")
	testkit.Equal(t, "choices that would fail", len(account.all(`href="[^"]*(/delete|/back|/link)`)), 0)
	b.post("/account/delete", confirmed).says("ban.permanent")
	owner, err := g.Accounts.Find(t.Context(), "ann")
	testkit.Must(t, err)
	testkit.Must(t, testkit.ErrorOf(g.Ownership.DeleteAccount(t.Context(), ownership.Operator, owner.ID)))
	again := form{"login": "ann", "name": "Steve", "password": password, "again": password}
	visit(t, g).post("/register", again).says("ownership.name_has_banned_uuid")

	root.get("/admin/bans").says("badge.no_profile")
	root.post("/admin/players/"+own[0].ID.String()+"/unban", nil).isAt("/admin/bans")
	visit(t, g).post("/register", again).says("done.registered")
}

func TestAStolenSessionGivesNoLastingAccess(t *testing.T) {
	g, site := linkable(t)
	b, own := member(t, g, "ann", "Steve")
	mine, thief := site.Add("Mine"), site.Add("Thief")
	b.link(site, mine, false)
	choice, root := b.prove(site, "Thief"), administrator(t, g)
	account, err := g.Accounts.Find(t.Context(), "ann")
	testkit.Must(t, err)
	b.post(choice.path, form{"option": choice.value("option"), "current": "a guess"}).says("error.bad_credentials")
	b.post(profilePath(own[0])+"/unlink?who="+who(site, mine), nil).says("portal.confirm_again")
	root.post("/admin/players/"+own[0].ID.String()+"/link?who="+who(site, thief), nil).says("portal.confirm_again")
	root.post("/admin/accounts/"+account.ID.String()+"/reset", nil).says("portal.confirm_again")
	joinsAs(t, g, site, "Thief", thief.Ref)

	b.post("/account/password", form{"current": password, "password": password, "again": password}).
		tells(ownership.StillGetsIn, "Steve", "Mine")
	root.post("/admin/accounts/"+account.ID.String()+"/lock", nil).tells(ownership.StillGetsIn, "Steve", "Mine")
}

func TestVerificationTakesAnIdentityBack(t *testing.T) {
	g, site := linkable(t)
	thief, _ := member(t, g, "eve")
	alex := played(g, site, "Alex")
	thief.link(site, alex, true)

	b, _ := member(t, g, "ann")
	choice := b.prove(site, "Alex").tells(ownership.LeavesAccount, "Alex", "")
	next := b.post(choice.path, form{"option": choice.value("option"), "current": password}).says("done.unlinked")
	b.choose(next, alex, true).says("done.linked")
	thief.get("/account").says("account.no_profiles")
	playsAs(t, g, "ann", alex.Ref)
}

func TestTheLastLinkOfAnOwnerlessProfileCanKeepItAndBeUnlinked(t *testing.T) {
	g, site := linkable(t)
	gone, own := member(t, g, "gone", "Steve")
	alex := played(g, site, "Alex")
	root, at := administrator(t, g), "/admin/players/"+own[0].ID.String()
	root.post(at+"/link?who=site:Alex", confirmed).says("done.linked")
	gone.post("/account/delete", confirmed).tells(ownership.LeavesAccount, "Steve", "")
	testkit.Equal(t, "unlinks offered", len(root.get(at).all(`(/unlink)`)), 0)
	root.post(at+"/unlink?identity="+who(site, alex), confirmed).says("ownership.last_identity")

	b, _ := member(t, g, "ann")
	b.link(site, alex, true)
	b.unlink(own[0], site, alex).says("done.unlinked")
	joinsAs(t, g, site, "Alex", alex.Ref)
	playsAs(t, g, "ann", own[0])
}

func TestReactivatingAProfile(t *testing.T) {
	g, site := linkable(t)
	b, own := member(t, g, "ann", "Steve")
	namesake, alex := site.Add("Steve"), played(g, site, "Alex")
	b.link(site, namesake, false)
	b.link(site, alex, true)
	joinsAs(t, g, site, "Steve", alex.Ref)
	b.post(profilePath(own[0])+"/back", confirmed).says("ownership.profile_limit")
	b.post(b.get("/account").first(`href="/web([^"]*/back[^"]*)"`), confirmed).says("done.saved")
	playsAs(t, g, "ann", own[0]) // under its own name again
	joinsAs(t, g, site, "Alex", own[0])
	joinsAs(t, g, site, "Steve", own[0])
}

func TestABanHoldsItsAccountAfterTheProfileIsDeleted(t *testing.T) {
	g, _ := linkable(t)
	b, own := member(t, g, "ann", "Carl")
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Ban(t.Context(), own[0].ID, 0, "")))
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Delete(t.Context(), own[0].ID)))
	b.post("/account/profiles", form{"name": "Carl"}).says("ban.permanent")
	g.Unban(own[0].ID)
	b.post("/account/profiles", form{"name": "Carl"}).says("done.saved")
}

func TestPagesNameWhoStaysAndWhatIsHeld(t *testing.T) {
	g, site := linkable(t)
	b, own := member(t, g, "ann", "Dan")
	dan, alex := site.Add("Dan"), played(g, site, "Alex")
	b.link(site, dan, false)
	otherUser, _ := member(t, g, "eve", "Eve")
	choice := otherUser.prove(site, "Dan").tells(ownership.NameClash, "Dan", "Dan")
	otherUser.post(choice.path, form{"option": choice.value("option"), "current": password}).isAt("/account").says("done.unlinked")
	b.link(site, dan, false)
	b.post(profilePath(own[0])+"/rename", form{"name": "Dan2"}).tells(ownership.HoldsOldName, "Dan2", "Dan")

	b.choose(b.prove(site, "Alex").tells(ownership.Deactivated, "Alex", ""), alex, true)
	site.Add("Bob")
	administrator(t, g).post("/admin/players/"+alex.ID.String()+"/link?who=site:Bob", confirmed).says("done.linked")
	b.get(profilePath(alex.Ref)+"/unlink?who="+who(site, alex)).tells(ownership.PlaysAs, "Alex", "Bob")
}
