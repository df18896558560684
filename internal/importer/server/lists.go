package server

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/textfile"
)

const maxListMiB = 64

// lists names the files to read. The first spelling of a name is kept, so usercache.json comes last: its names may be in
// lower case.
var lists = []string{"ops.json", "whitelist.json", "banned-players.json", "usercache.json"}

type entry struct {
	row importer.Row
	profile.Ref
	// backend is "" until assign has decided it.
	backend profile.Backend
}

func (e entry) agrees(other entry) bool { return e.ID == other.ID && e.Name.Key() == other.Name.Key() }

func readLists(source importer.Source, batch *importer.Batch) (entries []entry, err error) {
	found := false
	for _, list := range lists {
		items, err := importer.ParseText(filepath.Join(source.Dir, list), maxListMiB, parseList)
		if errors.Is(err, os.ErrNotExist) {
			continue
		}
		if err != nil {
			return nil, err
		}
		found = true
		for i, item := range items {
			player, err := parsePlayer(item)
			// Bedrock players are skipped later, so the encoding of their names does not matter.
			if err := textfile.Check(string(player.Name)); err != nil && !player.ID.IsBedrock() {
				return nil, fmt.Errorf("%s: %w", filepath.Join(source.Dir, list), err)
			}
			row := importer.Row(fmt.Sprintf("%s entry %d (%.64s)", list, i+1, textfile.Label(string(player.Name))))
			if err != nil {
				batch.Skip(row, "%v", err)
			} else {
				entries = append(entries, entry{row: row, Ref: player})
			}
			source.Progress(list, int64(i+1))
		}
	}
	if !found {
		return nil, fmt.Errorf("%s has none of %s; give the folder that contains server.properties", source.Dir, strings.Join(lists, ", "))
	}
	return entries, nil
}

func parseList(text []byte) (items []json.RawMessage, err error) {
	if len(bytes.TrimSpace(text)) == 0 {
		return nil, nil
	}
	err = json.Unmarshal(text, &items)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		line := bytes.Count(text[:min(int(syntax.Offset), len(text))], []byte("\n")) + 1
		return nil, fmt.Errorf("line %d: not valid JSON: %w", line, err)
	}
	if err != nil {
		return nil, errors.New("not a JSON list of players")
	}
	return items, nil
}

func parsePlayer(item json.RawMessage) (player profile.Ref, err error) {
	var fields struct {
		UUID string `json:"uuid"`
		Name string `json:"name"`
	}
	err = json.Unmarshal(item, &fields)
	player.Name = profile.Name(strings.TrimSpace(fields.Name))
	if err != nil || player.Name == "" || fields.UUID == "" {
		return player, errors.New(`it needs a "uuid" and a "name", both as text`)
	}
	player.ID, err = profile.ParseID(textfile.Label(strings.TrimSpace(fields.UUID)))
	return player, err
}
