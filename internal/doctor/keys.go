package doctor

import (
	"crypto/tls"
	"io/fs"
	"os"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/finding"
)

// checkCertificate checks the dates and the host name in tls.cert_file. checkConfig reports files that cannot be read.
func checkCertificate(cfg *config.Config, now time.Time) (found finding.List) {
	pair, err := tls.LoadX509KeyPair(cfg.TLS.CertFile, cfg.TLS.KeyFile)
	if err != nil {
		return nil
	}
	leaf, host := pair.Leaf, cfg.PublicURL.Parsed().Hostname()
	if now.Before(leaf.NotBefore) || now.After(leaf.NotAfter) {
		found.Fault("Renew the certificate and run yggate reload, or correct this machine's clock.",
			"tls.cert_file is valid only from %s to %s", leaf.NotBefore.Format(time.DateOnly), leaf.NotAfter.Format(time.DateOnly))
	}
	if leaf.VerifyHostname(host) != nil {
		found.Warn("Get a certificate for this host, unless a reverse proxy presents its own.", "tls.cert_file is not valid for %s", host)
	}
	return found
}

// checkKeyFiles checks that other users of the machine cannot read the private keys. system is a value of runtime.GOOS.
func checkKeyFiles(cfg *config.Config, system string) (found finding.List) {
	if system == "windows" {
		found.Warn("If other people use this computer, keep yggate in your user folder, or restrict the folders in Properties, Security.",
			"on Windows, yggate does not restrict who can read the database, backups and key files; they inherit their folder's permissions")
		return found
	}
	const readableByOthers fs.FileMode = 0o004
	for _, path := range []string{cfg.SigningKey, cfg.TLS.KeyFile} {
		if info, err := os.Stat(path); err == nil && info.Mode()&readableByOthers != 0 {
			found.Warn("Run chmod o-r on the file.", "other users can read the private key in %s", path)
		}
	}
	return found
}
