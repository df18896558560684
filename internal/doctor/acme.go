package doctor

import (
	"crypto/tls"
	"errors"
	"net"

	"github.com/yggate/yggate/internal/config"
)

// withACME makes doctor's temporary server use the stored ACME certificate, as the real server would.
func withACME(listener net.Listener, cfg *config.Config, obtained *tls.Certificate) net.Listener {
	if !cfg.TLS.ACME.Enabled {
		return listener
	}
	return tls.NewListener(listener, &tls.Config{GetCertificate: func(*tls.ClientHelloInfo) (*tls.Certificate, error) {
		if obtained == nil {
			return nil, errors.New("there is no certificate yet")
		}
		return obtained, nil
	}})
}
