package yggdrasil_test

import (
	"errors"
	"net/http"
	"sync"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
)

// age moves a token's time of issue into the past.
func age(t *testing.T, g *testkit.Gateway, session yggclient.Session, by time.Duration) {
	t.Helper()
	ctx := t.Context()
	testkit.Must(t, g.Store.Write(ctx, func(tx *store.Tx) error {
		token, err := tx.Token(ctx, session.AccessToken.Digest())
		if err != nil {
			return err
		}
		token.IssuedAt = token.IssuedAt.Add(-by)
		return errors.Join(tx.RevokeToken(ctx, token.Digest), tx.AddToken(ctx, token, 10))
	}))
}

func wantInvalid(t *testing.T, g *testkit.Gateway, session yggclient.Session) {
	t.Helper()
	wantExactly(t, auth(g, "validate", body{AccessToken: session.AccessToken}), http.StatusForbidden, badToken)
	wantExactly(t, testkit.Send(t, joinRequest(g, session.AccessToken, session.Selected.ID, "s")), http.StatusForbidden, badToken)
	testkit.Send(t, slot(g, http.MethodDelete, session, profile.Skin)).Want(http.StatusUnauthorized)
}

func wantDead(t *testing.T, g *testkit.Gateway, session yggclient.Session) {
	t.Helper()
	wantInvalid(t, g, session)
	wantExactly(t, auth(g, "refresh", body{AccessToken: session.AccessToken}), http.StatusForbidden, badToken)
}

func TestTokenIsValidThenStaleThenDead(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	session := g.AddPlayer("Alex")
	age(t, g, session, 71*time.Hour)
	auth(g, "validate", body{AccessToken: session.AccessToken, ClientToken: session.ClientToken}).Want(http.StatusNoContent)
	wantExactly(t, auth(g, "validate", body{AccessToken: session.AccessToken, ClientToken: "wrong"}), http.StatusForbidden, badToken)

	age(t, g, session, time.Hour)
	wantInvalid(t, g, session)
	next := granted(auth(g, "refresh", body{AccessToken: session.AccessToken}))
	wantDead(t, g, session)
	testkit.Must(t, g.Client.Validate(t.Context(), next))

	age(t, g, next, 360*time.Hour)
	wantDead(t, g, next)
}

func TestRenameMakesTokensStale(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	session := g.AddPlayer("Alex")
	testkit.Must(t, g.Client.Validate(t.Context(), session))
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Rename(t.Context(), ownership.Operator, session.Selected.ID, "Sam")))
	wantInvalid(t, g, session)
	next := granted(auth(g, "refresh", body{AccessToken: session.AccessToken}))
	testkit.Equal(t, "selected", next.Selected, profile.Ref{ID: session.Selected.ID, Name: "Sam"})
	testkit.Must(t, g.Client.Validate(t.Context(), next))
}

func TestTokenCapInvalidateAndSignOut(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t, func(cfg *config.Config) { cfg.Accounts.MaxTokens = 2 })
	bystander, oldest := g.AddPlayer("Steve"), g.AddPlayer("Alex")
	testkit.Must(t, g.Client.Validate(t.Context(), oldest))
	second, third := signIn(g, "Alex"), signIn(g, "Alex")
	wantDead(t, g, oldest)
	third = granted(auth(g, "refresh", body{AccessToken: third.AccessToken}))
	testkit.Must(t, g.Client.Validate(t.Context(), second)) // a refresh takes no extra place

	for _, request := range []body{{AccessToken: second.AccessToken, ClientToken: "ignored"}, {AccessToken: "unknown"}, {}} {
		auth(g, "invalidate", request).Want(http.StatusNoContent)
	}
	wantDead(t, g, second)
	testkit.Must(t, g.Client.Validate(t.Context(), third))

	auth(g, "signout", body{Login: "Alex@example.com", Password: testkit.Password}).Want(http.StatusNoContent)
	wantDead(t, g, third)
	testkit.Must(t, g.Client.Validate(t.Context(), bystander))
}

func TestOneOfRacingRefreshesWins(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	session := g.AddPlayer("Alex")
	var racers sync.WaitGroup
	winners := make(chan yggclient.Session, 8)
	for range cap(winners) {
		racers.Go(func() {
			if next, err := g.Client.Refresh(t.Context(), session, profile.Ref{}); err == nil {
				winners <- next
			} else if yggclient.Status(err) != http.StatusForbidden {
				t.Error(err)
			}
		})
	}
	racers.Wait()
	testkit.Equal(t, "winners", len(winners), 1)
	testkit.Must(t, g.Client.Validate(t.Context(), <-winners))
	wantDead(t, g, session)
}
