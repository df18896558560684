package notify_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/notify"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
)

func TestMain(m *testing.M) {
	notify.FirstJobDelay = 500 * time.Millisecond
	testkit.RunInParallel(14)
	m.Run()
}

func withRCON(servers ...config.RCONServer) testkit.Option {
	return func(cfg *config.Config) { cfg.RCON = servers }
}

func ban(t *testing.T, g *testkit.Gateway, id profile.ID, reason string) {
	t.Helper()
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Ban(t.Context(), id, 0, reason)))
}

// awaitReport waits until a receiver's report satisfies a condition.
func awaitReport(t *testing.T, g *testkit.Gateway, name store.ReceiverName, holds func(notify.Report) bool) (report notify.Report) {
	t.Helper()
	testkit.Eventually(t, "the state of "+string(name)+" changes", func() bool {
		reports, err := g.Notify.Reports(t.Context())
		testkit.Must(t, err)
		report = reports[slices.IndexFunc(reports, func(r notify.Report) bool { return r.Name == name })]
		return holds(report)
	})
	return report
}

func caughtUp(r notify.Report) bool { return r.Pending == 0 }

func failing(r notify.Report) bool { return r.State == notify.StateDown }

func wantContains(t *testing.T, text, part string) {
	t.Helper()
	if !strings.Contains(text, part) {
		t.Fatalf("%q lacks %q", text, part)
	}
}

func TestEachLossOfAccessKicks(t *testing.T) {
	t.Parallel()
	ctx := t.Context()
	site := testkit.StartUpstream(t, "site", testkit.Standard)
	everyone := []string{"Banned", "Bystander", "Deleted", "Host", "Locked", "Removed"}
	lobby, survival := testkit.StartGameServer(t, "lobby", everyone...), testkit.StartGameServer(t, "survival", everyone...)
	chinese := survival.Settings()
	chinese.Language = "zh-CN"
	g := testkit.StartGateway(t, withRCON(lobby.Settings(), chinese),
		testkit.With(site.Backend(func(b *config.Backend) { b.Allowlist = true })))
	who, players := map[profile.Name]ownership.Who{}, map[profile.Name]profile.ID{}
	for _, name := range []profile.Name{"Banned", "Bystander", "Deleted", "Removed", "Guest"} {
		who[name] = ownership.Who{Backend: "site", Ref: site.Add(name).Ref}
		testkit.Must(t, testkit.ErrorOf(g.Ownership.Allow(ctx, who[name])))
		players[name] = g.MustLogIn(site, name).ID
	}
	host := g.AddAccount("host", "Host")[0]
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Link(ctx, host.ID, "site", backends.Player{Ref: who["Guest"].Ref})))
	testkit.Equal(t, "the guest's name", g.MustLogIn(site, "Guest").Name, "Host")
	locked := g.AddPlayer("Locked")
	testkit.Must(t, testkit.ErrorOf(g.Play(locked)))
	account, err := g.Store.AccountByLogin(ctx, "Locked@example.com")
	testkit.Must(t, err)

	ban(t, g, players["Banned"], "griefing")
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Disallow(ctx, who["Removed"])))
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Unlink(ctx, ownership.Operator, who["Guest"].Key())))
	testkit.Must(t, g.Accounts.SetLocked(ctx, account.ID, true))
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Delete(ctx, players["Deleted"])))

	for name, reason := range map[string]string{
		"Banned": "You are banned. Reason: griefing", "Removed": "allowlist",
		"Host": "no longer plays", "Locked": "locked", "Deleted": "deleted",
	} {
		wantContains(t, lobby.AwaitKick(name), reason)
		survival.AwaitKick(name)
	}
	testkit.Equal(t, "the Chinese reason", survival.AwaitKick("Banned"), "你已被封禁。原因：griefing")
	testkit.Equal(t, "players left", lobby.Online(), "Bystander")
	testkit.Equal(t, "state", awaitReport(t, g, "rcon:lobby", caughtUp).State, notify.StateUp)
}

