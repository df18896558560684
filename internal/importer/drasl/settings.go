package drasl

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/pelletier/go-toml/v2"

	"github.com/yggate/yggate/internal/importer"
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

// readSettings leaves StateDirectory as the folder that holds the database.
func readSettings(dir string, batch *importer.Batch) (settings, error) {
	s := settings{StateDirectory: "/var/lib/drasl", AllowPasswordLogin: true}
	path := filepath.Join(dir, settingsFile)
	text, err := importer.ReadDecoded(path, maxSettingsMiB)
	missing := errors.Is(err, os.ErrNotExist)
	if missing {
		batch.Note("there is no %s, so AllowPasswordLogin is taken as true, and DefaultAdmins and fallback servers are unknown. To use them, copy Drasl's there.", path)
	} else if err != nil {
		return s, err
	}
	if err := toml.Unmarshal(text, &s); err != nil {
		if located, ok := errors.AsType[*toml.DecodeError](err); ok {
			line, _ := located.Position()
			return s, fmt.Errorf("%s: line %d: %w", path, line, err)
		}
		return s, fmt.Errorf("%s: %w", path, err)
	}
	switch {
	case holdsDatabase(dir): // a copy, or a container's volume, whatever the settings say
		s.StateDirectory = dir
	case missing:
		return s, fmt.Errorf("%s has neither %s nor %s", dir, databaseFile, settingsFile)
	case !filepath.IsAbs(s.StateDirectory):
		s.StateDirectory = filepath.Join(dir, s.StateDirectory)
	}
	if !holdsDatabase(s.StateDirectory) {
		return s, fmt.Errorf("there is no %s in %s, the StateDirectory of %s; copy %s next to the database, and give that folder",
			databaseFile, s.StateDirectory, path, settingsFile)
	}
	return s, nil
}

// holdsDatabase leaves other errors to be reported when the file is opened.
func holdsDatabase(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, databaseFile))
	return !errors.Is(err, os.ErrNotExist)
}
