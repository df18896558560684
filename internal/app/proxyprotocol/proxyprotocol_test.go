package proxyprotocol_test

import (
	"io"
	"net"
	"net/http"
	"net/netip"
	"strings"
	"testing"

	"github.com/pires/go-proxyproto"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/help/helpserver"
	"github.com/yggate/yggate/internal/testkit"
)

const version1 = "PROXY TCP4 203.0.113.7 192.0.2.1 40000 443\r\n"

func version2(t *testing.T, client string) string {
	address := net.TCPAddrFromAddrPort(netip.MustParseAddrPort(client))
	header, err := proxyproto.HeaderProxyFromAddrs(2, address, address).Format()
	testkit.Must(t, err)
	return string(header)
}

// start runs a gateway whose hasJoined refuses every caller, with an error that quotes the caller's address.
func start(t *testing.T, on bool, trusted string) *testkit.Gateway {
	t.Parallel()
	return testkit.StartGateway(t, testkit.WithHelp, func(cfg *config.Config) {
		cfg.ProxyProtocol, cfg.TrustedProxies = on, config.Networks{netip.MustParsePrefix(trusted)}
		cfg.GameServers = config.Networks{netip.MustParsePrefix("192.0.2.99/32")}
	})
}

func dial(t *testing.T, address, first string) net.Conn {
	conn, err := net.Dial("tcp", strings.TrimPrefix(address, "http://"))
	testkit.Must(t, err)
	t.Cleanup(func() { _ = conn.Close() })
	testkit.Must(t, testkit.ErrorOf(io.WriteString(conn, first)))
	return conn
}

func request(t *testing.T, g *testkit.Gateway, header string) string {
	const text = "GET /sessionserver/session/minecraft/hasJoined?username=A&serverId=1 HTTP/1.0\r\nX-Forwarded-For: 198.51.100.1\r\n\r\n"
	reply, _ := io.ReadAll(dial(t, g.URL, header+text)) // A refused connection may be reset.
	return string(reply)
}

// helpServerBehind returns the address of a TCP proxy that sends a header, and forwards one connection.
func helpServerBehind(t *testing.T, g *testkit.Gateway, header string) string {
	proxy, err := net.Listen("tcp", "127.0.0.1:0")
	testkit.Must(t, err)
	t.Cleanup(func() { _ = proxy.Close() })
	server := dial(t, g.Config.Load().HelpAddress(), header)
	go func() {
		if player, err := proxy.Accept(); err == nil {
			defer player.Close()
			go func() { _, _ = io.Copy(server, player) }()
			_, _ = io.Copy(player, server)
		}
	}()
	return proxy.Addr().String()
}

func headers(g *testkit.Gateway, outcome string) float64 {
	return g.Metric("yggate_proxy_protocol_headers_total", `outcome="`+outcome+`"`)
}

func TestATrustedProxyNamesTheClient(t *testing.T) {
	g := start(t, true, "127.0.0.1/32")
	for header, want := range map[string]string{
		version1:                         "203.0.113.7",
		version2(t, "203.0.113.8:1"):     "203.0.113.8",
		version2(t, "[2001:db8::7]:400"): "2001:db8::7",
		// Without a client in the header, the proxy itself is the caller, so its X-Forwarded-For counts.
		"PROXY UNKNOWN\r\n": "198.51.100.1",
		"":                  "198.51.100.1",
	} {
		if reply := request(t, g, header); !strings.Contains(reply, " 403 ") || !strings.Contains(reply, want) {
			t.Errorf("after the header %q, the caller is not %s: %s", header, want, reply)
		}
	}
	program, _, err := helpserver.Ping(t.Context(), helpServerBehind(t, g, version2(t, "203.0.113.8:1")))
	testkit.Must(t, err)
	testkit.Equal(t, "program", program, helpserver.Program)
	testkit.Equal(t, "accepted headers", headers(g, "accepted"), 5)

	testkit.Equal(t, "the reply to an invalid header", request(t, g, "PROXY TCP4 nonsense\r\n"), "")
	testkit.Equal(t, "invalid headers", headers(g, "invalid"), 1)
}

func TestSilentConnectionsDelayNobody(t *testing.T) {
	g := start(t, true, "127.0.0.1/32")
	silent := dial(t, g.URL, "")
	testkit.Equal(t, "another client is served", strings.Contains(request(t, g, version1), "203.0.113.7"), true)
	// The first connection is still open, so the second one did not wait for its timeout.
	testkit.Must(t, testkit.ErrorOf(io.WriteString(silent, version1+"GET / HTTP/1.0\r\n\r\n")))
	reply, err := io.ReadAll(silent)
	testkit.Must(t, err)
	testkit.Equal(t, "the first client is served", strings.Contains(string(reply), http.StatusText(http.StatusOK)), true)
}

func TestAHeaderThatIsNotAllowedIsExplained(t *testing.T) {
	for fix, on := range map[string]bool{"set proxy_protocol: true": false, "add it to trusted_proxies": true} {
		t.Run(fix, func(t *testing.T) {
			trusted := "127.0.0.1/32"
			if on {
				trusted = "192.0.2.1/32"
			}
			g := start(t, on, trusted)
			testkit.Equal(t, "the header is believed", strings.Contains(request(t, g, version1), "203.0.113.7"), false)
			request(t, g, version2(t, "203.0.113.8:1"))
			dial(t, g.Config.Load().HelpAddress(), version1)
			testkit.Eventually(t, "each header is counted, and each listener logs once", func() bool {
				return headers(g, "unexpected") == 3 && strings.Count(g.Logs.String(), fix) == 2
			})
		})
	}
}
