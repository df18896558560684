package store

import (
	"context"
	"errors"
	"io"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/testkit/host"
	"github.com/yggate/yggate/internal/testkit/servers"
)

// via replaces the server's address in a URL.
func via(server *servers.Postgres, url string, addresses ...string) *config.Config {
	return &config.Config{Database: config.Secret(strings.Replace(url, server.Addr, strings.Join(addresses, ","), 1))}
}

// finishes fails a test that would otherwise hang. The work itself has no deadline.
func finishes(t *testing.T, work func(context.Context) error) error {
	t.Helper()
	result := make(chan error, 1)
	go func() { result <- work(t.Context()) }()
	select {
	case err := <-result:
		return err
	case <-time.After(time.Minute):
		t.Fatal("it hangs")
		return nil
	}
}

func useEveryPool(ctx context.Context, s *Store) error {
	_, err := s.Profile(ctx, id(11))
	return errors.Join(err, s.PruneTTLStore(ctx), s.Write(ctx, func(*Tx) error { return nil }))
}

func TestPostgresFailures(t *testing.T) {
	t.Parallel()
	server := servers.StartPostgres(t)
	var cases sync.WaitGroup // they mostly wait, so all run at once
	defer cases.Wait()
	var starts []func()
	run := func(name string, test func(t *testing.T, s *Store, proxy *servers.Proxy, direct *config.Config)) {
		url := server.NewDatabase()
		starts = append(starts, func() {
			t.Run(name, func(t *testing.T) {
				proxy := servers.StartProxy(t, server.Addr)
				s := withSample(t, via(server, url+"&connect_timeout=3", proxy.Addr))
				must(t, errors.Join(useEveryPool(t.Context(), s), s.Poll(t.Context())))
				test(t, s, proxy, via(server, url, server.Addr))
			})
		})
	}
	run("idle connections go silent", func(t *testing.T, s *Store, proxy *servers.Proxy, _ *config.Config) {
		proxy.Silence()
		time.Sleep(pingAfterIdle)
		must(t, finishes(t, func(ctx context.Context) error { return useEveryPool(ctx, s) }))
		must(t, s.Poll(t.Context()))
	})
	run("a failed poll retires them all", func(t *testing.T, s *Store, proxy *servers.Proxy, _ *config.Config) {
		proxy.Silence()
		refused(t, s.Poll(t.Context()), "database")
		host.Eventually(t, "the database is back", func() bool { return s.Poll(t.Context()) == nil })
		must(t, s.TTLStore().Set(t.Context(), "key", nil, time.Hour)) // Its timeout is too short to wait for a dead connection.
		must(t, useEveryPool(t.Context(), s))
	})
	run("silence in a transaction", func(t *testing.T, s *Store, proxy *servers.Proxy, _ *config.Config) {
		refused(t, finishes(t, func(ctx context.Context) error {
			return s.Write(ctx, func(tx *Tx) error {
				err := tx.exec(ctx, `SET LOCAL idle_in_transaction_session_timeout = 0`) // only we can free the lock
				proxy.Silence()
				return errors.Join(err, tx.DeleteProfile(ctx, id(11)))
			})
		}), "stopped responding")
		must(t, finishes(t, func(ctx context.Context) error { return useEveryPool(ctx, s) }))
	})
	run("the server hangs in a backup", func(t *testing.T, s *Store, proxy *servers.Proxy, _ *config.Config) {
		refused(t, finishes(t, func(ctx context.Context) error {
			return got(s.Backup(ctx, io.Discard, func(string, int64) { proxy.Hang() })).err
		}), "stopped responding")
	})
	run("only the poll's connection works", func(t *testing.T, s *Store, proxy *servers.Proxy, _ *config.Config) {
		proxy.Redirect("")
		_, err := s.pools.writer.ExecContext(t.Context(), `SELECT pg_terminate_backend(pg_backend_pid())`)
		refused(t, err, "terminating")
		refused(t, s.Write(t.Context(), func(*Tx) error { return nil }), "database")
		refused(t, s.Poll(t.Context()), "database")
		equal(t, s.Down(), true)
	})
	const long = (maxFailedChecks + 1) * checkInterval
	run("a long statement, and a wait for it", func(t *testing.T, s *Store, _ *servers.Proxy, direct *config.Config) {
		other, waited := open(t, direct), make(chan error, 1)
		write(t, s, func(tx *Tx) error {
			go func() { waited <- useEveryPool(t.Context(), other) }()
			return tx.exec(t.Context(), `SELECT pg_sleep($1)`, long.Seconds())
		})
		must(t, <-waited)
	})
	run("a backup to a slow disk", func(t *testing.T, s *Store, _ *servers.Proxy, _ *config.Config) {
		pause := sync.OnceFunc(func() { time.Sleep(long) })
		got(s.Backup(t.Context(), io.Discard, func(string, int64) { pause() })).ok(t)
	})
	for _, start := range starts {
		cases.Go(start)
	}
}

func TestPostgresFailover(t *testing.T) {
	t.Parallel()
	primary := servers.StartPostgres(t)
	url := primary.NewDatabase()
	withSample(t, via(primary, url, primary.Addr))
	standby, hung := primary.StartStandby(), servers.StartProxy(t, "")
	s := open(t, via(primary, url, primary.Addr, hung.Addr, standby.Addr))
	must(t, useEveryPool(t.Context(), s))

	primary.Freeze()
	for range 3 { // one for the old connection, and one for each host that hangs
		refused(t, s.Poll(t.Context()), "database")
	}
	refused(t, s.Poll(t.Context()), "database") // a standby will not do
	standby.Promote()
	host.Eventually(t, "the new primary is found", func() bool { return s.Poll(t.Context()) == nil })
	must(t, s.TTLStore().Set(t.Context(), "key", nil, time.Hour))
	must(t, finishes(t, func(ctx context.Context) error { return useEveryPool(ctx, s) }))
}
