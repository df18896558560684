package store

import (
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/pressly/goose/v3"
	sqlitedriver "modernc.org/sqlite"

	"github.com/yggate/yggate/internal/config"
)

const (
	sqliteFile    = "yggate.db"
	sqliteReaders = 4
)

// SQLitePath returns where the database is when no other is configured.
func SQLitePath(dataDir string) string { return filepath.Join(dataDir, sqliteFile) }

// Missing returns the full path of the SQLite database if SQLite is in use and the file does not exist yet.
// Otherwise it returns "".
func Missing(cfg *config.Config) string {
	path, _ := filepath.Abs(SQLitePath(cfg.DataDir))
	if _, err := os.Stat(path); cfg.Database != "" || !errors.Is(err, os.ErrNotExist) {
		return ""
	}
	return path
}

// explainSQLite adds the path and advice to an error that is caused by file permissions or a full disk.
func explainSQLite(dataDir string, err error) error {
	const readOnly, full, cannotOpen = 8, 13, 14
	cause, ok := errors.AsType[*sqlitedriver.Error](err)
	if !ok {
		return err
	}
	path, _ := filepath.Abs(SQLitePath(dataDir))
	switch cause.Code() & 0xff {
	case readOnly, cannotOpen:
		return fmt.Errorf("%w; let the user who runs yggate write to %s, the files beside it and their folder", err, path)
	case full:
		return fmt.Errorf("%w; free some space on the disk that holds %s", err, path)
	}
	return err
}

// sqliteURL turns an absolute path into the driver's name for the file.
func sqliteURL(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}

func connectSQLite(dataDir string) (pools, error) {
	path, err := createPrivateFile(dataDir)
	if err != nil {
		return pools{}, fmt.Errorf("data_dir: %w", err)
	}
	// SQLite keeps its temporary data in memory, because data_dir may be the only writable folder.
	source := sqliteURL(path) + "?_pragma=busy_timeout(10000)&_pragma=foreign_keys(1)&_pragma=temp_store(MEMORY)&_pragma="
	open := func(pragmas string) *sql.DB {
		db, _ := sql.Open("sqlite", source+pragmas) // Open does not connect, so it cannot fail.
		return db
	}
	return pools{
		writer:     open("journal_mode(WAL)&_pragma=synchronous(FULL)&_pragma=journal_size_limit(16777216)&_txlock=immediate"),
		nonDurable: open("synchronous(NORMAL)"),
		readers:    open("query_only(1)"),
		watcher:    open("query_only(1)"),
		dialect:    goose.DialectSQLite3,
	}.sized(sqliteReaders, 1), nil
}

// createPrivateFile creates the database file so that only its owner can read it, because it holds the signing
// key. SQLite gives its WAL and shared-memory files the same permissions.
func createPrivateFile(dataDir string) (string, error) {
	if err := os.MkdirAll(dataDir, 0o700); err != nil {
		return "", err
	}
	path, err := filepath.Abs(SQLitePath(dataDir))
	if err != nil {
		return "", err
	}
	// O_EXCL avoids opening an existing file. Closing a file that SQLite has open would release SQLite's locks.
	file, err := os.OpenFile(path, os.O_CREATE|os.O_EXCL|os.O_WRONLY, 0o600)
	if errors.Is(err, os.ErrExist) {
		return path, nil
	}
	if err != nil {
		return "", err
	}
	return path, file.Close()
}
