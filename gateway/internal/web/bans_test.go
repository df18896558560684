package web_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
)

func banPlayer(t *testing.T, g *testkit.Gateway, player string, terms ownership.BanTerms) profile.Ref {
	t.Helper()
	banned, _, err := g.Ownership.BanPlayer(t.Context(), player, terms)
	testkit.Must(t, err)
	return banned
}

// registerByCode verifies a backend's player, and registers an account with a profile, or with none if own is empty.
func registerByCode(t *testing.T, g *testkit.Gateway, at *testkit.Upstream, player testkit.Player, login, own string) (*browser, page) {
	t.Helper()
	b := visit(t, g)
	b.enterCode(at, player.Name)
	return b, b.post("/register", form{"login": login, "name": own, "password": password, "again": password, "proof": who(at, player)})
}

func TestARelayedIdentityOfABannedPlayerCannotRegister(t *testing.T) {
	g, mojang, site := helped(t, registration(config.RegistrationPlayers))
	alex := played(g, mojang, "Alex")
	banPlayer(t, g, "mojang:Alex", ownership.BanTerms{})
	relayed := site.Put(testkit.Player{Ref: alex.Ref})
	b, result := registerByCode(t, g, site, relayed, "alt", "Alt")
	result.says("admission.relayed_banned")
	testkit.Equal(t, "registering is offered", strings.Contains(b.get("/help").says("why.relayed").Body, english("help.register")), false)
}

func TestAnAccountDependsOnTheIdentityThatRegisteredIt(t *testing.T) {
	g, _, site := helped(t, registration(config.RegistrationPlayers), func(cfg *config.Config) { cfg.Backends[1].Allowlist = true })
	alex := site.Add("Alex")
	listed := ownership.Who{Backend: "site", Ref: alex.Ref}
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Allow(t.Context(), listed)))
	b, result := registerByCode(t, g, site, alex, "alex", "")
	result.says("done.registered")

	banned := banPlayer(t, g, "site:Alex", ownership.BanTerms{})
	b.post("/account/profiles", form{"name": "Alt"}).says("ban.permanent")
	g.Unban(banned.ID)
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Disallow(t.Context(), listed)))
	b.post("/account/profiles", form{"name": "Alt"}).says("admission.not_on_allowlist")
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Allow(t.Context(), listed)))
	b.post("/account/profiles", form{"name": "Alt"}).says("done.saved")

	alt, err := g.Ownership.Find(t.Context(), "Alt")
	testkit.Must(t, err)
	administrator(t, g).get("/admin/players/"+alt.ID.String()).Want(http.StatusOK, "Registered by verifying site:Alex")
}

func TestDeletingAnAccountDoesNotLoosenItsBan(t *testing.T) {
	g, _, site := helped(t, registration(config.RegistrationPlayers))
	alex := played(g, site, "Alex")
	_, result := registerByCode(t, g, site, alex, "alex", "Alt")
	result.says("done.registered")
	banned := banPlayer(t, g, "Alt", ownership.BanTerms{})
	account, err := g.Store.AccountByLogin(t.Context(), "alex")
	testkit.Must(t, err)
	testkit.Must(t, testkit.ErrorOf(g.Ownership.DeleteAccount(t.Context(), ownership.Operator, account.ID)))
	_, result = registerByCode(t, g, site, alex, "again", "Alt2")
	result.says("ban.permanent")

	joinsAs(t, g, site, "Alex", alex.Ref) // The ban was on the other profile.
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Delete(t.Context(), alex.ID)))
	refused(t, g, site, "Alex")
	g.Unban(banned.ID)
	joinsAs(t, g, site, "Alex", alex.Ref)
}

