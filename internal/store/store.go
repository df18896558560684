// Package store keeps all of yggate's data in SQLite or PostgreSQL. It holds the SQL, the migrations, and backup
// and restore. Each subject, such as accounts or bans, has its own file.
//
// Reads are methods of Queries, and return fault.NotFound for a missing row. Writes are methods of Tx, and
// Store.Write runs one transaction at a time. A transaction records what it changed, so that every process that
// shares the database can update its caches through Subscribe.
//
// To change the schema, add a file to the migrations folder. List a new durable table in backedUp.
package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net/netip"
	"time"

	"github.com/pressly/goose/v3"
	"github.com/prometheus/client_golang/prometheus"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/metrics"
)

// queueTimeout is how long a request may wait for a database connection.
const queueTimeout = 5 * time.Second

// Store is an open database. It is safe for concurrent use.
type Store struct {
	Queries
	nonDurable Queries
	pools      pools
	feed       feed
	health     *health
	// writes orders the transactions of this process.
	writes *limit.Queue
	// batches orders the transactions of writeBatched.
	batches   *limit.Queue
	newcomers newcomerQueue
}

// pools has a connection pool for each kind of work, so that one kind cannot block another.
type pools struct {
	readers *sql.DB
	// writer has one connection, because only one write transaction runs at a time.
	writer *sql.DB
	// batches is for writeBatched. It is nil for SQLite, which has no network round trips to save.
	batches *sql.DB
	// nonDurable is for writes that may be lost in a crash. They do not wait for the disk.
	nonDurable *sql.DB
	// watcher is reserved for Poll, so that a busy database is not mistaken for one that is down.
	watcher *sql.DB
	dialect goose.Dialect
	// retire prevents the reuse of all connections that are open now. It is nil for SQLite.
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

// Open connects to the configured database and brings its schema up to date. See Upgrade for an older schema.
func Open(ctx context.Context, cfg *config.Config, m *metrics.Metrics) (*Store, error) {
	if _, err := Upgrade(ctx, cfg); err != nil {
		return nil, err
	}
	p, err := connect(cfg)
	if err != nil {
		return nil, err
	}
	s := &Store{pools: p, health: &health{metrics: m, dataDir: cfg.DataDir}}
	s.writes = limit.NewQueue(limit.NewMeter(limit.Writes, m), 1, queueTimeout)
	s.batches = limit.NewQueue(limit.NewMeter(limit.Writes, m), postgresBatches, queueTimeout)
	s.health.set(true)
	s.Queries, s.nonDurable = s.watched(p.readers, "read", limit.Reads), s.watched(p.nonDurable, "note", limit.Writes)
	if p.dialect == goose.DialectPostgres {
		s.loginReads = &loginReads{pool: p.readers, open: map[netip.Prefix]*readGroup{}}
	}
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

// Tx is a write transaction. Only one runs at a time across all processes, so whatever it reads stays true until
// it ends.
type Tx struct {
	Queries
	changes map[Change]struct{}
}

// Write runs change in a transaction, which is durable when Write returns nil. If change returns an error, Write
// rolls the transaction back and returns that error unchanged. Write first checks the Authority in ctx, if there is one.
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
	authorized := func(tx *Tx) error {
		if err := tx.CheckAuthority(ctx, AuthorityOf(ctx)); err != nil {
			return err
		}
		return change(tx)
	}
	if err := tx.runLocked(ctx, authorized, s.feed.origin()); err != nil {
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

// runLocked takes the write lock that all processes share, runs change, and adds its changes to the change log.
func (tx *Tx) runLocked(ctx context.Context, change func(*Tx) error, origin string) error {
	if err := tx.exec(ctx, `UPDATE change_counter SET latest = latest + 1`); err != nil {
		return err
	}
	if err := change(tx); err != nil {
		return err
	}
	return tx.logChanges(ctx, origin)
}

// endWrite publishes a transaction's changes to this process. err is the result of the commit.
func (s *Store) endWrite(ctx context.Context, tx *Tx, err error) error {
	if err != nil {
		// The commit may have succeeded despite the error. With a new origin, Poll publishes its changes if it did.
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
