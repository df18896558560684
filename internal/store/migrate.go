package store

import (
	"context"
	"embed"
	"errors"
	"fmt"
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
	// migrationLock is the PostgreSQL advisory lock that replicas migrate under.
	migrationLock = 0x7967_6761_7465
	// sqliteAttempts covers processes that find a new file at the same moment. SQLite
	// has no lock to migrate under, so the loser fails and looks again.
	sqliteAttempts = 20
)

var errNewerSchema = errors.New("it was written by a newer release of yggate")

// knownSchema is the number of this release's last migration.
func knownSchema() int64 {
	files, _ := fs.Glob(migrations, "migrations/*.sql")    // the pattern is valid
	last, _ := goose.NumericComponent(files[len(files)-1]) // so is each name, or no database would open
	return last
}

func (p pools) migrator() (*goose.Provider, error) {
	files, err := fs.Sub(migrations, "migrations")
	if err != nil {
		return nil, err
	}
	return goose.NewProvider(p.dialect, p.writer, files)
}

// migrate applies the migrations up to target that are missing.
func (p pools) migrate(ctx context.Context, target int64) (err error) {
	if p.dialect == goose.DialectPostgres {
		lock, err := p.watcher.BeginTx(ctx, nil)
		if err != nil {
			return failed(err)
		}
		defer func() { _ = lock.Rollback() }() // releases the lock
		if _, err := lock.ExecContext(ctx, `SELECT pg_advisory_xact_lock($1), set_config('idle_in_transaction_session_timeout', '0', TRUE)`, migrationLock); err != nil {
			return failed(err)
		}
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
		return fmt.Errorf("%w (schema %d; this one knows %d). Upgrade yggate, or restore a backup made with this release", errNewerSchema, current, known)
	}
	return err
}
