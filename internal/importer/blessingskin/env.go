package blessingskin

import (
	"errors"
	"fmt"
	"os"
	"regexp"
	"strings"

	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/textfile"
)

const maxEnvBytes = 1 << 20

// env holds the settings in a site's .env file. The file is parsed by PHP's rules. Go's dotenv libraries treat $ and #
// differently, which could silently change a salt, and they quote secrets in their errors.
type env map[string]string

var (
	// The groups are the name, and the value in double, single or no quotes. A line may also be blank, or a name alone.
	envEntry = regexp.MustCompile(`\A[ \t]*(?:(?:export[ \t]+)?([\pL\pN_.]+)[ \t]*` +
		`(?:=[ \t]*(?:"((?:[^"\\]|\\["\\$fnrtv])*)"|'([^'\n]*)'|([^\s#"'][^\s#]*))?)?)?[ \t]*(?:#.*)?(?:\n|\z)`)
	envVariable         = regexp.MustCompile(`\$\{[\w.]+\}`)
	envEscapeOrVariable = regexp.MustCompile(`\\.|` + envVariable.String())
	envEscapes          = strings.NewReplacer(`\"`, `"`, `\\`, `\`, `\$`, `$`, `\f`, "\f", `\n`, "\n", `\r`, "\r", `\t`, "\t", `\v`, "\v")
)

// usedSettings lists the settings that the import uses. Their values must be valid text.
var usedSettings = []string{
	"DB_CONNECTION", "DB_HOST", "DB_PORT", "DB_SOCKET", "DB_DATABASE", "DB_USERNAME", "DB_PASSWORD", "DB_PREFIX",
	"PWD_METHOD", "PASSWORD_METHODS", "SALT", "TEXTURES_DIR",
}

func readEnv(path string) (env, error) {
	settings, err := importer.ParseText(path, maxEnvBytes>>20, func(text []byte) (env, error) {
		settings, err := parseEnv(string(text))
		if err != nil {
			return settings, err
		}
		for _, name := range usedSettings {
			if err := textfile.Check(settings[name]); err != nil {
				return settings, err
			}
		}
		return settings, nil
	})
	if errors.Is(err, os.ErrNotExist) {
		return nil, fmt.Errorf("give the folder that Blessing Skin is installed in: %w", err)
	}
	return settings, err
}

func parseEnv(text string) (env, error) {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	settings, expanded := env{}, 0
	expand := func(match string) string {
		if match[0] == '\\' {
			return envEscapes.Replace(match)
		}
		value, known := settings[match[len("${"):len(match)-1]]
		expanded += len(value)
		if !known || expanded > maxEnvBytes {
			return match
		}
		return value
	}
	for line := 1; text != ""; {
		entry := envEntry.FindStringSubmatch(text)
		if entry == nil {
			return nil, fmt.Errorf("line %d: expected NAME=value, with quotes around a value that has spaces", line)
		}
		doubleQuoted, singleQuoted, unquoted := entry[2], entry[3], entry[4]
		settings[entry[1]] = envEscapeOrVariable.ReplaceAllStringFunc(doubleQuoted, expand) + singleQuoted +
			envVariable.ReplaceAllStringFunc(unquoted, expand)
		if expanded > maxEnvBytes {
			return nil, fmt.Errorf("line %d: variables expand to more than %d bytes", line, maxEnvBytes)
		}
		line, text = line+strings.Count(entry[0], "\n"), text[len(entry[0]):]
	}
	return settings, nil
}

// get returns a setting. Laravel's keywords null, empty and false give "".
func (e env) get(name string) string {
	switch strings.ToLower(e[name]) {
	case "null", "(null)", "empty", "(empty)", "false", "(false)":
		return ""
	}
	return e[name]
}
