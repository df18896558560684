package deploy_test

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/servers"
)

// network is a gateway with Redis and two backends.
type network struct {
	*testkit.Gateway
	t               *testing.T
	steady, failing *testkit.Upstream
	rounds          int
}

func startNetwork(t *testing.T) *network {
	t.Helper()
	redis := servers.StartRedis(t)
	n := &network{
		t:       t,
		steady:  testkit.StartUpstream(t, "steady", testkit.Standard),
		failing: testkit.StartUpstream(t, "failing", testkit.Standard),
	}
	n.Gateway = testkit.StartGateway(t, testkit.WithHelp, testkit.With(n.steady.Backend(), n.failing.Backend()), func(cfg *config.Config) {
		cfg.Redis = config.Secret(redis.URL)
		cfg.Portal.Providers = []config.Provider{{Name: "sso", Type: config.ProviderOIDC, Issuer: config.URL(n.steady.URL)}, {
			Name: "discord", Type: config.ProviderDiscord, Issuer: config.URL(testkit.StartWebhookReceiver(t, "discord").URL),
			Guild: "1", BotToken: "token",
		}}
		cfg.RCON = []config.RCONServer{testkit.StartGameServer(t, "lobby").Settings()}
	})
	return n
}

func (n *network) exposition() string {
	return testkit.Send(n.t, testkit.Request{URL: n.AdminURL + "/metrics"}).Want(http.StatusOK).Body
}

// breakBackend makes the failing backend return a player who will be refused, and then errors and 429 replies.
func (n *network) breakBackend() {
	n.AddAccount("alex@example.com", "Alex")
	n.failing.Add("Alex")
	n.failing.Override(testkit.Respond(http.StatusTooManyRequests, "{}"), testkit.RouteNames)
	n.failing.Override(testkit.Respond(http.StatusBadGateway, "{}"), testkit.RouteProfile)
}

// traffic causes at least one event of every kind that the dashboard shows.
func (n *network) traffic(g *testkit.Gateway) {
	n.rounds++
	newcomer := n.steady.Add(profile.Name(fmt.Sprint("Player", n.rounds)))
	g.MustLogIn(n.steady, newcomer.Name)
	g.MustLogIn(n.steady, newcomer.Name)
	_, err := g.LogIn(n.failing, "Alex")
	testkit.WantStatus(n.t, err, http.StatusNoContent)
	_, err = g.Client.Authenticate(n.t.Context(), "alex@example.com", "a wrong password")
	testkit.WantStatus(n.t, err, http.StatusForbidden)
	_, err = g.Client.Names(n.t.Context(), "Nobody")
	testkit.WantStatus(n.t, err, http.StatusServiceUnavailable)
	g.Get("/sessionserver/session/minecraft/profile/" + profile.RandomID().String()).Want(http.StatusServiceUnavailable)
}

func TestPromtoolAcceptsTheMetrics(t *testing.T) {
	t.Parallel()
	n := startNetwork(t)
	n.breakBackend()
	n.traffic(n.Gateway)
	promtool(t, n.exposition(), "check", "metrics")
}

func TestSeriesStartAtZero(t *testing.T) {
	t.Parallel()
	n := startNetwork(t)
	const backend = `backend="failing"`
	for name, labels := range map[string][]string{
		"yggate_http_requests_total":       {`route="/authserver/authenticate"`, `status="500"`},
		"yggate_logins_total":              {`backend="_none"`, `outcome="unavailable"`},
		"yggate_refusals_total":            {backend, `reason="name_taken"`},
		"yggate_password_checks_total":     {`backend="local"`, `outcome="throttled"`},
		"yggate_backend_requests_total":    {backend, `outcome="rate_limited"`},
		"yggate_backend_breaker_open":      {backend},
		"yggate_backend_quarantined":       {backend},
		"yggate_unverified_textures_total": {backend},
		"yggate_cache_shared_hits_total":   {`cache="upstream_names"`},
		"yggate_redis_commands_total":      {`outcome="error"`},
	} {
		testkit.Equal(t, name, n.Metric(name, labels...), 0)
	}
}
