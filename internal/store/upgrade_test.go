package store

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/yggate/yggate/internal/background"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/testkit/servers"
)

func TestUpgradeSQLite(t *testing.T) {
	t.Parallel()
	runUpgradeTests(t, sqlite)
}

func TestUpgradePostgres(t *testing.T) {
	t.Parallel()
	server := servers.StartPostgres(t)
	runUpgradeTests(t, func(*testing.T) *config.Config { return &config.Config{Database: config.Secret(server.NewDatabase())} })
}

func runUpgradeTests(t *testing.T, fresh databases) {
	t.Run("waitsForTheOlderServer", func(t *testing.T) { upgradeWaitsForTheOlderServer(t, fresh) })
	t.Run("together", func(t *testing.T) { upgradeTogether(t, fresh) })
	t.Run("backupAndInspect", func(t *testing.T) { backupAndInspectDoNotMigrate(t, fresh) })
}

// olderDatabase loads a fixture without migrating it.
func olderDatabase(t *testing.T, cfg *config.Config, fixture string) *config.Config {
	p := got(connect(cfg)).ok(t)
	dump := got(os.ReadFile("testdata/" + fixture + "." + string(p.dialect) + ".sql")).ok(t)
	got(p.writer.ExecContext(t.Context(), string(dump))).ok(t)
	must(t, p.close())
	return cfg
}

// runOlderServer does what an idle server of every release does: it polls the change log.
func runOlderServer(t *testing.T, cfg *config.Config) (stop func()) {
	p := got(connect(cfg)).ok(t)
	poll := func(context.Context) {
		if _, err := one(t.Context(), Queries{db: p.watcher}, scanValue[int64], `SELECT latest FROM change_counter`); err != nil {
			t.Errorf("the older server could not poll: %v", err)
		}
	}
	poll(t.Context())
	ctx, cancel := context.WithCancel(t.Context())
	var polling sync.WaitGroup
	polling.Go(func() { background.Every(ctx, 0, 200*time.Millisecond, poll) })
	return func() {
		cancel()
		polling.Wait()
		must(t, p.close())
	}
}

func savedCopies(t *testing.T, cfg *config.Config) []string {
	return got(filepath.Glob(SQLitePath(cfg.DataDir) + ".schema*")).ok(t)
}

func upgradeWaitsForTheOlderServer(t *testing.T, fresh databases) {
	cfg, ctx := olderDatabase(t, fresh(t), "schema6"), t.Context()
	stop := runOlderServer(t, cfg)
	_, err := Open(ctx, cfg, metrics.New())
	stop()
	if !errors.Is(err, ErrOlderServer) {
		t.Fatalf("got %v, want ErrOlderServer", err)
	}
	equal(t, got(Inspect(ctx, cfg)).ok(t).Schema, 6)
	equal(t, len(savedCopies(t, cfg)), 0)

	var before, copied bytes.Buffer
	got(Backup(ctx, cfg, &before, quietly)).ok(t)
	upgraded := got(Upgrade(ctx, cfg)).ok(t)
	equal(t, [2]int64{upgraded.From, upgraded.To}, [2]int64{6, knownSchema()})
	equal(t, got(Inspect(ctx, cfg)).ok(t).Schema, knownSchema())
	got(Upgrade(ctx, cfg)).is(t, Upgraded{})
	if cfg.Database != "" {
		return
	}
	equal(t, savedCopies(t, cfg), []string{upgraded.Copy})
	if runtime.GOOS != "windows" {
		equal(t, got(os.Stat(upgraded.Copy)).ok(t).Mode().Perm(), 0o600)
	}
	rolledBack := sqlite(t)
	must(t, os.Rename(upgraded.Copy, SQLitePath(rolledBack.DataDir)))
	got(Backup(ctx, rolledBack, &copied, quietly)).ok(t)
	equal(t, unpack(t, copied.Bytes()), unpack(t, before.Bytes()))
}

func upgradeTogether(t *testing.T, fresh databases) {
	cfg := olderDatabase(t, fresh(t), "schema6")
	var group errgroup.Group
	stores := make([]*Store, 4)
	for i := range stores {
		group.Go(func() (err error) {
			stores[i], err = Open(t.Context(), cfg, metrics.New())
			return err
		})
	}
	must(t, group.Wait())
	for _, s := range stores {
		must(t, s.Close())
	}
	if cfg.Database == "" {
		equal(t, len(savedCopies(t, cfg)), 1)
	}
}

func backupAndInspectDoNotMigrate(t *testing.T, fresh databases) {
	for schema, check := range map[string]func(*testing.T, *Store){"1": checkSchema1, "2": checkSchema2} {
		cfg := olderDatabase(t, fresh(t), "schema"+schema)
		before := got(Inspect(t.Context(), cfg)).ok(t).Schema
		var file bytes.Buffer
		got(Backup(t.Context(), cfg, &file, quietly)).ok(t)
		equal(t, strings.HasPrefix(unpack(t, file.Bytes()), `{"format":"yggate-backup-1","schema":`+schema+"}"), true)
		equal(t, got(Inspect(t.Context(), cfg)).ok(t).Schema, before)
		target := sqlite(t)
		must(t, restore(t, target, file.Bytes()))
		check(t, open(t, target))
	}
	cfg := fresh(t)
	execute(t, open(t, cfg), `INSERT INTO goose_db_version (version_id, is_applied) VALUES (9999, TRUE)`)
	refused(t, got(Backup(t.Context(), cfg, &bytes.Buffer{}, quietly)).err, "newer release")
}
