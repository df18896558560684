package config

import (
	"log/slog"
	"net/netip"
	"net/url"
	"sync/atomic"
)

// URL is an absolute http or https URL with no trailing slash, query or credentials.
type URL string

// Parsed returns the URL's parts. Loading has checked that it parses.
func (u URL) Parsed() *url.URL {
	parsed, err := url.Parse(string(u))
	if err != nil {
		return &url.URL{}
	}
	return parsed
}

// ServerPattern is a game server's host, a wildcard such as *.example.com, or the SHA-1 of one in hex.
type ServerPattern string

// Secret is a setting that may contain a password. It is masked when it is printed.
type Secret string

const masked = "<hidden>"

// Reveal returns the value itself.
func (s Secret) Reveal() string { return string(s) }

func (Secret) String() string { return masked }

// GoString masks the value under %#v.
func (Secret) GoString() string { return masked }

// MarshalText masks the value in JSON, YAML and logs.
func (Secret) MarshalText() ([]byte, error) { return []byte(masked), nil }

// Live holds the current configuration, which a reload replaces. Call Load again for each operation.
type Live struct{ atomic.Pointer[Config] }

// NewLive returns a Live that holds cfg.
func NewLive(cfg *Config) *Live {
	live := &Live{}
	live.Store(cfg)
	return live
}

// Level makes Live a slog.Leveler, so that a reload can change how much is logged.
func (l *Live) Level() slog.Level { return l.Load().Log.Level }

// IsLoopback reports whether a URL's host can only mean this machine.
func IsLoopback(host string) bool {
	addr, _ := netip.ParseAddr(host)
	return host == "localhost" || addr.IsLoopback()
}
