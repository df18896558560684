package e2e

import (
	"bytes"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"

	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/servers"
)

func hangUp(p *testkit.Process, outcome string) {
	before := strings.Count(p.Logs.String(), outcome)
	p.Signal(syscall.SIGHUP)
	p.Await(outcome, func() bool { return strings.Count(p.Logs.String(), outcome) > before })
}

func TestReloadDropsNoLogin(t *testing.T) {
	t.Parallel()
	first, second := testkit.StartUpstream(t, "first", testkit.Standard), testkit.StartUpstream(t, "second", testkit.Standard)
	first.Add("Alex")
	second.Add("Kai")
	one := fmt.Sprintf("backends:\n- {name: first, url: %q}\n", first.Root)
	two := fmt.Sprintf("backends:\n- {name: first, url: %q, timeout: 4s}\n- {name: second, url: %q}\n", first.Root, second.Root)
	p := testkit.StartProcess(t, one)
	kai := func() error {
		_, err := p.Client.HasJoined(t.Context(), "Kai", second.Join("Kai"))
		return err
	}
	reloadedWell := func() float64 { return testkit.Metric(t, p.AdminURL, "yggate_config_last_reload_successful") }

	var done atomic.Bool
	var logins sync.WaitGroup
	defer logins.Wait()
	defer done.Store(true)
	logins.Go(func() {
		for i := 0; i < 10_000 && !done.Load(); i++ {
			if _, err := p.Client.HasJoined(t.Context(), "Alex", first.Join("Alex")); err != nil {
				t.Error("a login failed:", err)
				return
			}
		}
	})
	testkit.WantStatus(t, kai(), 204)
	p.Configure(two + "name: Renamed\ncache: {max_entries: 5}")
	hangUp(p, "configuration reloaded")
	testkit.Must(t, kai())
	testkit.Send(t, testkit.Request{URL: p.URL}).Want(200, "Renamed")
	testkit.Equal(t, "a warning names what needs a restart", strings.Contains(p.Logs.String(), "keys=[cache]"), true)

	p.Configure(one + "on_name_clsh: rename")
	hangUp(p, "configuration rejected")
	testkit.Must(t, os.Truncate(p.ConfigFile, 0))
	hangUp(p, "configuration rejected")
	testkit.Must(t, os.Remove(p.ConfigFile))
	hangUp(p, "configuration rejected")
	testkit.Equal(t, "the metric", reloadedWell(), 0)
	testkit.Must(t, kai())

	p.Configure(one)
	hangUp(p, "configuration reloaded")
	testkit.Equal(t, "the metric", reloadedWell(), 1)
	testkit.WantStatus(t, kai(), 204)
	metrics := testkit.Send(t, testkit.Request{URL: p.AdminURL + "/metrics"}).Body
	testkit.Equal(t, "the removed backend has a breaker", strings.Contains(metrics, `yggate_backend_breaker_open{backend="second"`), false)
	p.Run("healthcheck")
}

func TestTLSAndARenewedCertificate(t *testing.T) {
	t.Parallel()
	certFile, keyFile := filepath.Join(t.TempDir(), "cert.pem"), filepath.Join(t.TempDir(), "key.pem")
	p := testkit.NewProcess(t, fmt.Sprintf("tls: {cert_file: %q, key_file: %q}", certFile, keyFile))
	for round := range 2 {
		trusting := servers.WriteCertificate(t, certFile, keyFile)
		if round == 0 {
			p.Child = testkit.StartChild(t, p.Command("serve"))
			p.Await("it serves", func() bool { return strings.Contains(p.Logs.String(), "serving") })
		} else {
			hangUp(p, "configuration reloaded")
		}
		client := http.Client{Transport: &http.Transport{TLSClientConfig: trusting, ForceAttemptHTTP2: true}}
		response, err := client.Get(strings.Replace(p.URL, "http:", "https:", 1))
		testkit.Must(t, err)
		body, _ := io.ReadAll(response.Body)
		testkit.Must(t, response.Body.Close())
		testkit.Equal(t, "metadata over HTTP/2", response.ProtoMajor == 2 && bytes.Contains(body, []byte("signaturePublickey")), true)
	}
}
