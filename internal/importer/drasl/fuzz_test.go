package drasl

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/profile"
)

func FuzzSettings(f *testing.F) {
	f.Add("StateDirectory = 'x'\nDefaultAdmins = ['a']\n[[FallbackAPIServers]]\nNickname = 'Mojang'\nSessionURL = " +
		"'https://sessionserver.mojang.com'\n")
	f.Add("[[FallbackAPIServers]]\nNickname = 'local'\nAuthlibInjectorURL = 'https://a.invalid/'\nDenyUnknownUsers = " +
		"true\n[[FallbackAPIServers]]\nSessionURL = 'http://b.invalid/sessionserver'\n")
	f.Add("AllowPasswordLogin = 1")
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, text string) {
		// With a database beside the settings, StateDirectory is not followed.
		if err := errors.Join(os.WriteFile(filepath.Join(dir, databaseFile), nil, 0o600),
			os.WriteFile(filepath.Join(dir, settingsFile), []byte(text), 0o600)); err != nil {
			t.Fatal(err)
		}
		batch := &importer.Batch{}
		s, err := readSettings(dir, batch)
		if err != nil {
			if !strings.Contains(err.Error(), settingsFile) {
				t.Fatalf("the file is not named: %v", err)
			}
			return
		}
		addFallbacks(batch, importer.Source{Config: config.Default()}, s.FallbackAPIServers)
		taken := map[profile.Backend]bool{"": true, "local": true}
		for _, b := range batch.Backends {
			if taken[b.Name] || b.Type != config.TypeMojang && b.URL.Parsed().Hostname() == "" {
				t.Fatalf("proposed %+v", b)
			}
			taken[b.Name] = true
		}
	})
}
