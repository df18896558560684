package link_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/ownership/link"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
)

// network is a gateway with the backends a, b and c.
type network struct {
	*testkit.Gateway
	t       *testing.T
	a, b, c *testkit.Upstream
	links   *link.Service
}

func start(t *testing.T, options ...testkit.Option) *network {
	t.Parallel()
	n := &network{t: t}
	n.a, n.b = testkit.StartUpstream(t, "a", testkit.Standard), testkit.StartUpstream(t, "b", testkit.Standard)
	n.c = testkit.StartUpstream(t, "c", testkit.Standard)
	n.Gateway = testkit.StartGateway(t, append([]testkit.Option{testkit.With(n.a.Backend(), n.b.Backend(), n.c.Backend())}, options...)...)
	n.links = link.New(n.Store, n.Directory, n.Ownership)
	return n
}

func renameOnClash(cfg *config.Config) { cfg.OnNameClash = config.ClashRename }

func reserveNames(cfg *config.Config) { cfg.Backends[0].ReserveNames = true }

// played adds a player to a backend, and logs them in.
func (n *network) played(at *testkit.Upstream, name profile.Name) testkit.Player {
	player := at.Add(name)
	n.MustLogIn(at, name)
	return player
}

func (n *network) verify(at *testkit.Upstream, player testkit.Player) link.Verification {
	verifications, err := link.Confirmed(at.Name, player.Ref)
	testkit.Must(n.t, err)
	return verifications[0]
}

func browser(verifications ...link.Verification) link.Player {
	return link.Player{Verifications: verifications}
}

// signIn creates an account with profiles, and returns a function that gives its player a verification.
func (n *network) signIn(login profile.Login, names ...profile.Name) func(link.Verification) link.Player {
	n.AddAccount(login, names...)
	session, err := n.Accounts.SignIn(n.t.Context(), account.Attempt{Login: login, Password: testkit.Password})
	testkit.Must(n.t, err)
	account, err := n.Store.AccountByLogin(n.t.Context(), login)
	testkit.Must(n.t, err)
	return func(v link.Verification) link.Player {
		return link.Player{Verifications: link.Verifications{v}, Account: account.ID, Session: session.Digest()}
	}
}

func (n *network) offer(player link.Player) link.Offer {
	n.t.Helper()
	offer, err := n.links.Options(n.t.Context(), player)
	testkit.Must(n.t, err)
	return offer
}

// choose applies the first offered option that fits, and checks that it has the effects that were offered.
func (n *network) choose(player link.Player, fits func(link.Option) bool) link.Option {
	n.t.Helper()
	offer := n.offer(player)
	at := slices.IndexFunc(offer.Options, fits)
	if at < 0 {
		n.t.Fatalf("the option is not among %+v (%v)", offer.Options, offer.Obstacle)
	}
	applied, err := n.links.Apply(n.t.Context(), player, offer.Options[at].Key())
	testkit.Must(n.t, err)
	if !slices.Equal(applied.Effects, offer.Options[at].Effects) {
		n.t.Fatalf("the effects are %v, but the offer said %v", applied.Effects, offer.Options[at].Effects)
	}
	return applied
}

func ofKind(kind link.Kind) func(link.Option) bool {
	return func(o link.Option) bool { return o.Kind == kind }
}

func (n *network) pair(keeper, mover link.Verification) link.Option {
	n.t.Helper()
	return n.choose(browser(keeper, mover), func(o link.Option) bool { return o.Kind == link.Pair && o.Keeper == keeper })
}

func (n *network) joinsAs(at *testkit.Upstream, name profile.Name, want profile.Ref) {
	n.t.Helper()
	testkit.Equal(n.t, "the profile of "+string(at.Name)+":"+string(name), n.MustLogIn(at, name).Ref, want)
}

func has(effects ownership.Effects, kind ownership.EffectKind) bool {
	return slices.ContainsFunc(effects, func(e ownership.Effect) bool { return e.Kind == kind })
}

func TestALinkDoesNotTakeAReservedName(t *testing.T) {
	n := start(t, renameOnClash, reserveNames)
	owner := n.a.Add("Notch")
	n.pair(n.verify(n.b, n.b.Add("Notch")), n.verify(n.c, n.c.Add("Notch")))
	found, err := n.Directory.ByName(t.Context(), "Notch")
	testkit.Must(t, err)
	testkit.Equal(t, "the lookup", found, owner.Ref)
	n.joinsAs(n.a, "Notch", owner.Ref)
}

func TestAReservedNameLeavesWithItsOwner(t *testing.T) {
	n := start(t, renameOnClash, reserveNames)
	owner, namesake := n.a.Add("Notch"), n.played(n.b, "Notch")
	n.pair(n.verify(n.b, namesake), n.verify(n.a, owner))
	n.joinsAs(n.b, "Notch", namesake.Ref)
	n.choose(browser(n.verify(n.a, owner)), ofKind(link.Unlink))
	testkit.Equal(t, "the namesake keeps the name", n.MustLogIn(n.b, "Notch").Name == "Notch", false)
	n.joinsAs(n.a, "Notch", owner.Ref)
}