func TestARemovalFromTheAllowlistKicksDuringAQuarantine(t *testing.T) {
	t.Parallel()
	ctx := t.Context()
	site, lobby := testkit.StartUpstream(t, "site", testkit.Standard), testkit.StartGameServer(t, "lobby", "Pardoned", "Removed")
	g := testkit.StartGateway(t, withRCON(lobby.Settings()), testkit.With(site.Backend(func(b *config.Backend) { b.Allowlist = true })))
	who, players := map[profile.Name]ownership.Who{}, map[profile.Name]profile.ID{}
	for _, name := range []profile.Name{"Pardoned", "Removed"} {
		who[name] = ownership.Who{Backend: "site", Ref: site.Add(name).Ref}
		testkit.Must(t, testkit.ErrorOf(g.Ownership.Allow(ctx, who[name])))
		players[name] = g.MustLogIn(site, name).ID
	}
	testkit.Must(t, g.Store.Write(ctx, func(tx *store.Tx) error { return tx.SetQuarantined(ctx, "site", true) }))

	// The first kick is out of date when the server returns, and the quarantine must not revive it.
	lobby.SetDown(true)
	ban(t, g, players["Pardoned"], "")
	g.Unban(players["Pardoned"])
	lobby.SetDown(false)
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Disallow(ctx, who["Removed"])))
	wantContains(t, lobby.AwaitKick("Removed"), "allowlist")
	testkit.Equal(t, "players left", lobby.Online(), "Pardoned")
}

func TestALockSparesWhoeverEnteredThroughAnIdentity(t *testing.T) {
	t.Parallel()
	site, lobby := testkit.StartUpstream(t, "site", testkit.Standard), testkit.StartGameServer(t, "lobby", "Host")
	g := testkit.StartGateway(t, withRCON(lobby.Settings()), testkit.With(site.Backend()))
	host := g.AddAccount("host", "Host")[0]
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Link(t.Context(), host.ID, "site", backends.Player{Ref: site.Add("Guest").Ref})))
	g.MustLogIn(site, "Guest")
	account, err := g.Store.AccountByLogin(t.Context(), "host")
	testkit.Must(t, err)
	testkit.Must(t, g.Accounts.SetLocked(t.Context(), account.ID, true))
	awaitReport(t, g, "rcon:lobby", caughtUp)
	testkit.Equal(t, "skipped kicks", g.Metric("yggate_event_deliveries_total", `outcome="skipped"`), 1)
	testkit.Equal(t, "players", lobby.Online(), "Host")
}

func TestAKickWaitsForItsServerUnlessItIsOutOfDate(t *testing.T) {
	t.Parallel()
	lobby, survival := testkit.StartGameServer(t, "lobby", "Ann", "Bob"), testkit.StartGameServer(t, "survival", "Ann", "Bob")
	lobby.SetDown(true)
	g := testkit.StartGateway(t, withRCON(lobby.Settings(), survival.Settings()))
	players := g.AddAccount("owner", "Ann", "Bob")
	ban(t, g, players[0].ID, "")
	ban(t, g, players[1].ID, "")
	survival.AwaitKick("Bob")
	testkit.Equal(t, "waiting kicks", awaitReport(t, g, "rcon:lobby", failing).Pending, 2)
	testkit.Equal(t, "the lobby lags", g.Metric("yggate_receiver_lag_seconds", `"rcon:lobby"`) > 0, true)

	g.Unban(players[0].ID)
	g = g.Restart()
	lobby.SetDown(false)
	lobby.AwaitKick("Bob")
	testkit.Equal(t, "players left", lobby.Online(), "Ann")
	testkit.Equal(t, "failure", awaitReport(t, g, "rcon:lobby", caughtUp).Failure, "")
}

func TestAKickUsesTheNameInTheGame(t *testing.T) {
	t.Parallel()
	lobby := testkit.StartGameServer(t, "lobby", "Ann", "Bob")
	g := testkit.StartGateway(t, withRCON(lobby.Settings()))
	renameAfterLogin := func(name profile.Name) profile.ID {
		session := g.AddPlayer(name)
		testkit.Must(t, testkit.ErrorOf(g.Play(session)))
		testkit.Must(t, testkit.ErrorOf(g.Ownership.Rename(t.Context(), ownership.Operator, session.Selected.ID, name+"2")))
		return session.Selected.ID
	}
	formerAnn, formerBob := renameAfterLogin("Ann"), renameAfterLogin("Bob")
	g.AddAccount("newcomer", "Ann")
	session, err := g.Client.Authenticate(t.Context(), "newcomer", testkit.Password)
	testkit.Must(t, err)
	testkit.Must(t, testkit.ErrorOf(g.Play(session)))
	ban(t, g, formerAnn, "")
	ban(t, g, formerBob, "")
	lobby.AwaitKick("Bob")
	testkit.Equal(t, "players left", lobby.Online(), "Ann")
}

