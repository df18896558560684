package cache

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"sync/atomic"
	"time"

	"github.com/prometheus/client_golang/prometheus"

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
	client redisCommands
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
		client: goRedis{client}, prefix: "yggate:" + namespace + ":", log: log, up: m.RedisUp.WithLabelValues(),
		sent:    m.RedisCommands.WithLabelValues("ok"),
		failed:  m.RedisCommands.WithLabelValues("error"),
		skipped: m.RedisCommands.WithLabelValues("skipped"),
	}
	r.up.Set(1)
	return r, nil
}

// Close releases the connections.
func (r *Redis) Close() error { return r.client.close() }

// Down reports whether Redis is being skipped.
func (r *Redis) Down() bool { return r.down.Load() }

// Check tests Redis now. It writes a key, because a full or read-only server still answers PING.
func (r *Redis) Check(ctx context.Context) error {
	limited, cancel := context.WithTimeout(ctx, checkTimeout)
	defer cancel()
	err := r.client.set(limited, r.prefix+"check", nil, time.Minute)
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
	if failure != nil {
		r.client.reloadCluster() // Otherwise the client would keep trying a dead master for a minute.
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

// command sends one command about a key, unless Redis is down.
func (r *Redis) command(ctx context.Context, key Key, send func(ctx context.Context, key string) error) error {
	if r.Down() {
		r.skipped.Inc()
		return errRedisDown
	}
	// Ignore cancellation, so that a client that disconnects does not make Redis look down.
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), redisTimeout)
	defer cancel()
	err := send(ctx, r.prefix+string(key))
	if err != nil && !errors.Is(err, fault.NotFound) {
		r.failed.Inc()
		r.setState(err)
		return fmt.Errorf("redis: %w", err)
	}
	r.sent.Inc()
	return err
}

// Get implements Tier.
func (r *Redis) Get(ctx context.Context, key Key) (value []byte, err error) {
	err = r.command(ctx, key, func(ctx context.Context, key string) (err error) {
		value, err = r.client.get(ctx, key)
		return err
	})
	return value, err
}

// Set implements Tier.
func (r *Redis) Set(ctx context.Context, key Key, value []byte, ttl time.Duration) error {
	return r.command(ctx, key, func(ctx context.Context, key string) error { return r.client.set(ctx, key, value, ttl) })
}

// Claim implements Tier.
func (r *Redis) Claim(ctx context.Context, key Key, ttl time.Duration) (first bool, err error) {
	err = r.command(ctx, key, func(ctx context.Context, key string) (err error) {
		first, err = r.client.setIfAbsent(ctx, key, ttl)
		return err
	})
	return first, err
}

// Count implements Tier.
func (r *Redis) Count(ctx context.Context, key Key, ttl time.Duration) (count int, err error) {
	err = r.command(ctx, key, func(ctx context.Context, key string) (err error) {
		count, err = r.client.increment(ctx, key, ttl)
		return err
	})
	return count, err
}

// Delete implements Tier.
func (r *Redis) Delete(ctx context.Context, key Key) error {
	return r.command(ctx, key, r.client.delete)
}
