package store

import (
	"context"
	"database/sql"
	"errors"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"

	"github.com/yggate/yggate/internal/config"
)

const (
	postgresReaders = 8
	postgresLoose   = 4
	connectTimeout  = 5 * time.Second
)

func connectPostgres(address config.Secret) (pools, error) {
	settings, err := pgx.ParseConfig(address.Reveal())
	if err != nil {
		// The driver's message quotes the URL.
		return pools{}, errors.New("database: not a usable postgres:// URL; check its options and the files that they name, and percent-encode special characters in the password")
	}
	if settings.ConnectTimeout == 0 {
		settings.ConnectTimeout = connectTimeout
	}
	open := func(setUp string) *sql.DB {
		return stdlib.OpenDB(*settings, stdlib.OptionAfterConnect(func(ctx context.Context, conn *pgx.Conn) error {
			_, err := conn.Exec(ctx, `SET default_transaction_isolation = 'read committed';`+setUp)
			return err
		}))
	}
	return pools{
		// A replica that freezes in a transaction must not hold up the others' writes for long.
		writer:  open(`SET idle_in_transaction_session_timeout = '15s'`),
		loose:   open(`SET synchronous_commit = off`),
		readers: open(""),
		watcher: open(""),
		dialect: goose.DialectPostgres,
	}.sized(postgresReaders, postgresLoose), nil
}
