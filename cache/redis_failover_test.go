package cache_test

import (
	"log/slog"
	"strings"
	"testing"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/servers"
)

var failures = map[string]func(*servers.Redis){"killed": (*servers.Redis).Kill, "hung": (*servers.Redis).Freeze}

func failOver(t *testing.T, address string, fail func()) {
	tier := openRedis(t, address)
	go tier.Run(t.Context())
	works := func() bool { return tier.Set(t.Context(), "key", []byte("x"), time.Hour) == nil }
	testkit.Eventually(t, "the master is used", works)
	fail()
	testkit.Eventually(t, "its replica is used", works)
}

func TestSentinelFailoverOverTLS(t *testing.T) {
	t.Parallel()
	for name, fail := range failures {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			group := servers.StartSentinelGroup(t)
			// The Sentinel in use goes too, as it would with the master's machine. The client must learn of the others.
			address, _, _ := strings.Cut(group.URL("rediss+sentinel"), "&addr=")
			failOver(t, address+"&master_name=yggate", func() { fail(group.Master); fail(group.Seeds[0]) })
		})
	}
}

func TestClusterFailoverOverTLS(t *testing.T) {
	t.Parallel()
	for name, fail := range failures {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			group := servers.StartClusterGroup(t)
			failOver(t, group.URL("rediss+cluster"), func() { fail(group.Master) })
		})
	}
}

func TestANodeNeedsItsOwnNameOrTheFirstHosts(t *testing.T) {
	t.Parallel()
	group := servers.StartClusterGroup(t)
	// This key is in slot 0, on the node that announces 127.0.0.1 and is certified as localhost.
	const key = "{06S}"
	tier := openRedis(t, group.URL("rediss+cluster"))
	testkit.Eventually(t, "the first host's name is accepted", func() bool {
		return tier.Check(t.Context()) == nil && tier.Set(t.Context(), key, nil, time.Hour) == nil
	})

	address := strings.Replace(group.URL("rediss+cluster"), "localhost", "127.0.0.1", 1)
	stranger, err := cache.NewRedis(config.Secret(address), key, slog.New(slog.DiscardHandler), metrics.New())
	testkit.Must(t, err)
	defer stranger.Close()
	testkit.Eventually(t, "any other name is refused", func() bool {
		err := stranger.Check(t.Context())
		return err != nil && strings.Contains(err.Error(), "certificate for 127.0.0.1")
	})
}
