package doctor_test

import (
	"crypto/tls"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/servers"
)

var loopback = config.Networks{netip.MustParsePrefix("127.0.0.1/32")}

func TestRulesOfTheReverseProxyAreFound(t *testing.T) {
	t.Parallel()
	cfg := unserved(t)
	forward := "location / { proxy_pass http://" + cfg.Listen + "; proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for; }"
	cfg.PublicURL = config.URL(servers.StartNginx(t, forward))
	examine(t, cfg, true, "requests arrive at the listen address", "Add 127.0.0.1 to trusted_proxies")
	cfg.TrustedProxies = loopback
	testkit.Equal(t, "a trusted proxy is reported", strings.Contains(examine(t, cfg, true), "is not trusted"), false)

	cfg.PublicURL = config.URL(servers.StartNginx(t, forward+` location ~ \.well-known { return 404; } location ~ \.css$ { return 404; }`))
	examine(t, cfg, false, "for Yggdrasil Connect, is answered by another program", "for the portal, is answered by another program")
}

func TestAProxyThatSendsThePROXYHeader(t *testing.T) {
	t.Parallel()
	cfg := unserved(t)
	proxy, err := net.Listen("tcp", "127.0.0.1:0")
	testkit.Must(t, err)
	defer proxy.Close()
	forward := func(client net.Conn) {
		defer client.Close()
		if server, err := net.Dial("tcp", cfg.Listen); err == nil {
			defer server.Close()
			go func() {
				_, _ = io.Copy(server, io.MultiReader(strings.NewReader("PROXY TCP4 192.0.2.1 192.0.2.2 1 2\r\n"), client))
			}()
			_, _ = io.Copy(client, server)
		}
	}
	go func() {
		for client, err := proxy.Accept(); err == nil; client, err = proxy.Accept() {
			go forward(client)
		}
	}()
	cfg.PublicURL = config.URL("http://" + proxy.Addr().String())
	examine(t, cfg, false, "Set proxy_protocol: true")
	cfg.ProxyProtocol = true
	examine(t, cfg, false, "no effect while trusted_proxies is empty")
	cfg.TrustedProxies = loopback
	examine(t, cfg, true, "requests arrive at the listen address")
}

func TestATLSFailureIsNamedByEveryCheck(t *testing.T) {
	t.Parallel()
	start := func(settings *tls.Config) config.URL {
		server := httptest.NewUnstartedServer(testkit.Page(http.StatusOK))
		server.TLS, server.Config.ErrorLog = settings, log.New(io.Discard, "", 0)
		t.Cleanup(server.Close)
		if settings == nil {
			server.Start()
		} else {
			server.StartTLS()
		}
		return config.URL("https://" + server.Listener.Addr().String())
	}
	for fix, address := range map[string]config.URL{
		"The TLS handshake failed":       start(&tls.Config{MinVersion: tls.VersionTLS10, MaxVersion: tls.VersionTLS10}),
		"Its certificate is not trusted": start(&tls.Config{}),
		"does not use TLS on this port":  start(nil),
	} {
		backend := config.DefaultBackend("skins", config.TypeAuthlibInjector)
		backend.URL = address
		cfg := unserved(t, backend)
		cfg.PublicURL, cfg.MineSkin.Enabled, cfg.MineSkin.URL = address, true, address
		cfg.Portal.Providers = []config.Provider{{Name: "sso", Type: config.ProviderOIDC, Issuer: address}}
		if out := examine(t, cfg, false); strings.Count(out, fix) != 4 {
			t.Errorf("public_url, the backend, MineSkin and the provider should each say %q:\n%s", fix, out)
		}
	}
}

func TestAServerThatIsNotMineSkinIsAFault(t *testing.T) {
	t.Parallel()
	mineSkin, cfg := testkit.StartMineSkin(t, testkit.StartUpstream(t, "mojang", testkit.Mojang)), unserved(t)
	mineSkin.Use(cfg)
	for code, status := range map[string]int{"not_found": http.StatusNotFound, "internal_error": http.StatusInternalServerError} {
		mineSkin.Set(testkit.MineSkinMood{Fault: testkit.MineSkinError(status, code)})
		examine(t, cfg, false, "Check mineskin.url", code)
	}
}

func TestTheHelpServersPortIsTaken(t *testing.T) {
	t.Parallel()
	other := httptest.NewUnstartedServer(nil)
	other.Config.ConnState = func(conn net.Conn, _ http.ConnState) { _ = conn.Close() }
	other.Start()
	defer other.Close()
	cfg := unserved(t)
	cfg.HelpServer.Listen = other.Listener.Addr().String()
	examine(t, cfg, false, "change help_server.listen")
}

func TestAnEmptySkinDomainIsNoWarning(t *testing.T) {
	t.Parallel()
	site := testkit.StartUpstream(t, "skins", testkit.BlessingSkin)
	testkit.Equal(t, "an entry is reported", strings.Contains(examine(t, unserved(t, site.Backend()), true), "is ignored"), false)
}

func TestTheMicrosoftClientIDIsTried(t *testing.T) {
	t.Parallel()
	cfg := unserved(t)
	testkit.StartMicrosoft(t, testkit.StartUpstream(t, "mojang", testkit.Mojang)).Configure(cfg)
	examine(t, cfg, true, "Microsoft accepts the client ID")
	cfg.Portal.Microsoft.ClientID = "mistyped"
	examine(t, cfg, false, "unauthorized_client", "public client flows")
}
