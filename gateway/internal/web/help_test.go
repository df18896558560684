package web_test

import (
	"errors"
	"fmt"
	"net/http"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/testkit"
)

const linkOptionValues = `name="union" value="([^"]*)"`

func helped(t *testing.T, options ...testkit.Option) (g *testkit.Gateway, mojang, site *testkit.Upstream) {
	t.Parallel()
	mojang, site = testkit.StartUpstream(t, "mojang", testkit.Mojang), testkit.StartUpstream(t, "site", testkit.Standard)
	defaults := []testkit.Option{testkit.WithHelp, testkit.With(mojang.Backend(), site.Backend())}
	return testkit.StartGateway(t, append(defaults, options...)...), mojang, site
}

func (b *browser) enterCode(at *testkit.Upstream, name profile.Name) page {
	b.t.Helper()
	return b.post("/help/code", form{"backend": string(at.Name), "code": testkit.CodeOn(b.g.Visit(at, name))})
}

func TestNamesakesAtTwoBackendsBecomeOnePlayerAndPartAgain(t *testing.T) {
	g, mojang, site := helped(t)
	first, second := played(g, mojang, "Steve"), site.Add("Steve")
	refused(t, g, site, "Steve")
	testkit.Must(t, g.LoginLog.Flush(t.Context()))
	b := visit(t, g)
	b.enterCode(site, "Steve").says("why.name_taken").says("help.same_person").says("overview.refusals")
	union := who(mojang, first) + " " + who(site, second)
	b.post("/help/link", form{"union": union}).says("verification.expired")
	other := who(site, second) + " " + who(mojang, first)
	testkit.Equal(t, "choices", fmt.Sprint(b.enterCode(mojang, "Steve").all(linkOptionValues)), "["+union+" "+other+"]")
	b.post("/help/link", form{"union": union}).says("done.linked")
	joinsAs(t, g, site, "Steve", first.Ref)
	b.get("/account").isAt("/login")

	later := visit(t, g)
	undo := form{"proof": who(mojang, first), "linked": who(site, second)}
	later.post("/help/unlink", undo).says("verification.expired")
	later.enterCode(mojang, "Steve").says("help.if_undone")
	later.post("/help/unlink", undo).says("done.unlinked")
	refused(t, g, site, "Steve")
	later.post("/help/forget", nil).says("help.lead")
}

func TestThePlayerChoosesTheProfileToKeep(t *testing.T) {
	g, mojang, site := helped(t)
	alex, sam := played(g, mojang, "Alex"), played(g, site, "Sam")
	b := visit(t, g)
	b.enterCode(mojang, "Alex")
	testkit.Equal(t, "choices", len(b.enterCode(site, "Sam").all(linkOptionValues)), 2)
	b.post("/help/link", form{"union": who(site, sam) + " " + who(mojang, alex)}).says("done.linked")
	joinsAs(t, g, mojang, "Alex", sam.Ref)
	b.post("/help/unlink", form{"proof": who(mojang, alex), "linked": who(mojang, alex)}).says("done.unlinked")
	joinsAs(t, g, mojang, "Alex", alex.Ref)
}

func TestAReservedNameIsLinkedBeforeEitherHasPlayed(t *testing.T) {
	g, mojang, site := helped(t, func(cfg *config.Config) { cfg.Backends[0].ReserveNames = true })
	owner := mojang.Add("Steve")
	site.Add("Steve")
	b := visit(t, g)
	b.enterCode(site, "Steve").says("why.name_reserved")
	b.post("/help/link", form{"union": b.enterCode(mojang, "Steve").first(linkOptionValues)}).says("done.linked")
	joinsAs(t, g, site, "Steve", owner.Ref)
}

func TestVerificationsLinkNobodyFromAnAccountAndUndoNoOperatorsLink(t *testing.T) {
	g, mojang, site := helped(t)
	ann, own := member(t, g, "ann", "Ann")
	sam, alex := site.Add("Sam"), played(g, mojang, "Alex")
	ann.choose(ann.post("/link/code", form{"backend": "site", "code": testkit.CodeOn(g.Visit(site, "Sam"))}), sam, false).says("done.linked")
	b := visit(t, g)
	b.enterCode(site, "Sam")
	b.enterCode(mojang, "Alex").says("linking.linked_elsewhere")
	b.post("/help/link", form{"union": who(site, sam) + " " + who(mojang, alex)}).says("linking.linked_elsewhere")
	b.post("/help/link", form{"union": who(mojang, alex) + " " + who(site, sam)}).says("linking.linked_elsewhere")
	joinsAs(t, g, site, "Sam", own[0])
	joinsAs(t, g, mojang, "Alex", alex.Ref)

	takeBack := form{"proof": who(site, sam), "linked": who(site, sam)}
	b.get("/help").says("help.in_account")
	b.post("/help/unlink", takeBack).says("done.unlinked")
	administrator(t, g).post("/admin/players/"+own[0].ID.String()+"/link?who=site:Sam", confirmed).says("done.linked")
	b.enterCode(site, "Sam")
	b.post("/help/unlink", takeBack).says("linking.cannot_unlink")
	joinsAs(t, g, site, "Sam", own[0])
}

