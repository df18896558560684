package acmecert

import (
	"crypto/tls"
	"time"

	"github.com/yggate/yggate/internal/doctor/finding"
)

const reachabilityFix = "Check that the host in public_url points to this machine, and that port 443 is forwarded to listen. " +
	"A reverse proxy must not terminate TLS."

// Examine checks the state that is stored under store.ACMESetting, for yggate doctor. It also returns the stored
// certificate, or nil. It does not contact the certificate authority.
func Examine(stored []byte, now time.Time) (found finding.List, certificate *tls.Certificate) {
	r, err := parseRecord(stored)
	if err != nil {
		found.Fault("Delete the row that starts with acme from the settings table.", "%v", err)
		return found, nil
	}
	const runFix = "Run yggate serve, which orders a certificate. HTTPS does not work until then."
	certificate = keyPair(r.Certificate)
	switch {
	case certificate == nil:
		found.Warn(runFix, "there is no certificate yet")
	case now.After(certificate.Leaf.NotAfter):
		found.Fault(runFix, "the certificate expired at %s", formatTime(certificate.Leaf.NotAfter))
	default:
		found.OK("the certificate is valid until %s, with renewal from %s", formatTime(certificate.Leaf.NotAfter),
			formatTime(renewAt(certificate)))
	}
	if r.Failure != "" {
		found.Fault(reachabilityFix+" The next attempt is at "+formatTime(r.NextAttempt)+".", "the last attempt failed: %s", r.Failure)
	}
	return found, certificate
}

func formatTime(moment time.Time) string { return moment.UTC().Format("2006-01-02 15:04 MST") }
