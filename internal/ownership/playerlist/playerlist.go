// Package playerlist reads a list of players as people type, paste or save it: one player on each line, one line of
// names with commas between them, or a table from a spreadsheet.
package playerlist

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/textfile"
)

const (
	// MaxSize is the size of the largest list, in bytes.
	MaxSize = 512 << 10
	// MaxEntries is the most players that one list may have.
	MaxEntries = 5000
	// maxQuoted is how many characters of an entry are repeated in a result or a message.
	maxQuoted = 80
)

// Entry is one player in a list. It has a name, a UUID or both, unless Problem is set.
type Entry struct {
	Line int
	// Text is the entry as it was written.
	Text    string
	Backend profile.Backend
	profile.Ref
	// Problem says why the entry is not valid. It is zero for a valid entry.
	Problem i18n.Message
}

// List is the content of a file or a text box.
type List struct {
	Entries []Entry
	// Notes lists the assumptions that were made, such as the encoding and the lines that were skipped.
	Notes []i18n.Message
}

// Backends says which backends an entry may name.
type Backends struct {
	Known []profile.Backend
	// Default is the backend of an entry that names none. It may be empty.
	Default profile.Backend
}

func (b Backends) named(text string) (profile.Backend, bool) {
	name := profile.Backend(strings.ToLower(text))
	return name, slices.Contains(b.Known, name)
}

// Parse reads a list. It returns an error if the list as a whole is unreadable or ambiguous. A single bad entry only
// gets a Problem.
func Parse(data []byte, backends Backends) (List, error) {
	var list List
	if len(data) > MaxSize {
		return list, fault.New(fault.TooLarge, "player_list.too_large", MaxSize>>10)
	}
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")) {
		return list, fault.New(fault.Invalid, "player_list.spreadsheet")
	}
	text, guessed, err := textfile.DecodeOrGBK(data)
	if undecodable, ok := errors.AsType[*textfile.Error](err); ok {
		return list, fault.New(fault.Invalid, "player_list.not_text", undecodable.Line)
	}
	if err != nil {
		return list, err
	}
	if jsonStart.Match(text) {
		return list, fault.New(fault.Invalid, "player_list.json")
	}
	if guessed {
		list.Notes = append(list.Notes, i18n.New("player_list.read_as_gbk"))
	}
	rows, err := splitRows(string(text))
	if err != nil {
		return list, err
	}
	if err := list.readRows(rows, backends); err != nil {
		return list, err
	}
	switch {
	case len(list.Entries) == 0:
		return list, fault.New(fault.Invalid, "player_list.empty")
	case len(list.Entries) > MaxEntries:
		return list, fault.New(fault.TooLarge, "player_list.too_many", MaxEntries)
	}
	for _, entry := range list.Entries {
		if entry.Backend == "" && entry.Problem.IsZero() {
			return list, fault.New(fault.Invalid, "player_list.backend_missing", entry.Line, entry.Text)
		}
	}
	return list, nil
}

var jsonStart = regexp.MustCompile(`^\s*(\[\s*[{"\]]|\{\s*")`)

func (l *List) readRows(rows []row, backends Backends) error {
	columns, headerRows := findHeader(rows)
	for _, skipped := range rows[:headerRows] {
		l.Notes = append(l.Notes, i18n.New("player_list.header_skipped", skipped.line, quote(strings.Join(skipped.filled(), ", "))))
	}
	if columns.name >= 0 && columns.duplicate != "" {
		return fault.New(fault.Invalid, "player_list.two_name_columns", rows[headerRows-1].line, quote(columns.duplicate))
	}
	if headerRows > 0 && headerRows == len(rows) {
		return fault.New(fault.Invalid, "player_list.only_header", rows[headerRows-1].line)
	}
	rows = rows[headerRows:]
	for _, r := range rows {
		if headerRows > 0 && columns.isTable {
			// Tables that were pasted together repeat their header.
			if repeated, ok := readHeader(r); !ok || repeated != columns {
				l.add(r, r.cell(columns.backend), r.cell(columns.name), r.cell(columns.id), backends)
			}
			continue
		}
		backend, names, id := r.classify(backends)
		switch {
		case len(names) == 0:
			l.add(r, backend, "", id, backends)
		case len(names) == 1:
			l.add(r, backend, names[0], id, backends)
		case len(rows) == 1:
			for _, cell := range r.filled() {
				l.add(r, "", cell, "", backends)
			}
		default:
			// The other cells could be more players, or notes that must not be looked up as names.
			return fault.New(fault.Invalid, "player_list.ambiguous_columns", r.line, quote(strings.Join(names, ", ")))
		}
	}
	return nil
}

// listMarker matches the number or bullet in front of an item, as in a sign-up list from a group chat.
var listMarker = regexp.MustCompile(`^(\d{1,4}[.)、]\s*|[-*•·]\s+)`)

// add appends the entry that a row's cells describe. The player cell may be NAME, UUID, BACKEND:NAME or BACKEND:UUID.
func (l *List) add(r row, backend, player, id string, backends Backends) {
	entry := Entry{Line: r.line, Backend: backends.Default}
	player = listMarker.ReplaceAllString(player, "")
	switch {
	case player != "":
		entry.Text = quote(player)
	case id != "":
		entry.Text = quote(id)
	default:
		entry.Text = quote(strings.Join(r.filled(), ", "))
	}
	if prefix, rest, found := strings.Cut(player, ":"); found {
		backend, player = strings.TrimSpace(prefix), strings.TrimSpace(rest)
	}
	if id == "" && isUUID(player) {
		id, player = player, ""
	}
	entry.ID, _ = profile.ParseID(id)
	entry.Name = profile.Name(player)
	named, known := backends.named(backend)
	if known {
		entry.Backend = named
	}
	switch {
	case backend != "" && !known:
		entry.Problem = i18n.New("player_list.unknown_backend", quote(backend))
	case id != "" && entry.ID.IsZero():
		entry.Problem = i18n.New("player_list.bad_uuid")
	case !entry.Name.Playable() && (player != "" || id == ""):
		entry.Problem = i18n.New("player_list.bad_name")
	}
	l.Entries = append(l.Entries, entry)
}

func isUUID(text string) bool {
	_, err := profile.ParseID(text)
	return err == nil
}

func quote(text string) string { return textfile.OneLine(fmt.Sprintf("%.*s", maxQuoted, text)) }
