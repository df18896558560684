package servers

import (
	"context"
	"crypto/x509"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/testkit/host"
)

// Pebble is an ACME certificate authority whose DNS server resolves every name to loopback.
type Pebble struct {
	process
	Directory string
	// TrustFile, as SSL_CERT_FILE, lets a process reach Directory and no other HTTPS server.
	TrustFile  string
	management string
	client     *http.Client
}

// StartPebble starts an authority that checks TLS-ALPN-01 challenges at the loopback address target.
func StartPebble(t testing.TB, target string, validity time.Duration) *Pebble {
	t.Helper()
	if runtime.GOOS != "linux" {
		t.Skip("needs Linux, for SSL_CERT_FILE")
	}
	resolver := startLoopbackDNS(t)
	dir, listen := t.TempDir(), host.StableAddress(t)
	p := &Pebble{
		process: process{t: t}, Directory: "https://" + listen + "/dir",
		TrustFile: filepath.Join(dir, "cert.pem"), management: host.StableAddress(t),
	}
	p.client = &http.Client{Transport: &http.Transport{
		TLSClientConfig: WriteCertificate(t, p.TrustFile, filepath.Join(dir, "key.pem")), DisableKeepAlives: true,
	}}
	must(t, os.WriteFile(filepath.Join(dir, "pebble.json"), fmt.Appendf(nil,
		`{"pebble": {"listenAddress": %q, "managementListenAddress": %q, `+
			`"certificate": "cert.pem", "privateKey": "key.pem", "tlsPort": %s, "certificateValidityPeriod": %d}}`,
		listen, p.management, portOf(target), validity/time.Second), 0o600))
	cmd := exec.Command(host.Program(t, "pebble", "install pebble"), "-config", "pebble.json", "-dnsserver", resolver)
	cmd.Dir, cmd.Env = dir, []string{"PEBBLE_VA_NOSLEEP=1", "PEBBLE_WFE_NONCEREJECT=0", "PEBBLE_AUTHZREUSE=0"}
	t.Cleanup(func() { p.end(syscall.SIGKILL) })
	p.start(cmd, accepts(listen))
	return p
}

func startLoopbackDNS(t testing.TB) string {
	t.Helper()
	dns, address := &process{t: t}, host.StableAddress(t)
	cmd := exec.Command(host.Program(t, "pebble-challtestsrv", "install pebble"), "-dns01", address, "-management", host.StableAddress(t),
		"-defaultIPv4", loopback, "-defaultIPv6=", "-http01=", "-https01=", "-tlsalpn01=")
	cmd.Dir = t.TempDir()
	t.Cleanup(func() { dns.end(syscall.SIGKILL) })
	dns.start(cmd, accepts(address))
	return address
}

func accepts(address string) func(context.Context) error {
	return func(ctx context.Context) error {
		conn, err := new(net.Dialer).DialContext(ctx, "tcp", address)
		if err != nil {
			return err
		}
		return conn.Close()
	}
}

// Roots returns the pool that verifies the certificates which Pebble issues.
func (p *Pebble) Roots() *x509.CertPool {
	p.t.Helper()
	response, err := p.client.Get("https://" + p.management + "/roots/0")
	must(p.t, err)
	defer response.Body.Close()
	root, err := io.ReadAll(response.Body)
	must(p.t, err)
	roots := x509.NewCertPool()
	roots.AppendCertsFromPEM(root)
	return roots
}

// Orders counts the certificate orders that Pebble has received.
func (p *Pebble) Orders() int {
	p.t.Helper()
	log, err := os.ReadFile(p.log)
	must(p.t, err)
	return strings.Count(string(log), "Added order ")
}
