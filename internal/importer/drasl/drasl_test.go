package drasl_test

import (
	"crypto/sha256"
	"crypto/x509"
	"database/sql"
	"fmt"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/importer/drasl"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
)

// values fills in the fixtures. The password's hash is from Python's hashlib.scrypt.
var values = strings.NewReplacer(
	"PASSWORD", "CAST('0123456789abcdef' AS BLOB), X'5ec73ddc04f63d5c29f035516c3baecf677d3b36714f5eca9af338b7dc344a6d'",
	"IMAGE", strings.Repeat("a", 64), "LOST", strings.Repeat("b", 64), "@", "00000000-0000-4000-8000-0000000000")

const oldPassword = "pässword"

const splitLayout = `
CREATE TABLE users (uuid, username, password_salt, password_hash, is_admin, is_locked, preferred_language);
CREATE TABLE players (uuid, name, user_uuid, skin_hash, cape_hash, skin_model, created_at datetime);
CREATE TABLE user_oidc_identities (user_uuid, issuer, subject);
INSERT INTO users VALUES ('@01', 'dara', PASSWORD, 0, 0, 'de'), ('@02', 'two words', PASSWORD, 1, 0, NULL),
	('@03', 'oidc', PASSWORD, 0, 0, ''),
	('@04', 'locked', PASSWORD, 0, 1, ''), ('@05', 'none', NULL, X'', 0, 0, '');
ALTER TABLE users ADD minecraft_token;
UPDATE users SET minecraft_token = 'MC_0123456789abcdef' WHERE username IN ('oidc', 'locked');
INSERT INTO user_oidc_identities VALUES ('@03', 'https://ID.example/o/', '7');
INSERT INTO players VALUES ('@11', 'Dara', '@01', 'IMAGE', 'IMAGE', 'slim', '2026-08-16 16:04:30.414106488-04:00'),
	('@12', 'Spaced', '@02', '../cape/IMAGE', 'LOST', NULL, NULL), ('@13', 'Orphan', '@99', NULL, NULL, '', NULL);`

const singleLayout = `
CREATE TABLE users (uuid, username, password_salt, password_hash, is_admin, is_locked, preferred_language,
	player_name, skin_hash, cape_hash, skin_model, created_at datetime);
INSERT INTO users VALUES ('@11', 'dara', PASSWORD, 0, 0, 'de', 'Dara', 'IMAGE', 'IMAGE', 'slim', '2026-08-16 16:04:30.414106488-04:00');`

func quietly(string, int64) {}

func write(t *testing.T, dir, name string, data []byte) {
	path := filepath.Join(dir, name)
	testkit.Must(t, os.MkdirAll(filepath.Dir(path), 0o700))
	testkit.Must(t, os.WriteFile(path, data, 0o600))
}

// site returns a folder with config.toml and state/. As after a crash, every row is still in the write-ahead log.
func site(t *testing.T, version int, layout, settings string) string {
	live, dir := filepath.Join(t.TempDir(), "drasl.db"), t.TempDir()
	db, err := sql.Open("sqlite", live)
	testkit.Must(t, err)
	defer db.Close()
	_, err = db.ExecContext(t.Context(),
		fmt.Sprintf("PRAGMA journal_mode = WAL; PRAGMA user_version = %d; %s", version, values.Replace(layout)))
	testkit.Must(t, err)
	for _, suffix := range []string{"", "-wal"} {
		data, err := os.ReadFile(live + suffix)
		testkit.Must(t, err)
		write(t, dir, "state/drasl.db"+suffix, data)
	}
	key, err := x509.MarshalPKCS8PrivateKey(testkit.Key("drasl"))
	testkit.Must(t, err)
	write(t, dir, "state/key.pkcs8", key)
	write(t, dir, values.Replace("state/skin/IMAGE.png"), testkit.PNG(64, 64, 1))
	write(t, dir, values.Replace("state/cape/IMAGE.png"), testkit.PNG(64, 32, 2))
	write(t, dir, "config.toml", []byte("\ufeffStateDirectory = 'state'\r\n"+settings))
	return dir
}

