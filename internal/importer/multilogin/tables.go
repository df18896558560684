package multilogin

import (
	"cmp"
	"database/sql"
	"fmt"
	"slices"
	"strconv"

	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/profile"
)

// tableName is a table's name without the prefix.
type tableName string

const (
	usersV3    tableName = "user_data_v3"
	usersV2    tableName = "user_data_v2"
	profilesV3 tableName = "in_game_profile_v3"
	profilesV2 tableName = "in_game_profile_v2"
)

// columnsOf lists the columns to read from each table, in the order that decode expects.
var columnsOf = map[tableName][]string{
	usersV3:    {"online_uuid", "service_id", "in_game_profile_uuid", "whitelist", "online_name"},
	usersV2:    {"online_uuid", "yggdrasil_id", "in_game_profile_uuid", "whitelist"},
	profilesV3: {"in_game_uuid", "current_username_lower_case", "current_username_original"},
	profilesV2: {"in_game_uuid", "current_username"},
}

// record holds the values of one row, in the order of columnsOf. Binary values are raw bytes, and other values are text.
type record []sql.NullString

// tables has an entry for each table that exists, even an empty one.
type tables map[tableName][]record

func (t tables) add(name tableName, row record) error {
	if len(t[name]) == maxRows {
		return fmt.Errorf("%s has more than the limit of %d rows", name, maxRows)
	}
	t[name] = append(t[name], row)
	return nil
}

// current chooses between two versions of a table as MultiLogin does. The old table is used only while the new table is
// empty.
func (t tables) current(prefix string, newer, older tableName) (tableName, error) {
	if _, exists := t[older]; exists && len(t[newer]) == 0 {
		return older, nil
	}
	if _, exists := t[newer]; !exists {
		return "", fmt.Errorf("the database or its export has no table %s_%s; "+
			"check sql.tablePrefix in config.yml, and that the data is not from a MultiLogin before 0.5", prefix, newer)
	}
	return newer, nil
}

// user is a player at a service.
type user struct {
	row         importer.Row
	service     serviceID
	id          profile.ID
	name        profile.Name
	plays       profile.ID // zero if never admitted
	whitelisted bool
}

// inGame is a profile. Its name is empty if it was released.
type inGame struct {
	row importer.Row
	profile.Ref
}

// decode converts the rows to users and profiles. It sorts them, so that the result does not depend on the database's
// row order.
func (t tables) decode(prefix string, batch *importer.Batch) (users []user, profiles []inGame, err error) {
	userTable, err := t.current(prefix, usersV3, usersV2)
	if err != nil {
		return nil, nil, err
	}
	profileTable, err := t.current(prefix, profilesV3, profilesV2)
	if err != nil {
		return nil, nil, err
	}
	for _, row := range t[userTable] {
		if u, ok := decodeUser(userTable, row); ok {
			users = append(users, u)
		} else {
			batch.Skip(u.row, "it has a damaged UUID or service id")
		}
	}
	for _, row := range t[profileTable] {
		// The last column has the display name. It is empty after an upgrade from v2.
		name := profile.Name(cmp.Or(row[len(row)-1].String, row[1].String))
		if id, ok := decodeID(row[0]); ok {
			profiles = append(profiles, inGame{rowAt(profileTable, row, name), profile.Ref{ID: id, Name: name}})
		} else {
			batch.Skip(rowAt(profileTable, row, name), "it has a damaged UUID")
		}
	}
	slices.SortFunc(users, func(a, b user) int {
		return cmp.Or(cmp.Compare(a.service, b.service), slices.Compare(a.id[:], b.id[:]))
	})
	slices.SortFunc(profiles, func(a, b inGame) int { return slices.Compare(a.ID[:], b.ID[:]) })
	return users, profiles, nil
}

func decodeUser(table tableName, row record) (u user, ok bool) {
	service := row[1].String
	if table == usersV3 {
		u.name = profile.Name(row[4].String)
	} else if len(service) == 1 {
		service = strconv.Itoa(int(service[0]))
	}
	number, err := strconv.ParseUint(service, 10, 7)
	id, hasID := decodeID(row[0])
	plays, admitted := decodeID(row[2])
	u.row, u.service, u.id, u.plays, u.whitelisted = rowAt(table, row, u.name), serviceID(number), id, plays, isTrue(row[3].String)
	return u, err == nil && hasID && (admitted || !row[2].Valid)
}

func decodeID(value sql.NullString) (id profile.ID, ok bool) {
	copy(id[:], value.String)
	return id, len(value.String) == len(id) && !id.IsZero()
}

func rowAt(table tableName, row record, name profile.Name) importer.Row {
	return importer.Row(fmt.Sprintf("%s %.16x (%.64s)", table, row[0].String, cmp.Or(name, "no name")))
}
