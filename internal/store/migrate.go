package store

import (
	"context"
	"database/sql"
	"embed"
	"errors"
	"io/fs"
	"math"
	"time"

	"github.com/pressly/goose/v3"
)

// Migrations are only ever appended: a released one never changes.
//
//go:embed migrations/*.sql
var migrations embed.FS

const (
	latestSchema = math.MaxInt64
	// migrationLock is the PostgreSQL advisory lock that a replica holds while it migrates.
	migrationLock = 0x7967_6761_7465
	// sqliteAttempts allows for several processes that open a new file at the same time. SQLite has no migration lock,
	// so all but one of the processes fail and try again.
	sqliteAttempts = 20
)

var errNewerSchema = errors.New("the data was written by a newer release of yggate")

// knownSchema is the number of this release's last migration.
func knownSchema() int64 {
	files, _ := fs.Glob(migrations, "migrations/*.sql")    // The pattern is valid.
	last, _ := goose.NumericComponent(files[len(files)-1]) // With an invalid name, no database would open.
	return last
}

func (p pools) migrator() (*goose.Provider, error) {
	files, err := fs.Sub(migrations, "migrations")
	if err != nil {
		return nil, err
	}
	return goose.NewProvider(p.dialect, p.writer, files)
}

// lockMigrations takes PostgreSQL's migration lock, which is held until the returned transaction ends.
func (p pools) lockMigrations(ctx context.Context) (*sql.Tx, error) {
	lock, err := p.watcher.BeginTx(ctx, nil)
	if err != nil {
		return nil, failed(err)
	}
	_, err = lock.ExecContext(ctx, `SELECT pg_advisory_xact_lock($1), set_config('idle_in_transaction_session_timeout', '0', TRUE)`,
		migrationLock)
	if err != nil {
		_ = lock.Rollback() // The earlier error is more useful.
		return nil, failed(err)
	}
	return lock, nil
}

// migrate applies the migrations up to target that are missing.
func (p pools) migrate(ctx context.Context, target int64) (err error) {
	if p.dialect == goose.DialectPostgres {
		lock, err := p.lockMigrations(ctx)
		if err != nil {
			return err
		}
		defer func() { _ = lock.Rollback() }() // releases the lock
		return failed(p.migrateOnce(ctx, target))
	}
	for range sqliteAttempts {
		err = p.migrateOnce(ctx, target)
		if err == nil || errors.Is(err, errNewerSchema) {
			break
		}
		time.Sleep(25 * time.Millisecond)
	}
	return failed(err)
}

func (p pools) migrateOnce(ctx context.Context, target int64) error {
	provider, err := p.migrator()
	if err != nil {
		return err
	}
	if _, err := provider.UpTo(ctx, target); err != nil {
		return err
	}
	current, known, err := provider.GetVersions(ctx)
	if err == nil && current > known {
		return newerSchemaError(current)
	}
	return err
}
