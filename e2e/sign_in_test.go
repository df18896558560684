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
	"regexp"
	"sync/atomic"
	"testing"

	"github.com/zitadel/oidc/v3/example/server/exampleop"
	"github.com/zitadel/oidc/v3/example/server/storage"

	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/mailbox"
	"github.com/yggate/yggate/internal/testkit/servers"
)

// newCertificate makes a certificate for loopback. It returns a server's settings, and the file that clients must trust.
func newCertificate(t *testing.T) (*tls.Config, string) {
	certFile, keyFile := filepath.Join(t.TempDir(), "cert.pem"), filepath.Join(t.TempDir(), "key.pem")
	servers.WriteCertificate(t, certFile, keyFile)
	pair, err := tls.LoadX509KeyPair(certFile, keyFile)
	testkit.Must(t, err)
	return &tls.Config{Certificates: []tls.Certificate{pair}}, certFile
}

// startOpenIDProvider runs zitadel's example, which checks PKCE and has a sign-in page.
func startOpenIDProvider(t *testing.T, redirectURL string) string {
	server := httptest.NewUnstartedServer(nil)
	issuer := "http://" + server.Listener.Addr().String() + "/"
	clients := map[string]*storage.Client{"gateway": storage.WebClient("gateway", "secret", redirectURL)}
	users := storage.NewStorageWithClients(storage.NewUserStore(issuer), clients)
	server.Config.Handler = exampleop.SetupServer(issuer, users, slog.New(slog.DiscardHandler), false)
	server.Start()
	t.Cleanup(server.Close)
	return server.URL
}

func TestBrowserSignInAcrossReplicas(t *testing.T) {
	t.Parallel()
	needBrowser(t)
	certificate, caFile := newCertificate(t)
	box := mailbox.Start(t, certificate, false)
	links := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		select {
		case next := <-box.Mails:
			fmt.Fprint(w, next.Link())
		case <-r.Context().Done():
		}
	}))
	defer links.Close()

	// Page loads and Connect requests alternate between the two replicas.
	var replicas [2]*url.URL
	var requests atomic.Uint32
	front := httptest.NewUnstartedServer(&httputil.ReverseProxy{Rewrite: func(r *httputil.ProxyRequest) {
		if r.In.Header.Get("Sec-Fetch-Dest") == "document" || r.In.Header.Get("Sec-Fetch-Dest") == "" {
			requests.Add(1)
		}
		r.SetURL(replicas[requests.Load()%2])
	}})
	front.TLS = certificate
	public := "https://" + front.Listener.Addr().String()
	issuer := startOpenIDProvider(t, public+"/web/providers/sso/callback")
	settings := fmt.Sprintf(`public_url: %q
database: %q
mail: {url: %q, from: auth@example.com}
portal: {providers: [{name: sso, title: Our SSO, issuer: %q, client_id: gateway, client_secret: secret, registration: open}]}`,
		public, servers.StartPostgres(t).NewDatabase(), box.URL("smtp")+"?tls=on", issuer)
	var gateway *testkit.Process
	for i := range replicas {
		gateway = testkit.NewProcess(t, settings)
		gateway.Env = []string{"SSL_CERT_FILE=" + caFile}
		gateway.Start()
		replicas[i], _ = url.Parse(gateway.URL)
	}
	front.StartTLS()
	defer front.Close()

	input := visit{Gateway: public, AuthServer: issuer, Login: "kai", Mails: links.URL, CAFile: caFile}
	kai := runScript(t, "portal_sso.js", input)
	testkit.Equal(t, "the player", kai.Name, "Kai")
	testkit.Equal(t, "the launchers' player", runScript(t, "connect.js", input).Ref, kai.Ref)
}

func TestDoctorReachesAMailServerOverTLS(t *testing.T) {
	t.Parallel()
	certificate, caFile := newCertificate(t)
	box := mailbox.Start(t, certificate, true)
	gateway := testkit.NewProcess(t, fmt.Sprintf("mail: {url: %q, from: auth@example.com}", box.URL("smtps")))
	gateway.Env = []string{"SSL_CERT_FILE=" + caFile}
	report := gateway.Run("doctor")
	testkit.Equal(t, report, regexp.MustCompile(`connected to .*, with TLS`).MatchString(report), true)
}
