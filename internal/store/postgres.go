package store

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"sync/atomic"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"

	"github.com/yggate/yggate/internal/config"
)

const (
	postgresReaders    = 8
	postgresBatches    = 4
	postgresNonDurable = 4
	connectTimeout     = 5 * time.Second
	pingAfterIdle      = time.Second
)

// postgres is what the pools of one database share.
type postgres struct {
	hosts hosts
	// generation increases after a connection failure. Connections from an earlier generation are not reused.
	generation atomic.Int64
}

func (p *postgres) retireConnections() { p.generation.Add(1) }

func connectPostgres(address config.Secret) (pools, error) {
	settings, err := pgx.ParseConfig(address.Reveal())
	if err != nil {
		// The driver's error is left out because it quotes the URL, which may contain a password.
		return pools{}, errors.New("database: not a usable postgres:// URL; check its options and the files that they name, " +
			"and percent-encode special characters in the password")
	}
	if settings.ConnectTimeout == 0 {
		settings.ConnectTimeout = connectTimeout
	}
	if settings.ValidateConnect == nil {
		// A standby would pass every Poll, and refuse every write.
		settings.ValidateConnect = pgconn.ValidateConnectTargetSessionAttrsPrimary
	}
	database := &postgres{hosts: hosts{settings: settings, failed: map[string]bool{}}}
	// A replica that freezes in a transaction must not hold up the others' writes for long.
	writing := connector{postgres: database, setUp: `SET idle_in_transaction_session_timeout = '15s'`, essential: true}
	batches := sql.OpenDB(writing)
	batches.SetMaxIdleConns(postgresBatches) // Store.batches limits the number of open connections.
	return pools{
		writer:     sql.OpenDB(writing),
		batches:    batches,
		nonDurable: sql.OpenDB(connector{postgres: database, setUp: `SET synchronous_commit = off`}),
		readers:    sql.OpenDB(connector{postgres: database}),
		watcher:    sql.OpenDB(connector{postgres: database}),
		dialect:    goose.DialectPostgres,
		retire:     database.retireConnections,
	}.sized(postgresReaders, postgresNonDurable), nil
}

// connector opens the connections of one pool.
type connector struct {
	*postgres
	setUp string
	// essential retires all connections when this pool cannot connect. Poll must then reconnect too, so its old
	// connection cannot hide the outage.
	essential bool
}

func (connector) Driver() driver.Driver { return stdlib.GetDefaultDriver() }

func (c connector) Connect(ctx context.Context) (driver.Conn, error) {
	conn, err := connectToAnyHost(ctx, &c.hosts, c.open)
	if err != nil && c.essential && ctx.Err() == nil {
		c.retireConnections()
	}
	return conn, err
}

func (c connector) open(ctx context.Context, settings *pgx.ConnConfig) (driver.Conn, error) {
	watched, generation := &session{database: c.postgres}, c.generation.Load()
	settings.BuildFrontend = watched.frontend
	retired := func() bool { return c.generation.Load() != generation }
	return stdlib.GetConnector(*settings,
		stdlib.OptionAfterConnect(func(ctx context.Context, conn *pgx.Conn) error {
			ctx, cancel := context.WithTimeout(ctx, settings.ConnectTimeout)
			defer cancel()
			_, err := conn.Exec(ctx, `SET default_transaction_isolation = 'read committed';`+c.setUp)
			if err == nil {
				err = watched.begin(ctx, conn)
			}
			if err != nil {
				_ = conn.Close(ctx) // The earlier error is more useful.
			}
			return err
		}),
		stdlib.OptionShouldPing(func(_ context.Context, conn stdlib.ShouldPingParams) bool {
			return conn.IdleDuration > pingAfterIdle && !retired()
		}),
		stdlib.OptionResetSession(func(context.Context, *pgx.Conn) error {
			if retired() {
				return driver.ErrBadConn // The pool then uses another connection.
			}
			return nil
		}),
	).Connect(ctx)
}
