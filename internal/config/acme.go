package config

import (
	"cmp"
	"net/mail"
	"net/netip"
	"strings"

	"github.com/yggate/yggate/internal/doctor/finding"
)

const (
	letsEncrypt    = URL("https://acme-v02.api.letsencrypt.org/directory")
	maxEmailLength = 254
)

// ACME configures automatic HTTPS certificates for the host name in public_url.
type ACME struct {
	Enabled   bool   `yaml:"enabled"`
	Email     string `yaml:"email"`
	Directory URL    `yaml:"directory"` // "" is Let's Encrypt
}

// Authority returns the directory URL of the certificate authority.
func (a ACME) Authority() URL { return cmp.Or(a.Directory, letsEncrypt) }

// CertifiedHost returns the name that tls.acme orders a certificate for.
func (c *Config) CertifiedHost() string {
	return strings.TrimSuffix(c.PublicURL.Parsed().Hostname(), ".")
}

func (l *loader) validateACME(cfg *Config) {
	const enabled = "tls.acme.enabled"
	settings, host := cfg.TLS.ACME, cfg.CertifiedHost()
	if settings.Email != "" {
		address, err := mail.ParseAddress(settings.Email)
		l.require(err == nil && address.Address == settings.Email && len(settings.Email) <= maxEmailLength, "tls.acme.email",
			`write one e-mail address, such as admin@example.com, or "" for none`)
	}
	l.require(settings.Authority().Parsed().Scheme == "https", "tls.acme.directory", `write an https:// URL, or "" for Let's Encrypt`)
	if !settings.Enabled {
		return
	}
	l.require(cfg.TLS.CertFile == "" && cfg.TLS.KeyFile == "", enabled,
		"tls.acme gets its own certificate; remove cert_file and key_file, or turn tls.acme off")
	key := l.keyToReport("public_url", enabled)
	switch _, notAddress := netip.ParseAddr(host); {
	case notAddress == nil:
		l.fail(key, "tls.acme needs a domain name in public_url, not an IP address; see docs/guides/https.md")
	case !strings.Contains(host, "."):
		l.fail(key, "tls.acme needs a full domain name in public_url, such as https://auth.example.com")
	case cfg.PublicURL.Parsed().Scheme != "https":
		l.fail(key, "with tls.acme, yggate serves only HTTPS; start public_url with https://")
	}
}

func (c *Config) acmeWarnings() (found finding.List) {
	if port := c.PublicURL.Parsed().Port(); c.TLS.ACME.Enabled && port != "" && port != "443" {
		found.Warn("Also forward port 443 to the listen address, or use port 443 in public_url.",
			"tls.acme: public_url has the port %s, but the certificate authority checks %s on port 443", port, c.CertifiedHost())
	}
	return found
}
