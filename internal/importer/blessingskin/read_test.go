package blessingskin

import (
	"database/sql"
	_ "embed"
	"fmt"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/skin/texture"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/servers"
)

//go:embed testdata/site.sql
var siteSQL string

const alexID = "aaaaaaaaaaaa4aaa8aaaaaaaaaaaaaa1"

type site struct {
	importer.Source
	t    testing.TB
	exec func(statements string)
}

func newSite(t testing.TB, kind engine) *site {
	s := &site{t: t, Source: importer.Source{Dir: t.TempDir(), Config: config.Default(), Progress: func(string, int64) {}}}
	s.Config.Backends = []config.Backend{config.DefaultBackend("official", config.TypeMojang)}
	s.write("storage/textures/aa11", testkit.PNG(64, 64, 10))
	s.write("storage/textures/cc22", testkit.PNG(64, 32, 20))
	s.write("storage/outside", testkit.PNG(64, 32, 30))
	s.write(".env", []byte("\ufeffDB_PREFIX=bs_\r\nDB_CONNECTION="+kind+"\r\n"))
	open := func(driver, address string) {
		db, err := sql.Open(driver, address)
		testkit.Must(t, err)
		t.Cleanup(func() { _ = db.Close() })
		s.exec = func(statements string) {
			_, err := db.ExecContext(t.Context(), statements)
			testkit.Must(t, err)
		}
	}
	const server = "DB_HOST=%s\nDB_PORT=%s\nDB_DATABASE=%s\nDB_USERNAME=%s\nDB_PASSWORD='%s'"
	schema := siteSQL
	switch kind {
	case sqlite:
		open("sqlite", filepath.Join(s.Dir, "site.db"))
		s.set("DB_DATABASE=site.db")
	case mysql:
		m := servers.StartMariaDB(t)
		name := m.NewDatabase()
		s.exec = func(statements string) { m.Exec(name, statements) }
		s.set(fmt.Sprintf(server, m.Host, m.Port, name, m.User, m.Password))
	case postgres:
		address, err := url.Parse(servers.StartPostgres(t).NewDatabase())
		testkit.Must(t, err)
		open("pgx", address.String())
		password, _ := address.User.Password()
		s.set(fmt.Sprintf(server, address.Hostname(), address.Port(), address.Path[1:], address.User.Username(), password))
		schema = strings.ReplaceAll(schema, "DATETIME", "TIMESTAMP")
	}
	s.exec(schema)
	return s
}

func (s *site) write(name string, data []byte) {
	path := filepath.Join(s.Dir, name)
	testkit.Must(s.t, os.MkdirAll(filepath.Dir(path), 0o700))
	testkit.Must(s.t, os.WriteFile(path, data, 0o600))
}

// set adds to .env, where the last line wins.
func (s *site) set(lines string) {
	old, err := os.ReadFile(filepath.Join(s.Dir, ".env"))
	testkit.Must(s.t, err)
	s.write(".env", append(old, lines+"\n"...))
}

func (s *site) read() (*importer.Batch, map[profile.Name]importer.Profile) {
	s.t.Helper()
	batch, err := Read(s.t.Context(), s.Source)
	testkit.Must(s.t, err)
	players := map[profile.Name]importer.Profile{}
	for _, p := range batch.Profiles {
		players[p.Name] = p
	}
	return batch, players
}

func (s *site) wantError(want string) {
	s.t.Helper()
	if _, err := Read(s.t.Context(), s.Source); err == nil || !strings.Contains(err.Error(), want) ||
		strings.Contains(err.Error(), "hunter") {
		s.t.Errorf("got %v, want %q and no secret", err, want)
	}
}

func wantSkips(t *testing.T, batch *importer.Batch, wanted ...string) {
	t.Helper()
	all := fmt.Sprint(batch.Skipped)
	for _, want := range wanted {
		if !strings.Contains(all, want) {
			t.Errorf("no %q in %s", want, all)
		}
	}
}

func TestEachEngine(t *testing.T) {
	for _, kind := range []engine{sqlite, mysql, postgres} {
		t.Run(string(kind), func(t *testing.T) {
			s := newSite(t, kind)
			checkMessyRows(t, s, kind)
			checkSnapshot(t, s)
			checkOtherUUIDTables(t, s)
			if kind != sqlite {
				s.set("DB_PASSWORD=hunter2")
				s.wantError(map[engine]string{mysql: "Access denied", postgres: "authentication failed"}[kind])
			}
		})
	}
}

