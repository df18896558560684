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

// ACME has a certificate authority issue the certificate for public_url's host.
type ACME struct {
	Enabled   bool   `yaml:"enabled"`
	Email     string `yaml:"email"`
	Directory URL    `yaml:"directory"` // "" is Let's Encrypt
}

// Authority returns the directory to order from.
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
			`write one address, such as admin@example.com, or "" for none`)
	}
	l.require(settings.Authority().Parsed().Scheme == "https", "tls.acme.directory", `write an https:// URL, or "" for Let's Encrypt`)
	if !settings.Enabled {
		return
	}
	l.require(cfg.TLS.CertFile == "" && cfg.TLS.KeyFile == "", enabled, "acme obtains its own certificate; remove cert_file and key_file, or turn acme off")
	key := l.blame("public_url", enabled)
	switch _, notAddress := netip.ParseAddr(host); {
	case notAddress == nil:
		l.fail(key, "tls.acme needs a domain name in public_url, not an IP address; point a name at that address, and see HTTPS in docs/setup.md")
	case !strings.Contains(host, "."):
		l.fail(key, "tls.acme needs a full domain name in public_url, such as https://auth.example.com")
	case cfg.PublicURL.Parsed().Scheme != "https":
		l.fail(key, "with tls.acme, listen speaks only HTTPS; start public_url with https://")
	}
}

func (c *Config) acmeWarnings() (found finding.List) {
	if port := c.PublicURL.Parsed().Port(); c.TLS.ACME.Enabled && port != "" && port != "443" {
		found.Warn("Forward port 443 to listen as well, or use port 443 in public_url.",
			"tls.acme: public_url has the port %s, but the certificate authority checks %s on port 443", port, c.CertifiedHost())
	}
	return found
}
