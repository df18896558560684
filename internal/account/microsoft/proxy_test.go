package microsoft

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"slices"
	"sync"
	"testing"

	"github.com/yggate/yggate/internal/config"
)

func TestSignInUsesTheProxy(t *testing.T) {
	// Go reads HTTPS_PROXY only once, so the test needs a process of its own.
	const childVariable = "YGGATE_TEST_PROXY_CHILD"
	if os.Getenv(childVariable) == "" {
		child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
		child.Env = append(os.Environ(), childVariable+"=1")
		if output, err := child.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, output)
		}
		return
	}

	replies := map[string]string{
		"/consumers/oauth2/v2.0/devicecode": `{"device_code":"device","user_code":"ABCD","verification_uri":"https://login.invalid/link"}`,
		"/consumers/oauth2/v2.0/token":      `{"access_token":"access","token_type":"Bearer"}`,
		"/user/authenticate":                `{"Token":"user","DisplayClaims":{"xui":[{"uhs":"hash"}]}}`,
		"/xsts/authorize":                   `{"Token":"xsts","DisplayClaims":{"xui":[{"uhs":"hash"}]}}`,
	}
	server := httptest.NewTLSServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "application/json")
		_, _ = io.WriteString(w, replies[r.URL.Path])
	}))
	defer server.Close()
	tlsConfig.RootCAs = x509.NewCertPool()
	tlsConfig.RootCAs.AddCert(server.Certificate())
	tlsConfig.ServerName = server.Certificate().DNSNames[0]

	proxy := &tunnelProxy{target: server.Listener.Addr().String()}
	proxyServer := httptest.NewServer(proxy)
	defer proxyServer.Close()
	t.Setenv("HTTPS_PROXY", proxyServer.URL)
	t.Setenv("NO_PROXY", "")
	t.Setenv("no_proxy", "")
	// Go never uses a proxy for loopback, so the hosts need names. If the proxy is ignored, no DNS query may leave the machine.
	net.DefaultResolver = &net.Resolver{PreferGo: true, Dial: func(context.Context, string, string) (net.Conn, error) {
		return nil, errors.New("the request did not use the proxy")
	}}

	settings := config.Microsoft{
		ClientID: "id", Login: "https://login.invalid", XboxUser: "https://user.invalid", XSTS: "https://xsts.invalid",
	}
	prompt, err := Start(t.Context(), settings)
	if err != nil {
		t.Fatal(err)
	}
	token, err := Finish(t.Context(), settings, prompt)
	if err != nil || token != "XBL3.0 x=hash;xsts" {
		t.Fatalf("got the token %q and the error %v", string(token), err)
	}
	proxy.mu.Lock()
	defer proxy.mu.Unlock()
	if want := []string{"login.invalid:443", "user.invalid:443", "xsts.invalid:443"}; !slices.Equal(slices.Compact(proxy.hosts), want) {
		t.Errorf("the proxy was asked for %v, want %v", proxy.hosts, want)
	}
	if tlsConfig.Renegotiation != tls.RenegotiateFreelyAsClient {
		t.Error("the client does not allow the TLS renegotiation that Xbox requires")
	}
}

// tunnelProxy records the host of each CONNECT request, and connects every request to target.
type tunnelProxy struct {
	target string
	mu     sync.Mutex
	hosts  []string
}

func (p *tunnelProxy) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	p.mu.Lock()
	p.hosts = append(p.hosts, r.Host)
	p.mu.Unlock()
	server, err := net.Dial("tcp", p.target)
	if err != nil {
		http.Error(w, err.Error(), http.StatusBadGateway)
		return
	}
	defer server.Close()
	client, _, err := http.NewResponseController(w).Hijack()
	if err != nil {
		return
	}
	defer client.Close()
	_, _ = io.WriteString(client, "HTTP/1.1 200 OK\r\n\r\n")
	go func() { _, _ = io.Copy(server, client) }()
	_, _ = io.Copy(client, server)
}
