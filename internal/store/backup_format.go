package store

import (
	"bufio"
	"compress/gzip"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
)

// A backup is a gzip file of JSON lines. The first line is a header. Each table then has a heading, followed by
// one array for each row. The last line, the ending, gives the number of rows. Bytes are encoded in Base64.
const (
	backupFormat = "yggate-backup-1"
	// maxBackupLine is large enough for the largest image.
	maxBackupLine    = 8 << 20
	maxBackupColumns = 64
)

// backedUp lists the durable tables. Each table comes after the tables that it refers to.
var backedUp = []string{
	"settings", "accounts", "outside_identities", "addresses", "images", "profiles", "names", "identities", "bans", "banned_identities",
	"allowlist", "requests", "sponsors", "tokens", "passes", "chat_keys", "backends", "attempts", "audit", "signed_skins", "skin_sources",
	"ban_members", "former_members",
	"unchecked_logins",
	"second_factors", "recovery_codes", "earlier_tokens",
}

type backupHeader struct {
	Format string `json:"format"`
	Schema int64  `json:"schema"`
}

// backupMark is a table's heading, or the ending.
type backupMark struct {
	Table   string   `json:"table,omitempty"`
	Columns []column `json:"columns,omitempty"`
	Rows    *int64   `json:"rows,omitempty"`
}

type columnKind string

const (
	textKind    columnKind = "text"
	integerKind columnKind = "integer"
	booleanKind columnKind = "boolean"
	bytesKind   columnKind = "bytes"
)

// columnKinds maps the type names of SQLite and PostgreSQL to the kinds in a backup.
var columnKinds = map[string]columnKind{
	"TEXT": textKind, "BIGINT": integerKind, "INT8": integerKind, "BOOLEAN": booleanKind, "BOOL": booleanKind, "BYTEA": bytesKind,
}

type column struct {
	Name string     `json:"name"`
	Kind columnKind `json:"kind"`
}

var columnName = regexp.MustCompile(`^[a-z_][a-z0-9_]{0,62}$`)

// cell is one column value. It converts between SQL and JSON in both directions.
type cell interface {
	sql.Scanner
	json.Marshaler
	json.Unmarshaler
	argument() any
}

type nullable[T any] struct{ sql.Null[T] }

func (n *nullable[T]) MarshalJSON() ([]byte, error) {
	if empty, ok := n.argument().([]byte); ok && len(empty) == 0 {
		return []byte(`""`), nil
	}
	return json.Marshal(n.argument())
}

func (n *nullable[T]) UnmarshalJSON(data []byte) error {
	n.Valid = string(data) != "null"
	return json.Unmarshal(data, &n.V)
}

func (n *nullable[T]) argument() any {
	if !n.Valid {
		return nil
	}
	return n.V
}

func (k columnKind) newCell() cell {
	switch k {
	case textKind:
		return &nullable[string]{}
	case integerKind:
		return &nullable[int64]{}
	case booleanKind:
		return &nullable[bool]{}
	case bytesKind:
		return &nullable[[]byte]{}
	}
	return nil
}

var (
	errNotBackup = errors.New("the file is not a yggate backup")
	errDamaged   = errors.New("the backup is damaged")
)

// backupReader reads a backup from its header to its checksum.
type backupReader struct {
	backupHeader
	lines *bufio.Scanner
}

func newBackupReader(file io.Reader) (*backupReader, error) {
	plain, err := gzip.NewReader(file)
	if err != nil {
		return nil, errNotBackup
	}
	r := &backupReader{lines: bufio.NewScanner(plain)}
	r.lines.Buffer(nil, maxBackupLine)
	if !r.lines.Scan() || json.Unmarshal(r.lines.Bytes(), &r.backupHeader) != nil || r.Format != backupFormat || r.Schema < 1 {
		return nil, errNotBackup
	}
	return r, nil
}

// IsBackup reports whether a file starts with a backup's header.
func IsBackup(file io.Reader) bool {
	_, err := newBackupReader(file)
	return err == nil
}

// each calls row for every row. It returns nil only if the whole file is valid.
func (r *backupReader) each(row func(table *backupMark, values []any) error) error {
	var mark *backupMark
	var rows int64
	for line := 2; r.lines.Scan(); line++ {
		var err error
		switch data := r.lines.Bytes(); {
		case mark != nil && mark.Rows != nil:
			err = errors.New("there is more after the ending")
		case len(data) > 0 && data[0] == '{':
			mark, err = parseMark(data)
		case mark == nil:
			err = errors.New("a row has no table")
		default:
			var values []any
			values, err = parseRow(data, mark.Columns)
			if err == nil {
				rows++
				if err := row(mark, values); err != nil {
					return err
				}
			}
		}
		if err != nil {
			return fmt.Errorf("%w at line %d: %w", errDamaged, line, err)
		}
	}
	if err := r.lines.Err(); err != nil {
		return fmt.Errorf("%w: %w", errDamaged, err)
	}
	if mark == nil || mark.Rows == nil || *mark.Rows != rows {
		return fmt.Errorf("%w: rows are missing", errDamaged)
	}
	return nil
}

// parseMark parses a heading or the ending. It validates table and column names, because they go into SQL
// statements.
func parseMark(data []byte) (*backupMark, error) {
	var mark backupMark
	if json.Unmarshal(data, &mark) != nil {
		return nil, errors.New("a heading does not parse")
	}
	unusable := func(c column) bool { return !columnName.MatchString(c.Name) || c.Kind.newCell() == nil }
	columnsOK := len(mark.Columns) > 0 && len(mark.Columns) <= maxBackupColumns && !slices.ContainsFunc(mark.Columns, unusable)
	if mark.Rows == nil && (!slices.Contains(backedUp, mark.Table) || !columnsOK) {
		return nil, errors.New("a heading names an unknown table or column")
	}
	return &mark, nil
}

// parseRow does not return the JSON decoder's errors, because they could quote a secret from the row.
func parseRow(data []byte, columns []column) ([]any, error) {
	var raw []json.RawMessage
	if json.Unmarshal(data, &raw) != nil || len(raw) != len(columns) {
		return nil, errors.New("a row does not fit its table")
	}
	values := make([]any, len(raw))
	for i, c := range columns {
		value := c.Kind.newCell()
		if value.UnmarshalJSON(raw[i]) != nil {
			return nil, fmt.Errorf("%s has the wrong type", c.Name)
		}
		values[i] = value.argument()
	}
	return values, nil
}
