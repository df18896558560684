package blessingskin

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net"
	"net/url"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"

	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/store"
)

const (
	maxRows       = 2_000_000
	maxValueBytes = 64 << 10
)

// engine is a value of DB_CONNECTION.
type engine string

const (
	mysql    engine = "mysql"
	postgres engine = "pgsql"
	sqlite   engine = "sqlite"
)

var columnQueries = map[engine]string{
	mysql:    `SELECT column_name FROM information_schema.columns WHERE table_schema = DATABASE() AND table_name = ?`,
	postgres: `SELECT column_name FROM information_schema.columns WHERE table_schema = current_schema() AND table_name = $1`,
	sqlite:   `SELECT name FROM pragma_table_info(?)`,
}

var safePrefix = regexp.MustCompile(`^[A-Za-z0-9_-]{0,40}$`)

// snapshot is a consistent, read-only view of the site's database.
type snapshot struct {
	tx       *sql.Tx
	engine   engine
	prefix   string
	progress store.Progress
}

func readDatabase(ctx context.Context, source importer.Source, settings env, read func(snapshot) error) error {
	db := snapshot{
		engine: cmp.Or(engine(settings.get("DB_CONNECTION")), mysql), prefix: settings.get("DB_PREFIX"), progress: source.Progress,
	}
	if !safePrefix.MatchString(db.prefix) {
		return errors.New("DB_PREFIX in .env may have up to 40 letters, digits, _ and -")
	}
	if settings.get("DATABASE_URL") != "" {
		return errors.New("DATABASE_URL in .env is not supported; set DB_HOST, DB_PORT, DB_DATABASE, DB_USERNAME and DB_PASSWORD instead")
	}
	inTx := func(tx *sql.Tx) error {
		db.tx = tx
		return read(db)
	}
	host, port, name := cmp.Or(settings.get("DB_HOST"), "127.0.0.1"), settings.get("DB_PORT"), settings.get("DB_DATABASE")
	user, password := settings.get("DB_USERNAME"), settings.get("DB_PASSWORD")
	switch {
	case columnQueries[db.engine] == "":
		return errors.New("DB_CONNECTION in .env must be mysql, pgsql or sqlite")
	case db.engine == sqlite:
		return importer.ReadSQLite(ctx, inSite(source.Dir, cmp.Or(name, "database/database.sqlite")), inTx)
	case name == "" || user == "":
		return errors.New(".env must have DB_DATABASE and DB_USERNAME")
	case db.engine == postgres:
		address := url.Values{"host": {host}, "port": {cmp.Or(port, "5432")}, "dbname": {name}, "user": {user}}
		if err := readPostgres(ctx, address, password, inTx); err != nil {
			return fmt.Errorf("reading the PostgreSQL database %q: %w", name, err)
		}
		return nil
	}
	server := importer.MySQL{
		Addr: net.JoinHostPort(host, cmp.Or(port, "3306")), Socket: settings.get("DB_SOCKET"),
		User: user, Password: password, Database: name,
	}
	if settings.get("MYSQL_ATTR_SSL_CA") != "" {
		server.TLS = importer.TLSVerified
	}
	return server.Read(ctx, inTx)
}

func inSite(dir, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
}

// readPostgres keeps the password out of the connection string, because errors quote that string.
func readPostgres(ctx context.Context, address url.Values, password string, read func(*sql.Tx) error) error {
	address.Set("connect_timeout", "10")
	address.Set("search_path", "public")
	settings, err := pgx.ParseConfig("postgres:///?" + strings.ReplaceAll(address.Encode(), "+", "%20"))
	if err != nil {
		return err
	}
	settings.Password = password
	return importer.ReadSnapshot(ctx, stdlib.OpenDB(*settings), read)
}

// table describes a query. The rows are sorted by the first required column.
type table struct {
	name               string
	required, optional []string
	where              string
	// ofPlugin marks a table that a plugin creates, and that may therefore be missing.
	ofPlugin bool
}

// record maps column names to the values of one row. All values are text, because the column types differ between
// databases, and a conversion error would quote the value. NULL and missing columns give "".
type record map[string]string

func (r record) number(column string) int64 {
	n, _ := strconv.ParseInt(r[column], 10, 64) // An invalid number gives 0, which no row has as its key.
	return n
}

func (s snapshot) quoted(table string) string {
	if s.engine == mysql {
		return "`" + s.prefix + table + "`"
	}
	return `"` + s.prefix + table + `"`
}

func (s snapshot) columns(ctx context.Context, table string) (names []string, err error) {
	rows, err := s.tx.QueryContext(ctx, columnQueries[s.engine], s.prefix+table)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	for rows.Next() {
		var name string
		if err := rows.Scan(&name); err != nil {
			return nil, err
		}
		names = append(names, name)
	}
	return names, rows.Err()
}

// each calls visit with every row. The record is reused.
func (s snapshot) each(ctx context.Context, t table, visit func(record)) error {
	present, err := s.columns(ctx, t.name)
	if err != nil || present == nil && t.ofPlugin {
		return err
	}
	if present == nil {
		return fmt.Errorf("there is no table %s; check DB_DATABASE and DB_PREFIX in .env", s.prefix+t.name)
	}
	var columns []string
	for _, column := range slices.Concat(t.required, t.optional) {
		if slices.Contains(present, column) {
			columns = append(columns, column)
		} else if slices.Contains(t.required, column) {
			return fmt.Errorf("the table %s has no column %s; upgrade Blessing Skin first", s.prefix+t.name, column)
		}
	}
	if err := s.scan(ctx, t, columns, visit); err != nil {
		return fmt.Errorf("the table %s: %w", s.prefix+t.name, err)
	}
	return nil
}

func (s snapshot) scan(ctx context.Context, t table, columns []string, visit func(record)) error {
	query := fmt.Sprintf("SELECT %s FROM %s WHERE %s ORDER BY 1", strings.Join(columns, ", "), s.quoted(t.name), cmp.Or(t.where, "1 = 1"))
	rows, err := s.tx.QueryContext(ctx, query)
	if err != nil {
		return err
	}
	defer rows.Close()
	values, targets, row := make([]sql.NullString, len(columns)), make([]any, len(columns)), record{}
	for i := range values {
		targets[i] = &values[i]
	}
	for count := int64(1); rows.Next(); count++ {
		if count > maxRows {
			return fmt.Errorf("it has more than %d rows", maxRows)
		}
		if err := rows.Scan(targets...); err != nil {
			return err
		}
		for i, column := range columns {
			row[column] = values[i].String
			if len(row[column]) > maxValueBytes {
				return fmt.Errorf("%s is longer than %d bytes where %s is %d", column, maxValueBytes, columns[0], row.number(columns[0]))
			}
		}
		visit(row)
		s.progress("reading "+t.name, count)
	}
	return rows.Err()
}

// uuidNamesIgnoreCase reports whether the site ignores letter case when it looks up a name in the uuid table. The table
// must have at least one row.
func (s snapshot) uuidNamesIgnoreCase(ctx context.Context) (bool, error) {
	if s.engine != mysql {
		return false, nil
	}
	var collation string
	err := s.tx.QueryRowContext(ctx, "SELECT COLLATION(name) FROM "+s.quoted("uuid")+" LIMIT 1").Scan(&collation)
	return strings.HasSuffix(collation, "_ci"), err
}