func checkMessyRows(t *testing.T, s *site, kind engine) {
	batch, players := s.read()
	var accounts []string
	for _, a := range batch.Accounts {
		accounts = append(accounts,
			fmt.Sprintf("%s admin=%t locked=%t password=%t %s", a.Login, a.Admin, a.Locked, a.PasswordHash != "", a.Language))
	}
	testkit.Equal(t, "accounts", strings.Join(accounts, "|"), "root@example.com admin=true locked=false password=true zh_CN|"+
		"alex@example.com admin=false locked=false password=true |banned@example.com admin=false locked=true password=true en|"+
		"unverified@example.com admin=false locked=true password=true |ALEX@example.com admin=false locked=false password=true |"+
		"AuthMe admin=false locked=false password=true |nopassword@example.com admin=true locked=false password=false ")
	testkit.Equal(t, "registered", batch.Accounts[0].CreatedAt.UTC().Format(time.DateTime), "2020-01-02 00:00:00")

	recased := profile.OfflineID("Recased").String()
	if kind == mysql {
		recased = "dddddddddddd4ddd8ddddddddddddddd"
	}
	for name, id := range map[profile.Name]string{
		"Alex": alexID, "史蒂夫": "70db2613eb7731f58db5eb88877013de", "NoRow": "9846caf9d4423476b398034460432e62",
		"Sooner": "bbbbbbbbbbbb4bbb8bbbbbbbbbbbbbbb", "Recased": recased,
	} {
		testkit.Equal(t, string(name), players[name].ID.String(), id)
	}
	testkit.Equal(t, "players", len(players), 9)
	testkit.Equal(t, "a cape outside the folder", players["史蒂夫"].Images[profile.Cape], "")
	for name, p := range players {
		testkit.Equal(t, string(name)+" is linked", len(p.Identities) > 0, name == "Alex")
	}
	testkit.Equal(t, "link", players["Alex"].Identities[0].IdentityKey, profile.IdentityKey{Backend: "official", ID: players["Alex"].ID})
	wantSkips(t, batch, "(nopassword@example.com) only its password", "(ALEX) players 1 (Alex) has the same name", "(Orphan) its user 99",
		"uuid 3 (Alex) the name has several UUIDs", "also belongs to players 11 (Sooner)", "(Damaged) row 6", "texture 4 is not a file name",
		"user 3 is locked", "no player of user 6", "the verification is incomplete")
	testkit.Equal(t, "skipped", len(batch.Skipped), 10)
}

func checkSnapshot(t *testing.T, s *site) {
	s.Progress = func(stage string, rows int64) {
		if stage == "reading players" && rows == 1 {
			s.exec("UPDATE bs_users SET locale = 'fr_FR'")
		}
	}
	batch, _ := s.read()
	testkit.Equal(t, "language after a change in mid-read", batch.Accounts[0].Language, "zh_CN")
	s.Progress = func(string, int64) {}
}

func checkOtherUUIDTables(t *testing.T, s *site) {
	s.exec(`UPDATE bs_options SET option_value = 'v4' WHERE id = 2; UPDATE bs_options SET option_value = 'false' WHERE id = 1;
		ALTER TABLE bs_uuid ADD pid INT; UPDATE bs_uuid SET pid = 7 WHERE id = 8`)
	batch, players := s.read()
	_, again := s.read()
	testkit.Equal(t, "locked where verification is optional", batch.Accounts[3].Locked, false)
	testkit.Equal(t, "by pid", players["AuthMe"].ID.String(), "dddddddddddd4ddd8ddddddddddddddd")
	testkit.Equal(t, "by name, for want of a pid", players["Alex"].ID.String(), alexID)
	testkit.Equal(t, "a new UUID on a second run", again["NoRow"].ID, players["NoRow"].ID)
	testkit.Equal(t, "its version", players["NoRow"].ID.String()[12], '5')

	s.exec("DROP TABLE bs_uuid; DROP TABLE bs_mojang_verifications; DELETE FROM bs_options; " +
		"ALTER TABLE bs_players RENAME COLUMN name TO player_name")
	_, players = s.read()
	testkit.Equal(t, "on an old site without plugins", players["NoRow"].ID.String(), "9846caf9d4423476b398034460432e62")
}

