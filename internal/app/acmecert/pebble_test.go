package acmecert_test

import (
	"crypto/tls"
	"crypto/x509"
	"fmt"
	"net/http"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/app/acmecert"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/finding"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/host"
	"github.com/yggate/yggate/internal/testkit/servers"
)

const (
	name     = "auth.yggate.test"
	ordering = "ordering a certificate"
)

func TestMain(m *testing.M) { testkit.Main(m) }

func settings(ca *servers.Pebble) string {
	return fmt.Sprintf("public_url: https://%s\ntls: {acme: {enabled: true, email: admin@example.com, directory: %q}}\n", name, ca.Directory)
}

func address(p *testkit.Process) string { return strings.TrimPrefix(p.URL, "http://") }

func awaitLog(p *testkit.Process, text string) {
	p.Await("the log says "+text, func() bool { return strings.Contains(p.Logs.String(), text) })
}

func serve(t *testing.T, p *testkit.Process, ca *servers.Pebble, yaml string) {
	p.Configure(yaml)
	cmd := p.Command("serve")
	cmd.Env = append(cmd.Env, "SSL_CERT_FILE="+ca.TrustFile)
	p.Child = testkit.StartChild(t, cmd)
	awaitLog(p, "msg=serving")
}

// shown returns the certificate that a handshake gets, or nil. An empty sni sends none.
func shown(t *testing.T, p *testkit.Process, sni string, protocols ...string) *x509.Certificate {
	dialer := tls.Dialer{Config: &tls.Config{ServerName: sni, NextProtos: protocols, InsecureSkipVerify: true}}
	conn, err := dialer.DialContext(t.Context(), "tcp", address(p))
	if err != nil {
		return nil
	}
	defer conn.Close()
	return conn.(*tls.Conn).ConnectionState().PeerCertificates[0]
}

func stored(t *testing.T, yaml string) []byte {
	cfg, err := config.Parse([]byte(yaml), nil)
	testkit.Must(t, err)
	seen, err := store.Inspect(t.Context(), cfg)
	testkit.Must(t, err)
	return seen.ACME
}

func TestReplicasShareOneOrder(t *testing.T) {
	t.Parallel()
	first, second := testkit.NewProcess(t, ""), testkit.NewProcess(t, "")
	// The first replica orders, and the authority's check goes to the second.
	ca := servers.StartPebble(t, address(second), time.Hour)
	yaml := settings(ca) + "database: " + servers.StartPostgres(t).NewDatabase()
	ca.Freeze()
	serve(t, first, ca, yaml)
	awaitLog(first, ordering)
	serve(t, second, ca, yaml)
	ca.Thaw()
	awaitLog(first, "certificate loaded")
	awaitLog(second, "certificate loaded")

	issued := shown(t, first, name)
	for _, sni := range []string{name, "", "other.yggate.test"} {
		testkit.Equal(t, "the same certificate for SNI "+sni, issued.Equal(shown(t, second, sni)), true)
	}
	testkit.Equal(t, "a challenge after the order", shown(t, second, name, "acme-tls/1"), nil)
	client := http.Client{
		Transport: &http.Transport{TLSClientConfig: &tls.Config{RootCAs: ca.Roots(), ServerName: name}, ForceAttemptHTTP2: true},
	}
	response, err := client.Get("https://" + address(second))
	testkit.Must(t, err)
	testkit.Must(t, response.Body.Close())
	testkit.Equal(t, "a verified answer", response.Proto+" "+response.Status, "HTTP/2.0 200 OK")
	testkit.Equal(t, "expiry", testkit.Metric(t, second.AdminURL, "yggate_acme_certificate_expiry_timestamp_seconds"),
		float64(issued.NotAfter.Unix()))
	testkit.Equal(t, "the second replica ordered", strings.Contains(second.Logs.String(), ordering), false)

	second.Configure(strings.Replace(yaml, "enabled: true", "enabled: false", 1))
	second.Signal(syscall.SIGHUP)
	awaitLog(second, "keys=[tls.acme]")
	testkit.Equal(t, "the same after a reload", issued.Equal(shown(t, second, name)), true)
	first.Stop()
	serve(t, first, ca, yaml)
	testkit.Equal(t, "the same after a restart", issued.Equal(shown(t, first, name)), true)
	testkit.Equal(t, "orders", ca.Orders(), 1)

	found, _ := acmecert.Examine(stored(t, yaml), time.Now())
	testkit.Equal(t, "a good report", len(found) == 1 && strings.Contains(found[0].Text, "valid until"), true)
	found, _ = acmecert.Examine(stored(t, yaml), issued.NotAfter.Add(time.Second))
	testkit.Equal(t, "the report after expiry", found[0].Level, finding.Fault)
}

func TestRenewal(t *testing.T) {
	t.Parallel()
	p := testkit.NewProcess(t, "")
	ca := servers.StartPebble(t, address(p), 12*time.Second)
	serve(t, p, ca, settings(ca))
	awaitLog(p, "certificate loaded")
	old := shown(t, p, name)
	p.Await("a later certificate is served", func() bool { return shown(t, p, name).NotAfter.After(old.NotAfter) })
	testkit.Equal(t, "failures", testkit.Metric(t, p.AdminURL, "yggate_acme_failures_total"), 0)
}

func TestAFailureIsExplainedAndNotRepeated(t *testing.T) {
	t.Parallel()
	p := testkit.NewProcess(t, "")
	ca := servers.StartPebble(t, host.StableAddress(t), time.Hour) // where nothing listens
	yaml := settings(ca) + fmt.Sprintf("data_dir: %q", t.TempDir())
	serve(t, p, ca, yaml)
	awaitLog(p, "could not confirm the host")
	testkit.Equal(t, "failures", testkit.Metric(t, p.AdminURL, "yggate_acme_failures_total"), 1)
	found, _ := acmecert.Examine(stored(t, yaml), time.Now())
	testkit.Equal(t, "the report has the cause", strings.Contains(found[len(found)-1].Text, "could not confirm the host"), true)

	orders := ca.Orders()
	p.Stop()
	serve(t, p, ca, yaml)
	for i := range 20 {
		for _, sni := range []string{name, "", fmt.Sprintf("n%d.yggate.test", i)} {
			testkit.Equal(t, "certificate", shown(t, p, sni), nil)
			testkit.Equal(t, "challenge", shown(t, p, sni, "acme-tls/1"), nil)
		}
	}
	p.Stop()
	testkit.Equal(t, "another attempt", strings.Contains(p.Logs.String(), ordering), false)
	testkit.Equal(t, "orders", ca.Orders(), orders)
}
