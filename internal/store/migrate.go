package store

import (
	"context"
	"database/sql"
	"embed"
	"errors"
	"fmt"
	"io/fs"

	"github.com/pressly/goose/v3"
)

// Migrations are only ever appended: a released one never changes.
//
//go:embed migrations/*.sql
var migrations embed.FS

var errNewerSchema = errors.New("the database was written by a newer release of yggate")

func migrate(ctx context.Context, db *sql.DB, dialect goose.Dialect, options ...goose.ProviderOption) error {
	files, err := fs.Sub(migrations, "migrations")
	if err != nil {
		return err
	}
	provider, err := goose.NewProvider(dialect, db, files, options...)
	if err != nil {
		return err
	}
	if _, err := provider.Up(ctx); err != nil {
		return err
	}
	current, known, err := provider.GetVersions(ctx)
	if err == nil && current > known {
		return fmt.Errorf("%w (schema %d; this one knows %d): upgrade yggate, or restore a backup made with this release", errNewerSchema, current, known)
	}
	return err
}