func TestSignInWithTheOldPassword(t *testing.T) {
	s, g := newSite(t, sqlite), testkit.StartGateway(t)
	s.set("PWD_METHOD=SALTED2MD5\nSALT=" + siteSalt)
	s.exec(`ALTER TABLE bs_users ADD salt TEXT; UPDATE bs_users SET password = '` + md5Salted + `';
		UPDATE bs_users SET password = '` + md5OwnSalt + `', salt = 'a1b2c3' WHERE uid = 6`)
	s.Config = g.Config.Load()
	for _, want := range []importer.Count{{Added: 9}, {Here: 9}} {
		batch, _ := s.read()
		report, err := importer.Apply(t.Context(), g.Store, batch, false, s.Progress)
		testkit.Must(t, err)
		testkit.Equal(t, "profiles", report.ProfileCount, want)
		wantSkips(t, batch, "no backend for Mojang")
		if want.Added > 0 {
			wantSkips(t, report.Batch, "(史蒂夫) only its skin")
		}
	}
	session, err := g.Client.Authenticate(t.Context(), "alex@example.com", oldPassword)
	testkit.Must(t, err)
	player, err := g.Play(session)
	testkit.Must(t, err)
	testkit.Equal(t, "UUID", player.ID.String(), alexID)
	skin, err := texture.Read(strings.NewReader(string(testkit.PNG(64, 64, 10))), profile.Skin)
	testkit.Must(t, err)
	worn := g.Wears(player)
	testkit.Equal(t, "skin", worn.Images[profile.Skin], g.Skins.ImageURL(skin.Hash))
	testkit.Equal(t, "slim, with a cape", worn.Slim && worn.Images[profile.Cape] != "", true)

	for _, login := range []profile.Login{"AuthMe", "Twin", "史蒂夫"} {
		_, err = g.Client.Authenticate(t.Context(), login, oldPassword)
		testkit.Must(t, err)
	}
	for _, login := range []profile.Login{"banned@example.com", "unverified@example.com"} {
		_, err = g.Client.Authenticate(t.Context(), login, oldPassword)
		testkit.WantStatus(t, err, http.StatusForbidden)
	}
}

func TestAdoptKey(t *testing.T) {
	s := newSite(t, sqlite)
	s.AdoptKey = true
	s.wantError("no signing key")
	s.exec("INSERT INTO bs_options VALUES (3, 'ygg_private_key', 'hunter2')")
	s.wantError("not an unencrypted RSA private key")
	pem, err := os.ReadFile(testkit.KeyFile(t, "site"))
	testkit.Must(t, err)
	s.exec("UPDATE bs_options SET option_value = '" + string(pem) + "' WHERE id = 3")
	batch, _ := s.read()
	testkit.Equal(t, "the site's key", batch.Key.Equal(testkit.Key("site")), true)

	s.exec("INSERT INTO bs_options VALUES (4, 'union_member_key', 'hunter2')")
	s.wantError("MUA union")
	s.AdoptKey = false
	batch, _ = s.read()
	testkit.Equal(t, "key", batch.Key, nil)
}

func TestUnusedTextMayBeInGBK(t *testing.T) {
	s := newSite(t, sqlite)
	want, _ := s.read()
	s.set("# \xc6\xa4\xb7\xf4\nMAIL_FROM_NAME=\"\xc6\xa4\xd5\\\"")
	got, _ := s.read()
	testkit.Equal(t, "profiles", fmt.Sprint(got.Profiles), fmt.Sprint(want.Profiles))
}

func TestBadSites(t *testing.T) {
	for line, want := range map[string]string{
		`DB_PREFIX='a"; --'`: "DB_PREFIX in .env may", "DB_PREFIX=": "no table options",
		"DB_CONNECTION=sqlsrv":  "must be mysql, pgsql or sqlite",
		"DB_DATABASE=absent.db": "absent.db", "DB_DATABASE=.env": "not a database", "DATABASE_URL=hunter2": "DATABASE_URL",
		"PWD_METHOD=hunter2": "PWD_METHOD", "TEXTURES_DIR=elsewhere": "there is no folder", "SALT=hunter 2": "line 4",
		"SALT=\xc3\xf7": "line 4: the text is in a legacy code page",
		"SALT=" + strings.Repeat("s", maxSaltBytes+1): "bytes of SALT", "#" + strings.Repeat(" ", 1<<20): "larger than",
	} {
		s := newSite(t, sqlite)
		s.set(line)
		s.wantError(want)
	}
	s := newSite(t, sqlite)
	s.exec("UPDATE bs_users SET password = hex(zeroblob(40000)) WHERE uid = 2")
	s.wantError("password is longer than 65536 bytes where uid is 2")
	s.exec("ALTER TABLE bs_players DROP COLUMN tid_skin")
	s.wantError("no column tid_skin")
}

func BenchmarkRead(b *testing.B) {
	for _, count := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			s := newSite(b, sqlite)
			s.exec(fmt.Sprintf(`CREATE TABLE n AS WITH RECURSIVE r(i) AS (SELECT 100 UNION ALL SELECT i + 1 FROM r LIMIT %d) SELECT i FROM r;
				INSERT INTO bs_users SELECT i, i || '@example.com', '%s', 0, 1, NULL, NULL FROM n;
				INSERT INTO bs_players SELECT i, i, 'p' || i, 1, 0 FROM n;
				INSERT INTO bs_uuid SELECT i, 'p' || i, hex(randomblob(16)) FROM n`, count, bcryptHash))
			for b.Loop() {
				s.read()
			}
		})
	}
}
