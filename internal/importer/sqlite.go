package importer

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	_ "modernc.org/sqlite" // registers the driver
)

// ReadSQLite calls read with a transaction on a temporary copy of a database.
func ReadSQLite(ctx context.Context, path string, read func(*sql.Tx) error) error {
	scratch, err := os.MkdirTemp("", "yggate-import-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	db, err := openCopy(path, scratch)
	if err != nil {
		return err
	}
	defer db.Close()
	tx, err := db.BeginTx(ctx, nil)
	if err == nil {
		defer func() { _ = tx.Rollback() }() // nothing was written
		err = read(tx)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}

// openCopy copies the database into scratch and opens the copy. Opening the original could change its folder, because
// SQLite creates files beside a database with a write-ahead log even in read-only mode.
func openCopy(path, scratch string) (*sql.DB, error) {
	path, err := filepath.EvalSymlinks(path) // The write-ahead log is beside the link's target.
	if err != nil {
		return nil, err
	}
	copied, err := filepath.Abs(filepath.Join(scratch, "source.db"))
	if err != nil {
		return nil, err
	}
	before := stampsOf(path)
	for _, suffix := range suffixes {
		if err := copyFile(path+suffix, copied+suffix); err != nil && (suffix == "" || !errors.Is(err, os.ErrNotExist)) {
			return nil, err
		}
	}
	if stampsOf(path) != before {
		return nil, fmt.Errorf("%s changed while yggate was reading it; stop the program that uses it and import again", path)
	}
	source := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(copied), "/"), RawQuery: "_pragma=temp_store(MEMORY)"}
	return sql.Open("sqlite", source.String())
}

// suffixes identify the files that together contain a SQLite database.
var suffixes = [...]string{"", "-wal", "-journal"}

type stamp struct{ size, modified int64 }

func stampsOf(path string) (stamps [len(suffixes)]stamp) {
	for i, suffix := range suffixes {
		if info, err := os.Stat(path + suffix); err == nil {
			stamps[i] = stamp{info.Size(), info.ModTime().UnixNano()}
		}
	}
	return stamps
}

func copyFile(from, to string) error {
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer source.Close()
	target, err := os.OpenFile(to, os.O_CREATE|os.O_EXCL|os.O_WRONLY, 0o600)
	if err != nil {
		return err
	}
	_, err = io.Copy(target, source)
	return errors.Join(err, target.Close())
}
