package yggdrasil_test

import (
	"context"
	"fmt"
	"net/http"
	"net/netip"
	"strings"
	"testing"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/localauth"
)

func TestHasJoinedNeedsTheSameNameAndServer(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	alex, steve := g.AddPlayer("Alex"), g.AddPlayer("Steve")
	const server = "-7c9d5b0044c130109a5d7b5fb5c317c02b4e28c1"
	hasJoined(g, "Alex", server, "").Want(http.StatusNoContent)
	testkit.Must(t, g.Client.Join(t.Context(), alex, server))
	hasJoined(g, "Steve", server, "").Want(http.StatusNoContent)
	hasJoined(g, "Alex", "another", "").Want(http.StatusNoContent)
	g.Get(hasJoinedPath).Want(http.StatusNoContent)

	testkit.Must(t, g.Client.Join(t.Context(), steve, server)) // must not displace the first
	for _, name := range []profile.Name{"Alex", "aLEX"} {
		player := testkit.Decode[yggclient.Player](hasJoined(g, name, server, "").Want(http.StatusOK))
		testkit.Equal(t, "player", player.Ref, alex.Selected)
		wantAllSigned(t, g, player)
	}

	wantExactly(t, testkit.Send(t, joinRequest(g, alex.AccessToken, steve.Selected.ID, server)), http.StatusForbidden, badToken)
	testkit.WantStatus(t, g.Client.Join(t.Context(), alex, ""), http.StatusBadRequest)
	testkit.WantStatus(t, g.Client.Join(t.Context(), alex, profile.ServerID(strings.Repeat("f", 129))), http.StatusBadRequest)

	auth(g, "invalidate", body{AccessToken: alex.AccessToken}).Want(http.StatusNoContent)
	hasJoined(g, "Alex", server, "").Want(http.StatusNoContent)
}

// lifetimeSpy notes the lifetime of the last record set.
type lifetimeSpy struct {
	cache.Tier
	ttl time.Duration
}

func (s *lifetimeSpy) Set(ctx context.Context, key cache.Key, value []byte, ttl time.Duration) error {
	s.ttl = ttl
	return s.Tier.Set(ctx, key, value, ttl)
}

func TestJoinIsKeptForThirtySeconds(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	session, joins := g.AddPlayer("Alex"), &lifetimeSpy{Tier: cache.NewMemory(1)}
	service := localauth.New(localauth.Options{
		Config: g.Config, Store: g.Store, Directory: g.Directory, Joins: joins, Throttles: cache.NewMemory(1),
		Log: g.Log, Metrics: g.Metrics,
	})
	testkit.Must(t, service.Join(t.Context(), session.AccessToken, session.Selected.ID, "s"))
	testkit.Equal(t, "lifetime", joins.ttl, 30*time.Second)
}

func TestJoinAddress(t *testing.T) {
	t.Parallel()
	direct := testkit.StartGateway(t)
	session := direct.AddPlayer("Alex")
	proxied := direct.Replica(func(cfg *config.Config) {
		cfg.TrustedProxies = config.Networks{netip.MustParsePrefix("127.0.0.1/32"), netip.MustParsePrefix("10.0.0.0/8")}
	})
	for _, c := range []struct {
		name                   profile.ServerID
		g                      *testkit.Gateway
		forwarded, same, other []string
	}{
		{"direct", direct, nil, []string{"", "127.0.0.1", "::ffff:127.0.0.1", "127.0.0.1:25565"}, []string{"127.0.0.2", "::1", "nonsense"}},
		{"untrusted proxy", direct, []string{"192.0.2.1"}, []string{"127.0.0.1"}, []string{"192.0.2.1"}},
		{"no header", proxied, nil, []string{"127.0.0.1"}, []string{"192.0.2.1"}},
		{"two proxies", proxied, []string{"192.0.2.9, 192.0.2.1, 10.0.0.1"}, []string{"192.0.2.1"},
			[]string{"192.0.2.9", "10.0.0.1", "127.0.0.1"}},
		{"two headers", proxied, []string{"192.0.2.9", "192.0.2.1:4000"}, []string{"192.0.2.1"}, []string{"192.0.2.9"}},
		{"unreadable hop", proxied, []string{"192.0.2.9, unknown"}, []string{"127.0.0.1"}, []string{"192.0.2.9"}},
		{"IPv6", proxied, []string{"2001:db8::a"}, []string{
			"2001:db8:0:0:0:0:0:a", "2001:DB8::A%3", "[2001:db8::a]", "[2001:db8::a]:1",
		}, []string{"2001:db8::b"}},
	} {
		request := joinRequest(c.g, session.AccessToken, session.Selected.ID, c.name)
		request.Header = http.Header{"X-Forwarded-For": c.forwarded}
		testkit.Send(t, request).Want(http.StatusNoContent)
		for want, ips := range map[int][]string{http.StatusOK: c.same, http.StatusNoContent: c.other} {
			for _, ip := range ips {
				testkit.Equal(t, fmt.Sprintf("%s: status for ip %q", c.name, ip), hasJoined(c.g, "Alex", c.name, ip).Status, want)
			}
		}
	}
}

func TestOnlyGameServersMayAskWhoJoined(t *testing.T) {
	t.Parallel()
	for network, want := range map[string]int{"192.0.2.0/24": http.StatusForbidden, "127.0.0.0/8": http.StatusNoContent} {
		g := testkit.StartGateway(t, func(cfg *config.Config) { cfg.GameServers = config.Networks{netip.MustParsePrefix(network)} })
		hasJoined(g, "Alex", "s", "").Want(want)
	}
}
