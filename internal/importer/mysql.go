package importer

import (
	"cmp"
	"context"
	"database/sql"
	"fmt"
	"time"

	"github.com/go-sql-driver/mysql"
)

// MySQL says where a source's MySQL or MariaDB database is.
type MySQL struct {
	// Addr is host:port. If Socket is set, the Unix socket at that path is used instead.
	Addr, Socket             string
	User, Password, Database string
	// TLS is TLSPreferred if empty.
	TLS MySQLTLS
}

// MySQLTLS is how a connection is protected.
type MySQLTLS string

// The values are the driver's. Only TLSVerified checks the server's certificate.
const (
	TLSOff       MySQLTLS = "false"
	TLSPreferred MySQLTLS = "preferred"
	TLSRequired  MySQLTLS = "skip-verify"
	TLSVerified  MySQLTLS = "true"
)

const (
	mysqlDialTimeout    = 10 * time.Second
	mysqlSilenceTimeout = time.Minute
)

// Read calls read with a read-only transaction that sees a consistent snapshot of the database.
// Its errors name the server and the user, and never the password.
func (m MySQL) Read(ctx context.Context, read func(*sql.Tx) error) error {
	// Build no connection string, so that the password cannot be misparsed or quoted in an error.
	settings := mysql.NewConfig()
	settings.Net, settings.Addr = "tcp", m.Addr
	if m.Socket != "" {
		settings.Net, settings.Addr = "unix", m.Socket
	}
	settings.User, settings.Passwd, settings.DBName = m.User, m.Password, m.Database
	settings.TLSConfig = string(cmp.Or(m.TLS, TLSPreferred))
	settings.Timeout, settings.ReadTimeout, settings.WriteTimeout = mysqlDialTimeout, mysqlSilenceTimeout, mysqlSilenceTimeout
	settings.Logger = &mysql.NopLogger{}
	connector, err := mysql.NewConnector(settings)
	if err == nil {
		err = ReadSnapshot(ctx, sql.OpenDB(connector), read)
	}
	if err != nil {
		return fmt.Errorf("reading the MySQL database %q at %s as %q: %w", m.Database, settings.Addr, m.User, err)
	}
	return nil
}

// ReadSnapshot calls read with a read-only transaction, and closes db.
func ReadSnapshot(ctx context.Context, db *sql.DB, read func(*sql.Tx) error) error {
	defer db.Close()
	tx, err := db.BeginTx(ctx, &sql.TxOptions{Isolation: sql.LevelRepeatableRead, ReadOnly: true})
	if err != nil {
		return err
	}
	defer func() { _ = tx.Rollback() }() // nothing was written
	return read(tx)
}