func TestDeletingABannedProfileActivatesNoOther(t *testing.T) {
	g, site := linkable(t)
	b, own := member(t, g, "ann", "Steve")
	alex := played(g, site, "Alex")
	b.link(site, alex, true)
	banPlayer(t, g, "Alex", ownership.BanTerms{})
	administrator(t, g).get("/admin/players/"+alex.ID.String()+"/delete").tells(ownership.StaysInactive, "Steve", "")
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Delete(t.Context(), alex.ID)))
	session, err := g.Client.Authenticate(t.Context(), "ann", testkit.Password)
	testkit.Must(t, err)
	testkit.Equal(t, "profiles", len(session.Available), 0)

	g.Unban(alex.ID)
	b.post(profilePath(own[0])+"/back", confirmed).says("done.saved")
	playsAs(t, g, "ann", own[0])
}

func TestADeletedOfflineProfileCanBeBannedByName(t *testing.T) {
	g, _ := linkable(t)
	g = g.Restart(func(cfg *config.Config) { cfg.Accounts.UUIDs = config.LocalOffline })
	b, own := member(t, g, "ann", "Steve")
	b.post(profilePath(own[0])+"/delete", confirmed).says("done.profile_deleted")
	root := administrator(t, g)
	root.post("/admin/bans", form{"player": "Nobody"}).says("ban.unknown_offline_name")
	root.post("/admin/bans", form{"player": "steve"}).says("done.banned")
	b.post("/account/profiles", form{"name": "Steve"}).says("ownership.name_has_banned_uuid")
}

func TestAPlayerIsBannedBeforeTheirFirstLogin(t *testing.T) {
	g, mojang, site := helped(t)
	alex := mojang.Add("Alex")
	namesake := site.Put(testkit.Player{Ref: profile.Ref{ID: profile.RandomID(), Name: "Alex"}})
	root := administrator(t, g)
	root.post("/admin/bans", form{"player": "Alex"}).says("ban.unknown_name")
	root.post("/admin/bans", form{"player": "mojang:Alex", "reason": "griefing"}).says("done.banned")
	root.get("/admin/bans").says("badge.no_profile").Want(http.StatusOK, "Alex", "griefing")
	refused(t, g, mojang, "Alex")
	visit(t, g).enterCode(mojang, "Alex").says("why.banned").Want(http.StatusOK, "griefing")

	banned, err := g.Ownership.FindBanned(t.Context(), "mojang:Alex")
	testkit.Must(t, err)
	testkit.Equal(t, "a namesake is let in", strings.Contains(g.Visit(site, namesake.Name), "You can join"), true)
	g.Unban(banned.ID)
	joinsAs(t, g, mojang, "Alex", alex.Ref)
}

func TestBanningAPersonBansEachProfile(t *testing.T) {
	g, _, site := helped(t, registration(config.RegistrationPlayers))
	alex := played(g, site, "Alex")
	_, result := registerByCode(t, g, site, alex, "alex", "Alt")
	result.says("done.registered")
	administrator(t, g).post("/admin/players/"+alex.ID.String()+"/ban", form{"person": "yes"}).tells(ownership.AlsoBanned, "Alt", "")
	session, err := g.Client.Authenticate(t.Context(), "alex", testkit.Password)
	testkit.Must(t, err)
	testkit.WantStatus(t, testkit.ErrorOf(g.Play(session)), http.StatusForbidden)
}

func TestBanningAPersonKeepsALongerBanOnAnotherProfile(t *testing.T) {
	g, _ := linkable(t)
	g.AddAccount("ann", "Steve", "Alt", "Third")
	banPlayer(t, g, "Steve", ownership.BanTerms{Reason: "permanent"})
	banPlayer(t, g, "Third", ownership.BanTerms{Length: time.Hour, Reason: "an hour"})
	banPlayer(t, g, "Alt", ownership.BanTerms{Length: 24 * time.Hour, Reason: "a day", Person: true})
	for name, reason := range map[string]string{"Steve": "permanent", "Alt": "a day", "Third": "a day"} {
		p, err := g.Ownership.Find(t.Context(), name)
		testkit.Must(t, err)
		ban, err := g.Store.BanOn(t.Context(), p.ID)
		testkit.Must(t, err)
		testkit.Equal(t, name+"'s reason", ban.Reason, reason)
		testkit.Equal(t, name+"'s ban is permanent", ban.Until.IsZero(), name == "Steve")
	}
}

