package membership_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/finding"
	"github.com/yggate/yggate/internal/notify/membership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
)

func TestMain(m *testing.M) {
	testkit.RunInParallel(4)
	m.Run()
}

// reply is an answer of the Discord API.
type reply struct {
	status int
	body   string
}

var (
	withRole    = reply{http.StatusOK, `{"roles":["5","7"],"pending":false}`}
	withoutRole = reply{http.StatusOK, `{"roles":["5"],"pending":false}`}
	notMember   = reply{http.StatusNotFound, `{"message":"Unknown Member","code":10007}`}
	wrongGuild  = reply{http.StatusNotFound, `{"message":"Unknown Guild","code":10004}`}
	guildRoles  = reply{http.StatusOK, `[{"id":"5"},{"id":"7"}]`}
)

// scene is a gateway whose accounts each have a Discord user of the same name, and a stand-in for Discord.
type scene struct {
	*testkit.Gateway
	t        *testing.T
	provider config.Provider
	// replies holds a reply for each path below the guild.
	replies  sync.Map
	accounts map[profile.Name]profile.ID
	lease    store.Receiver
}

func start(t *testing.T, names []profile.Name, options ...testkit.Option) *scene {
	t.Helper()
	s := &scene{t: t, accounts: map[profile.Name]profile.ID{}}
	discord := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		answer := wrongGuild
		if stored, ok := s.replies.Load(strings.TrimPrefix(r.URL.Path, "/api/v10/guilds/1/")); ok {
			answer = stored.(reply)
		}
		if r.Header.Get("Authorization") != "Bot token" || !strings.HasPrefix(r.UserAgent(), "DiscordBot (") {
			answer = reply{http.StatusUnauthorized, `{"message":"401: Unauthorized","code":0}`}
		}
		w.WriteHeader(answer.status)
		fmt.Fprint(w, answer.body)
	}))
	t.Cleanup(discord.Close)
	s.replies.Store("roles", guildRoles)
	s.provider = config.Provider{
		Name: "discord", Type: config.ProviderDiscord, Issuer: config.URL(discord.URL), Guild: "1", Role: "7", BotToken: "token",
	}
	// Without a bot, the gateway would restore every suspended account. With one, it runs no round while the test holds the lease.
	s.Gateway = testkit.StartGateway(t, append(options, func(cfg *config.Config) { cfg.Portal.Providers = []config.Provider{s.provider} })...)
	testkit.Must(t, s.Store.AddReceivers(t.Context(), []store.ReceiverName{store.MembershipLease}))
	lease, err := s.Store.LeaseReceiver(t.Context(), store.MembershipLease, "test", time.Now().Add(time.Hour))
	testkit.Must(t, err)
	s.lease = lease
	for _, name := range names {
		s.AddAccount(profile.Login(name), name)
		stored, err := s.Store.AccountByLogin(t.Context(), profile.Login(name))
		testkit.Must(t, err)
		s.accounts[name] = stored.ID
		identity := store.SSOIdentity{OutsideKey: store.OutsideKey{Issuer: s.provider.Issuer, Subject: store.Subject(name)}, Account: stored.ID}
		testkit.Must(t, s.Store.Write(t.Context(), func(tx *store.Tx) error { return testkit.ErrorOf(tx.AttachSSO(t.Context(), identity)) }))
		s.set(name, withRole)
	}
	return s
}

func (s *scene) set(name profile.Name, answer reply) {
	s.replies.Store("members/"+string(name), answer)
}

// round runs one round, checks its error and who is suspended afterwards.
func (s *scene) round(wantError string, wantSuspended ...profile.Name) {
	s.t.Helper()
	cfg := *s.Config.Load()
	cfg.Portal.Providers = []config.Provider{s.provider}
	checker := membership.Checker{Config: config.NewLive(&cfg), Store: s.Store, Accounts: s.Accounts, Log: s.Log, Metrics: s.Metrics}
	err := checker.Round(s.t.Context())
	if (err == nil) != (wantError == "") || !strings.Contains(fmt.Sprint(err), wantError) {
		s.t.Fatalf("the round gave %v, want %q", err, wantError)
	}
	suspended, err := s.Store.SuspendedAccounts(s.t.Context())
	testkit.Must(s.t, err)
	for name, id := range s.accounts {
		testkit.Equal(s.t, string(name)+" is suspended", slices.Contains(suspended, id), slices.Contains(wantSuspended, name))
	}
}

