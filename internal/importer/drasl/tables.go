package drasl

import (
	"context"
	"database/sql"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"time"

	"github.com/yggate/yggate/internal/account/password"
	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

const (
	latestSchema = 6
	scryptLogN   = 15
	timeLayout   = "2006-01-02 15:04:05.999999999Z07:00"
)

var (
	textureHash  = regexp.MustCompile(`^[0-9a-fA-F]{64}$`)
	languageCode = regexp.MustCompile(`^[A-Za-z_-]{2,16}$`)
)

// tables reads Drasl's database into a batch.
type tables struct {
	db       *sql.Tx
	settings settings
	batch    *importer.Batch
	progress store.Progress
}

func (t tables) read(ctx context.Context) error {
	// Detect the layout from the tables, because dumping and restoring a database loses its version number.
	var version int
	var hasPlayers, hasOIDC, hasTokens bool
	err := t.db.QueryRowContext(ctx, `SELECT user_version, EXISTS (SELECT 1 FROM sqlite_master WHERE name = 'players'),
		EXISTS (SELECT 1 FROM sqlite_master WHERE name = 'user_oidc_identities'),
				EXISTS (SELECT 1 FROM pragma_table_info('users') WHERE name = 'minecraft_token')
		FROM pragma_user_version`).Scan(&version, &hasPlayers, &hasOIDC, &hasTokens)
	if err != nil {
		return err
	}
	if version > latestSchema {
		return fmt.Errorf("the database has schema version %d, but this yggate reads only up to version %d; upgrade yggate", version,
			latestSchema)
	}
	if err := t.users(ctx, hasOIDC); err != nil {
		return err
	}
	if err := t.credentials(ctx, hasOIDC, hasTokens); err != nil {
		return err
	}
	if hasPlayers {
		return t.players(ctx, "players", "name", "user_uuid")
	}
	// Up to schema 3, each user is also one player.
	return t.players(ctx, "users", "player_name", "uuid")
}

func (t tables) each(ctx context.Context, table, columns string, scan func(*sql.Rows) error) error {
	rows, err := t.db.QueryContext(ctx, "SELECT "+columns+" FROM "+table+" ORDER BY rowid")
	if err != nil {
		return fmt.Errorf("the database does not have Drasl's tables and columns: %w", err)
	}
	defer rows.Close()
	for count := int64(1); rows.Next(); count++ {
		if err := scan(rows); err != nil {
			return fmt.Errorf("%s, row %d: %w", table, count, err)
		}
		t.progress("reading "+table, count)
	}
	return rows.Err()
}

func (t tables) users(ctx context.Context, hasOIDC bool) error {
	usesOIDC := "0"
	if hasOIDC {
		usesOIDC = "uuid IN (SELECT user_uuid FROM user_oidc_identities)"
	}
	disabled := 0
	err := t.each(ctx, "users", `IFNULL(uuid, ''), IFNULL(username, ''), password_salt, password_hash,
		IFNULL(is_admin, 0), IFNULL(is_locked, 0), IFNULL(preferred_language, ''),
		IFNULL(`+usesOIDC+`, 0)`, func(rows *sql.Rows) (err error) {
		var a importer.Account
		var id, language string
		var salt, key []byte
		var oidc bool
		if err := rows.Scan(&id, &a.Login, &salt, &key, &a.Admin, &a.Locked, &language, &oidc); err != nil {
			return err
		}
		a.Row = importer.Row(fmt.Sprintf("user %.64s (%.64s)", id, a.Login))
		if a.ID, err = profile.ParseID(id); err != nil {
			t.batch.Skip(a.Row, "%v", err)
			return nil
		}
		a.Admin = a.Admin || slices.Contains(t.settings.DefaultAdmins, string(a.Login))
		a.Language = languageCode.FindString(language)
		if t.settings.AllowPasswordLogin && !oidc {
			a.PasswordHash = password.AnyOf(password.Scrypt(scryptLogN, salt, key))
		}
		if a.PasswordHash == "" {
			disabled++
		}
		t.batch.Accounts = append(t.batch.Accounts, a)
		return nil
	})
	if disabled > 0 {
		t.batch.Note("accounts that could not sign in to Drasl with a password: %d. To give one a password, run `yggate user passwd`. "+
			"Their Minecraft Tokens work in launchers.", disabled)
	}
	return err
}

func (t tables) players(ctx context.Context, table, nameColumn, ownerColumn string) error {
	columns := fmt.Sprintf(`IFNULL(uuid, ''), IFNULL(%s, ''), IFNULL(%s, ''), IFNULL(skin_hash, ''), IFNULL(cape_hash, ''),
		skin_model IS 'slim', IFNULL(CAST(created_at AS TEXT), '')`, nameColumn, ownerColumn)
	return t.each(ctx, table, columns, func(rows *sql.Rows) (err error) {
		var p importer.Profile
		var id, owner, skin, cape, created string
		if err := rows.Scan(&id, &p.Name, &owner, &skin, &cape, &p.Slim, &created); err != nil {
			return err
		}
		p.Row = importer.Row(fmt.Sprintf("player %.64s (%.64s)", id, p.Name))
		if p.ID, err = profile.ParseID(id); err != nil {
			t.batch.Skip(p.Row, "%v", err)
			return nil
		}
		p.Account, _ = profile.ParseID(owner)
		if p.Account.IsZero() {
			t.batch.Skip(p.Row, "it belongs to no user")
			return nil
		}
		p.Images[profile.Skin], p.Images[profile.Cape] = t.imagePath(p.Row, "skin", skin), t.imagePath(p.Row, "cape", cape)
		p.CreatedAt, _ = time.Parse(timeLayout, created) // If this fails, Apply uses the time of the import.
		t.batch.Profiles = append(t.batch.Profiles, p)
		return nil
	})
}

// imagePath returns the path of a texture, or "" if there is none. It checks the hash, so that the path cannot leave the
// folder.
func (t tables) imagePath(row importer.Row, folder, hash string) string {
	if textureHash.MatchString(hash) {
		return filepath.Join(t.settings.StateDirectory, folder, hash+".png")
	}
	if hash != "" {
		t.batch.Skip(row, "only its %s: %.80q is not a hash", folder, hash)
	}
	return ""
}