func TestABanOnADerivedUUIDStopsItsIdentityFromRegistering(t *testing.T) {
	g, mojang, site := helped(t, registration(config.RegistrationPlayers))
	// The earlier backend knows this UUID, so a login from the site gets a derived UUID.
	alex := site.Put(testkit.Player{Ref: profile.Ref{ID: mojang.Add("Other").ID, Name: "Alex"}})
	banPlayer(t, g, profile.DerivedID(profile.IdentityKey{Backend: "site", ID: alex.ID}, 0).String(), ownership.BanTerms{})
	refused(t, g, site, "Alex")
	_, result := registerByCode(t, g, site, alex, "alt", "Alt")
	result.says("admission.uuid_banned")
}

func TestANewcomerIsNotShownAnotherPersonsBan(t *testing.T) {
	g, _, site := helped(t)
	steve := g.AddAccount("ann", "Steve")[0]
	banPlayer(t, g, "Steve", ownership.BanTerms{Reason: "a private matter"})
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Delete(t.Context(), steve.ID)))
	site.Put(testkit.Player{Ref: profile.Ref{ID: steve.ID, Name: "Newcomer"}})
	refused(t, g, site, "Newcomer")
	shown := g.Visit(site, "Newcomer") + visit(t, g).enterCode(site, "Newcomer").says("help.uuid_banned").Body
	testkit.Equal(t, "the reason is shown", strings.Contains(shown, "a private matter"), false)
}

func TestDeletingABackendsPlayerSaysThatTheyCanReturn(t *testing.T) {
	g, site := linkable(t)
	alex := played(g, site, "Alex")
	root, path := administrator(t, g), "/admin/players/"+alex.ID.String()+"/delete"
	root.get(path).tells(ownership.Returns, "Alex", "Alex")
	root.post(path, confirmed).says("done.saved")
	joinsAs(t, g, site, "Alex", alex.Ref)
}

func TestAnIdentityOfARemovedBackendLeavesTheProfileWithItsAccount(t *testing.T) {
	g, site := linkable(t)
	b, _ := member(t, g, "ann")
	alex := played(g, site, "Alex")
	b.link(site, alex, true)
	g = g.Restart(testkit.With())
	b = signedIn(t, g, "ann")
	b.get(profilePath(alex.Ref)+"/unlink?who="+who(site, alex)).tells(ownership.BackendRemoved, "", "Alex")
	b.unlink(alex.Ref, site, alex).says("done.unlinked")
	playsAs(t, g, "ann", alex.Ref)
}

func TestATakenNameDoesNotRevealItsHolder(t *testing.T) {
	g, site := linkable(t)
	alex := played(g, site, "Alex")
	b, own := member(t, g, "ann", "Ann")
	refusal := b.post(profilePath(own[0])+"/rename", form{"name": "Alex"}).says("admission.name_taken")
	testkit.Equal(t, "the UUID is shown", strings.Contains(refusal.Body, alex.ID.String()), false)
}

func TestABannedPersonsSSOIdentityRegistersNoOtherAccount(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	identity := store.SSOIdentity{OutsideKey: store.OutsideKey{Issuer: "https://sso.example", Subject: "kai"}, Label: "Kai"}
	register := func(name string) (store.Account, error) {
		match, err := g.Accounts.Register(t.Context(), account.Registration{
			Login: profile.Login(name), SSO: &identity, SSOPolicy: config.RegistrationOpen,
		})
		return match.Account(), err
	}
	account, err := register("Kai")
	testkit.Must(t, err)
	banned := banPlayer(t, g, "Kai", ownership.BanTerms{})
	testkit.Must(t, testkit.ErrorOf(g.Ownership.DeleteAccount(t.Context(), ownership.Operator, account.ID)))
	testkit.Equal(t, "the refusal", profile.ReasonOf(testkit.ErrorOf(register("Kai2"))), profile.ReasonBanned)
	g.Unban(banned.ID)
	testkit.Must(t, testkit.ErrorOf(register("Kai2")))
}
