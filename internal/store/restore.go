package store

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/yggate/yggate/internal/config"
)

const (
	// One INSERT statement collects rows until it reaches either of these limits.
	restoreBatchValues = 256
	restoreBatchBytes  = 4 << 20
)

var errNotNew = errors.New("the database is not new: it holds data, or a server has run on it. " +
	"Restore into a new database, or with a new data_dir")

// Restore loads a backup into an empty database, and returns the number of rows. It validates the whole file
// before it changes the database.
func Restore(ctx context.Context, cfg *config.Config, file io.ReadSeeker, progress Progress) (rows int64, err error) {
	schema, err := verifyBackup(ctx, file, progress)
	if err != nil {
		return 0, err
	}
	p, err := connect(cfg)
	if err != nil {
		return 0, err
	}
	defer func() { err = errors.Join(err, p.close()) }()
	if err := p.checkUnused(ctx); err != nil {
		return 0, err
	}
	// The rows go into the schema that they came from, and are migrated from there.
	if err := p.migrate(ctx, schema); err != nil {
		return 0, err
	}
	rows, err = p.load(ctx, file, progress)
	if err != nil {
		return 0, err
	}
	return rows, p.migrate(ctx, latestSchema)
}

func readFromStart(file io.ReadSeeker) (*backupReader, error) {
	if _, err := file.Seek(0, io.SeekStart); err != nil {
		return nil, err
	}
	return newBackupReader(file)
}

func verifyBackup(ctx context.Context, file io.ReadSeeker, progress Progress) (schema int64, err error) {
	r, err := readFromStart(file)
	if err != nil {
		return 0, err
	}
	if r.Schema > knownSchema() {
		return 0, fmt.Errorf("%w; upgrade yggate to restore it", errNewerSchema)
	}
	var rows int64
	return r.Schema, r.each(func(*backupMark, []any) error {
		rows++
		progress("checking", rows)
		return ctx.Err()
	})
}

// checkUnused returns errNotNew if the database holds data. It runs before the migrations, so that a database in
// use is left unchanged.
func (p pools) checkUnused(ctx context.Context) error {
	if err := p.writer.PingContext(ctx); err != nil {
		return failed(err)
	}
	for _, table := range backedUp {
		// A missing table counts as empty. Any other error will happen again in load, which reports it.
		if used, _ := holdsData(ctx, Queries{db: p.writer}, table); used {
			return errNotNew
		}
	}
	return nil
}

// holdsData reports whether a table has rows, apart from the rows that any command creates in a new database.
func holdsData(ctx context.Context, q Queries, table string) (bool, error) {
	condition := map[string]string{"settings": `name <> '` + string(GatewayID) + `'`, "backends": "quarantined"}[table]
	if condition == "" {
		condition = "TRUE"
	}
	found, err := all(ctx, q, scanValue[int], `SELECT 1 FROM `+table+` WHERE `+condition+` LIMIT 1`)
	return len(found) > 0, err
}

func (p pools) load(ctx context.Context, file io.ReadSeeker, progress Progress) (rows int64, err error) {
	r, err := readFromStart(file)
	if err != nil {
		return 0, err
	}
	raw, err := p.writer.BeginTx(ctx, nil)
	if err != nil {
		return 0, failed(err)
	}
	defer func() { _ = raw.Rollback() }() // does nothing after a commit
	tx := Queries{db: raw}
	if err := tx.exec(ctx, `UPDATE change_counter SET latest = latest + 1, pruned = latest + 1`); err != nil {
		return 0, err
	}
	current, err := schemaOf(ctx, tx)
	if err != nil {
		return 0, err
	}
	if current != r.Schema {
		return 0, errors.New("the backup is from an older release, and this release has already set the database up. " +
			"Restore into a new database before running any other command")
	}
	var batch rowBatch
	for _, table := range []string{"settings", "backends"} {
		// Check again under the write lock, in case a server has started in the meantime.
		used, err := holdsData(ctx, tx, table)
		if err != nil {
			return 0, err
		}
		if used {
			return 0, errNotNew
		}
		if err := tx.exec(ctx, `DELETE FROM `+table); err != nil {
			return 0, err
		}
	}
	err = r.each(func(table *backupMark, values []any) error {
		rows++
		progress(table.Table, rows)
		return batch.add(ctx, tx, table, values, len(r.lines.Bytes()))
	})
	if err == nil {
		err = batch.flush(ctx, tx)
	}
	if err != nil {
		return 0, err
	}
	return rows, failed(raw.Commit())
}

// rowBatch holds rows of one table that are waiting to be inserted.
type rowBatch struct {
	table  *backupMark
	values []any
	bytes  int
}

func (b *rowBatch) add(ctx context.Context, tx Queries, table *backupMark, values []any, size int) error {
	if table != b.table || len(b.values) >= restoreBatchValues || b.bytes >= restoreBatchBytes {
		if err := b.flush(ctx, tx); err != nil {
			return err
		}
	}
	b.table, b.values, b.bytes = table, append(b.values, values...), b.bytes+size
	return nil
}

func (b *rowBatch) flush(ctx context.Context, tx Queries) error {
	if len(b.values) == 0 {
		return nil
	}
	var names []string
	for _, c := range b.table.Columns {
		names = append(names, `"`+c.Name+`"`)
	}
	var statement strings.Builder
	statement.WriteString(`INSERT INTO ` + b.table.Table + ` (` + strings.Join(names, ", ") + `) VALUES (`)
	for i := range b.values {
		if i > 0 && i%len(names) == 0 {
			statement.WriteString("), (")
		} else if i > 0 {
			statement.WriteString(", ")
		}
		statement.WriteString("$" + strconv.Itoa(i+1))
	}
	err := tx.exec(ctx, statement.String()+")", b.values...)
	b.values, b.bytes = nil, 0
	return err
}
