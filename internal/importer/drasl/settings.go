package drasl

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/pelletier/go-toml/v2"

	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/textfile"
)

const (
	settingsFile   = "config.toml"
	databaseFile   = "drasl.db"
	maxSettingsMiB = 1
)

// settings are the keys of config.toml that an import needs.
type settings struct {
	StateDirectory     string
	AllowPasswordLogin bool
	DefaultAdmins      []string
	FallbackAPIServers []fallback
}

func defaultSettings() settings {
	return settings{StateDirectory: "/var/lib/drasl", AllowPasswordLogin: true}
}

func parseSettings(text []byte) (settings, error) {
	s := defaultSettings()
	if err := toml.Unmarshal(text, &s); err != nil {
		if located, ok := errors.AsType[*toml.DecodeError](err); ok {
			line, _ := located.Position()
			return s, fmt.Errorf("line %d: %w", line, err)
		}
		return s, err
	}
	for _, f := range s.FallbackAPIServers {
		if err := textfile.Check(f.address()); err != nil && f.authenticates() {
			return s, err
		}
	}
	return s, textfile.Check(s.DefaultAdmins...)
}

// readSettings reads config.toml. In the result, StateDirectory is the folder that contains the database.
func readSettings(dir string, batch *importer.Batch) (settings, error) {
	path := filepath.Join(dir, settingsFile)
	s, err := importer.ParseText(path, maxSettingsMiB, parseSettings)
	missing := errors.Is(err, os.ErrNotExist)
	if missing {
		s = defaultSettings()
		batch.Note("%s does not exist, so yggate assumes that AllowPasswordLogin is true, "+
			"and imports no DefaultAdmins or fallback servers. To use these settings, copy Drasl's config.toml to that path.", path)
	} else if err != nil {
		return s, err
	}
	switch {
	case holdsDatabase(dir): // In a copy or a container's volume, the configured path does not apply.
		s.StateDirectory = dir
	case missing:
		return s, fmt.Errorf("%s has neither %s nor %s", dir, databaseFile, settingsFile)
	case !filepath.IsAbs(s.StateDirectory):
		s.StateDirectory = filepath.Join(dir, s.StateDirectory)
	}
	if err := textfile.Check(s.StateDirectory); err != nil {
		return s, fmt.Errorf("%s: %w", path, err)
	}
	if !holdsDatabase(s.StateDirectory) {
		return s, fmt.Errorf("there is no %s in %s, the StateDirectory of %s; copy %s next to the database, and give that folder",
			databaseFile, s.StateDirectory, path, settingsFile)
	}
	return s, nil
}

// holdsDatabase reports whether drasl.db exists in dir. Other errors are reported later, when the file is opened.
func holdsDatabase(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, databaseFile))
	return !errors.Is(err, os.ErrNotExist)
}
