package e2e

import (
	"crypto/tls"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/zitadel/oidc/v3/example/server/exampleop"
	"github.com/zitadel/oidc/v3/example/server/storage"

	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/mailbox"
	"github.com/yggate/yggate/internal/testkit/servers"
)

// trustedCertificate is one for loopback that the gateways and Node believe.
func trustedCertificate(t *testing.T) *tls.Config {
	certFile, keyFile := filepath.Join(t.TempDir(), "cert.pem"), filepath.Join(t.TempDir(), "key.pem")
	servers.WriteCertificate(t, certFile, keyFile)
	t.Setenv("SSL_CERT_FILE", certFile)
	t.Setenv("NODE_EXTRA_CA_CERTS", certFile)
	pair, err := tls.LoadX509KeyPair(certFile, keyFile)
	testkit.Must(t, err)
	return &tls.Config{Certificates: []tls.Certificate{pair}}
}

// startOpenIDProvider runs zitadel's example, which checks PKCE and has a sign-in page.
func startOpenIDProvider(t *testing.T, redirectURL string) string {
	server := httptest.NewUnstartedServer(nil)
	issuer := "http://" + server.Listener.Addr().String() + "/"
	clients := map[string]*storage.Client{"gateway": storage.WebClient("gateway", "secret", redirectURL)}
	server.Config.Handler = exampleop.SetupServer(issuer, storage.NewStorageWithClients(storage.NewUserStore(issuer), clients), slog.New(slog.DiscardHandler), false)
	server.Start()
	t.Cleanup(server.Close)
	return server.URL
}

func TestBrowserSignInAcrossReplicas(t *testing.T) {
	needBrowser(t)
	certificate := trustedCertificate(t)
	box := mailbox.Start(t, certificate, false)
	links := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		select {
		case next := <-box.Mails:
			fmt.Fprint(w, next.Link())
		case <-r.Context().Done():
		}
	}))
	defer links.Close()

	// Each request of the portal or of Connect goes to the other replica than the last.
	var replicas [2]*url.URL
	var turn atomic.Uint32
	front := httptest.NewUnstartedServer(&httputil.ReverseProxy{Rewrite: func(r *httputil.ProxyRequest) {
		if r.In.Header.Get("Sec-Fetch-Dest") == "document" || r.In.Header.Get("Sec-Fetch-Dest") == "" {
			turn.Add(1)
		}
		r.SetURL(replicas[turn.Load()%2])
	}})
	front.TLS = certificate
	public := "https://" + front.Listener.Addr().String()
	issuer := startOpenIDProvider(t, public+"/web/providers/sso/callback")
	settings := unthrottled + fmt.Sprintf(`public_url: %q
database: %q
mail: {url: %q, from: auth@example.com}
portal: {providers: [{name: sso, title: Our SSO, issuer: %q, client_id: gateway, client_secret: secret, registration: open}]}`,
		public, servers.StartPostgres(t).NewDatabase(), box.URL("smtp")+"?tls=on", issuer)
	var gateway *testkit.Process
	for i := range replicas {
		gateway = testkit.StartProcess(t, settings)
		replicas[i], _ = url.Parse(gateway.URL)
	}
	front.StartTLS()
	defer front.Close()

	input := visit{Gateway: public, Home: issuer, Login: "kai", Mails: links.URL}
	kai := runScript(t, "portal_outside.js", input)
	testkit.Equal(t, "the player", kai.Name, "Kai")
	testkit.Equal(t, "the launchers' player", runScript(t, "connect.js", input).Ref, kai.Ref)
}

func TestDoctorReachesAMailServerOverTLS(t *testing.T) {
	box := mailbox.Start(t, trustedCertificate(t), true)
	report := testkit.NewProcess(t, fmt.Sprintf("mail: {url: %q, from: auth@example.com}", box.URL("smtps"))).Run("doctor")
	testkit.Equal(t, report, strings.Contains(report, "lets us in, with TLS"), true)
}