func TestLosingTheRoleSuspendsUntilItReturns(t *testing.T) {
	t.Parallel()
	ctx := t.Context()
	site, lobby := testkit.StartUpstream(t, "site", testkit.Standard), testkit.StartGameServer(t, "lobby", "Ann", "Bob")
	s := start(t, []profile.Name{"Ann", "Bob"}, testkit.With(site.Backend()), func(cfg *config.Config) {
		cfg.RCON = []config.RCONServer{lobby.Settings()}
	})
	session, err := s.Client.Authenticate(ctx, "Ann", testkit.Password)
	testkit.Must(t, err)
	linked := backends.Player{Ref: site.Add("Annie").Ref}
	testkit.Must(t, testkit.ErrorOf(s.Ownership.Link(ctx, session.Selected.ID, "site", linked)))
	s.MustLogIn(site, "Annie")
	signIn := func() error {
		return testkit.ErrorOf(s.Accounts.SignIn(ctx, account.Attempt{Login: "Ann", Password: testkit.Password}))
	}

	s.set("Ann", withoutRole)
	s.round("", "Ann")
	for what, told := range map[string]string{
		"kick": lobby.AwaitKick("Ann"), "join": fmt.Sprint(testkit.ErrorOf(s.Play(session))), "portal": fmt.Sprint(signIn()),
	} {
		if !strings.Contains(told, "Discord") {
			t.Errorf("the %s does not say why: %s", what, told)
		}
	}
	testkit.WantStatus(t, testkit.ErrorOf(s.LogIn(site, "Annie")), http.StatusNoContent)
	testkit.Equal(t, "players left", lobby.Online(), "Bob")

	s.set("Ann", withRole)
	s.round("")
	s.MustLogIn(site, "Annie")
	testkit.Must(t, testkit.ErrorOf(s.Play(session)))
	testkit.Must(t, signIn())

	s.set("Ann", notMember)
	s.round("", "Ann")
	s.provider.BotToken = ""
	s.round("")
}

func TestNoFailureSuspendsAnyone(t *testing.T) {
	t.Parallel()
	s := start(t, []profile.Name{"Ann", "Bob", "Cat"})
	s.set("Ann", notMember)
	for want, answer := range map[string]reply{
		"status 502":              {http.StatusBadGateway, "<html>"},
		"status 404":              {http.StatusNotFound, "<html>"},
		"status 429":              {http.StatusTooManyRequests, `{"retry_after":64.5,"global":true}`},
		"without a list of roles": {http.StatusOK, "{}"},
		"guild ID is wrong":       wrongGuild,
	} {
		s.set("Bob", answer)
		s.round(want)
	}
	s.set("Bob", withRole)
	testkit.Equal(t, "doctor", membership.Examine(t.Context(), s.provider)[0].Level, finding.OK)
	s.replies.Store("roles", reply{http.StatusOK, `[{"id":"5"}]`})
	s.round("no role with the configured ID")
	testkit.Equal(t, "doctor", membership.Examine(t.Context(), s.provider)[0].Level, finding.Fault)
	s.provider.Guild = "2"
	s.round("guild ID is wrong")
	s.provider.BotToken = "revoked"
	s.round("bot token was rejected")
}

func TestEveryoneIsNotSuspendedAtOnceAndNeverTheLastAdmin(t *testing.T) {
	t.Parallel()
	s := start(t, []profile.Name{"Ann", "Bob", "Cat"})
	for name := range s.accounts {
		s.set(name, withoutRole)
	}
	promotion := account.Change{Admin: new(true)}
	testkit.Must(t, testkit.ErrorOf(s.Accounts.Change(t.Context(), account.WithoutSession, s.accounts["Ann"], promotion)))
	s.round("set the provider's max_suspensions to 3")
	s.provider.MaxSuspensions = 3
	s.round("", "Bob", "Cat")

	// The command line may replace the only administrator with a suspended account.
	testkit.Must(t, testkit.ErrorOf(s.Accounts.Change(t.Context(), account.WithoutSession, s.accounts["Bob"], promotion)))
	testkit.Must(t, s.Accounts.SetLocked(t.Context(), s.accounts["Ann"], true))
	s.round("", "Ann", "Cat")
}

func TestOneReplicaRunsTheRoundAndAPlayerCannotDetachFromIt(t *testing.T) {
	t.Parallel()
	ctx := t.Context()
	s := start(t, []profile.Name{"Ann", "Bob"})
	s.set("Ann", notMember)
	s.lease.FreeAt = time.Now()
	testkit.Must(t, s.Store.SaveReceiver(ctx, "test", s.lease))
	first := s.Restart()
	second := first.Replica()
	testkit.Eventually(t, "a round is complete", func() bool {
		reports, err := second.Notify.Reports(ctx)
		testkit.Must(t, err)
		return !reports[0].ReachedAt.IsZero()
	})
	suspended, err := first.Store.SuspendedAccounts(ctx)
	testkit.Must(t, err)
	testkit.Equal(t, "suspended accounts", fmt.Sprint(suspended), fmt.Sprint([]profile.ID{s.accounts["Ann"]}))
	const checks = "yggate_membership_checks_total"
	testkit.Equal(t, "checks", first.Metric(checks)+second.Metric(checks), 2)

	cookie, err := first.Accounts.SignIn(ctx, account.Attempt{Login: "Bob", Password: testkit.Password})
	testkit.Must(t, err)
	visitor, err := first.Auth.Visitor(ctx, cookie)
	testkit.Must(t, err)
	by, _ := account.RecentSignIn(visitor.Account, visitor.Token)
	_, err = first.Accounts.DetachSSO(ctx, by, store.OutsideKey{Issuer: s.provider.Issuer, Subject: "Bob"})
	testkit.Equal(t, "the refusal names the check", strings.Contains(fmt.Sprint(err), "keeps checking your membership"), true)
}
