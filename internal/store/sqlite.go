package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/pressly/goose/v3"
	_ "modernc.org/sqlite" // registers the driver
)

const (
	sqliteFile    = "yggate.db"
	sqliteReaders = 4
	// sqliteSetUpAttempts covers processes that find a new file at the same moment.
	// SQLite has no lock to migrate under, so the loser fails and looks again.
	sqliteSetUpAttempts = 20
)

func openSQLite(ctx context.Context, dataDir string) (readers, writers *sql.DB, err error) {
	path, err := createPrivateFile(dataDir)
	if err != nil {
		return nil, nil, fmt.Errorf("data_dir: %w", err)
	}
	source := (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String() +
		"?_pragma=busy_timeout(10000)&_pragma=foreign_keys(1)"
	writers, err = sql.Open("sqlite", source+"&_pragma=journal_mode(WAL)&_pragma=synchronous(FULL)&_txlock=immediate")
	if err != nil {
		return nil, nil, failed(err)
	}
	writers.SetMaxOpenConns(1)
	for attempt := 1; ; attempt++ {
		err = migrate(ctx, writers, goose.DialectSQLite3)
		if err == nil || errors.Is(err, errNewerSchema) || attempt == sqliteSetUpAttempts {
			break
		}
		time.Sleep(25 * time.Millisecond)
	}
	if err == nil {
		readers, err = sql.Open("sqlite", source+"&_pragma=query_only(1)")
	}
	if err != nil {
		return nil, nil, errors.Join(fmt.Errorf("%s: %w", path, err), writers.Close())
	}
	readers.SetMaxOpenConns(sqliteReaders)
	readers.SetMaxIdleConns(sqliteReaders)
	return readers, writers, nil
}

// createPrivateFile keeps the signing key from other users. SQLite gives its
// side files the mode of the main one.
func createPrivateFile(dataDir string) (string, error) {
	if err := os.MkdirAll(dataDir, 0o700); err != nil {
		return "", err
	}
	path, err := filepath.Abs(filepath.Join(dataDir, sqliteFile))
	if err != nil {
		return "", err
	}
	// Exclusive, because closing a file that SQLite has open would drop its locks.
	file, err := os.OpenFile(path, os.O_CREATE|os.O_EXCL|os.O_WRONLY, 0o600)
	if errors.Is(err, os.ErrExist) {
		return path, nil
	}
	if err != nil {
		return "", err
	}
	return path, file.Close()
}
