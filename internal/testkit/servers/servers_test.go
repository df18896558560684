package servers

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/redis/go-redis/v9"
)

func TestPostgres(t *testing.T) {
	t.Parallel()
	p := StartPostgres(t)
	url := p.NewDatabase()
	run := func(statement string) *pgx.Conn {
		conn, err := pgx.Connect(t.Context(), url)
		must(t, err)
		t.Cleanup(func() { _ = conn.Close(context.Background()) })
		_, err = conn.Exec(t.Context(), statement)
		must(t, err)
		return conn
	}
	if _, err := pgx.Connect(t.Context(), strings.Replace(url, p.password, "wrong", 1)); err == nil {
		t.Fatal("a wrong password was accepted")
	}
	conn := run("CREATE TABLE kept (n int)")
	p.Freeze()
	ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
	defer cancel()
	if err := conn.Ping(ctx); err == nil {
		t.Fatal("a frozen server answered")
	}
	p.Thaw()
	for _, end := range []func(){p.Kill, p.Stop} {
		run("SELECT n FROM kept")
		end()
		p.Start()
	}
	run("SELECT n FROM kept")
	p.Freeze() // cleaning up must cope with this
}

func store(t *testing.T, client redis.UniversalClient) {
	t.Helper()
	defer client.Close()
	if err := client.Get(t.Context(), "key").Err(); !errors.Is(err, redis.Nil) {
		t.Fatalf("reading from an empty server gave %v", err)
	}
	must(t, client.Set(t.Context(), "key", "value", 0).Err())
}

func TestRedis(t *testing.T) {
	t.Parallel()
	r := StartRedis(t, "--requirepass", "secret")
	r.Freeze()
	impatient := redis.NewClient(&redis.Options{Addr: r.Addr, Password: "secret", MaxRetries: -1, ReadTimeout: 100 * time.Millisecond})
	defer impatient.Close()
	if impatient.Ping(t.Context()).Err() == nil {
		t.Fatal("a frozen server answered")
	}
	r.Thaw()
	store(t, redis.NewClient(&redis.Options{Addr: r.Addr, Password: "secret"}))
	r.Kill()
	r.Start()
	store(t, redis.NewClient(&redis.Options{Addr: r.Addr, Password: "secret"}))
}

func TestRedisTLS(t *testing.T) {
	t.Parallel()
	r := StartRedisTLS(t)
	options, err := redis.ParseURL(r.URL)
	must(t, err)
	options.TLSConfig.RootCAs = r.TLS.RootCAs
	store(t, redis.NewClient(options))
}

func TestSentinel(t *testing.T) {
	t.Parallel()
	s := StartSentinel(t)
	store(t, redis.NewFailoverClient(&redis.FailoverOptions{MasterName: s.MasterName, SentinelAddrs: []string{s.Addr}}))
}

func TestRedisCluster(t *testing.T) {
	t.Parallel()
	store(t, redis.NewClusterClient(&redis.ClusterOptions{Addrs: []string{StartRedisCluster(t).Addr}}))
}
