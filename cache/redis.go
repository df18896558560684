package cache

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"sync/atomic"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/redis/go-redis/v9"

	"github.com/yggate/yggate/internal/background"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/metrics"
)

const (
	// redisTimeout delays only the requests that are in progress when Redis stops answering. Later requests skip
	// Redis.
	redisTimeout = 300 * time.Millisecond
	checkEvery   = 500 * time.Millisecond
	checkTimeout = 2 * time.Second
)

var errRedisDown = errors.New("redis: the server is not answering")

// Redis is a Tier that replicas share. After one failure it is skipped until Run finds it working.
type Redis struct {
	client redis.UniversalClient
	prefix string
	down   atomic.Bool
	log    *slog.Logger

	up                    prometheus.Gauge
	sent, failed, skipped prometheus.Counter
}

var _ Tier = (*Redis)(nil)

// NewRedis returns a client that connects when it is first used. Its keys start with namespace, so that several
// gateways can share one server. The logger and the metrics may be nil.
func NewRedis(address config.Secret, namespace string, log *slog.Logger, m *metrics.Metrics) (*Redis, error) {
	client, err := newRedisClient(address)
	if err != nil {
		return nil, err
	}
	if log == nil {
		log = slog.Default()
	}
	if m == nil {
		m = metrics.New()
	}
	r := &Redis{
		client: client, prefix: "yggate:" + namespace + ":", log: log, up: m.RedisUp.WithLabelValues(),
		sent:    m.RedisCommands.WithLabelValues("ok"),
		failed:  m.RedisCommands.WithLabelValues("error"),
		skipped: m.RedisCommands.WithLabelValues("skipped"),
	}
	r.up.Set(1)
	return r, nil
}

// Close releases the connections.
func (r *Redis) Close() error { return r.client.Close() }

// Down reports whether Redis is being skipped.
func (r *Redis) Down() bool { return r.down.Load() }

// Check tests Redis now. It writes a key, because a full or read-only server still answers PING.
func (r *Redis) Check(ctx context.Context) error {
	limited, cancel := context.WithTimeout(ctx, checkTimeout)
	defer cancel()
	err := r.client.Set(limited, r.prefix+"check", "", time.Minute).Err()
	if ctx.Err() == nil {
		r.setState(err)
	}
	return err
}

// Run calls Check periodically until ctx ends.
func (r *Redis) Run(ctx context.Context) {
	background.Every(ctx, 0, checkEvery, func(ctx context.Context) {
		_ = r.Check(ctx) // Check logs any change of state.
	})
}

func (r *Redis) setState(failure error) {
	if cluster, ok := r.client.(*redis.ClusterClient); ok && failure != nil {
		// Reload the cluster's layout in the background. Otherwise the client would keep trying a dead master for a
		// minute.
		cluster.ReloadState(context.Background())
	}
	isDown := failure != nil
	wasDown := r.down.Swap(isDown)
	if wasDown == isDown {
		return
	}
	r.up.Set(metrics.Flag(!isDown))
	if isDown {
		r.log.Warn("Redis is down; continuing without it", "cause", failure)
	} else {
		r.log.Info("Redis is back")
	}
}

func command[T any](ctx context.Context, r *Redis, key Key, send func(ctx context.Context, key string) (T, error)) (result T, err error) {
	if r.Down() {
		r.skipped.Inc()
		return result, errRedisDown
	}
	// Ignore cancellation, so that a client that disconnects does not make Redis look down.
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), redisTimeout)
	defer cancel()
	result, err = send(ctx, r.prefix+string(key))
	if err != nil && !errors.Is(err, redis.Nil) {
		r.failed.Inc()
		r.setState(err)
		return result, fmt.Errorf("redis: %w", err)
	}
	r.sent.Inc()
	if err != nil {
		err = fault.NotFound
	}
	return result, err
}

// expiry raises a lifetime to one millisecond, which is the shortest that Redis accepts.
func expiry(ttl time.Duration) time.Duration { return max(ttl, time.Millisecond) }

// Get implements Tier.
func (r *Redis) Get(ctx context.Context, key Key) ([]byte, error) {
	return command(ctx, r, key, func(ctx context.Context, key string) ([]byte, error) { return r.client.Get(ctx, key).Bytes() })
}

// Set implements Tier.
func (r *Redis) Set(ctx context.Context, key Key, value []byte, ttl time.Duration) error {
	_, err := command(ctx, r, key, func(ctx context.Context, key string) (string, error) {
		return r.client.Set(ctx, key, value, expiry(ttl)).Result()
	})
	return err
}

// Claim implements Tier.
func (r *Redis) Claim(ctx context.Context, key Key, ttl time.Duration) (bool, error) {
	return command(ctx, r, key, func(ctx context.Context, key string) (bool, error) {
		return r.client.SetNX(ctx, key, "", expiry(ttl)).Result()
	})
}

// Count implements Tier.
func (r *Redis) Count(ctx context.Context, key Key, ttl time.Duration) (int, error) {
	return command(ctx, r, key, func(ctx context.Context, key string) (int, error) {
		both := r.client.TxPipeline()
		count := both.Incr(ctx, key)
		both.PExpire(ctx, key, expiry(ttl))
		_, err := both.Exec(ctx)
		return int(count.Val()), err
	})
}

// Delete implements Tier.
func (r *Redis) Delete(ctx context.Context, key Key) error {
	_, err := command(ctx, r, key, func(ctx context.Context, key string) (int64, error) { return r.client.Del(ctx, key).Result() })
	return err
}
