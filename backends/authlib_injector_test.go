package backends

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/protocol/wire"
)

func TestAnHTTPSSiteThatCallsItselfHTTP(t *testing.T) {
	for _, configured := range []string{"", "/api/yggdrasil"} {
		server := httptest.NewTLSServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set(wire.APILocationHeader, "http://127.0.0.1/api/yggdrasil")
			if r.URL.Path == "/api/yggdrasil" {
				_, _ = io.WriteString(w, `{"meta":{}}`)
			}
		}))
		defer server.Close()
		transport := server.Client().Transport.(*http.Transport)
		transport.Proxy = func(r *http.Request) (*url.URL, error) {
			if r.URL.Host != server.Listener.Addr().String() {
				return nil, fmt.Errorf("%s is not the test's server", r.URL)
			}
			return nil, nil
		}
		found, err := authlibInjector{config.URL(server.URL + configured)}.fetchMetadata(t.Context(), &client{transport: transport})
		if err != nil || found.Auth != server.URL+"/api/yggdrasil/authserver" {
			t.Errorf("from %q: got %+v, %v", configured, found, err)
		}
	}
}
