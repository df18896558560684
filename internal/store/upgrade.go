package store

import (
	"context"
	"errors"
	"fmt"

	"github.com/pressly/goose/v3"

	"github.com/yggate/yggate/internal/config"
)

// ErrOlderServer means that the database needs a migration, but another process is using it.
//
// There is no rolling upgrade, even where the migrations only add tables and columns. A server of an older release would
// ignore the rules that the new columns hold, such as an admin token's scopes, and it could not be restarted.
var ErrOlderServer = errors.New("the database must be upgraded for this release, but another program is using it, " +
	"probably an older yggate server. Stop that server (every replica of it), and try again. Nothing was changed")

// Upgraded describes what Upgrade did. It is zero if no upgrade was needed.
type Upgraded struct {
	From, To int64
	// Copy is the path of the SQLite file as it was before the upgrade. It is "" for PostgreSQL.
	Copy string
}

// Upgrade migrates a database that an older release has set up. It returns ErrOlderServer if a server still has that
// database open. Open calls Upgrade too, so call it directly only to report the result.
func Upgrade(ctx context.Context, cfg *config.Config) (Upgraded, error) {
	if cfg.Database != "" {
		return upgradePostgres(ctx, cfg)
	}
	if Missing(cfg) != "" {
		return Upgraded{}, nil
	}
	upgraded, err := upgradeSQLite(ctx, cfg.DataDir)
	return upgraded, explainSQLite(cfg.DataDir, err)
}

func needsUpgrade(schema int64) bool { return schema > 0 && schema < knownSchema() }

func newerSchemaError(schema int64) error {
	return fmt.Errorf("%w (schema %d; this release supports up to %d). Upgrade yggate, or restore a backup made with this release",
		errNewerSchema, schema, knownSchema())
}

// hasTable reports whether the database has a table.
func hasTable(ctx context.Context, q Queries, dialect goose.Dialect, table string) (bool, error) {
	query := `SELECT 1 FROM sqlite_master WHERE type = 'table' AND name = $1`
	if dialect == goose.DialectPostgres {
		query = `SELECT 1 WHERE to_regclass($1::text) IS NOT NULL`
	}
	found, err := all(ctx, q, scanValue[int], query, table)
	return len(found) > 0, err
}

// storedSchema is like schemaOf, but returns 0 for a database that has not been set up.
func storedSchema(ctx context.Context, q Queries, dialect goose.Dialect) (int64, error) {
	exists, err := hasTable(ctx, q, dialect, "goose_db_version")
	if err != nil || !exists {
		return 0, err
	}
	return schemaOf(ctx, q)
}
