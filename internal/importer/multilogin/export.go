package multilogin

import (
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/store"
)

const (
	exportFile    = "multilogin.sql"
	exportCommand = `java -cp libraries/h2-2.1.214.jar org.h2.tools.Script ` +
		`-url "jdbc:h2:./multilogin;IFEXISTS=TRUE;ACCESS_MODE_DATA=r" -user root -password root -script ` + exportFile
)

func readExport(source importer.Source, prefix string, batch *importer.Batch) (tables, error) {
	path := filepath.Join(source.Dir, exportFile)
	export, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("yggate cannot read an H2 database directly, and %s has no export of it. "+
			"Stop the proxy and run the following command in that folder. "+
			"If you changed sql.username and sql.password in config.yml, use them instead of root:\n  %s", source.Dir, exportCommand)
	} else if err != nil {
		return nil, err
	}
	if database, err := os.Stat(filepath.Join(source.Dir, "multilogin.mv.db")); err == nil && database.ModTime().After(export.ModTime()) {
		batch.Note("multilogin.mv.db is newer than %s. If the proxy has run since the export, export and import again.", exportFile)
	}
	return importer.ParseText(path, maxExportMiB, func(text []byte) (tables, error) {
		s := &script{
			scanner: scanner{text: text}, prefix: strings.ToLower(prefix) + "_", progress: source.Progress,
			found: tables{}, columns: map[tableName][]string{}, announced: map[tableName]int{},
		}
		if err := s.read(); err != nil {
			return nil, fmt.Errorf("%w; export it again", err)
		}
		return s.found, nil
	})
}

// script reads MultiLogin's tables from the output of H2's SCRIPT command. It does not execute any SQL.
type script struct {
	scanner
	prefix   string
	progress store.Progress
	found    tables
	columns  map[tableName][]string
	// announced holds the row counts from H2's comments. They reveal a file that was truncated between two statements.
	announced map[tableName]int
}

var countComment = regexp.MustCompile(`^-- (\d+) \+/- SELECT COUNT\(\*\) FROM \S+\.([^.;]+);`)

func (s *script) read() error {
	s.onComment = func(comment []byte) {
		if match := countComment.FindSubmatch(comment); match != nil {
			s.announced[s.ours(string(match[2]))], _ = strconv.Atoi(string(match[1]))
		}
	}
	for s.advance(); s.kind != end; {
		switch {
		case s.accept("CREATE"):
			if !s.accept("CACHED") {
				s.accept("MEMORY")
			}
			if s.accept("TABLE") {
				s.create()
			}
		case s.accept("INSERT") && s.accept("INTO"):
			s.insert()
		}
		for s.kind != end && !s.is(";") {
			s.advance()
		}
		s.expect(";")
	}
	if s.err != nil {
		return s.err
	}
	for name, rows := range s.found {
		if len(rows) < s.announced[name] {
			return fmt.Errorf("it has only %d of the %d rows of %s", len(rows), s.announced[name], name)
		}
	}
	return nil
}

// ours returns a table's name without the prefix, or "" if the import does not use the table.
func (s *script) ours(table string) tableName {
	if name, ok := strings.CutPrefix(strings.ToLower(table), s.prefix); ok && columnsOf[tableName(name)] != nil {
		return tableName(name)
	}
	return ""
}

func (s *script) table() tableName {
	name := s.identifier()
	for s.accept(".") {
		name = s.identifier()
	}
	return s.ours(name)
}

func (s *script) create() {
	if name := s.table(); name != "" {
		s.expect("(")
		s.found[name], s.columns[name] = nil, s.columnList()
	}
}

// columnList returns the first word of each item up to the closing bracket.
func (s *script) columnList() (columns []string) {
	for more := true; more; more = s.accept(",") {
		columns = append(columns, strings.ToLower(s.identifier()))
		for depth := 0; s.kind != end && (depth > 0 || !s.is(",") && !s.is(")")); s.advance() {
			if s.is("(") {
				depth++
			} else if s.is(")") {
				depth--
			}
		}
	}
	s.expect(")")
	return columns
}

func (s *script) insert() {
	name := s.table()
	if name == "" {
		return
	}
	columns := s.columns[name]
	if s.accept("(") {
		columns = s.columnList()
	}
	var places []int
	for _, wanted := range columnsOf[name] {
		places = append(places, slices.Index(columns, wanted))
		if slices.Contains(places, -1) {
			s.fail(fmt.Sprintf("%s has no column %s", name, wanted))
		}
	}
	s.expect("VALUES")
	for more := true; more; more = s.accept(",") {
		values := s.values(len(columns))
		if s.err != nil {
			return
		}
		row := make(record, len(places))
		for i, place := range places {
			row[i] = values[place]
		}
		if err := s.found.add(name, row); err != nil {
			s.fail(err.Error())
		}
		s.progress(string(name), int64(len(s.found[name])))
	}
	if !s.is(";") {
		s.fail("expected , or ;")
	}
}

func (s *script) values(count int) []sql.NullString {
	values := make([]sql.NullString, count)
	s.expect("(")
	for i := range values {
		if i > 0 {
			s.expect(",")
		}
		values[i] = s.literal()
	}
	s.expect(")")
	return values
}
