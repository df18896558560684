package backends

import (
	"net"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/config"
)

func TestOnlyABackendAtAPrivateAddressMayPointAtAnother(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	// Neither home is dialled.
	for backendURL, allowed := range map[string]bool{"10.0.0.1": true, "93.184.216.34": false} {
		conn, err := (&restrictedDialer{
			host: backendURL, timeout: time.Second, config: config.NewLive(config.Default()),
		}).dial(t.Context(), "tcp", listener.Addr().String())
		if (err == nil) != allowed {
			t.Errorf("%s: %v", backendURL, err)
		}
		if err == nil {
			_ = conn.Close()
		}
	}
}
