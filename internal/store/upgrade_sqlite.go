package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"time"

	"github.com/pressly/goose/v3"
	sqlitedriver "modernc.org/sqlite"

	"github.com/yggate/yggate/internal/background"
)

const (
	// exclusiveWait is how long an upgrade waits for other processes to close the file. It allows for a short command,
	// or for another process of this release that is starting at the same time.
	exclusiveWait  = 3 * time.Second
	exclusiveRetry = 100 * time.Millisecond
)

// upgradeSQLite copies and migrates the file under an exclusive lock. In WAL mode, every open connection holds a shared
// lock on the file, even while it is idle. So SQLite refuses the exclusive lock while any server is running, whatever
// its release, and no server can open the file during the upgrade.
func upgradeSQLite(ctx context.Context, dataDir string) (Upgraded, error) {
	path, err := filepath.Abs(SQLitePath(dataDir))
	if err != nil {
		return Upgraded{}, err
	}
	var lastSeen int64
	var deadline time.Time
	for {
		schema, err := peekSchema(ctx, path)
		if err != nil || !needsUpgrade(schema) {
			return Upgraded{}, err
		}
		if schema != lastSeen {
			// If the schema is changing, another process is setting the database up, so keep waiting.
			lastSeen, deadline = schema, time.Now().Add(exclusiveWait)
		}
		upgraded, err := upgradeExclusively(ctx, path)
		if !errors.Is(err, ErrOlderServer) || time.Now().After(deadline) {
			return upgraded, err
		}
		// The pause is random, so that two processes do not keep blocking each other.
		if !background.Sleep(ctx, rand.N(exclusiveRetry)) {
			return Upgraded{}, ctx.Err()
		}
	}
}

// peekSchema reads the schema's number, and leaves no connection open.
func peekSchema(ctx context.Context, path string) (int64, error) {
	db, err := sql.Open("sqlite", sqliteURL(path)+"?_pragma=busy_timeout(10000)")
	if err != nil {
		return 0, err
	}
	schema, err := storedSchema(ctx, Queries{db: db}, goose.DialectSQLite3)
	return schema, errors.Join(err, db.Close())
}

func upgradeExclusively(ctx context.Context, path string) (upgraded Upgraded, err error) {
	db, err := sql.Open("sqlite", sqliteURL(path)+
		"?_pragma=foreign_keys(1)&_pragma=locking_mode(EXCLUSIVE)&_pragma=synchronous(FULL)&_pragma=temp_store(MEMORY)&_txlock=exclusive")
	if err != nil {
		return Upgraded{}, err
	}
	defer func() { err = errors.Join(err, db.Close()) }()
	db.SetMaxOpenConns(1)
	// With this locking mode, the connection keeps the lock until it is closed.
	_, err = db.ExecContext(ctx, `BEGIN EXCLUSIVE; COMMIT`)
	if isBusy(err) {
		return Upgraded{}, ErrOlderServer
	}
	if err != nil {
		return Upgraded{}, failed(err)
	}
	schema, err := schemaOf(ctx, Queries{db: db})
	if err != nil || !needsUpgrade(schema) {
		return Upgraded{}, err
	}
	saved := fmt.Sprintf("%s.schema%d-%s", path, schema, time.Now().UTC().Format("20060102-150405"))
	if err := saveCopy(ctx, db, saved); err != nil {
		return Upgraded{}, fmt.Errorf("the database was not upgraded, because a copy could not be saved as %s "+
			"(check the free disk space): %w", saved, err)
	}
	if err := (pools{writer: db, dialect: goose.DialectSQLite3}).migrateOnce(ctx, latestSchema); err != nil {
		return Upgraded{}, fmt.Errorf("the database could not be upgraded; its earlier state is saved as %s: %w", saved, err)
	}
	return Upgraded{From: schema, To: knownSchema(), Copy: saved}, nil
}

func isBusy(err error) bool {
	const busy = 5
	cause, ok := errors.AsType[*sqlitedriver.Error](err)
	return ok && cause.Code()&0xff == busy
}

// saveCopy writes a complete copy of the database to path, or nothing. Only the owner can read the copy.
func saveCopy(ctx context.Context, db *sql.DB, path string) error {
	file, err := os.CreateTemp(filepath.Dir(path), filepath.Base(path)+".partial-")
	if err != nil {
		return err
	}
	defer os.Remove(file.Name())
	if err := file.Close(); err != nil {
		return err
	}
	if _, err := db.ExecContext(ctx, `VACUUM INTO $1`, file.Name()); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}
