// Package blessingskin reads a Blessing Skin site: its .env, its database and its textures folder.
package blessingskin

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"

	"github.com/google/uuid"

	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/profile"
)

// Read is an importer.Reader.
func Read(ctx context.Context, source importer.Source) (*importer.Batch, error) {
	settings, err := readEnv(filepath.Join(source.Dir, ".env"))
	if err != nil {
		return nil, err
	}
	r := reader{Batch: &importer.Batch{}, source: source, settings: settings}
	err = readDatabase(ctx, source, settings, func(db snapshot) error {
		r.db = db
		steps := []func(context.Context) error{r.readOptions, r.readPlayers, r.readUsers, r.assignUUIDs, r.readTextures, r.linkMojang}
		for _, step := range steps {
			if err := step(ctx); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	for _, p := range r.players {
		r.Profiles = append(r.Profiles, p.Profile)
	}
	return r.Batch, nil
}

type reader struct {
	*importer.Batch
	source   importer.Source
	settings env
	db       snapshot
	options  options
	// users maps a user's uid to an index in Accounts.
	users map[int64]int
	// players is sorted by pid. Each step removes the players that it skips.
	players []*player
}

type player struct {
	importer.Profile
	pid, uid int64
	tids     [len(profile.Kinds)]int64
	// uuidRow is the id of its row in the uuid table, or noRow.
	uuidRow int64
}

func (r *reader) readOptions(ctx context.Context) (err error) {
	r.options, err = readOptions(ctx, r.db)
	if err == nil && r.source.AdoptKey {
		r.Key, err = r.options.signingKey()
	}
	return err
}

func (r *reader) readPlayers(ctx context.Context) error {
	players := table{name: "players", required: []string{"pid", "uid", "tid_skin", "tid_cape"}, optional: []string{"name", "player_name"}}
	return r.db.each(ctx, players, func(row record) {
		p := &player{pid: row.number("pid"), uid: row.number("uid")}
		p.Name = profile.Name(cmp.Or(row["name"], row["player_name"]))
		p.Row = rowName("players", p.pid, string(p.Name))
		p.tids[profile.Skin], p.tids[profile.Cape] = row.number("tid_skin"), row.number("tid_cape")
		r.players = append(r.players, p)
	})
}

func rowName(table string, key int64, label string) importer.Row {
	return importer.Row(fmt.Sprintf("%s %d (%.100s)", table, key, label))
}

// stableID derives a UUID from a description, so that every run of the import produces the same UUID.
func stableID(description string) profile.ID {
	return profile.ID(uuid.NewSHA1(uuid.NameSpaceURL, []byte("yggate:blessing-skin:"+description)))
}
