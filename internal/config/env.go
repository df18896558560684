package config

import (
	"errors"
	"fmt"
	"reflect"
	"strings"

	"github.com/yggate/yggate/internal/textfile"
)

const (
	fileSuffix    = "_FILE"
	maxSecretSize = 64 << 10
)

func environment(environ []string) map[string]string {
	env := make(map[string]string, len(environ))
	for _, pair := range environ {
		if name, value, ok := strings.Cut(pair, "="); ok {
			env[name] = value
		}
	}
	return env
}

func variableFor(key string) string {
	return "YGGATE_" + strings.ToUpper(strings.ReplaceAll(key, ".", "_"))
}

// overridden reports whether an environment variable sets the secret at key.
func (l *loader) overridden(key string) bool {
	_, set := l.env[variableFor(key)]
	return set || l.env[variableFor(key)+fileSuffix] != ""
}

// override applies the environment variables of known keys. It ignores unknown YGGATE_* variables, because Kubernetes
// sets some itself, such as YGGATE_PORT.
func (l *loader) override(key string, target reflect.Value) {
	if target.Kind() == reflect.Struct {
		for i, name := range fieldNames(target.Type()) {
			l.override(join(key, name), target.Field(i))
		}
		return
	}
	variable := variableFor(key)
	value, set := l.env[variable]
	path := l.env[variable+fileSuffix]
	switch {
	case isListOfSections(target.Type()):
	case target.Type() == reflect.TypeFor[Secret]() && path != "":
		l.origins[key] = origin{variable: variable + fileSuffix}
		if value != "" {
			l.fail(key, variable+" is also set; remove one of the two variables")
			return
		}
		l.set(key, "file:"+path, target)
	case set:
		l.origins[key] = origin{variable: variable}
		delete(l.failed, key)
		l.set(key, value, target)
	}
}

// secret returns the value of a secret setting, following a file:PATH or env:NAME reference.
func (l *loader) secret(key, text string) (string, error) {
	if name, ok := strings.CutPrefix(text, "env:"); ok {
		value, set := l.env[name]
		if !set {
			return "", fmt.Errorf("no environment variable is set for %s; set the variable, or correct its name", quoted(name))
		}
		return strings.TrimSpace(value), nil
	}
	if path, ok := strings.CutPrefix(text, "file:"); ok {
		return readSecret(l.resolve(key, path))
	}
	return text, nil
}

func readSecret(path string) (string, error) {
	data, err := readAtMost(path, maxSecretSize+1)
	if err != nil {
		// Leave the path out of the error, because the operator may have written the secret itself there.
		return "", fmt.Errorf("cannot read the secret's file (%w); check the path and its permissions", errors.Unwrap(err))
	}
	if len(data) > maxSecretSize {
		return "", errors.New("the secret's file is larger than 64 KiB; it should contain only the value")
	}
	if data, err = textfile.Decode(data); err != nil {
		return "", fmt.Errorf("cannot read the secret's file: %w", err)
	}
	value := strings.TrimSpace(string(data))
	if value == "" {
		return "", errors.New("the secret's file is empty; write the value in it")
	}
	return value, nil
}