func TestAKickCatchesAPlayerWhoWasStillOnTheWay(t *testing.T) {
	t.Parallel()
	lobby := testkit.StartGameServer(t, "lobby")
	g := testkit.StartGateway(t, withRCON(lobby.Settings()))
	session := g.AddPlayer("Ann")
	testkit.Must(t, testkit.ErrorOf(g.Play(session)))
	ban(t, g, session.Selected.ID, "")
	awaitReport(t, g, "rcon:lobby", caughtUp)
	lobby.Join("Ann")
	lobby.AwaitKick("Ann")
}

func TestLoginCommandsWaitForThePlayer(t *testing.T) {
	t.Parallel()
	site, lobby := testkit.StartUpstream(t, "site", testkit.Standard), testkit.StartGameServer(t, "lobby")
	g := testkit.StartGateway(t, testkit.With(site.Backend()),
		withRCON(lobby.Settings("give {name} cake", "lp user {uuid} meta set source {backend}")))
	site.Add("Ann")
	site.Add("@a")
	ann, selector := g.MustLogIn(site, "Ann"), g.MustLogIn(site, "@a")
	count := func(outcome string) float64 { return g.Metric("yggate_login_commands_total", `outcome="`+outcome+`"`) }
	testkit.Eventually(t, "both backends are set", func() bool { return count("delivered") == 2 })
	lobby.Join("Ann")
	testkit.Eventually(t, "Ann gets her cake", func() bool { return count("delivered") == 3 })
	testkit.Equal(t, "commands", strings.Join(slices.Compact(lobby.Commands()), "; "), fmt.Sprintf(
		"give Ann cake; lp user %s meta set source site; lp user %s meta set source site; give Ann cake",
		ann.ID.Dashed(), selector.ID.Dashed()))
	testkit.Equal(t, "skipped commands", count("skipped"), 1)
}

func TestARushOfLoginsFillsABoundedQueue(t *testing.T) {
	t.Parallel()
	lobby := testkit.StartGameServer(t, "lobby")
	g := testkit.StartGateway(t)
	cfg := *g.Config.Load()
	cfg.RCON = []config.RCONServer{lobby.Settings("lp user {uuid} info")}
	// This service does not run, so nothing leaves its queue.
	idle := notify.New(notify.Options{Config: config.NewLive(&cfg), Store: g.Store, Log: g.Log, Metrics: g.Metrics})
	for range 2500 {
		idle.LoggedIn(profile.Ref{ID: profile.RandomID(), Name: "Ann"}, profile.IdentityKey{Backend: profile.Local})
	}
	testkit.Equal(t, "dropped commands", g.Metric("yggate_login_commands_total", `outcome="dropped"`), 500)
}

func TestEventNumbersSurvivePruning(t *testing.T) {
	t.Parallel()
	lobby := testkit.StartGameServer(t, "lobby", "Ann", "Bob")
	g := testkit.StartGateway(t, withRCON(lobby.Settings()))
	players := g.AddAccount("owner", "Ann", "Bob")
	ban(t, g, players[0].ID, "")
	awaitReport(t, g, "rcon:lobby", caughtUp)
	testkit.Must(t, g.Store.PruneEvents(t.Context(), []store.ReceiverName{"rcon:lobby"}, time.Now().Add(10*time.Minute)))
	left, _, err := g.Store.PendingEvents(t.Context(), 0, []config.EventType{store.EventAccessLost})
	testkit.Must(t, err)
	testkit.Equal(t, "events left", left, 0)
	ban(t, g, players[1].ID, "")
	lobby.AwaitKick("Bob")
}

func TestADeletedProfilesNameIsKeptOnlyUntilItsKick(t *testing.T) {
	t.Parallel()
	lobby := testkit.StartGameServer(t, "lobby", "Ann")
	lobby.SetDown(true)
	g := testkit.StartGateway(t, withRCON(lobby.Settings()))
	session := g.AddPlayer("Ann")
	testkit.Must(t, testkit.ErrorOf(g.Play(session)))
	testkit.Must(t, g.Notify.Flush(t.Context()))
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Delete(t.Context(), session.Selected.ID)))
	loginsAfterPruning := func() int {
		testkit.Must(t, g.Store.PruneEvents(t.Context(), []store.ReceiverName{"rcon:lobby"}, time.Now().Add(10*time.Minute)))
		logins, err := g.Store.GameLoginsOf(t.Context(), session.Selected.ID)
		testkit.Must(t, err)
		return len(logins)
	}
	awaitReport(t, g, "rcon:lobby", failing)
	testkit.Equal(t, "logins before the kick", loginsAfterPruning(), 1)
	lobby.SetDown(false)
	lobby.AwaitKick("Ann")
	awaitReport(t, g, "rcon:lobby", caughtUp)
	testkit.Equal(t, "logins after the kick", loginsAfterPruning(), 0)
}
