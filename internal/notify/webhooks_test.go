package notify_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/notify"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
)

func withWebhooks(webhooks ...config.Webhook) testkit.Option {
	return func(cfg *config.Config) { cfg.Webhooks = webhooks }
}

func answerWith(status int) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(status) }
}

// causeEveryEvent causes each event of config.WebhookEvents once, in that order.
func causeEveryEvent(t *testing.T, g *testkit.Gateway, site *testkit.Upstream) {
	t.Helper()
	ctx := t.Context()
	write := func(change func(*store.Tx) error) { testkit.Must(t, g.Store.Write(ctx, change)) }
	guest := ownership.Who{Backend: "site", Ref: site.Add("Guest").Ref}
	for range 2 {
		write(func(tx *store.Tx) error { return testkit.ErrorOf(tx.AddRequest(ctx, guest.Key(), guest.Name)) })
	}
	site.Add("Ann")
	ann := g.MustLogIn(site, "Ann")
	ban(t, g, ann.ID, "`@everyone` <@1> [x](https://example.com)")
	g.Unban(ann.ID)
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Preview().Ban(ctx, ann.ID, 0, "a dry run sends nothing")))
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Link(ctx, ann.ID, "site", backends.Player{Ref: guest.Ref})))
	g.AddAccount("bob@example.com")
	bob, err := g.Store.AccountByLogin(ctx, "bob@example.com")
	testkit.Must(t, err)
	testkit.Must(t, testkit.ErrorOf(g.Accounts.Change(ctx, account.WithoutSession, bob.ID, account.Change{Admin: new(true)})))
	write(func(tx *store.Tx) error { return tx.SetSuspended(ctx, bob, true) })
	write(func(tx *store.Tx) error { return tx.SetSuspended(ctx, bob, false) })
	for _, quarantined := range []bool{true, true, false} {
		write(func(tx *store.Tx) error { return tx.SetQuarantined(ctx, "site", quarantined) })
	}
}

func TestEveryEventArrivesAsDocumented(t *testing.T) {
	t.Parallel()
	site := testkit.StartUpstream(t, "site", testkit.Standard)
	bot, bans := testkit.StartWebhookReceiver(t, "bot"), testkit.StartWebhookReceiver(t, "bans")
	channel := testkit.StartWebhookReceiver(t, "channel")
	discord := config.Webhook{Name: "channel", URL: config.Secret(channel.URL), Format: config.FormatDiscord}
	g := testkit.StartGateway(t, testkit.With(site.Backend()), withWebhooks(bot.Settings(), bans.Settings(config.EventBanned), discord))
	causeEveryEvent(t, g, site)

	document, err := openapi3.NewLoader().LoadFromFile("../../gateway/internal/admin/openapi.yaml")
	testkit.Must(t, err)
	awaitReport(t, g, "webhook:bot", caughtUp)
	var types []config.EventType
	for _, delivery := range bot.Deliveries() {
		types = append(types, delivery.Type)
		var body map[string]any
		testkit.Must(t, json.Unmarshal([]byte(delivery.Body), &body))
		testkit.Must(t, document.Components.Schemas["Event"].Value.VisitJSON(body))
	}
	testkit.Equal(t, "events", fmt.Sprint(types), fmt.Sprint(config.WebhookEvents))
	awaitReport(t, g, "webhook:bans", caughtUp)
	testkit.Equal(t, "filtered events", len(bans.Deliveries()), 1)
	testkit.Equal(t, "the ban's ID", bans.Deliveries()[0].ID(), bot.Deliveries()[1].ID())
	testkit.Equal(t, "the banned profile", bans.Deliveries()[0].Data.Profile.Name, "Ann")

	var lines []string
	for _, delivery := range channel.Await(len(config.WebhookEvents)) {
		wantContains(t, delivery.Body, `"allowed_mentions":{"parse":[]}`)
		var message struct{ Content string }
		testkit.Must(t, json.Unmarshal([]byte(delivery.Body), &message))
		wantContains(t, message.Content, " ")
		lines = append(lines, message.Content)
	}
	testkit.Equal(t, "a ban", lines[1], "`Ann` is banned: `'@everyone' <@1> [x](https://example.com)`")
	testkit.Equal(t, "a registration", lines[4], "The account `bob@…` was created.")
}

