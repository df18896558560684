package store

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"strings"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit/host"
	"github.com/yggate/yggate/internal/testkit/servers"
)

// listen returns a function that polls, and counts what was published since its last call.
func listen(t *testing.T, s *Store) func() map[Change]int {
	heard := map[Change]int{}
	s.Subscribe(func(c Change) { heard[c]++ })
	return func() (since map[Change]int) {
		must(t, s.Poll(t.Context()))
		since, heard = heard, map[Change]int{}
		return since
	}
}

func changeFeed(t *testing.T, fresh databases) {
	cfg, ctx := fresh(t), t.Context()
	here := withSample(t, cfg)
	heardHere, heardThere := listen(t, here), listen(t, open(t, cfg))
	bothHear := func(want map[Change]int) {
		t.Helper()
		equal(t, heardHere(), want)
		equal(t, heardThere(), want)
	}
	bothHear(map[Change]int{})
	write(t, here, func(tx *Tx) error { return tx.DeleteProfile(ctx, id(11)) })
	write(t, here, func(tx *Tx) error { return tx.SetQuarantined(ctx, "site", true) })
	bothHear(map[Change]int{
		{TopicProfile, id(11).String()}: 1, {TopicName, "alex"}: 1, {TopicName, "小明"}: 1, {TopicIdentity, linked.String()}: 1,
		{TopicToken, string(digest("1"))}: 1, {TopicToken, string(digest("2"))}: 1, {TopicBackend, "site"}: 1,
	})
	bothHear(map[Change]int{})

	write(t, here, func(tx *Tx) error {
		for i := range maxChanges + 2 {
			must(t, tx.SetQuarantined(ctx, profile.Backend(fmt.Sprint(i)), true))
		}
		return nil
	})
	bothHear(map[Change]int{everything: 1})

	write(t, here, func(tx *Tx) error { return tx.SetQuarantined(ctx, "site", false) })
	heardHere()
	must(t, here.Prune(ctx, cfg, time.Now().Add(keepChanges)))
	equal(t, heardThere(), map[Change]int{everything: 1})
	bothHear(map[Change]int{})
}

func startTogether(t *testing.T, fresh databases) {
	cfg, ctx := fresh(t), t.Context()
	var group errgroup.Group
	keys := make([][]byte, 6)
	for i := range keys {
		group.Go(func() error {
			s, err := Open(ctx, cfg, metrics.New())
			if err != nil {
				return err
			}
			keys[i], err = s.GetOrCreate(ctx, SigningKey, func() ([]byte, error) { return []byte{byte(i)}, nil })
			return errors.Join(err, s.Close())
		})
	}
	must(t, group.Wait())
	s := open(t, cfg)
	for _, key := range keys {
		got(s.Setting(ctx, SigningKey)).is(t, key)
	}
	got(one(ctx, s.Queries, scanValue[int], `SELECT COUNT(*) FROM goose_db_version WHERE version_id = 1`)).is(t, 1)
}

func newerSchema(t *testing.T, fresh databases) {
	cfg := fresh(t)
	execute(t, open(t, cfg), `INSERT INTO goose_db_version (version_id, is_applied) VALUES (9999, TRUE)`)
	_, err := Open(t.Context(), cfg, metrics.New())
	refused(t, err, "newer release of yggate (schema 9999")
}

// outage checks a Store from the moment that its server fails until it is back.
func outage(t *testing.T, s *Store, fail, repair func()) {
	ctx := t.Context()
	fail()
	underWay := make(chan error)
	go func() { underWay <- s.Write(ctx, func(tx *Tx) error { return tx.DeleteProfile(ctx, id(11)) }) }()
	refused(t, s.Poll(ctx), "database")
	equal(t, s.Down(), true)
	refused(t, <-underWay, "database")
	refused(t, got(s.Profile(ctx, id(11))).err, "not answering")
	refused(t, got(s.Profile(caller.ForLogin(ctx), id(11))).err, "not answering")
	refused(t, s.Write(ctx, func(*Tx) error { return nil }), "not answering")
	repair()
	host.Eventually(t, "the database is back", func() bool { return s.Poll(ctx) == nil })
	equal(t, s.Down(), false)
	checkSample(t, s)
	write(t, s, func(tx *Tx) error { return tx.DeleteProfile(ctx, id(11)) })
}

func passwordStaysSecret(t *testing.T, server *servers.Postgres) {
	const password = "hunter2"
	address := got(url.Parse(server.NewDatabase())).ok(t)
	address.User = url.UserPassword("yggate", password)
	wrong := address.String()
	for _, text := range []string{
		wrong, wrong + "&connect_timeout=soon", strings.Replace(wrong, password, password+"%zz", 1),
		strings.Replace(wrong, server.Addr, host.StableAddress(t), 1),
	} {
		_, err := Open(context.Background(), &config.Config{Database: config.Secret(text)}, metrics.New())
		if err == nil || strings.Contains(err.Error(), password) {
			t.Errorf("got the error %v", err)
		}
	}
}
