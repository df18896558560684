package store

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"reflect"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/profile"
)

// Queries reads from the database, or from a transaction.
type Queries struct {
	db    querier
	watch watch
	// queue shares the pool's connections fairly among clients. It is nil in a transaction.
	queue *limit.Queue
	// loginReads is nil in a transaction, and for SQLite, which has no network round trips to save.
	loginReads *loginReads
	// simulated is nil except in Store.Simulate.
	simulated simulation
}

type querier interface {
	QueryContext(ctx context.Context, query string, args ...any) (*sql.Rows, error)
	ExecContext(ctx context.Context, query string, args ...any) (sql.Result, error)
}

// Page selects part of a listing.
type Page struct {
	Limit, Offset int
}

func (q Queries) run(ctx context.Context, statement func(context.Context) error) error {
	if q.queue == nil {
		return q.watch.run(ctx, statement)
	}
	return q.queue.Do(ctx, func() error { return q.watch.run(ctx, statement) })
}

func (q Queries) exec(ctx context.Context, query string, args ...any) error {
	if q.simulated != nil {
		return nil
	}
	return q.run(ctx, func(ctx context.Context) error {
		_, err := q.db.ExecContext(ctx, query, storable(args)...)
		return err
	})
}

// storable replaces NUL and invalid UTF-8 in text arguments with U+FFFD, because PostgreSQL rejects them. SQLite
// gets the same treatment, so that its data can always be moved to PostgreSQL. No name or username contains
// U+FFFD, so the replacement cannot cause a false match.
func storable(args []any) []any {
	for i, arg := range args {
		value := reflect.ValueOf(arg)
		if value.Kind() != reflect.String {
			continue
		}
		if text := value.String(); strings.Contains(text, "\x00") || !utf8.ValidString(text) {
			args[i] = strings.ToValidUTF8(strings.ReplaceAll(text, "\x00", "\uFFFD"), "\uFFFD")
		}
	}
	return args
}

// scanner is the current row of a result.
type scanner interface {
	Scan(into ...any) error
}

// resultRows is a result from either database/sql or the PostgreSQL driver.
type resultRows interface {
	scanner
	Next() bool
	Err() error
}

// read is a statement that returns rows.
type read struct {
	query string
	args  []any
	// collect is called for each row.
	collect func(scanner) error
}

func (r read) run(ctx context.Context, db querier) error {
	rows, err := db.QueryContext(ctx, r.query, r.args...) //nolint:rowserrcheck // collectAll checks it
	if err != nil {
		return err
	}
	defer rows.Close()
	return r.collectAll(rows)
}

func (r read) collectAll(rows resultRows) error {
	for rows.Next() {
		if err := r.collect(rows); err != nil {
			return err
		}
	}
	return rows.Err()
}

func (q Queries) read(ctx context.Context, r read) error {
	if q.loginReads != nil && caller.From(ctx).Login {
		return q.loginReads.do(ctx, q, r)
	}
	return q.run(ctx, func(ctx context.Context) error { return r.run(ctx, q.db) })
}

func all[T any](ctx context.Context, q Queries, scan func(scanner) (T, error), query string, args ...any) ([]T, error) {
	found := []T{}
	if q.simulated.drops(query) {
		return found, nil
	}
	err := q.read(ctx, read{query: query, args: storable(args), collect: func(row scanner) error {
		item, err := scan(row)
		found = append(found, item)
		return err
	}})
	if err != nil {
		return nil, err
	}
	return found, nil
}

func one[T any](ctx context.Context, q Queries, scan func(scanner) (T, error), query string, args ...any) (T, error) {
	return first(all(ctx, q, scan, query, args...))
}

func first[T any](found []T, err error) (T, error) {
	var none T
	if err != nil {
		return none, err
	}
	if len(found) == 0 {
		return none, fault.NotFound
	}
	return found[0], nil
}

func scanValue[T any](row scanner) (value T, err error) {
	err = row.Scan(&value)
	return value, err
}

func scanID(row scanner) (id profile.ID, err error) {
	err = row.Scan((*idColumn)(&id))
	return id, err
}

// idColumn stores a UUID as hex, and the zero UUID as NULL.
type idColumn profile.ID

func (c idColumn) Value() (driver.Value, error) {
	if profile.ID(c).IsZero() {
		return nil, nil
	}
	return profile.ID(c).String(), nil
}

func (c *idColumn) Scan(src any) error {
	var text sql.NullString
	if err := text.Scan(src); err != nil || !text.Valid {
		return err
	}
	return (*profile.ID)(c).UnmarshalText([]byte(text.String))
}

// timeColumn stores a time as Unix microseconds, and the zero time as 0.
type timeColumn time.Time

func (c timeColumn) Value() (driver.Value, error) {
	if time.Time(c).IsZero() {
		return int64(0), nil
	}
	return time.Time(c).UnixMicro(), nil
}

func (c *timeColumn) Scan(src any) error {
	var micros sql.NullInt64
	if err := micros.Scan(src); err != nil || micros.Int64 == 0 {
		return err
	}
	*c = timeColumn(time.UnixMicro(micros.Int64).UTC())
	return nil
}

// outer scans a column of an outer join, where NULL leaves the zero value.
type outer[T any] struct{ into *T }

func (o outer[T]) Scan(src any) error {
	var value sql.Null[T]
	err := value.Scan(src)
	*o.into = value.V
	return err
}

func orZero[T any](into *T) outer[T] { return outer[T]{into} }