func TestLinkedNamesakesLoseTheirAlias(t *testing.T) {
	n := start(t, renameOnClash)
	first, second := n.played(n.a, "Steve"), n.played(n.b, "Steve")
	n.pair(n.verify(n.b, second), n.verify(n.a, first))
	n.joinsAs(n.a, "Steve", second.Ref)
	n.joinsAs(n.b, "Steve", second.Ref)
}

func TestAnAliasFromAnEarlierReleaseEndsAtTheNextLogin(t *testing.T) {
	n := start(t, renameOnClash)
	first, second := n.played(n.a, "Steve"), n.played(n.b, "Steve")
	alias := n.MustLogIn(n.b, "Steve").Name
	n.pair(n.verify(n.b, second), n.verify(n.a, first))
	testkit.Must(t, n.Store.Write(t.Context(), func(tx *store.Tx) error {
		p, err := tx.Profile(t.Context(), second.ID)
		if err != nil {
			return err
		}
		p.Name, p.Identities[0].HoldsName = alias, false
		return tx.UpdateProfile(t.Context(), p)
	}))
	n.joinsAs(n.b, "Steve", second.Ref)
}

func TestANameClashOffersBothInventories(t *testing.T) {
	n := start(t)
	first, refused := n.played(n.a, "Steve"), n.b.Add("Steve")
	keeper, mover := n.verify(n.b, refused), n.verify(n.a, first)
	testkit.Equal(t, "options", len(n.offer(browser(keeper, mover)).Options), 2)
	testkit.Equal(t, "says that it may be empty", has(n.pair(keeper, mover).Effects, ownership.NeverPlayed), true)
	n.joinsAs(n.a, "Steve", refused.Ref)
	n.joinsAs(n.b, "Steve", refused.Ref)

	undone := n.choose(browser(n.verify(n.a, first)), ofKind(link.Unlink))
	testkit.Equal(t, "says that the clash is back", has(undone.Effects, ownership.NameClash), true)
	n.joinsAs(n.a, "Steve", first.Ref)
}

func TestANameClashWithAnAccountOffersBothInventories(t *testing.T) {
	n := start(t)
	as, refused := n.signIn("ann", "Steve"), n.b.Add("Steve")
	own, err := n.Ownership.Find(t.Context(), "Steve")
	testkit.Must(t, err)
	player := as(n.verify(n.b, refused))
	testkit.Equal(t, "options", len(n.offer(player).Options), 2)
	testkit.Equal(t, "the account's profile", n.choose(player, ofKind(link.KeepTheirs)).Kept(), refused.Ref)
	n.joinsAs(n.b, "Steve", refused.Ref)

	testkit.Must(t, testkit.ErrorOf(n.Ownership.Reactivate(t.Context(), ownership.Bearer(player.Session), own.ID, refused.ID)))
	n.joinsAs(n.b, "Steve", own.Ref)
}

func TestADerivedUUIDIsNotOfferedAsAnInventory(t *testing.T) {
	n := start(t)
	first := n.played(n.a, "Steve")
	offer := n.offer(browser(n.verify(n.a, first), n.verify(n.b, n.b.Put(first))))
	testkit.Equal(t, "options", len(offer.Options), 1)
	testkit.Equal(t, "the keeper", offer.Options[0].Keeper.Backend, "a")
}

func TestAnOldVerificationDoesNotUndoARename(t *testing.T) {
	for _, backendIsUp := range []bool{true, false} {
		t.Run(map[bool]string{true: "up", false: "down"}[backendIsUp], func(t *testing.T) {
			n := start(t)
			as, sam := n.signIn("ann", "Ann"), n.played(n.a, "Sam")
			old := n.verify(n.a, sam)
			sam.Name = "Samuel"
			n.a.Put(sam)
			n.MustLogIn(n.a, "Samuel")
			if !backendIsUp {
				n.a.Override(testkit.Page(503))
			}
			n.choose(as(old), ofKind(link.KeepOurs))
			identity, err := n.Ownership.Identity(t.Context(), ownership.Who{Backend: "a", Ref: profile.Ref{ID: sam.ID}})
			testkit.Must(t, err)
			testkit.Equal(t, "the name", identity.Name, "Samuel")
		})
	}
}

func TestAVerificationDatesFromItsCode(t *testing.T) {
	n := start(t, testkit.WithHelp)
	alex := n.a.Add("Alex")
	code := testkit.CodeOn(n.Visit(n.a, "Alex"))
	later := n.verify(n.a, alex)
	redeemed, err := n.Help.RedeemCode(t.Context(), "a", secret.Code(code))
	testkit.Must(t, err)
	testkit.Equal(t, "it is older than a later verification", redeemed.At.After(later.At), false)

	later.At = later.At.Add(-link.Lifetime - 1)
	testkit.Equal(t, "an old one has expired", errors.Is(testkit.ErrorOf(n.links.Resolve(later)), fault.Expired), true)
}

