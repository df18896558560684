package connect_test

import (
	"errors"
	"net/http"
	"sync"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/account/connect"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/servers"
	"github.com/yggate/yggate/localauth"
)

// player is an account with two profiles, which is signed in to the portal.
type player struct {
	t        *testing.T
	g        *testkit.Gateway
	by       account.Reauth
	profiles []profile.Ref
}

func newPlayer(t *testing.T, options ...testkit.Option) player {
	g := testkit.StartGateway(t, options...)
	profiles := g.AddAccount("ann", "Ann", "Alt")
	session, err := g.Accounts.SignIn(t.Context(), account.Attempt{Login: "ann", Password: testkit.Password})
	testkit.Must(t, err)
	visitor, err := g.Auth.Visitor(t.Context(), session)
	testkit.Must(t, err)
	by, _ := account.RecentSignIn(visitor.Account, visitor.Token)
	return player{t, g, by, profiles}
}

func (p player) start() connect.Prompt {
	prompt, err := p.g.Connect.Start(p.t.Context(), "")
	testkit.Must(p.t, err)
	return prompt
}

func (p player) allow(prompt connect.Prompt, chosen profile.Ref) error {
	return p.g.Connect.Approve(p.t.Context(), p.by, prompt.UserCode, chosen.ID)
}

func (p player) signIn() connect.Tokens {
	prompt := p.start()
	testkit.Must(p.t, p.allow(prompt, p.profiles[0]))
	tokens, err := p.g.Connect.Collect(p.t.Context(), prompt.DeviceCode)
	testkit.Must(p.t, err)
	return tokens
}

func (p player) refresh(old connect.Tokens) connect.Tokens {
	tokens, err := p.g.Connect.Refresh(p.t.Context(), old.Refresh)
	testkit.Must(p.t, err)
	return tokens
}

func (p player) session(tokens connect.Tokens) yggclient.Session {
	return yggclient.Session{AccessToken: tokens.Access, Selected: p.profiles[0]}
}

func (p player) wantValid(what string, tokens connect.Tokens, want bool) {
	p.t.Helper()
	testkit.Equal(p.t, what+" is valid", p.g.Client.Validate(p.t.Context(), p.session(tokens)) == nil, want)
}

func checkRunningGame(t *testing.T, p player) {
	game := p.signIn()
	testkit.Equal(t, "expires_in", game.ExpiresIn, 300)
	second := p.refresh(game)
	latest := p.refresh(p.refresh(second))
	testkit.Must(t, testkit.ErrorOf(p.g.Play(p.session(game))))
	testkit.Equal(t, "the old refresh token works", testkit.ErrorOf(p.g.Connect.Refresh(t.Context(), game.Refresh)) == nil, false)
	testkit.WantStatus(t, testkit.ErrorOf(p.g.Client.Refresh(t.Context(), p.session(game), profile.Ref{})), http.StatusForbidden)

	p.g.Post("/authserver/invalidate", `{"accessToken":"`+string(second.Access)+`"}`).Want(http.StatusNoContent)
	p.wantValid("an invalidated earlier token", second, false)
	p.wantValid("the game's token", game, true)

	revoke := func(tx *store.Tx) error { return tx.RevokeToken(t.Context(), latest.Access.Digest()) }
	testkit.Must(t, p.g.Store.Write(t.Context(), revoke))
	p.wantValid("the revoked session's latest token", latest, false)
	p.wantValid("the revoked session's first token", game, false)
}

func TestARunningGameSurvivesRefreshesUntilTheSessionIsRevoked(t *testing.T) {
	t.Parallel()
	t.Run("SQLite", func(t *testing.T) { checkRunningGame(t, newPlayer(t)) })
	t.Run("PostgreSQL", func(t *testing.T) {
		database := config.Secret(servers.StartPostgres(t).NewDatabase())
		checkRunningGame(t, newPlayer(t, func(cfg *config.Config) { cfg.Database = database }))
	})
}

func TestARefreshDoesNotExtendAnEarlierToken(t *testing.T) {
	t.Parallel()
	p := newPlayer(t)
	game := p.signIn()
	before, err := p.g.Store.Token(t.Context(), game.Access.Digest())
	testkit.Must(t, err)
	time.Sleep(time.Millisecond)
	p.refresh(game)
	after, err := p.g.Auth.Validate(t.Context(), localauth.Bearer{AccessToken: game.Access})
	testkit.Must(t, err)
	testkit.Equal(t, "the time of issue is unchanged", after.IssuedAt.Equal(before.IssuedAt), true)
	testkit.Equal(t, "the session's ID", after.SessionID(), before.SessionID())
}

func TestARenameEndsEarlierTokens(t *testing.T) {
	t.Parallel()
	p := newPlayer(t)
	game := p.signIn()
	second := p.refresh(game)
	testkit.Must(t, testkit.ErrorOf(p.g.Ownership.Rename(t.Context(), ownership.Operator, p.profiles[0].ID, "Anne")))
	p.wantValid("the first token", game, false)
	info, err := p.g.Connect.UserInfo(t.Context(), p.refresh(second).Access)
	testkit.Must(t, err)
	testkit.Equal(t, "the name", info.Name, "Anne")
	p.wantValid("the first token, after the refresh", game, false)
	p.wantValid("the second token", second, false)
}

func TestPollingDoesNotRevealWhichUserCodesExist(t *testing.T) {
	t.Parallel()
	p := newPlayer(t)
	_, existing := p.g.Connect.Collect(t.Context(), secret.Token(p.start().UserCode)+".guess")
	_, unknown := p.g.Connect.Collect(t.Context(), "AAAA-AAAA.guess")
	testkit.Equal(t, "both guesses get the same error", existing != nil && errors.Is(existing, unknown), true)
}

func TestAnAnswerCanBeRepeatedButNotChanged(t *testing.T) {
	t.Parallel()
	p := newPlayer(t)
	prompt := p.start()
	results := make([]error, 4)
	var presses sync.WaitGroup
	for i := range results {
		presses.Go(func() { results[i] = p.allow(prompt, p.profiles[0]) })
	}
	presses.Wait()
	testkit.Must(t, errors.Join(results...))
	testkit.Equal(t, "answers counted", p.g.Metric("yggate_connect_steps_total", `"allowed"`), 1)
	testkit.Equal(t, "another profile is refused", errors.Is(p.allow(prompt, p.profiles[1]), fault.BadDeviceCode), true)
	testkit.Equal(t, "denying is refused", errors.Is(p.g.Connect.Deny(t.Context(), prompt.UserCode), fault.BadDeviceCode), true)
	tokens, err := p.g.Connect.Collect(t.Context(), prompt.DeviceCode)
	testkit.Must(t, err)
	testkit.Must(t, testkit.ErrorOf(p.g.Play(p.session(tokens))))
}
