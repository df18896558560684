// Package store is the database, and the only package that knows SQL.
//
// Reads are methods of Queries. Writes are methods of Tx, run one at a time by
// Store.Write; each notes what it changed, and every process that shares the
// database hears of it through Subscribe. A missing row is fault.NotFound.
package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"time"

	"github.com/pressly/goose/v3"
	"github.com/prometheus/client_golang/prometheus"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/metrics"
)

// patience is how long a client waits for its turn at the database.
const queueTimeout = 5 * time.Second

// Store is an open database. It is safe for concurrent use.
type Store struct {
	Queries
	nonDurable Queries
	pools      pools
	feed       feed
	health     *health
	// writes decides whose transaction is next in this process.
	writes *limit.Queue
	// batches does the same for writeBatched.
	batches *limit.Queue
}

// pools keeps kinds of work from waiting for each other's connections.
type pools struct {
	readers *sql.DB
	// writer has one connection, since writes take turns anyway.
	writer *sql.DB
	// batches is for writeBatched. It is nil for SQLite, which has no network to wait for.
	batches *sql.DB
	// loose is for writes that may be lost, and so do not wait for the disk.
	nonDurable *sql.DB
	// watcher is Poll's alone, so that a busy database does not look like a dead one.
	watcher *sql.DB
	dialect goose.Dialect
	// retire, if set, keeps the connections that are open now from being used again.
	retire func()
}

func (p pools) close() error {
	var err error
	if p.batches != nil {
		err = p.batches.Close()
	}
	return errors.Join(err, p.readers.Close(), p.watcher.Close(), p.nonDurable.Close(), p.writer.Close())
}

func (p pools) sized(readers, nonDurable int) pools {
	for db, size := range map[*sql.DB]int{p.readers: readers, p.writer: 1, p.nonDurable: nonDurable, p.watcher: 1} {
		db.SetMaxOpenConns(size)
		db.SetMaxIdleConns(size)
	}
	return p
}

func connect(cfg *config.Config) (pools, error) {
	if cfg.Database != "" {
		return connectPostgres(cfg.Database)
	}
	return connectSQLite(cfg.DataDir)
}

// Open connects to the configured database and brings its schema up to date.
func Open(ctx context.Context, cfg *config.Config, m *metrics.Metrics) (*Store, error) {
	p, err := connect(cfg)
	if err != nil {
		return nil, err
	}
	s := &Store{pools: p, health: &health{metrics: m, dataDir: cfg.DataDir}, writes: limit.NewQueue(limit.NewMeter(limit.Writes, m), 1, queueTimeout)}
	s.batches = limit.NewQueue(limit.NewMeter(limit.Writes, m), postgresBatches, queueTimeout)
	s.health.set(true)
	s.Queries, s.nonDurable = s.watched(p.readers, "read", limit.Reads), s.watched(p.nonDurable, "note", limit.Writes)
	err = p.migrate(ctx, latestSchema)
	if err == nil {
		err = s.startFeed(ctx)
	}
	if err != nil {
		return nil, errors.Join(explainSQLite(cfg.DataDir, err), p.close())
	}
	m.DatabaseSeconds.WithLabelValues("write")
	return s, nil
}

func (s *Store) watched(db *sql.DB, kind string, resource limit.Resource) Queries {
	m := s.health.metrics
	return Queries{
		db: s.pools.withStatementCache(db), watch: watch{s.health, m.DatabaseSeconds.WithLabelValues(kind)},
		queue: limit.NewQueue(limit.NewMeter(resource, m), db.Stats().MaxOpenConnections, queueTimeout),
	}
}

// Close releases the connections.
func (s *Store) Close() error { return s.pools.close() }

// Tx is a write transaction. No other runs at the same time, in any process, so
// what it reads stays true until it ends.
type Tx struct {
	Queries
	changes map[Change]struct{}
}

// Write runs change in a transaction, which is durable when Write returns nil.
// An error from change undoes everything and is returned as it is.
func (s *Store) Write(ctx context.Context, change func(*Tx) error) error {
	return s.writes.Do(ctx, func() error { return s.write(ctx, change) })
}

func (s *Store) write(ctx context.Context, change func(*Tx) error) error {
	ctx, done := s.beginWrite(ctx)
	defer done()
	raw, err := s.pools.writer.BeginTx(ctx, nil)
	if err != nil {
		return s.health.explain(ctx, err)
	}
	defer func() { _ = raw.Rollback() }() // does nothing after a commit
	tx := &Tx{Queries: Queries{db: s.pools.withStatementCache(raw), watch: watch{health: s.health}}, changes: map[Change]struct{}{}}
	if err := tx.runLocked(ctx, change, s.feed.origin()); err != nil {
		return err
	}
	return s.endWrite(ctx, tx, raw.Commit())
}

func (s *Store) beginWrite(ctx context.Context) (_ context.Context, done func()) {
	ctx, release := s.health.bind(ctx)
	timer := prometheus.NewTimer(s.health.metrics.DatabaseSeconds.WithLabelValues("write"))
	return ctx, func() {
		timer.ObserveDuration()
		release()
	}
}

// runLocked takes the turn among all writers, runs change, and logs what it changed.
func (tx *Tx) runLocked(ctx context.Context, change func(*Tx) error, origin string) error {
	if err := tx.exec(ctx, `UPDATE change_counter SET latest = latest + 1`); err != nil {
		return err
	}
	if err := change(tx); err != nil {
		return err
	}
	return tx.logChanges(ctx, origin)
}

// endWrite tells this process of a transaction whose commit ended with err.
func (s *Store) endWrite(ctx context.Context, tx *Tx, err error) error {
	if err != nil {
		// It may have landed all the same, so treat it as another process's.
		s.feed.renewOrigin()
	}
	for change := range tx.changes {
		s.feed.publish(change)
	}
	return s.health.explain(ctx, err)
}

func failed(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("database: %w", err)
}
