package store

import "github.com/yggate/yggate/internal/config"

// ACMESetting names the setting in which tls.acme stores its state. Each combination of host and certificate
// authority has its own setting, so that replicas with different configurations do not keep replacing each other's
// certificate.
func ACMESetting(cfg *config.Config) Setting {
	return Setting("acme " + cfg.CertifiedHost() + " " + string(cfg.TLS.ACME.Authority()))
}