func read(t *testing.T, dir string) (*importer.Batch, error) {
	return drasl.Read(t.Context(), importer.Source{Dir: dir, Config: config.Default(), AdoptKey: true, Progress: quietly})
}

func fingerprint(t *testing.T, dir string) (text string) {
	testkit.Must(t, filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := os.ReadFile(path)
		text += fmt.Sprintf("%s %x\n", path, sha256.Sum256(data))
		return err
	}))
	return text
}

func wantIn(t *testing.T, text string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in:\n%s", want, text)
		}
	}
}

func TestEverySchemaIsReadAndLeftUnchanged(t *testing.T) {
	for version, layout := range []string{singleLayout, singleLayout, singleLayout, singleLayout, splitLayout, splitLayout, splitLayout} {
		dir := site(t, version, layout, "DefaultAdmins = ['dara']")
		before := fingerprint(t, dir)
		batch, err := read(t, dir)
		testkit.Must(t, err)
		testkit.Equal(t, "the source", fingerprint(t, dir), before)
		account, player := batch.Accounts[0], batch.Profiles[0]
		testkit.Equal(t, "account", fmt.Sprintln(account.Login, account.Admin, account.Language, account.PasswordHash != ""),
			"dara true de true\n")
		testkit.Equal(t, "player", fmt.Sprintln(player.ID.Dashed(), player.Name, player.Slim), values.Replace("@11 Dara true\n"))
		testkit.Equal(t, "owner", player.Account, account.ID)
		testkit.Equal(t, "created", player.CreatedAt.UTC().Format(time.DateTime), "2026-08-16 20:04:30")
	}
}

func TestPlayersSignInAsBefore(t *testing.T) {
	batch, err := read(t, filepath.Join(site(t, 6, splitLayout, ""), "state"))
	testkit.Must(t, err)
	g := testkit.StartGateway(t)
	report, err := importer.Apply(t.Context(), g.Store, batch, false, quietly)
	testkit.Must(t, err)
	wantIn(t, fmt.Sprint(report.Skipped, report.Notes), "is not a hash", "(Spaced) only its cape",
		"(Orphan) its account was not imported", "config.toml does not exist")
	g = g.Restart(func(cfg *config.Config) { cfg.SigningKey = "" })
	testkit.Equal(t, "the key is Drasl's", g.Key.Equal(testkit.Key("drasl").Public()), true)

	for _, want := range batch.Profiles[:2] {
		for range 2 { // with the imported hash, and then with its replacement
			session, err := g.Client.Authenticate(t.Context(), profile.Login(want.Name), oldPassword)
			testkit.Must(t, err)
			player, err := g.Play(session)
			testkit.Must(t, err)
			testkit.Equal(t, "UUID", player.ID, want.ID)
			worn := g.Wears(player)
			testkit.Equal(t, "has a skin", worn.Images[profile.Skin] != "", want.Name == "Dara")
			testkit.Equal(t, "has a cape", worn.Images[profile.Cape] != "", want.Name == "Dara")
			account, err := g.Store.Account(t.Context(), want.Account)
			testkit.Must(t, err)
			wantIn(t, string(account.PasswordHash), "$argon2id$")
		}
	}
	for _, login := range []profile.Login{"oidc", "locked", "none"} {
		_, err := g.Client.Authenticate(t.Context(), login, oldPassword)
		testkit.WantStatus(t, err, http.StatusForbidden)
	}
}

