package config

import (
	"net/netip"
	"slices"
	"strings"
	"unicode"

	"github.com/yggate/yggate/internal/doctor/finding"
	"github.com/yggate/yggate/internal/protocol/javahost"
)

// Warnings lists what is valid, and yet unlikely to do what was meant.
func (c *Config) Warnings() (found finding.List) {
	const fix = "Use letters, digits and hyphens in each part of the name, or an IP address."
	if host, readable := javahost.Of(c.PublicURL.Parsed()); !readable {
		found.Warn(fix, "public_url: Java does not read %s as a host name, so the game will show no skin from it", host)
	}
	found = append(found, c.acmeWarnings()...)
	for _, backend := range c.Backends {
		if host, readable := javahost.Of(backend.URL.Parsed()); backend.URL != "" && !readable {
			found.Warn(fix, "backend %s: Java does not read %s as a host name, so skins on that host are dropped", backend.Name, host)
		}
	}
	if addr, _ := netip.ParseAddr(c.PublicURL.Parsed().Hostname()); addr.IsUnspecified() {
		found.Warn("Write the name or address at which players reach this machine.", "public_url: %s is for listening, and nobody can connect to it", addr)
	}
	for i, backend := range c.Backends {
		same := func(b Backend) bool { return b.URL == backend.URL && b.Endpoints == backend.Endpoints }
		if first := slices.IndexFunc(c.Backends, same); first < i {
			found.Warn("Remove one, or correct its url.", "backends %s and %s are the same server", c.Backends[first].Name, backend.Name)
		}
	}
	for _, path := range []string{c.DataDir, c.SigningKey, c.TLS.CertFile, c.TLS.KeyFile} {
		if strings.ContainsFunc(path, func(r rune) bool { return !unicode.IsPrint(r) && r != '　' }) {
			found.Warn(`Between double quotes, \n and \t are escapes: use single quotes, or forward slashes.`, "the path %q has an invisible character in it", path)
		}
	}
	if c.Accounts.NamePattern.allowsWhatTheGameRefuses() {
		found.Warn("Such names need authlib-injector on the game server, and a proxy that accepts them.", "accounts.name_pattern allows names that an unmodified game server, from 1.18 on, refuses")
	}
	if c.HelpServer.Listen != "" && !c.Portal.Enabled {
		found.Warn("Set portal.enabled: true.", "help_server: without the portal it explains a refusal, but gives no code")
	}
	if (c.Mail.URL != "" || len(c.Portal.Providers) > 0) && !c.Portal.Enabled {
		found.Warn("Set portal.enabled: true.", "mail and portal.providers do nothing without the portal")
	}
	if c.Accounts.Registration == RegistrationPlayers && c.HelpServer.Listen == "" {
		found.Warn("Set help_server.listen.", "accounts.registration is players, but nobody can get a code")
	}
	return found
}
