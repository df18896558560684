package store

import (
	"context"
	"database/sql"
	"errors"
	"time"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/yggate/yggate/internal/background"
	"github.com/yggate/yggate/internal/config"
)

const (
	// A server reads the change log five times a second, so serverWatch is long enough to see several reads.
	serverWatch      = 1500 * time.Millisecond
	serverWatchEvery = 20 * time.Millisecond
	lockNotAvailable = "55P03"
)

func upgradePostgres(ctx context.Context, cfg *config.Config) (upgraded Upgraded, err error) {
	p, err := connect(cfg)
	if err != nil {
		return Upgraded{}, err
	}
	defer func() { err = errors.Join(err, p.close()) }()
	// While this lock is held, a server of any release waits before it opens the database.
	lock, err := p.lockMigrations(ctx)
	if err != nil {
		return Upgraded{}, err
	}
	defer func() { _ = lock.Rollback() }() // releases the lock
	schema, err := storedSchema(ctx, Queries{db: p.writer}, p.dialect)
	if err != nil || !needsUpgrade(schema) {
		return Upgraded{}, err
	}
	if err := checkNoServer(ctx, p.writer); err != nil {
		return Upgraded{}, err
	}
	if err := p.migrateOnce(ctx, latestSchema); err != nil {
		return Upgraded{}, failed(err)
	}
	return Upgraded{From: schema, To: knownSchema()}, nil
}

// checkNoServer returns ErrOlderServer if a server is running on the database.
//
// Older releases do not identify their sessions, but every release polls the table change_counter. So this function locks
// that table, and watches whether another session waits for it. That works whichever role the server uses, and it ignores
// unrelated sessions such as an idle psql. A running server is delayed only until its wait is noticed. A server that is
// frozen, or that cannot reach the database at the moment, is not noticed.
func checkNoServer(ctx context.Context, db *sql.DB) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return failed(err)
	}
	defer func() { _ = tx.Rollback() }() // releases the lock
	_, err = tx.ExecContext(ctx, `SET LOCAL lock_timeout = '1s'; LOCK TABLE change_counter IN ACCESS EXCLUSIVE MODE`)
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok && refusal.Code == lockNotAvailable {
		return ErrOlderServer
	}
	if err != nil {
		return failed(err)
	}
	for range serverWatch / serverWatchEvery {
		waiting, err := one(ctx, Queries{db: tx}, scanValue[bool], `SELECT EXISTS (SELECT 1 FROM pg_locks
			WHERE NOT granted AND relation = 'change_counter'::regclass
			AND database = (SELECT oid FROM pg_database WHERE datname = current_database()))`)
		if err != nil {
			return err
		}
		if waiting {
			return ErrOlderServer
		}
		if !background.Sleep(ctx, serverWatchEvery) {
			return ctx.Err()
		}
	}
	return nil
}
