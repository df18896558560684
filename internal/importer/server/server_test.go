package server_test

import (
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/importer/server"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

type files map[string]string

func quietly(string, int64) {}

func (folder files) write(t *testing.T) string {
	dir := t.TempDir()
	for name, text := range folder {
		testkit.Must(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600))
	}
	return dir
}

func read(t *testing.T, folder files) (*importer.Batch, error) {
	cfg := &config.Config{Backends: []config.Backend{{Name: "home", Type: config.TypeMojang}}}
	return server.Read(t.Context(), importer.Source{Dir: folder.write(t), Config: cfg, Backend: "home", Progress: quietly})
}

func entry(name profile.Name, id profile.ID) string {
	return fmt.Sprintf(`{"name": %q, "uuid": %q}`, name, id.Dashed())
}

func list(entries ...string) string { return "[\n" + strings.Join(entries, ",\n") + "\n]" }

func TestOnlyCertainEntriesArePinned(t *testing.T) {
	steve, renamed := profile.RandomID(), profile.RandomID()
	batch, err := read(t, files{
		"ops.json": list(entry("Steve", steve), entry("Twice", profile.RandomID()), entry("Before", renamed)),
		"usercache.json": list(entry("steve", steve), entry("twice", profile.RandomID()), entry("After", renamed),
			entry("steve", profile.OfflineID("Steve")), entry(".Bedrock", profile.ID{9: 9}), entry("Derived",
				profile.DerivedID(profile.IdentityKey{}, 0)),
			`{"name": "Short", "uuid": "12"}`, `null`, `"Text"`),
		"whitelist.json": "",
	})
	testkit.Must(t, err)
	testkit.Equal(t, "pins", len(batch.Profiles), 1)
	testkit.Equal(t, "pin", batch.Profiles[0].Ref, profile.Ref{ID: steve, Name: "Steve"})
	for reason, want := range map[string]int{
		"the name has the UUID": 2, "has another name": 2, "offline UUID": 1, "Floodgate": 1, "made by yggate": 1, "Not a valid UUID": 1, "it needs": 2,
	} {
		testkit.Equal(t, reason, strings.Count(fmt.Sprint(batch.Skipped), reason), want)
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	want := profile.Ref{ID: profile.RandomID(), Name: "史蒂夫"}
	plain := list(entry(want.Name, want.ID))
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(plain)
	testkit.Must(t, err)
	for _, text := range []string{"\ufeff" + plain, utf16, strings.ReplaceAll(plain, "\n", "\r\n"), strings.ToUpper(plain),
		strings.ReplaceAll(plain, "-", "")} {
		batch, err := read(t, files{"whitelist.json": text})
		testkit.Must(t, err)
		testkit.Equal(t, "pins", len(batch.Profiles), 1)
		testkit.Equal(t, "pin", batch.Profiles[0].Ref, want)
	}
}

func TestUnusedTextMayBeInGBK(t *testing.T) {
	want := profile.Ref{ID: profile.RandomID(), Name: "Steve"}
	banned := strings.Replace(entry(want.Name, want.ID), "{", "{\"reason\": \"\xd7\xf7\xb1\xd7\xd5\\\", ", 1)
	bedrock := strings.Replace(entry("NAME", profile.ID{9: 9}), "NAME", ".\xc3\xf7", 1)
	batch, err := read(t, files{"banned-players.json": list(banned, bedrock)})
	testkit.Must(t, err)
	testkit.Equal(t, "pins", len(batch.Profiles), 1)
	testkit.Equal(t, "pin", batch.Profiles[0].Ref, want)
}

func TestUnreadableFolders(t *testing.T) {
	for want, folder := range map[string]files{
		"has none of":            {},
		"line 2: not valid JSON": {"ops.json": "[\n{,]"},
		"not a JSON list":        {"ops.json": "{}"},
		"ops.json: line 3: the text is in a legacy code page": {"ops.json": "[{\"reason\": \"\xd7\xf7\"},\n\n" + strings.Replace(entry("NAME", profile.RandomID()), "NAME", "\xd0\xa1", 1) + "]"},
	} {
		if _, err := read(t, folder); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestPinHoldsAgainstAnotherBackend(t *testing.T) {
	// The rival is listed first, so without the pin it would win both name and UUID.
	rival, home := testkit.StartUpstream(t, "rival", testkit.Standard), testkit.StartUpstream(t, "home", testkit.Standard)
	g := testkit.StartGateway(t, testkit.With(rival.Backend(), home.Backend()))
	steve := home.Add("Steve")
	batch, err := read(t, files{"banned-players.json": list(entry("steve", steve.ID))})
	testkit.Must(t, err)
	_, err = importer.Apply(t.Context(), g.Store, batch, false, quietly)
	testkit.Must(t, err)

	rival.Add("Steve")
	_, err = g.LogIn(rival, "Steve")
	testkit.WantStatus(t, err, http.StatusNoContent)
	rival.Put(testkit.Player{Ref: profile.Ref{ID: steve.ID, Name: "Other"}})
	testkit.Equal(t, "the rival's player has a derived UUID", g.MustLogIn(rival, "Other").ID.IsDerived(), true)

	player := g.MustLogIn(home, "Steve")
	testkit.Equal(t, "UUID", player.ID, steve.ID)
	testkit.Equal(t, "name", player.Name, "Steve")
}
