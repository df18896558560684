package store

import (
	"compress/gzip"
	"context"
	"database/sql"
	"encoding/json"
	"fmt"
	"io"
)

// Progress is called for each copied row, with the row's table and the total number of rows so far.
type Progress func(table string, rows int64)

// Backup writes a consistent snapshot of all durable tables, and returns the number of rows. It does not block
// writers.
func (s *Store) Backup(ctx context.Context, file io.Writer, progress Progress) (rows int64, err error) {
	snapshot, err := s.pools.readers.BeginTx(ctx, &sql.TxOptions{Isolation: sql.LevelRepeatableRead, ReadOnly: true})
	if err != nil {
		return 0, failed(err)
	}
	defer func() { _ = snapshot.Rollback() }() // it changed nothing
	schema, err := schemaOf(ctx, Queries{db: snapshot})
	if err != nil {
		return 0, err
	}
	packed, _ := gzip.NewWriterLevel(file, gzip.BestSpeed) // the level is valid
	out := json.NewEncoder(packed)
	if err := out.Encode(backupHeader{backupFormat, schema}); err != nil {
		return 0, err
	}
	for _, table := range backedUp {
		if err := copyTable(ctx, snapshot, table, out, func() { rows++; progress(table, rows) }); err != nil {
			return 0, fmt.Errorf("table %s: %w", table, err)
		}
	}
	if err := out.Encode(backupMark{Rows: &rows}); err != nil {
		return 0, err
	}
	return rows, packed.Close()
}

func schemaOf(ctx context.Context, q Queries) (int64, error) {
	return one(ctx, q, scanValue[int64], `SELECT MAX(version_id) FROM goose_db_version`)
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
