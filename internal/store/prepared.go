package store

import (
	"context"
	"database/sql"
	"sync"

	"github.com/pressly/goose/v3"
)

// conn is a pool or a transaction.
type conn interface {
	querier
	PrepareContext(ctx context.Context, query string) (*sql.Stmt, error)
}

// withStatementCache caches the prepared statements of c, because SQLite takes longer to compile most statements
// than to run them. The PostgreSQL driver has its own cache. The statements are closed together with c.
func (p pools) withStatementCache(c conn) querier {
	if p.dialect != goose.DialectSQLite3 {
		return c
	}
	return &prepared{conn: c}
}

type prepared struct {
	conn       conn
	statements sync.Map // of *sql.Stmt, by their text
}

func (p *prepared) statement(ctx context.Context, query string) (*sql.Stmt, error) {
	if known, ok := p.statements.Load(query); ok {
		return known.(*sql.Stmt), nil
	}
	statement, err := p.conn.PrepareContext(ctx, query)
	if err != nil {
		return nil, err
	}
	if known, raced := p.statements.LoadOrStore(query, statement); raced {
		return known.(*sql.Stmt), statement.Close() //nolint:sqlclosecheck // only the duplicate is closed
	}
	return statement, nil
}

func (p *prepared) QueryContext(ctx context.Context, query string, args ...any) (*sql.Rows, error) {
	statement, err := p.statement(ctx, query) //nolint:sqlclosecheck // the statement stays in the cache
	if err != nil {
		return nil, err
	}
	return statement.QueryContext(ctx, args...)
}

func (p *prepared) ExecContext(ctx context.Context, query string, args ...any) (sql.Result, error) {
	statement, err := p.statement(ctx, query) //nolint:sqlclosecheck // the statement stays in the cache
	if err != nil {
		return nil, err
	}
	return statement.ExecContext(ctx, args...)
}
