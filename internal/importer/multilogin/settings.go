package multilogin

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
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

func readSettings(dir string) (sqlSettings, error) {
	file := struct {
		SQL sqlSettings `yaml:"sql"`
	}{sqlSettings{
		Backend: "H2", IP: "127.0.0.1", Port: "3306", Username: "root", Password: "root",
		Database: "multilogin", TablePrefix: "multilogin",
	}}
	err := readYAML(filepath.Join(dir, "config.yml"), &file)
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("%s has no config.yml; name MultiLogin's own folder, such as plugins/multilogin", dir)
	}
	return file.SQL, err
}

var yamlLine = regexp.MustCompile(`line \d+`)

func readYAML[T any](path string, into *T) error {
	text, err := readText(path, maxSettingsMiB)
	if err != nil {
		return err
	}
	if err := yaml.Unmarshal(text, into); err != nil {
		// The parser's message may quote a password.
		return fmt.Errorf("%s: %s: invalid YAML, a repeated key or a value of the wrong kind", path, cmp.Or(yamlLine.FindString(err.Error()), "somewhere"))
	}
	return nil
}

func readText(path string, maxMiB int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, maxMiB<<20+1))
	if err != nil {
		return nil, err
	}
	if int64(len(data)) > maxMiB<<20 {
		return nil, fmt.Errorf("%s is larger than the limit of %d MiB", path, maxMiB)
	}
	if data, err = textfile.Decode(data); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return data, nil
}

// constant drops letter case and underscores, as MultiLogin does when it reads a choice.
func constant(text string) string { return strings.ToUpper(strings.ReplaceAll(text, "_", "")) }

func isTrue(text string) bool {
	switch strings.ToLower(text) {
	case "true", "t", "yes", "y", "on", "1":
		return true
	}
	return false
}
