package playerlist

import (
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// row is a line of a list that is neither blank nor a comment. Its cells are trimmed.
type row struct {
	line  int
	cells []string
}

// cell returns "" for a column that the row does not have.
func (r row) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

func (r row) filled() []string {
	return slices.DeleteFunc(slices.Clone(r.cells), func(cell string) bool { return cell == "" })
}

// classify sorts the cells of a row without a header by their content.
func (r row) classify(backends Backends) (backend string, names []string, id string) {
	cells := r.filled()
	for _, cell := range cells {
		_, isBackend := backends.named(cell)
		switch {
		case isBackend && backend == "" && len(cells) > 1:
			backend = cell
		case isUUID(cell) && id == "":
			id = cell
		default:
			names = append(names, cell)
		}
	}
	return backend, names, id
}

var (
	lineEndings = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u2028", "\n", "\u0085", "\n", "\x1a", "")
	// ignoredLine matches a comment, a Markdown code fence, and the line with which Excel declares its separator.
	// A line that starts with "#," is a header row.
	ignoredLine = regexp.MustCompile(`(?m)^[ ]*(#([^,;\t|\n].*)?|\x60{3}.*|"?sep=.?"?[ ]*)$`)
	// numberedItem matches a Chinese list number, whose mark also separates names.
	numberedItem = regexp.MustCompile(`(?m)^[ ]*(\d{1,4})、`)
	quotedText   = regexp.MustCompile(`"[^"]*"`)
)

// normalize replaces full-width characters and unusual spaces with ASCII, and removes invisible characters. It
// also joins accents to their letters.
func normalize(text string) string {
	text = strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Cf, r):
			return -1
		case unicode.Is(unicode.Zs, r):
			return ' '
		case r == '“' || r == '”':
			return '"'
		}
		return r
	}, norm.NFC.String(width.Fold.String(lineEndings.Replace(text))))
	return numberedItem.ReplaceAllString(ignoredLine.ReplaceAllString(text, ""), "$1. ")
}

// separatorOf returns the separator that occurs on the most lines. It ignores quoted text.
func separatorOf(text string) rune {
	text = quotedText.ReplaceAllString(text, "")
	best, most := ',', 0
	for _, separator := range "\t;,|、" {
		lines := 0
		for line := range strings.Lines(text) {
			if strings.ContainsRune(strings.TrimSpace(line), separator) {
				lines++
			}
		}
		if lines > most {
			best, most = separator, lines
		}
	}
	return best
}

func splitRows(text string) ([]row, error) {
	text = normalize(text)
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes = separatorOf(text), -1, true
	reader.TrimLeadingSpace = reader.Comma != '\t' // With tabs, trimming would remove empty cells.
	if strings.Count(text, `"`)%2 == 1 {
		// An unclosed quote would swallow all the lines after it.
		unclosed := slices.IndexFunc(strings.Split(text, "\n"), func(line string) bool { return strings.Count(line, `"`)%2 == 1 })
		return nil, fault.New(fault.Invalid, "player_list.bad_quotes", unclosed+1)
	}
	var rows []row
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		}
		if malformed, ok := errors.AsType[*csv.ParseError](err); ok {
			return nil, fault.New(fault.Invalid, "player_list.bad_quotes", malformed.StartLine)
		}
		if err != nil {
			return nil, err
		}
		line, _ := reader.FieldPos(0)
		for i, cell := range cells {
			cells[i] = strings.TrimFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || r == '"' || r == '\'' })
		}
		if r := (row{line, cells}); len(r.filled()) > 0 {
			rows = append(rows, r)
		}
	}
}

// columns holds the position of each column of a table, or -1 if the table does not have that column.
type columns struct {
	name, id, backend int
	// isTable is false for a heading above a plain list.
	isTable bool
	// duplicate is the heading of a second column that could hold the names.
	duplicate string
}

// The patterns match a heading in lower case, without spaces and punctuation.
var (
	// gameNameHeading is preferred to nameHeading, because a form often has both a real name and a game name.
	gameNameHeading = regexp.MustCompile(`^(your)?((minecraft|mc|ingame|game|java|player|profile)(user|nick)?(names?|id)|ign|` +
		`(你的)?(游戏|角色|玩家|正版|mc|minecraft)(名|名字|名称|昵称|id))$`)
	nameHeading = regexp.MustCompile(`^((user|nick)?names?|players?|members?|who|whitelist|allowlist|` +
		`玩家|角色|名字|名称|昵称|用户名|姓名|名单|白名单)$`)
	idHeading      = regexp.MustCompile(`^(player|玩家|角色)?uuids?$`)
	backendHeading = regexp.MustCompile(`^(backend|skinsite|上游|皮肤站)$`)
)

func headingKey(cell string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, cell)
}

// readHeader reports whether a row has a heading for names or UUIDs.
func readHeader(r row) (columns, bool) {
	matching := func(heading *regexp.Regexp) (positions []int) {
		for i, cell := range r.cells {
			// A name such as _Player_ is not a heading.
			if heading.MatchString(headingKey(cell)) && strings.Trim(cell, "_") == cell {
				positions = append(positions, i)
			}
		}
		return positions
	}
	first := func(positions []int) int { return append(positions, -1)[0] }
	names := matching(gameNameHeading)
	if len(names) == 0 {
		names = matching(nameHeading)
	}
	found := columns{name: first(names), id: first(matching(idHeading)), backend: first(matching(backendHeading))}
	found.isTable = len(r.filled()) > 1
	if len(names) > 1 {
		found.duplicate = r.cells[names[1]]
	}
	return found, found.name >= 0 || found.id >= 0
}

// maxHeaderRows is how many rows a header and the titles above it may take.
const maxHeaderRows = 5

// findHeader returns the columns, and the number of rows up to and including the header. The number is 0 if the list
// has no header.
func findHeader(rows []row) (found columns, count int) {
	found.name = -1
	// mayBePlayer is true after a row that could be a player. A plain list has no heading below such a row.
	mayBePlayer := false
	for i, r := range rows[:min(len(rows), maxHeaderRows)] {
		header, isHeader := readHeader(r)
		cells := r.filled()
		switch {
		case isHeader && header.isTable:
			return header, i + 1
		case isHeader && !mayBePlayer:
			found, count = header, i+1
		case len(cells) > 1:
			return found, count
		default:
			player := listMarker.ReplaceAllString(cells[0], "")
			mayBePlayer = mayBePlayer || profile.Name(player).Playable() || isUUID(player) || strings.Contains(player, ":")
		}
	}
	return found, count
}
