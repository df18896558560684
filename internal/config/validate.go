package config

import (
	"fmt"
	"net"
	"net/netip"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/yggate/yggate/internal/profile"
)

const (
	maxBackends    = 32
	maxBatch       = 100
	maxMojangBatch = 10
	maxNameLength  = 100
)

var (
	hostName  = regexp.MustCompile(`^[A-Za-z0-9._-]*$`)
	urlScheme = regexp.MustCompile(`^([a-z][a-z0-9+.-]*)://`)
)

func (l *loader) require(ok bool, key, message string) {
	if !ok {
		l.fail(key, message)
	}
}

func (l *loader) requireRange(key string, value, least, most int) {
	l.require(least <= value && value <= most, key, fmt.Sprintf("must be from %d to %d", least, most))
}

func (l *loader) given(key string) bool {
	_, ok := l.origins[key]
	return ok
}

func (l *loader) validate(cfg *Config) {
	l.require(cfg.Name != "" && utf8.RuneCountInString(cfg.Name) <= maxNameLength, "name",
		fmt.Sprintf("must be 1 to %d characters long", maxNameLength))
	l.require(validListen(cfg.Listen), "listen", "write HOST:PORT, such as 127.0.0.1:8080, or :8080 for all network interfaces")
	l.require(cfg.AdminListen == "" || validListen(cfg.AdminListen), "admin_listen",
		`write HOST:PORT, such as 127.0.0.1:8081, or "" to turn it off`)
	if cfg.Listen == cfg.AdminListen && !strings.HasSuffix(cfg.Listen, ":0") {
		l.fail(l.keyToReport("admin_listen", "listen"), "listen and admin_listen have the same address; give them different ports")
	}
	l.require(cfg.PublicURL != "", "public_url", "write the URL that players use, such as https://auth.example.com")
	l.require(cfg.DataDir != "", "data_dir", "write the name of a folder, such as data")
	// Only the scheme is checked: the drivers accept lists of hosts that are not strict URLs.
	l.require(cfg.Database == "" || slices.Contains([]string{"postgres", "postgresql"}, scheme(cfg.Database)), "database",
		`write a postgres:// URL, or "" for SQLite in data_dir`)
	l.require(cfg.Redis == "" || strings.HasPrefix(scheme(cfg.Redis), "redis"), "redis",
		`write a redis:// or rediss:// URL, or "" for none`)
	l.require((cfg.TLS.CertFile == "") == (cfg.TLS.KeyFile == ""), l.keyToReport("tls.cert_file", "tls.key_file"),
		"set both cert_file and key_file, or neither")
	l.validateAccounts(cfg.Accounts)
	l.validateHelp(cfg)
	l.validateMineSkin(cfg.MineSkin)
	l.validateACME(cfg)
	l.validateProviders(cfg.Portal.Providers)
	l.validateMail(cfg.Mail)
	l.validateRCON(cfg.RCON)
	l.validateWebhooks(cfg.Webhooks)
	l.requireRange("cache.max_mib", cfg.Cache.MaxMiB, 1, 8000)
	l.requireRange("cache.max_entries", cfg.Cache.MaxEntries, 1, 100_000_000)
	l.require(cfg.RateLimit.LookupsPerSecond >= 0, "rate_limit.lookups_per_second", "must be positive, or 0 for no limit")

	taken := map[profile.Backend]bool{}
	for i, backend := range cfg.Backends {
		if key := element("backends", i); !l.failed[key] {
			l.validateBackend(key, backend)
			l.require(!taken[backend.Name], key+".name", "another backend already has this name; choose a different name")
			taken[backend.Name] = true
		}
	}
}

// keyToReport chooses where to report a conflict between two keys. It returns key if the operator set it, or else other.
func (l *loader) keyToReport(key, other string) string {
	if l.given(key) {
		return key
	}
	return other
}

func (l *loader) validateAccounts(accounts Accounts) {
	const stale, expires = "accounts.token_stale_after", "accounts.token_expires_after"
	l.validateNamePattern(accounts.NamePattern)
	l.requireRange("accounts.min_password_length", accounts.MinPasswordLength, 1, 128)
	l.requireRange("accounts.registrations_per_hour", accounts.RegistrationsPerHour, 0, 1_000_000)
	l.requireRange("accounts.max_profiles", accounts.MaxProfiles, 0, 1000)
	l.requireRange("accounts.max_tokens", accounts.MaxTokens, 1, 10_000)
	l.require(accounts.TokenStaleAfter > 0, stale, "must be longer than 0, such as 72h")
	l.require(accounts.TokenExpiresAfter > 0, expires, "must be longer than 0, such as 360h")
	if accounts.TokenStaleAfter > accounts.TokenExpiresAfter && !l.failed[expires] {
		l.fail(l.keyToReport(stale, expires), fmt.Sprintf(
			"token_stale_after (%s) is longer than token_expires_after (%s); lower the first or raise the second",
			accounts.TokenStaleAfter, accounts.TokenExpiresAfter))
	}
}

func (l *loader) validateBackend(key string, backend Backend) {
	// A missing key is reported on the backend's first line.
	for _, needed := range []string{key + ".name", key + ".url"} {
		if !l.given(needed) {
			l.origins[needed] = l.origins[key]
		}
	}
	l.require(backend.Name.Valid(), key+".name",
		"write a name of 1 to 32 lower-case letters, digits, _ or -, starting with a letter or digit")
	l.require(backend.Name != "local", key+".name", "local is reserved for this server's own accounts; choose another name")
	l.require(backend.Timeout > 0, key+".timeout", "must be longer than 0, such as 3s")
	l.requireRange(key+".lookups_per_minute", backend.LookupsPerMinute, 0, 10_000_000)
	l.require(backend.Proxy == "" || validProxy(backend.Proxy), key+".proxy",
		"write an http://, https:// or socks5:// URL; special characters in the password must be percent-encoded")
	switch {
	case l.failed[key+".type"]: // The remaining checks depend on the type.
	case backend.Type == TypeMojang:
		l.require(backend.URL == "", key+".url", "a mojang backend has no url; remove this key, and use endpoints if you need other hosts")
		l.requireRange(key+".batch_size", backend.BatchSize, 1, maxMojangBatch)
		const emptyEndpoint = "write a URL, or remove this key to use the default"
		l.require(backend.Endpoints.Session != "", key+".endpoints.session", emptyEndpoint)
		l.require(backend.Endpoints.API != "", key+".endpoints.api", emptyEndpoint)
		l.require(backend.Endpoints.Services != "", key+".endpoints.services", emptyEndpoint)
	default:
		l.require(backend.URL != "", key+".url", "add the server's authlib-injector URL, or set type: mojang")
		l.require(!l.given(key+".endpoints"), key+".endpoints", "only a mojang backend has endpoints; remove them and use url")
		l.requireRange(key+".batch_size", backend.BatchSize, 1, maxBatch)
	}
}

func validListen(address string) bool {
	host, port, err := net.SplitHostPort(address)
	if err != nil || !validPort(port) {
		return false
	}
	_, err = netip.ParseAddr(host)
	return err == nil || hostName.MatchString(host)
}

func scheme(address Secret) string {
	if match := urlScheme.FindStringSubmatch(address.Reveal()); match != nil {
		return match[1]
	}
	return ""
}

func validProxy(proxy Secret) bool {
	parsed, err := url.Parse(proxy.Reveal())
	return err == nil && parsed.Hostname() != "" && (parsed.Port() == "" || validPort(parsed.Port())) &&
		slices.Contains([]string{"http", "https", "socks5"}, parsed.Scheme)
}
