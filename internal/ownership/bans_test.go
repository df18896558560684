package ownership_test

import (
	"errors"
	"net/http"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
)

func TestBanningThePersonOfADeletedProfile(t *testing.T) {
	t.Parallel()
	site := testkit.StartUpstream(t, "a", testkit.Standard)
	g, ctx := testkit.StartGateway(t, testkit.With(site.Backend())), t.Context()
	site.Add("Eve")
	account := store.Account{ID: profile.RandomID(), Login: "eve", CreatedAt: time.Now()}
	evil := &profile.Profile{Ref: profile.Ref{ID: profile.RandomID(), Name: "Evil"}, Account: account.ID, CreatedAt: time.Now()}
	testkit.Must(t, g.Store.Write(ctx, func(tx *store.Tx) error {
		return errors.Join(tx.SaveAccount(ctx, account), tx.CreateProfile(ctx, evil))
	}))
	_, _, err := g.Ownership.LinkWho(ctx, evil.ID, ownership.Who{Backend: "a", Ref: profile.Ref{Name: "Eve"}})
	testkit.Must(t, err)
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Delete(ctx, evil.ID)))

	_, _, err = g.Ownership.BanPlayer(ctx, "Evil", ownership.BanTerms{Person: true})
	testkit.Must(t, err)
	testkit.Equal(t, "the account is restricted", errors.Is(ownership.CheckAccount(ctx, g.Store.Queries, account.ID), fault.Banned), true)
	testkit.WantStatus(t, testkit.ErrorOf(g.LogIn(site, "Eve")), http.StatusNoContent)
}

// registerThrough stores an account that was registered with the verification code of a player at the backend "a".
func registerThrough(t *testing.T, g *testkit.Gateway, player testkit.Player, login profile.Login) (profile.IdentityKey, store.Account) {
	t.Helper()
	ctx, who := t.Context(), profile.IdentityKey{Backend: "a", ID: player.ID}
	account := store.Account{ID: profile.RandomID(), Login: login, CreatedAt: time.Now()}
	testkit.Must(t, g.Store.Write(ctx, func(tx *store.Tx) error {
		return errors.Join(tx.SaveAccount(ctx, account), tx.SaveRegistrant(ctx, who, player.Name, account.ID))
	}))
	return who, account
}

func TestABanOnAUUIDRestrictsTheAccountThatItRegistered(t *testing.T) {
	t.Parallel()
	site := testkit.StartUpstream(t, "a", testkit.Standard)
	g, ctx := testkit.StartGateway(t, testkit.With(site.Backend())), t.Context()
	eve, account := registerThrough(t, g, site.Add("Eve"), "eve")

	for _, id := range []profile.ID{eve.ID, profile.DerivedID(eve, 0)} {
		testkit.Must(t, testkit.ErrorOf(g.Ownership.Ban(ctx, id, 0, "")))
		testkit.Equal(t, "the account is restricted", errors.Is(ownership.CheckAccount(ctx, g.Store.Queries, account.ID), fault.Banned), true)
		_, _, err := g.Ownership.Unban(ctx, id)
		testkit.Must(t, err)
		testkit.Must(t, ownership.CheckAccount(ctx, g.Store.Queries, account.ID))
	}
}

func TestDeletingAThiefsAccountFreesTheIdentityThatRegisteredIt(t *testing.T) {
	t.Parallel()
	site := testkit.StartUpstream(t, "a", testkit.Standard)
	g, ctx := testkit.StartGateway(t, testkit.With(site.Backend())), t.Context()
	victim, thief := registerThrough(t, g, site.Add("Alex"), "thief")

	testkit.Must(t, testkit.ErrorOf(g.Ownership.DeleteAccount(ctx, ownership.Operator, thief.ID)))
	registered, err := fault.Exists(g.Store.RegisteredAccount(ctx, victim))
	testkit.Must(t, err)
	testkit.Equal(t, "the victim still has an account", registered, false)
}
