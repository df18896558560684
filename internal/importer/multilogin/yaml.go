package multilogin

import (
	"errors"
	"fmt"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/textfile"
)

// readYAML reads a file on top of the given defaults.
func readYAML[T any](path string, defaults T) (T, error) {
	decode := func(text []byte) (T, error) {
		value := defaults
		err := yaml.Unmarshal(text, &value)
		return value, err
	}
	return importer.ParseText(path, maxSettingsMiB, func(text []byte) (T, error) {
		value, err := decode(text)
		if err == nil {
			return value, nil
		}
		if several, ok := errors.AsType[*yaml.TypeError](err); ok {
			line, _, _ := strings.Cut(several.Errors[0], ":")
			return value, fmt.Errorf("%s: invalid YAML: %s", line, yamlCause(several.Errors[0]))
		}
		line := textfile.LineOf(err, text, func(start []byte) error {
			_, err := decode(start)
			return err
		})
		return value, fmt.Errorf("line %d: invalid YAML: %s", line, yamlCause(err.Error()))
	})
}

// yamlCause rewords the parser's message, which may quote a password.
func yamlCause(message string) string {
	switch {
	case strings.Contains(message, "cannot unmarshal"):
		return "a value of the wrong kind; check the indentation and the space after each colon"
	case strings.Contains(message, "already defined"):
		return "the key is given twice"
	case strings.Contains(message, "anchor"):
		return "put quotes around a value that starts with * or &"
	case strings.Contains(message, "control characters"):
		return "remove the control character"
	}
	return "check the quotes and the indentation, which must be spaces"
}
