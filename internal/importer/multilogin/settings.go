package multilogin

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/textfile"
)

const (
	maxSettingsMiB = 1
	maxExportMiB   = 512
	maxRows        = 2_000_000 // in one table
)

// sqlSettings is the sql section of config.yml. MultiLogin accepts quoted numbers, so the port is text.
type sqlSettings struct {
	Backend     string        `yaml:"backend"`
	IP          string        `yaml:"ip"`
	Port        string        `yaml:"port"`
	Username    string        `yaml:"username"`
	Password    config.Secret `yaml:"password"`
	Database    string        `yaml:"database"`
	TablePrefix string        `yaml:"tablePrefix"`
	ConnectURL  config.Secret `yaml:"connectUrl"`
}

type settingsFile struct {
	SQL sqlSettings `yaml:"sql"`
	// Services is where versions before 0.5 listed the services. The key may remain after an upgrade.
	Services yaml.Node `yaml:"services"`
}

func readSettings(dir string) (sqlSettings, error) {
	path := filepath.Join(dir, "config.yml")
	file, err := readYAML(path, settingsFile{SQL: sqlSettings{
		Backend: "H2", IP: "127.0.0.1", Port: "3306", Username: "root", Password: "root",
		Database: "multilogin", TablePrefix: "multilogin",
	}})
	if errors.Is(err, fs.ErrNotExist) {
		return file.SQL, fmt.Errorf("%s has no config.yml; give MultiLogin's own folder, such as plugins/multilogin", dir)
	} else if err != nil {
		return file.SQL, err
	}
	if _, err := os.Stat(filepath.Join(dir, "services")); errors.Is(err, fs.ErrNotExist) && !file.Services.IsZero() {
		return file.SQL, fmt.Errorf("%s lists the services itself, as MultiLogin before 0.5 and its 1.0 betas and release candidates do. "+
			"yggate reads only version 0.6. Upgrade MultiLogin first, or use `yggate import server`", path)
	}
	if err := textfile.Check(file.SQL.used()...); err != nil {
		return file.SQL, fmt.Errorf("%s: %w", path, err)
	}
	return file.SQL, nil
}

func (s sqlSettings) used() []string {
	if constant(s.Backend) != "MYSQL" {
		return []string{s.Backend, s.TablePrefix}
	}
	return []string{s.TablePrefix, s.IP, s.Port, s.Username, s.Password.Reveal(), s.Database, s.ConnectURL.Reveal()}
}

// constant removes underscores and converts to upper case, as MultiLogin does when it reads an enum value.
func constant(text string) string { return strings.ToUpper(strings.ReplaceAll(text, "_", "")) }

func isTrue(text string) bool {
	switch strings.ToLower(text) {
	case "true", "t", "yes", "y", "on", "1":
		return true
	}
	return false
}
