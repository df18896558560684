package finding

import (
	"cmp"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"net/http"
	"strings"
)

// TLSFix returns advice for an error that TLS caused, and "" for any other error.
func TLSFix(err error) string {
	if err == nil {
		return ""
	}
	invalid, isInvalid := errors.AsType[x509.CertificateInvalidError](err)
	_, wrongHost := errors.AsType[x509.HostnameError](err)
	_, untrusted := errors.AsType[*tls.CertificateVerificationError](err)
	_, notTLS := errors.AsType[tls.RecordHeaderError](err)
	switch {
	case isInvalid && invalid.Reason == x509.Expired:
		return "Its certificate has expired or is not valid yet. Renew the certificate, or correct this machine's clock."
	case wrongHost:
		return "Its certificate is for another host name. Use the name in the certificate, or get a certificate for this name."
	case untrusted:
		return "Its certificate is not trusted here. Check that the server sends the full chain, and this machine's CA certificates."
	case notTLS || errors.Is(err, http.ErrSchemeMismatch):
		return "The server does not use TLS on this port. Check the scheme and the port in the URL."
	case strings.Contains(err.Error(), "tls: "): // Package tls has no exported type for its other errors.
		return "The TLS handshake failed. The server needs a certificate for this host name, TLS 1.2 or later, and current cipher suites."
	}
	return ""
}

// ConnectionFix returns advice for a failed request: that of TLSFix if TLS caused the failure, and otherwise general.
func ConnectionFix(err error, general string) string { return cmp.Or(TLSFix(err), general) }
