package store

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/stdlib"
)

const divisionByZero = "22012"

// ErrUnmet means that a condition of a batched write did not hold, and nothing was written. The caller can repeat
// the work with Write to find out why.
var ErrUnmet = errors.New("a condition of the write does not hold")

// writeBatched is like Write, for a change that reads nothing and states its conditions with require. All
// statements are sent to PostgreSQL together, so the write lock is not held during a network round trip.
func (s *Store) writeBatched(ctx context.Context, change func(*Tx) error) error {
	if s.pools.batches == nil {
		return s.Write(ctx, change)
	}
	statements := &batch{}
	tx := &Tx{Queries: Queries{db: statements}, changes: map[Change]struct{}{}}
	if err := tx.runLocked(ctx, change, s.feed.origin()); err != nil {
		return err
	}
	return s.batches.Do(ctx, func() error {
		ctx, done := s.beginWrite(ctx)
		defer done()
		err := statements.send(ctx, s.pools.batches)
		if refusal, ok := errors.AsType[*pgconn.PgError](err); ok && refusal.Code == divisionByZero {
			return ErrUnmet
		}
		return s.endWrite(ctx, tx, err)
	})
}

// require ends the transaction with ErrUnmet unless an SQL condition holds.
func (tx *Tx) require(ctx context.Context, condition string, args ...any) error {
	if _, batched := tx.db.(*batch); batched {
		// Only an error stops the statements that follow, and plain SQL has no other way to raise one.
		return tx.exec(ctx, `SELECT 1 / CASE WHEN `+condition+` THEN 1 ELSE 0 END`, args...)
	}
	holds, err := one(ctx, tx.Queries, scanValue[bool], `SELECT `+condition, args...)
	if err == nil && !holds {
		return ErrUnmet
	}
	return err
}

// batch is a querier that collects statements. PostgreSQL runs them as one transaction.
type batch struct{ queued pgx.Batch }

func (b *batch) ExecContext(_ context.Context, query string, args ...any) (sql.Result, error) {
	b.queued.Queue(query, args...)
	return driver.ResultNoRows, nil
}

func (b *batch) QueryContext(context.Context, string, ...any) (*sql.Rows, error) {
	return nil, errors.New("a batch cannot read")
}

func (b *batch) send(ctx context.Context, pool *sql.DB) error {
	conn, err := pool.Conn(ctx)
	if err != nil {
		return err
	}
	defer conn.Close()
	return conn.Raw(func(raw any) error { return raw.(*stdlib.Conn).Conn().SendBatch(ctx, &b.queued).Close() })
}
