package blessingskin

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/yggate/yggate/internal/profile"
)

// noRow sorts after every row.
const noRow = math.MaxInt64

type uuidRow struct {
	id, pid int64
	name    profile.Name
	// uuid is zero if the column does not hold one.
	uuid profile.ID
}

// uuidTable finds a player's rows, lowest id first.
type uuidTable struct {
	byPID      map[int64][]uuidRow
	byName     map[profile.NameKey][]uuidRow
	ignoreCase bool
	rows       int
}

func (t *uuidTable) key(name profile.Name) profile.NameKey {
	if t.ignoreCase {
		return name.Key()
	}
	return profile.NameKey(name)
}

func (t *uuidTable) rowsOf(p *player) []uuidRow {
	if rows := t.byPID[p.pid]; rows != nil {
		return rows
	}
	return t.byName[t.key(p.Name)]
}

func readUUIDs(ctx context.Context, db snapshot) (*uuidTable, error) {
	var rows []uuidRow
	uuids := table{name: "uuid", required: []string{"id", "name", "uuid"}, optional: []string{"pid"}, ofPlugin: true}
	err := db.each(ctx, uuids, func(row record) {
		id, _ := profile.ParseID(row["uuid"]) // An invalid UUID is reported later, if a player uses this row.
		rows = append(rows, uuidRow{row.number("id"), row.number("pid"), profile.Name(row["name"]), id})
	})
	t := &uuidTable{byPID: map[int64][]uuidRow{}, byName: map[profile.NameKey][]uuidRow{}, rows: len(rows)}
	if err == nil && len(rows) > 0 {
		t.ignoreCase, err = db.uuidNamesIgnoreCase(ctx)
	}
	for _, row := range rows {
		if row.pid != 0 {
			t.byPID[row.pid] = append(t.byPID[row.pid], row)
		} else {
			t.byName[t.key(row.name)] = append(t.byName[t.key(row.name)], row)
		}
	}
	return t, err
}

func (r *reader) assignUUIDs(ctx context.Context) error {
	uuids, err := readUUIDs(ctx, r.db)
	if err != nil {
		return err
	}
	r.dropOrphansAndNamesakes()
	// If the option is not set and the site already has UUIDs, the Yggdrasil plugins assume version 4.
	algorithm := r.options["ygg_uuid_algorithm"]
	offline := algorithm == "v3" || algorithm == "" && uuids.rows == 0
	holders, issued := map[profile.ID]*player{}, 0
	for _, p := range r.players {
		switch rows := uuids.rowsOf(p); {
		case rows != nil:
			r.takeFirst(p, rows)
		case offline:
			p.ID, p.uuidRow = profile.OfflineID(p.Name), noRow
		default:
			p.ID, p.uuidRow = stableID(fmt.Sprintf("player:%s:%d", p.Account, p.pid)), noRow
			issued++
		}
		if holder := holders[p.ID]; holder == nil || p.uuidRow < holder.uuidRow {
			holders[p.ID] = p
		}
	}
	if issued > 0 {
		r.Note("players who get a new UUID, because the site never issued them one: %d", issued)
	}
	r.players = slices.DeleteFunc(r.players, func(p *player) bool {
		switch holder := holders[p.ID]; {
		case p.ID.IsZero():
			r.Skip(p.Row, "row %d of the uuid table does not contain a valid UUID", p.uuidRow)
		case holder != p:
			r.Skip(p.Row, "its UUID %s also belongs to %s, which had it first", p.ID, holder.Row)
		default:
			return false
		}
		return true
	})
	return nil
}

func (r *reader) takeFirst(p *player, rows []uuidRow) {
	p.ID, p.uuidRow = rows[0].uuid, rows[0].id
	for _, row := range rows[1:] {
		if row.uuid != p.ID {
			r.Skip(rowName("uuid", row.id, string(row.name)), "the name has several UUIDs; it keeps %s from row %d, not %s", p.ID,
				p.uuidRow, row.uuid)
		}
	}
}

func (r *reader) dropOrphansAndNamesakes() {
	holders := map[profile.NameKey]*player{}
	r.players = slices.DeleteFunc(r.players, func(p *player) bool {
		owner, exists := r.users[p.uid]
		switch holder := holders[p.Name.Key()]; {
		case !exists:
			r.Skip(p.Row, "its user %d does not exist", p.uid)
		case holder != nil:
			r.Skip(p.Row, "%s has the same name, and is older", holder.Row)
		default:
			holders[p.Name.Key()], p.Account = p, r.Accounts[owner].ID
			return false
		}
		return true
	})
}
