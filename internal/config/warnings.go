package config

import (
	"net/netip"
	"slices"
	"strings"
	"unicode"

	"github.com/yggate/yggate/internal/doctor/finding"
	"github.com/yggate/yggate/internal/protocol/javahost"
)

// Warnings lists the settings that are valid but are probably mistakes.
func (c *Config) Warnings() (found finding.List) {
	const fix = "Use letters, digits and hyphens in each part of the name, or an IP address."
	if host, readable := javahost.Of(c.PublicURL.Parsed()); !readable {
		found.Warn(fix, "public_url: Java does not accept %s as a host name, so the game will not show skins from it", host)
	}
	found = append(found, c.acmeWarnings()...)
	for _, backend := range c.Backends {
		if host, readable := javahost.Of(backend.URL.Parsed()); backend.URL != "" && !readable {
			found.Warn(fix, "backend %s: Java does not accept %s as a host name, so yggate drops skins from that host", backend.Name, host)
		}
	}
	if addr, _ := netip.ParseAddr(c.PublicURL.Parsed().Hostname()); addr.IsUnspecified() {
		found.Warn("Write the domain name or IP address that players use to reach this machine.",
			"public_url: %s can only be used in listen, and players cannot connect to it", addr)
	}
	for i, backend := range c.Backends {
		same := func(b Backend) bool { return b.URL == backend.URL && b.Endpoints == backend.Endpoints }
		if first := slices.IndexFunc(c.Backends, same); first < i {
			found.Warn("Remove one of them, or correct its url.", "backends %s and %s are the same server", c.Backends[first].Name,
				backend.Name)
		}
	}
	for _, path := range []string{c.DataDir, c.SigningKey, c.TLS.CertFile, c.TLS.KeyFile} {
		if strings.ContainsFunc(path, func(r rune) bool { return !unicode.IsPrint(r) && r != '　' }) {
			found.Warn(`Inside double quotes, \n and \t are escape sequences. Use single quotes or forward slashes.`,
				"the path %q contains an invisible character", path)
		}
	}
	if c.Accounts.NamePattern.allowsWhatTheGameRefuses() {
		found.Warn("For such names, you need authlib-injector on the game server, and a proxy that accepts them.",
			"accounts.name_pattern allows names that an unmodified game server (1.18 or later) refuses")
	}
	if c.ProxyProtocol && len(c.TrustedProxies) == 0 {
		found.Warn("Add the address of the program that sends the header to trusted_proxies. For frpc on this machine, that is 127.0.0.1.",
			"proxy_protocol has no effect while trusted_proxies is empty")
	}
	if c.HelpServer.Listen != "" && !c.Portal.Enabled {
		found.Warn("Set portal.enabled: true.",
			"help_server: the portal is off, so the help server explains refusals but gives no verification codes")
	}
	if (c.Mail.URL != "" || len(c.Portal.Providers) > 0) && !c.Portal.Enabled {
		found.Warn("Set portal.enabled: true.", "mail and portal.providers have no effect while the portal is off")
	}
	if c.Accounts.Registration == RegistrationPlayers && c.HelpServer.Listen == "" {
		found.Warn("Set help_server.listen.",
			"accounts.registration is players, but the help server is off, so nobody can get a verification code")
	}
	return found
}
