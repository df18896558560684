package httpclient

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
	"strconv"
	"strings"
	"testing"
	"time"
)

func serve(t *testing.T, handler http.HandlerFunc) *httptest.Server {
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return server
}

func get(client *http.Client, url string) (string, error) {
	response, err := client.Get(url)
	if err != nil {
		return "", err
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	return string(body), err
}

func TestReplyIsLimited(t *testing.T) {
	server := serve(t, func(w http.ResponseWriter, r *http.Request) {
		size, _ := strconv.Atoi(r.FormValue("size"))
		_, _ = w.Write(make([]byte, size))
	})
	for option, limit := range map[int64]int{0: 1 << 20, 100: 100} {
		client := New(Options{MaxReply: option})
		body, err := get(client, server.URL+"?size="+strconv.Itoa(limit))
		if err != nil || len(body) != limit {
			t.Errorf("a reply of %d bytes gave %d bytes and %v", limit, len(body), err)
		}
		_, err = get(client, server.URL+"?size="+strconv.Itoa(limit+1))
		if _, tooLarge := errors.AsType[*http.MaxBytesError](err); !tooLarge {
			t.Errorf("a reply of %d bytes gave the error %v", limit+1, err)
		}
	}
}

func TestRedirectIsNotFollowed(t *testing.T) {
	server := serve(t, func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/" {
			w.Header().Set("Location", "/elsewhere")
			w.WriteHeader(http.StatusFound)
		}
		_, _ = io.WriteString(w, r.URL.Path)
	})
	if body, err := get(New(Options{}), server.URL); err != nil || body != "/" {
		t.Errorf("got %q, %v; want the first reply", body, err)
	}
}

func TestUserAgentNamesYggate(t *testing.T) {
	server := serve(t, func(w http.ResponseWriter, r *http.Request) { _, _ = io.WriteString(w, r.UserAgent()) })
	if body, err := get(New(Options{}), server.URL); err != nil || !strings.HasPrefix(body, "yggate/") {
		t.Errorf("got %q, %v", body, err)
	}
}

func TestTimeoutEndsARequest(t *testing.T) {
	server := serve(t, func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() })
	if _, err := get(New(Options{Timeout: 10 * time.Millisecond}), server.URL); !os.IsTimeout(err) {
		t.Errorf("got %v, want a timeout", err)
	}
}

// TestProxyVariablesAreObeyed runs itself in a child process, because Go reads the variables only once.
func TestProxyVariablesAreObeyed(t *testing.T) {
	const childMarker = "YGGATE_TEST_PROXY_CHILD"
	if os.Getenv(childMarker) == "" {
		child := exec.CommandContext(t.Context(), os.Args[0], "-test.v", "-test.run=^"+t.Name()+"$")
		child.Env = append(os.Environ(), childMarker+"=1")
		output, err := child.CombinedOutput()
		if err != nil || !strings.Contains(string(output), "--- PASS: "+t.Name()) {
			t.Fatalf("the child process failed: %v\n%s", err, output)
		}
		return
	}

	secure := httptest.NewTLSServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, "tunnelled") }))
	defer secure.Close()
	httpsProxy := serve(t, tunnelTo(t, secure.Listener.Addr()))
	httpProxy := serve(t, func(w http.ResponseWriter, r *http.Request) { _, _ = io.WriteString(w, "proxied "+r.RequestURI) })
	t.Setenv("HTTPS_PROXY", httpsProxy.URL)
	t.Setenv("HTTP_PROXY", httpProxy.URL)
	t.Setenv("NO_PROXY", "exempt.test")
	roots := x509.NewCertPool()
	roots.AddCert(secure.Certificate())
	settings := &tls.Config{RootCAs: roots, ServerName: "127.0.0.1"}

	// Go never uses a proxy for a loopback URL, so the URLs have other hosts. The dialer refuses to contact those hosts.
	errBypassed := errors.New("the request bypassed the proxy")
	dialOnlyProxies := func(ctx context.Context, network, address string) (net.Conn, error) {
		if address != httpProxy.Listener.Addr().String() && address != httpsProxy.Listener.Addr().String() {
			return nil, errBypassed
		}
		return new(net.Dialer).DialContext(ctx, network, address)
	}
	for _, test := range []struct {
		url     string
		direct  bool
		want    string
		wantErr error
	}{
		{url: "http://service.test/path", want: "proxied http://service.test/path"},
		{url: "https://service.test/path", want: "tunnelled"},
		{url: "https://exempt.test/path", wantErr: errBypassed},
		{url: "https://service.test/path", direct: true, wantErr: errBypassed},
	} {
		client := New(Options{TLS: settings, Direct: test.direct})
		client.Transport.(transport).DialContext = dialOnlyProxies
		body, err := get(client, test.url)
		if body != test.want || !errors.Is(err, test.wantErr) {
			t.Errorf("%+v: got %q, %v", test, body, err)
		}
		client.CloseIdleConnections()
	}
}

// tunnelTo returns a proxy that connects every CONNECT request to one address.
func tunnelTo(t *testing.T, address net.Addr) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if r.Method != http.MethodConnect || r.Host != "service.test:443" {
			t.Errorf("the proxy received %s %s", r.Method, r.Host)
			return
		}
		server, err := net.Dial("tcp", address.String())
		if err != nil {
			t.Error(err)
			return
		}
		defer server.Close()
		client, _, err := http.NewResponseController(w).Hijack()
		if err != nil {
			t.Error(err)
			return
		}
		defer client.Close()
		_, _ = io.WriteString(client, "HTTP/1.1 200 OK\r\n\r\n")
		go func() { _, _ = io.Copy(client, server) }()
		_, _ = io.Copy(server, client)
	}
}