func TestOutsideSignInsComeOverOnce(t *testing.T) {
	batch, err := read(t, site(t, 6, splitLayout, ""))
	testkit.Must(t, err)
	wantIn(t, strings.Join(batch.Notes, "\n"), "https://id.example/o. Add it to portal.providers")
	g := testkit.StartGateway(t)
	apply := func(batch *importer.Batch) {
		testkit.Must(t, testkit.ErrorOf(importer.Apply(t.Context(), g.Store, batch, false, quietly)))
	}
	signIn := func(login profile.Login) error {
		return testkit.ErrorOf(g.Client.Authenticate(t.Context(), login, "MC_0123456789abcdef"))
	}
	// An earlier release brought the account alone.
	apply(&importer.Batch{Accounts: []importer.Account{{Account: batch.Accounts[2].Account}}})
	apply(batch)
	testkit.Must(t, signIn("oidc"))
	testkit.WantStatus(t, signIn("locked"), http.StatusForbidden)
	testkit.WantStatus(t, signIn("dara"), http.StatusForbidden)
	identity, err := g.Store.SSOIdentity(t.Context(), store.OutsideKey{Issuer: "https://id.example/o", Subject: "7"})
	testkit.Must(t, err)
	testkit.Equal(t, "its account", identity.Account, batch.Accounts[2].ID)

	testkit.Must(t, g.Store.Write(t.Context(), func(tx *store.Tx) error { return tx.DeleteSecretsOf(t.Context(), identity.Account) }))
	apply(batch)
	testkit.WantStatus(t, signIn("oidc"), http.StatusForbidden)
}

func TestPasswordLoginOffDisablesAll(t *testing.T) {
	batch, err := read(t, site(t, 6, splitLayout, "AllowPasswordLogin = false"))
	testkit.Must(t, err)
	testkit.Equal(t, "accounts", len(batch.Accounts), 5)
	for _, account := range batch.Accounts {
		testkit.Equal(t, "hash", account.PasswordHash, "")
	}
}

func TestFallbacksBecomeBackends(t *testing.T) {
	batch, err := read(t, site(t, 6, splitLayout, `FallbackAPIServers = [
		{Nickname = "Official", DiscoveryMinecraftClientURL = "https://discovery.minecraftservices.com/minecraft/client"},
		{Nickname = "Again", SessionURL = "https://sessionserver.mojang.com"},
		{Nickname = "My Site", AuthlibInjectorURL = "https://a.example/api/", DenyUnknownUsers = true},
		{Nickname = "Old", SessionURL = "https://b.example/api/sessionserver"},
		{Nickname = "Skins", AuthlibInjectorURL = "https://c.example", EnableAuthentication = false},
		{Nickname = "Odd", SessionURL = "https://d.example/session"}]`))
	testkit.Must(t, err)
	var got string
	for _, b := range batch.Backends {
		got += fmt.Sprintln(b.Name, b.URL, b.Textures, b.Allowlist)
	}
	testkit.Equal(t, "backends", got,
		"mojang  passthrough false\nmy-site https://a.example/api resign true\nold https://b.example/api resign false\n")
	wantIn(t, fmt.Sprint(batch.Skipped), "(Skins) EnableAuthentication", "(Odd) it is not Mojang")
}

func TestUnusedTextMayBeInGBK(t *testing.T) {
	batch, err := read(t, site(t, 6, splitLayout, strings.ReplaceAll(`InstanceName = "GBK" # GBK
		FallbackAPIServers = [{Nickname = "GBK 2", AuthlibInjectorURL = "https://a.example"}]`, "GBK", "\xc6\xa4\xd5\\")))
	testkit.Must(t, err)
	testkit.Equal(t, "backend", batch.Backends[0].Name, "a-example")
}

func TestUnreadableSources(t *testing.T) {
	badKey := site(t, 6, splitLayout, "")
	write(t, badKey, "state/key.pkcs8", []byte("no key"))
	for want, dir := range map[string]string{
		"has neither":                     t.TempDir(),
		"version 7":                       site(t, 7, splitLayout, ""),
		"does not have Drasl's tables":    site(t, 6, "CREATE TABLE other (id)", ""),
		"config.toml: line 2":             site(t, 6, splitLayout, "AllowPasswordLogin = maybe"),
		"limit of 1 MiB":                  site(t, 6, splitLayout, strings.Repeat("\n", 1<<20)),
		"line 2: the text is in a legacy": site(t, 6, splitLayout, "DefaultAdmins = ['\xc3\xf7']"),
		"--adopt-key":                     badKey,
	} {
		_, err := read(t, dir)
		wantIn(t, fmt.Sprint(err), want)
	}
}