func TestAPlayerWithoutAnAccountTakesTheirProfileBackFromAThief(t *testing.T) {
	for _, kind := range []link.Kind{link.KeepTheirs, link.KeepOurs} {
		t.Run(string(kind), func(t *testing.T) {
			n := start(t)
			asThief, alex := n.signIn("eve", "Eve"), n.played(n.a, "Alex")
			stolen, spare := asThief(n.verify(n.a, alex)), asThief(n.verify(n.a, alex))
			form := n.choose(stolen, ofKind(kind)).Key()

			n.choose(browser(n.verify(n.a, alex)), ofKind(link.Unlink))
			for _, thief := range []link.Player{stolen, spare} {
				_, err := n.links.Apply(t.Context(), thief, form)
				testkit.Equal(t, "the old form has expired", errors.Is(err, fault.Expired), true)
			}
			n.joinsAs(n.a, "Alex", alex.Ref)
			p, err := n.Store.Profile(t.Context(), alex.ID)
			testkit.Must(t, err)
			testkit.Equal(t, "the owner", p.Account, profile.ID{})
		})
	}
}

func TestAVerificationMakesOneLink(t *testing.T) {
	n := start(t)
	alex, sam := n.played(n.a, "Alex"), n.played(n.b, "Sam")
	player := browser(n.verify(n.a, alex), n.verify(n.b, sam))
	form := n.choose(player, ofKind(link.Pair)).Key()
	n.choose(player, ofKind(link.Unlink))
	_, err := n.links.Apply(t.Context(), player, form)
	testkit.Equal(t, "a second link has expired", errors.Is(err, fault.Expired), true)
	testkit.Equal(t, "the page says why", errors.Is(n.offer(player).Obstacle, fault.Expired), true)
}

func TestAnAccountsLinkNamesTheIdentityThatStaysBehind(t *testing.T) {
	n := start(t)
	alex, sam := n.played(n.a, "Alex"), n.played(n.b, "Sam")
	n.pair(n.verify(n.a, alex), n.verify(n.b, sam))
	linked := n.choose(n.signIn("ann", "Ann")(n.verify(n.a, alex)), ofKind(link.KeepOurs))
	at := slices.IndexFunc(linked.Effects, func(e ownership.Effect) bool { return e.Kind == ownership.StaysBehind })
	testkit.Equal(t, "it is announced", at >= 0, true)
	testkit.Equal(t, "who stays", linked.Effects[at].Identity.Name, "Sam")
	n.joinsAs(n.b, "Sam", linked.Effects[at].Profile)
}

func TestARelayedIdentityOfABannedPlayerLinksNowhere(t *testing.T) {
	n := start(t)
	alex, other := n.played(n.a, "Alex"), n.played(n.c, "Other")
	testkit.Must(t, testkit.ErrorOf(n.Ownership.Ban(t.Context(), alex.ID, 0, "")))
	alex.Name = "Alias"
	relayed := n.verify(n.b, n.b.Put(alex))
	for _, player := range []link.Player{n.signIn("ann", "Ann")(relayed), browser(relayed, n.verify(n.c, other))} {
		offer := n.offer(player)
		testkit.Equal(t, "options", len(offer.Options), 0)
		testkit.Equal(t, "the reason", profile.ReasonOf(offer.Obstacle), profile.ReasonRelayed)
	}
}

func TestOptionsAreListedWhileTheWriteLockIsHeld(t *testing.T) {
	n := start(t)
	as, alex, sam := n.signIn("ann", "Ann"), n.played(n.a, "Alex"), n.b.Add("Alex")
	withAccount, without := as(n.verify(n.a, alex)), browser(n.verify(n.a, alex), n.verify(n.b, sam))
	testkit.Must(t, n.Store.Write(t.Context(), func(*store.Tx) error {
		testkit.Equal(t, "options with an account", len(n.offer(withAccount).Options), 2)
		testkit.Equal(t, "options without an account", len(n.offer(without).Options), 2)
		return nil
	}))
	testkit.Equal(t, "no profile was made", errors.Is(testkit.ErrorOf(n.Store.Profile(t.Context(), sam.ID)), fault.NotFound), true)
}

func TestTheOfferToUnlinkANamesakeWarnsOfTheNameClash(t *testing.T) {
	n := start(t)
	holder, namesake := n.played(n.a, "Bob"), n.b.Add("Bob")
	n.pair(n.verify(n.a, holder), n.verify(n.b, namesake))
	unlinked := n.choose(browser(n.verify(n.b, namesake)), ofKind(link.Unlink))
	testkit.Equal(t, "the offer names the clash", has(unlinked.Effects, ownership.NameClash), true)
}