func TestACodeWorksOnceAndOnlyForTheBackendThatWasMeant(t *testing.T) {
	g, mojang, site := helped(t)
	site.Add("Alex")
	b, code := visit(t, g), testkit.CodeOn(g.Visit(site, "Alex"))
	b.post("/help/code", form{"backend": string(mojang.Name), "code": code}).says("verification.other_backend")
	b.post("/help/code", form{"backend": "site", "code": code}).says("verification.bad_code")

	replicas := []*testkit.Gateway{g, g.Replica()}
	typed := strings.ToLower(strings.Replace(testkit.CodeOn(g.Visit(site, "Alex")), "-", "－ ", 1))
	var accepted atomic.Int32
	var racers sync.WaitGroup
	for i := range 6 {
		racers.Go(func() {
			if _, err := replicas[i%2].Help.RedeemCode(t.Context(), "site", secret.Code(typed)); err == nil {
				accepted.Add(1)
			}
		})
	}
	racers.Wait()
	testkit.Equal(t, "accepted", accepted.Load(), 1)

	testkit.Eventually(t, "guessing is stopped", func() bool {
		return b.post("/help/code", form{"backend": "site", "code": "AAAA-AAAA"}).Status == http.StatusTooManyRequests
	})
}

func TestABannedPlayerSeesWhyAndGainsNothing(t *testing.T) {
	g, mojang, site := helped(t, registration(config.RegistrationPlayers))
	alex, fresh := played(g, mojang, "Alex"), played(g, site, "Fresh")
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Ban(t.Context(), alex.ID, 0, "<b>griefing")))
	b := visit(t, g)
	b.enterCode(mojang, "Alex").says("why.banned").Want(http.StatusOK, "&lt;b&gt;griefing")
	testkit.Equal(t, "choices", len(b.enterCode(site, "Fresh").all(linkOptionValues)), 0)
	b.post("/help/link", form{"union": who(site, fresh) + " " + who(mojang, alex)}).says("ban.permanent_with_reason")
	b.post("/help/link", form{"union": who(mojang, alex) + " " + who(site, fresh)}).says("ban.permanent_with_reason")
	b.post("/help/ask", form{"proof": who(mojang, alex)}).says("ban.permanent_with_reason")
	b.post("/register", sponsored("Alt", who(mojang, alex))).says("ban.permanent_with_reason")

	g.Unban(alex.ID)
	b.post("/help/link", form{"union": who(mojang, alex) + " " + who(site, fresh)}).says("done.linked")
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Ban(t.Context(), alex.ID, 0, "")))
	b.post("/help/unlink", form{"proof": who(site, fresh), "linked": who(site, fresh)}).says("ban.permanent")
	refused(t, g, site, "Fresh")
}

func sponsored(name, proof string) form {
	fields := applicant(name, "")
	fields["proof"] = proof
	return fields
}

func TestAPlayerRegistersOnceByVerification(t *testing.T) {
	g, _, site := helped(t, registration(config.RegistrationPlayers))
	g.AddPlayer("Steve")
	proof := who(site, site.Add("Steve"))
	visit(t, g).post("/register", sponsored("Other", proof)).says("auth.bad_invite")
	b := visit(t, g)
	b.enterCode(site, "Steve").says("help.register")
	b.post("/register", sponsored("Steve2", proof)).says("done.registered")
	again := visit(t, g)
	again.enterCode(site, "Steve")
	again.post("/register", sponsored("Steve3", proof)).says("linking.has_account")
	b.post("/account/delete", form{"current": password}).says("done.deleted")
	again.post("/register", sponsored("Steve3", proof)).says("done.registered")
}

