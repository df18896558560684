package doctor

import (
	"crypto/tls"
	"net"
	"net/http"
	"path/filepath"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/servers"
)

func TestTheStandInShowsTheStoredCertificate(t *testing.T) {
	certFile, keyFile := filepath.Join(t.TempDir(), "cert.pem"), filepath.Join(t.TempDir(), "key.pem")
	client := http.Client{Transport: &http.Transport{TLSClientConfig: servers.WriteCertificate(t, certFile, keyFile)}}
	obtained, err := tls.LoadX509KeyPair(certFile, keyFile)
	testkit.Must(t, err)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	testkit.Must(t, err)
	cfg := config.Default()
	cfg.TLS.ACME.Enabled = true
	defer startTemporaryServer(withACME(listener, cfg, &obtained), cfg.TLS, "marker").Close()

	response, err := client.Get("https://" + listener.Addr().String())
	testkit.Must(t, err)
	testkit.Must(t, response.Body.Close())
	testkit.Equal(t, "marker", response.Header.Get(markerHeader), "marker")
}
