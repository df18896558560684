package ownership_test

import (
	"errors"
	"fmt"
	"net/http"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/testkit"
)

// A request is authorised before its transaction begins, and a lock may come in between.
func TestARevokedTokenChangesNothing(t *testing.T) {
	t.Parallel()
	g, ctx := testkit.StartGateway(t), t.Context()
	steve, other := g.AddPlayer("Steve"), g.AddPlayer("Other")
	by, id := ownership.Bearer(steve.AccessToken.Digest()), steve.Selected.ID
	testkit.Must(t, g.Skins.SetCapeHidden(ctx, by, id, true))
	for who, want := range map[ownership.Actor]fault.Code{
		{}: fault.Forbidden,
		ownership.Bearer(other.AccessToken.Digest()): fault.Forbidden,
	} {
		testkit.Equal(t, "another player is refused", errors.Is(g.Skins.SetCapeHidden(ctx, who, id, false), want), true)
	}
	testkit.Must(t, g.Auth.Invalidate(ctx, steve.AccessToken))
	for _, err := range []error{
		g.Skins.SetCapeHidden(ctx, by, id, false),
		testkit.ErrorOf(g.Ownership.Rename(ctx, by, id, "New")),
		testkit.ErrorOf(g.Ownership.AddOwn(ctx, by, "New")),
	} {
		testkit.Equal(t, fmt.Sprint(err), errors.Is(err, fault.BadToken), true)
	}
}

func TestAPrunedTokenStaysDead(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	steve := g.AddPlayer("Steve")
	testkit.Must(t, testkit.ErrorOf(g.Play(steve)))
	shortened := *g.Config.Load()
	shortened.Accounts.TokenExpiresAfter = time.Nanosecond
	testkit.Must(t, g.Store.Prune(t.Context(), &shortened, time.Now()))
	testkit.WantStatus(t, testkit.ErrorOf(g.Play(steve)), http.StatusForbidden)
}