func TestAFailingWebhookDelaysNoOther(t *testing.T) {
	t.Parallel()
	hanging, flaky := testkit.StartWebhookReceiver(t, "hanging"), testkit.StartWebhookReceiver(t, "flaky")
	hanging.Answer(func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() })
	flaky.Answer(func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) })
	g := testkit.StartGateway(t, withWebhooks(hanging.Settings(), flaky.Settings()))
	g.AddAccount("ann")
	g.AddAccount("bob")
	failure := awaitReport(t, g, "webhook:flaky", failing).Failure
	flaky.Answer(nil)
	awaitReport(t, g, "webhook:flaky", caughtUp)

	deliveries := flaky.Deliveries()
	last := len(deliveries) - 1
	testkit.Equal(t, "the retry's ID", deliveries[last-1].ID(), deliveries[0].ID())
	testkit.Equal(t, "the last account", deliveries[last].Data.Account.Login, "bob")
	testkit.Equal(t, "events waiting at the other", awaitReport(t, g, "webhook:hanging", func(notify.Report) bool { return true }).Pending, 2)
	testkit.Equal(t, "the URL is revealed", strings.Contains(failure+g.Logs.String(), "url-token"), false)
}

func TestStatus410StopsAWebhookUntilItsURLChanges(t *testing.T) {
	t.Parallel()
	old, moved := testkit.StartWebhookReceiver(t, "bot"), testkit.StartWebhookReceiver(t, "bot")
	old.Answer(answerWith(http.StatusGone))
	g := testkit.StartGateway(t, withWebhooks(old.Settings()))
	g.AddAccount("ann")
	awaitReport(t, g, "webhook:bot", func(r notify.Report) bool { return r.State == notify.StateStopped })
	g.Restart(withWebhooks(moved.Settings()))
	testkit.Equal(t, "the event's ID", moved.Await(1)[0].ID(), old.Deliveries()[0].ID())
	testkit.Equal(t, "requests to the old URL", len(old.Deliveries()), 1)
}

func TestNeitherANewWebhookNorARestoreReplaysHistory(t *testing.T) {
	t.Parallel()
	first, added := testkit.StartWebhookReceiver(t, "first"), testkit.StartWebhookReceiver(t, "added")
	first.Answer(answerWith(http.StatusBadGateway))
	g := testkit.StartGateway(t, withWebhooks(first.Settings()))
	g.AddAccount("ann")
	first.Await(1)
	testkit.Must(t, g.Reload(t.Context(), func() (*config.Config, error) {
		next := *g.Config.Load()
		next.Webhooks = []config.Webhook{first.Settings(), added.Settings()}
		return &next, nil
	}))
	g.AddAccount("bob")
	testkit.Equal(t, "the new webhook's first account", added.Await(1)[0].Data.Account.Login, "bob")

	var backup bytes.Buffer
	quiet := func(string, int64) {}
	testkit.Must(t, testkit.ErrorOf(g.Store.Backup(t.Context(), &backup, quiet)))
	g.Stop()
	again := testkit.StartWebhookReceiver(t, "first")
	restored := testkit.StartGateway(t, withWebhooks(again.Settings()), func(cfg *config.Config) {
		testkit.Must(t, testkit.ErrorOf(store.Restore(t.Context(), cfg, bytes.NewReader(backup.Bytes()), quiet)))
	})
	restored.AddAccount("cat")
	delivery := again.Await(1)[0]
	testkit.Equal(t, "the first account after the restore", delivery.Data.Account.Login, profile.Login("cat"))
	testkit.Equal(t, "an ID is reused", delivery.ID() == first.Deliveries()[0].ID(), false)
}
