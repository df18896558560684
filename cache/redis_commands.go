package cache

import (
	"context"
	"errors"
	"time"

	"github.com/redis/go-redis/v9"

	"github.com/yggate/yggate/internal/fault"
)

// redisCommands is what Redis needs from the client library. It mentions none of the library's types, to keep builds
// fast. Go would otherwise compile over two thousand of their methods again in every package that can reach a Redis.
type redisCommands interface {
	// get returns fault.NotFound for a missing key.
	get(ctx context.Context, key string) ([]byte, error)
	set(ctx context.Context, key string, value []byte, ttl time.Duration) error
	setIfAbsent(ctx context.Context, key string, ttl time.Duration) (bool, error)
	increment(ctx context.Context, key string, ttl time.Duration) (int, error)
	delete(ctx context.Context, key string) error
	// reloadCluster reloads a cluster's layout in the background. It does nothing for other kinds of server.
	reloadCluster()
	close() error
}

type goRedis struct{ client redis.UniversalClient }

// expiry raises a lifetime to one millisecond, which is the shortest that Redis accepts.
func expiry(ttl time.Duration) time.Duration { return max(ttl, time.Millisecond) }

func (g goRedis) get(ctx context.Context, key string) ([]byte, error) {
	value, err := g.client.Get(ctx, key).Bytes()
	if errors.Is(err, redis.Nil) {
		return nil, fault.NotFound
	}
	return value, err
}

func (g goRedis) set(ctx context.Context, key string, value []byte, ttl time.Duration) error {
	return g.client.Set(ctx, key, value, expiry(ttl)).Err()
}

func (g goRedis) setIfAbsent(ctx context.Context, key string, ttl time.Duration) (bool, error) {
	return g.client.SetNX(ctx, key, "", expiry(ttl)).Result()
}

func (g goRedis) increment(ctx context.Context, key string, ttl time.Duration) (int, error) {
	both := g.client.TxPipeline()
	count := both.Incr(ctx, key)
	both.PExpire(ctx, key, expiry(ttl))
	_, err := both.Exec(ctx)
	return int(count.Val()), err
}

func (g goRedis) delete(ctx context.Context, key string) error { return g.client.Del(ctx, key).Err() }

func (g goRedis) reloadCluster() {
	if cluster, ok := g.client.(*redis.ClusterClient); ok {
		cluster.ReloadState(context.Background())
	}
}

func (g goRedis) close() error { return g.client.Close() }
