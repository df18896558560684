package config

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net"
	"net/netip"
	"os"
	"path/filepath"
	"reflect"
	"slices"
)

const (
	maxFileSize = 1 << 20
	maxProblems = 100
)

// Load reads the file at path, then the environment. A missing file counts as empty unless it is required.
// If the settings are invalid, the error has the type Problems.
func Load(path string, required bool) (*Config, error) {
	data, err := readAtMost(path, maxFileSize+1)
	switch {
	case errors.Is(err, fs.ErrNotExist) && !required:
		return Parse(nil, os.Environ())
	case err != nil:
		return nil, fmt.Errorf("cannot read the configuration: %w", err)
	}
	return parse(path, data, os.Environ())
}

// Parse is like Load, but takes the file's content and a list of NAME=value pairs. Relative paths stay relative.
func Parse(data []byte, environ []string) (*Config, error) {
	return parse("", data, environ)
}

// origin is where a setting was given: on a line of the file, or in a variable.
type origin struct {
	line     int
	variable string
}

// loader is the state of one load.
type loader struct {
	file     string
	env      map[string]string
	origins  map[string]origin
	failed   map[string]bool
	problems Problems
}

func parse(file string, data []byte, environ []string) (*Config, error) {
	l := &loader{file: file, env: environment(environ), origins: map[string]origin{}, failed: map[string]bool{}}
	cfg := Default()
	settings := reflect.ValueOf(cfg).Elem()
	if root := l.document(data); root != nil {
		l.decode("", root, settings)
	}
	l.override("", settings)
	l.followListen(cfg)
	completeProviders(cfg)
	l.validate(cfg)
	if len(l.problems) > 0 {
		slices.SortStableFunc(l.problems, func(a, b Problem) int { return cmp.Compare(a.Line, b.Line) })
		return nil, l.problems
	}
	cfg.DataDir = l.resolve("data_dir", cfg.DataDir)
	cfg.SigningKey = l.resolve("signing_key", cfg.SigningKey)
	cfg.Portal.Logo, cfg.Portal.About = l.resolve("portal.logo", cfg.Portal.Logo), l.resolve("portal.about", cfg.Portal.About)
	cfg.TLS.CertFile, cfg.TLS.KeyFile = l.resolve("tls.cert_file", cfg.TLS.CertFile), l.resolve("tls.key_file", cfg.TLS.KeyFile)
	return cfg, nil
}

// followListen derives public_url from listen if the operator did not set public_url.
func (l *loader) followListen(cfg *Config) {
	host, port, err := net.SplitHostPort(cfg.Listen)
	if err != nil || l.given("public_url") || !validListen(cfg.Listen) || port == "0" {
		return
	}
	if addr, _ := netip.ParseAddr(host); host == "" || addr.IsUnspecified() || host == "127.0.0.1" {
		host = "localhost"
	}
	cfg.PublicURL = URL("http://" + net.JoinHostPort(host, port))
}

// resolve makes a relative path relative to the configuration file's folder. A path from an environment variable is not
// changed.
func (l *loader) resolve(key, path string) string {
	if l.file == "" || path == "" || filepath.IsAbs(path) || l.origins[key].variable != "" {
		return path
	}
	return filepath.Join(filepath.Dir(l.file), path)
}

// fail reports a problem at the line or variable that set the key. It reports only the first problem of each key,
// because later problems are usually caused by the first.
func (l *loader) fail(key, message string) {
	if l.failed[key] {
		return
	}
	l.failed[key] = true
	from := l.origins[key]
	if from.variable != "" {
		l.add(Problem{Key: from.variable, Message: message})
		return
	}
	l.failAt(from.line, key, message)
}

func (l *loader) failAt(line int, key, message string) {
	l.add(Problem{File: l.file, Line: line, Key: key, Message: message})
}

func (l *loader) add(problem Problem) {
	if len(l.problems) < maxProblems {
		l.problems = append(l.problems, problem)
	}
}

func readAtMost(path string, limit int64) ([]byte, error) {
	file, err := os.Open(filepath.Clean(path))
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	return io.ReadAll(io.LimitReader(file, limit))
}