func TestAskingToBeLetIn(t *testing.T) {
	g, _, site := helped(t, func(cfg *config.Config) { cfg.Backends[1].Allowlist = true })
	sam, root, b := site.Add("Sam"), administrator(t, g), visit(t, g)
	b.enterCode(site, "Sam").says("help.ask")
	b.post("/help/ask", form{"proof": who(site, sam)}).says("done.asked")
	root.post("/admin/access/decline", form{"identity": who(site, sam)})
	b.get("/help").says("help.ask")
	b.post("/help/ask", form{"proof": who(site, sam)}).says("done.asked")
	refused(t, g, site, "Sam")
	requester := root.get("/admin/access").says("access.requests").first(`<button name="who" value="([^"]+)"`)
	granted := root.post("/admin/access/allow", form{"who": requester})
	testkit.Equal(t, "still listed", strings.Contains(granted.main(), english("access.requests")), false)
	joinsAs(t, g, site, "Sam", sam.Ref)
}

func TestALoginAtABackendLeadsToTheHelpPage(t *testing.T) {
	g, _, site := helped(t, func(cfg *config.Config) {
		cfg.Backends[1].LauncherLogin, cfg.Backends[1].Title, cfg.Backends[1].Homepage = true, "Skin Site", "https://skins.example"
	})
	own := g.AddAccount("steve", "Steve")
	namesake, b := site.Add("Steve"), visit(t, g)
	b.post("/login", form{"login": "Steve#mojang", "password": password}).says("error.no_password_there")
	b.post("/login", form{"login": "Steve@example.com#site", "password": "wrong"}).says("error.bad_credentials")
	b.post("/login", form{"login": "Steve@example.com#site", "password": password}).isAt("/help").says("help.same_local").
		Want(http.StatusOK, `<a href="https://skins.example" rel="noreferrer">Skin Site</a>`, "state-up")
	b.post("/login", form{"login": "steve", "password": password}).isAt("/link")
	b.choose(b.post("/link/proved", form{"proof": who(site, namesake)}), namesake, false).says("done.linked")
	joinsAs(t, g, site, "Steve", own[0])
}

func TestAnAccountsProfileTakesItsPassword(t *testing.T) {
	g, mojang, site := helped(t)
	ann, _ := member(t, g, "ann")
	own, thief := played(g, mojang, "Own"), site.Add("Thief")
	code := testkit.CodeOn(g.Visit(mojang, "Own"))
	ann.choose(ann.post("/link/code", form{"backend": "mojang", "code": code}), own, true).says("done.linked")
	b := visit(t, g)
	b.enterCode(mojang, "Own")
	b.enterCode(site, "Thief")
	b.post("/help/link", form{"union": who(mojang, own) + " " + who(site, thief)}).says("linking.linked_elsewhere")
}

func TestALinkThatFailsMakesNoProfile(t *testing.T) {
	g, mojang, site := helped(t)
	played(g, mojang, "Taken")
	newbie, taken, b := mojang.Add("Newbie"), site.Add("Taken"), visit(t, g)
	b.enterCode(mojang, "Newbie")
	testkit.Equal(t, "choices", len(b.enterCode(site, "Taken").all(linkOptionValues)), 0)
	b.post("/help/link", form{"union": who(mojang, newbie) + " " + who(site, taken)}).says("admission.name_taken")
	testkit.Equal(t, "no profile", errors.Is(testkit.ErrorOf(g.Store.Profile(t.Context(), newbie.ID)), fault.NotFound), true)
}

func TestALinkIsNeitherLeftBehindNorStuck(t *testing.T) {
	g, mojang, site := helped(t, func(cfg *config.Config) { cfg.Backends[0].Allowlist = true })
	ann, bob, cat := mojang.Add("Ann"), site.Add("Bob"), played(g, site, "Cat")
	listed := ownership.Who{Backend: mojang.Name, Ref: ann.Ref}
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Allow(t.Context(), listed)))
	b := visit(t, g)
	b.enterCode(mojang, "Ann")
	b.enterCode(site, "Bob")
	b.post("/help/link", form{"union": who(mojang, ann) + " " + who(site, bob)}).says("done.linked")
	b.enterCode(site, "Cat")
	b.post("/help/link", form{"union": who(site, cat) + " " + who(mojang, ann)}).says("linking.profile_shared")
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Disallow(t.Context(), listed)))
	b.post("/help/unlink", form{"proof": who(mojang, ann), "linked": who(site, bob)}).says("done.unlinked")
	joinsAs(t, g, site, "Bob", bob.Ref)
}
