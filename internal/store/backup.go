package store

import (
	"compress/gzip"
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/yggate/yggate/internal/config"
)

// Progress is called for each copied row, with the row's table and the total number of rows so far.
type Progress func(table string, rows int64)

// Backup writes a consistent snapshot of all durable tables, and returns the number of rows. It does not block
// writers.
func (s *Store) Backup(ctx context.Context, file io.Writer, progress Progress) (rows int64, err error) {
	return s.pools.backup(ctx, file, progress)
}

// Backup is like Store.Backup, but opens the database itself and never migrates it. The backup of an older schema can
// therefore be restored by the older release too.
func Backup(ctx context.Context, cfg *config.Config, file io.Writer, progress Progress) (rows int64, err error) {
	p, err := connect(cfg)
	if err != nil {
		return 0, err
	}
	rows, err = p.backup(ctx, file, progress)
	return rows, errors.Join(explainSQLite(cfg.DataDir, err), p.close())
}

func (p pools) backup(ctx context.Context, file io.Writer, progress Progress) (rows int64, err error) {
	snapshot, err := p.readers.BeginTx(ctx, &sql.TxOptions{Isolation: sql.LevelRepeatableRead, ReadOnly: true})
	if err != nil {
		return 0, failed(err)
	}
	defer func() { _ = snapshot.Rollback() }() // it changed nothing
	schema, err := storedSchema(ctx, Queries{db: snapshot}, p.dialect)
	if err != nil {
		return 0, err
	}
	tables, err := p.durableTables(ctx, Queries{db: snapshot}, schema)
	if err != nil {
		return 0, err
	}
	packed, _ := gzip.NewWriterLevel(file, gzip.BestSpeed) // the level is valid
	out := json.NewEncoder(packed)
	if err := out.Encode(backupHeader{backupFormat, schema}); err != nil {
		return 0, err
	}
	for _, table := range tables {
		if err := copyTable(ctx, snapshot, table, out, func() { rows++; progress(table, rows) }); err != nil {
			return 0, fmt.Errorf("table %s: %w", table, err)
		}
	}
	if err := out.Encode(backupMark{Rows: &rows}); err != nil {
		return 0, err
	}
	return rows, packed.Close()
}

// durableTables lists the tables of backedUp that exist in the given schema.
func (p pools) durableTables(ctx context.Context, q Queries, schema int64) (tables []string, err error) {
	switch {
	case schema == 0:
		return nil, errors.New("the database has not been set up yet, so there is nothing to back up")
	case schema > knownSchema():
		// A newer schema may have tables that this release would leave out.
		return nil, fmt.Errorf("%w; make the backup with that release", errNewerSchema)
	case schema == knownSchema():
		return backedUp, nil
	}
	for _, table := range backedUp {
		exists, err := hasTable(ctx, q, p.dialect, table)
		if err != nil {
			return nil, err
		}
		if exists {
			tables = append(tables, table)
		}
	}
	return tables, nil
}

func schemaOf(ctx context.Context, q Queries) (int64, error) {
	return one(ctx, q, scanValue[int64], `SELECT COALESCE(MAX(version_id), 0) FROM goose_db_version`)
}

func copyTable(ctx context.Context, snapshot *sql.Tx, table string, out *json.Encoder, copied func()) error {
	rows, err := snapshot.QueryContext(ctx, `SELECT * FROM `+table)
	if err != nil {
		return err
	}
	defer rows.Close()
	types, err := rows.ColumnTypes()
	if err != nil {
		return err
	}
	heading, cells := backupMark{Table: table}, make([]any, len(types))
	for i, t := range types {
		kind, ok := columnKinds[t.DatabaseTypeName()]
		if !ok {
			return fmt.Errorf("column %s has the type %s, which a backup cannot hold", t.Name(), t.DatabaseTypeName())
		}
		heading.Columns, cells[i] = append(heading.Columns, column{t.Name(), kind}), kind.newCell()
	}
	if err := out.Encode(heading); err != nil {
		return err
	}
	for rows.Next() {
		if err := rows.Scan(cells...); err != nil {
			return err
		}
		if err := out.Encode(cells); err != nil {
			return err
		}
		copied()
	}
	return rows.Err()
}
