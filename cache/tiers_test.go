package cache_test

import (
	"context"
	"errors"
	"log/slog"
	"net/url"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/servers"
)

func openRedis(t *testing.T, address string) *cache.Redis {
	t.Helper()
	tier, err := cache.NewRedis(config.Secret(address), "test", slog.New(slog.DiscardHandler), metrics.New())
	testkit.Must(t, err)
	t.Cleanup(func() { _ = tier.Close() })
	testkit.Eventually(t, "Redis answers", func() bool { return tier.Check(t.Context()) == nil })
	return tier
}

func openNotes(t *testing.T, cfg *config.Config) cache.Tier {
	db, err := store.Open(t.Context(), cfg, metrics.New())
	testkit.Must(t, err)
	t.Cleanup(func() { _ = db.Close() })
	return db.TTLStore()
}

// The tiers run one after another: on a busy machine, Redis would be taken for hung.
func TestEveryTier(t *testing.T) {
	for name, open := range map[string]func(*testing.T) cache.Tier{
		"memory": func(*testing.T) cache.Tier { return cache.NewMemory(100) },
		"sqlite": func(t *testing.T) cache.Tier { return openNotes(t, &config.Config{DataDir: t.TempDir()}) },
		"postgres": func(t *testing.T) cache.Tier {
			return openNotes(t, &config.Config{Database: config.Secret(servers.StartPostgres(t).NewDatabase())})
		},
		"redis": func(t *testing.T) cache.Tier {
			return openRedis(t, "redis://:pass%40word@"+servers.StartRedis(t, "--requirepass", "pass@word").Addr+"/2")
		},
		"redis over TLS": func(t *testing.T) cache.Tier {
			server := servers.StartRedisTLS(t)
			return openRedis(t, "rediss://"+server.Addr+"?ca_file="+url.QueryEscape(server.CAFile))
		},
		"sentinel": func(t *testing.T) cache.Tier {
			server := servers.StartSentinel(t)
			return openRedis(t, "redis+sentinel://"+server.Addr+"?master_name="+server.MasterName)
		},
		"cluster": func(t *testing.T) cache.Tier {
			return openRedis(t, "redis+cluster://"+servers.StartRedisCluster(t).Addr)
		},
	} {
		t.Run(name, func(t *testing.T) {
			tier := open(t)
			verifyRecords(t, tier)
			verifyClaimsAndCounters(t, tier)
			verifySharedLoads(t, tier)
		})
	}
}

func verifyRecords(t *testing.T, tier cache.Tier) {
	ctx := t.Context()
	wantRecord(t, tier, "record", "", fault.NotFound)
	for _, value := range []string{"first", "\x00\xff bytes", ""} {
		testkit.Must(t, tier.Set(ctx, "record", []byte(value), time.Hour))
		wantRecord(t, tier, "record", value, nil)
	}
	testkit.Must(t, tier.Delete(ctx, "record"))
	wantRecord(t, tier, "record", "", fault.NotFound)

	testkit.Must(t, tier.Set(ctx, "brief", []byte("x"), time.Millisecond))
	testkit.Eventually(t, "it expires", func() bool {
		_, err := tier.Get(ctx, "brief")
		return errors.Is(err, fault.NotFound)
	})
}

func verifyClaimsAndCounters(t *testing.T, tier cache.Tier) {
	ctx := t.Context()
	var winners, sum atomic.Int64
	var racers sync.WaitGroup
	for range 4 {
		racers.Go(func() {
			won, claimErr := tier.Claim(ctx, "claim", time.Hour)
			count, countErr := tier.Count(ctx, "count", time.Hour)
			if err := errors.Join(claimErr, countErr); err != nil {
				t.Error(err)
			}
			if sum.Add(int64(count)); won {
				winners.Add(1)
			}
		})
	}
	racers.Wait()
	testkit.Equal(t, "winners", winners.Load(), 1)
	testkit.Equal(t, "sum of the counts", sum.Load(), 1+2+3+4)

	testkit.Must(t, tier.Set(ctx, "claim", nil, time.Millisecond))
	testkit.Eventually(t, "both start again once they expire", func() bool {
		count, _ := tier.Count(ctx, "count", time.Millisecond)
		return count == 1
	})
	won, err := tier.Claim(ctx, "claim", time.Hour)
	testkit.Equal(t, "claimed again", won && err == nil, true)
}

func verifySharedLoads(t *testing.T, tier cache.Tier) {
	loads := 0
	replica := func() *cache.Cache[string, int] {
		return cache.New(cache.Options[string, int]{
			Name: "test", Metrics: metrics.New(), Size: 8, TTL: time.Hour, MissTTL: time.Hour,
			Shared: tier, SharedKey: func(key string) cache.Key { return cache.Key("shared:" + key) },
			Load: func(_ context.Context, key string) (int, error) {
				loads++
				return 7, map[string]error{"absent": fault.NotFound, "failing": fault.Unavailable}[key]
			},
		})
	}
	for range 2 {
		c := replica()
		value, err := c.Get(t.Context(), "present")
		testkit.Equal(t, "present", value == 7 && err == nil, true)
		for key, want := range map[string]error{"absent": fault.NotFound, "failing": fault.Unavailable} {
			_, err := c.Get(t.Context(), key)
			testkit.Equal(t, key, errors.Is(err, want), true)
		}
	}
	testkit.Equal(t, "loads, of which only the failure is repeated", loads, 4)
}

func TestHungRedisIsSkippedUntilItIsBack(t *testing.T) {
	server := servers.StartRedis(t)
	redis, database := openRedis(t, server.URL), cache.NewMemory(8)
	here, there := cache.Replicated(cache.NewMemory(8), redis, database), cache.Replicated(cache.NewMemory(8), redis, database)
	testkit.Must(t, here.Set(t.Context(), "before", []byte("x"), time.Hour))

	server.Freeze()
	testkit.Must(t, here.Set(t.Context(), "during", []byte("x"), time.Hour))
	testkit.Equal(t, "down", redis.Down(), true)
	won, err := cache.Fallback(redis, database).Claim(t.Context(), "claim", time.Hour)
	testkit.Equal(t, "claimed in the next tier", won && err == nil, true)
	readAll := func() {
		for key, want := range map[cache.Key]error{"before": nil, "during": nil, "never": fault.NotFound} {
			_, err := there.Get(t.Context(), key)
			testkit.Equal(t, string(key), err, want)
		}
	}
	readAll()

	server.Kill()
	server.Start()
	go redis.Run(t.Context())
	testkit.Eventually(t, "it is used again", func() bool { return !redis.Down() })
	readAll()
}

func TestBadRedisURLsKeepTheirPassword(t *testing.T) {
	for address, cause := range map[string]string{
		"redis://:hunter2@127.0.0.1:port":                "not a URL",
		"redis+ring://:hunter2@127.0.0.1":                "+sentinel or +cluster",
		"redis+sentinel://:hunter2@127.0.0.1":            "master_name",
		"redis://:hunter2@127.0.0.1?ca_file=ca.pem":      "rediss",
		"rediss://:hunter2@127.0.0.1?ca_file=absent.pem": "absent.pem",
		"redis://:hunter2@127.0.0.1?typo=1":              "typo",
	} {
		_, err := cache.NewRedis(config.Secret(address), "test", slog.New(slog.DiscardHandler), metrics.New())
		if err == nil || !strings.Contains(err.Error(), cause) || strings.Contains(err.Error(), "hunter2") {
			t.Errorf("%s: got %v, want %q", address, err, cause)
		}
	}
}
