package multilogin

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net"
	"net/url"
	"strings"

	"github.com/go-sql-driver/mysql"

	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/store"
)

const noSuchTable = 1146

func readMySQL(ctx context.Context, settings sqlSettings, progress store.Progress) (tables, error) {
	source, err := settings.mysql()
	if err != nil {
		return nil, err
	}
	found := tables{}
	return found, source.Read(ctx, func(tx *sql.Tx) error {
		for _, name := range []tableName{usersV3, usersV2, profilesV3, profilesV2} {
			err := readTable(ctx, tx, settings.TablePrefix, name, found, progress)
			if err != nil && !errors.Is(err, &mysql.MySQLError{Number: noSuchTable}) {
				return fmt.Errorf("%s: %w", name, err)
			}
		}
		return nil
	})
}

func readTable(ctx context.Context, tx *sql.Tx, prefix string, name tableName, into tables, progress store.Progress) error {
	quoted := "`" + strings.ReplaceAll(prefix, "`", "``") + "_" + string(name) + "`"
	rows, err := tx.QueryContext(ctx, "SELECT "+strings.Join(columnsOf[name], ", ")+" FROM "+quoted)
	if err != nil {
		return err
	}
	defer rows.Close()
	into[name] = nil
	targets := make([]any, len(columnsOf[name]))
	for rows.Next() {
		row := make(record, len(targets))
		for i := range row {
			targets[i] = &row[i]
		}
		if err := rows.Scan(targets...); err != nil {
			return err
		}
		if err := into.add(name, row); err != nil {
			return err
		}
		progress(string(name), int64(len(into[name])))
	}
	return rows.Err()
}

// mysql returns the connection settings, using connectUrl if it is set. As in MultiLogin, the user name and password
// never come from the URL.
func (s sqlSettings) mysql() (importer.MySQL, error) {
	source := importer.MySQL{
		Addr: net.JoinHostPort(strings.Trim(s.IP, "[]"), s.Port), Database: s.Database,
		User: s.Username, Password: s.Password.Reveal(), TLS: importer.TLSOff,
	}
	if s.ConnectURL == "" {
		return source, nil
	}
	filled := strings.NewReplacer("{0}", s.IP, "{1}", s.Port, "{2}", s.Database).Replace(s.ConnectURL.Reveal())
	address, err := url.Parse(strings.TrimPrefix(filled, "jdbc:"))
	if err != nil || address.Scheme != "mysql" || address.Hostname() == "" || strings.ContainsAny(address.Host, ",(") {
		return source, errors.New("config.yml: sql.connectUrl must name one server, as in jdbc:mysql://HOST:PORT/DATABASE")
	}
	source.Addr = net.JoinHostPort(address.Hostname(), cmp.Or(address.Port(), "3306"))
	source.Database, source.TLS = strings.TrimPrefix(address.Path, "/"), tlsOf(address.Query())
	return source, nil
}

// tlsOf reads the TLS mode from a JDBC URL's options. sslMode overrides the older options.
func tlsOf(options url.Values) importer.MySQLTLS {
	switch constant(options.Get("sslMode")) {
	case "DISABLED":
		return importer.TLSOff
	case "PREFERRED":
		return importer.TLSPreferred
	case "REQUIRED":
		return importer.TLSRequired
	case "VERIFYCA", "VERIFYIDENTITY":
		return importer.TLSVerified
	}
	switch {
	case options.Has("useSSL") && !isTrue(options.Get("useSSL")):
		return importer.TLSOff
	case isTrue(options.Get("verifyServerCertificate")):
		return importer.TLSVerified
	case isTrue(options.Get("requireSSL")):
		return importer.TLSRequired
	}
	return importer.TLSPreferred
}
