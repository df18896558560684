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
	// Neither host is dialled.
	for host, allowed := range map[string]bool{"10.0.0.1": true, "93.184.216.34": false} {
		dialer := &restrictedDialer{host: host, timeout: time.Second, config: config.NewLive(config.Default())}
		conn, err := dialer.dial(t.Context(), "tcp", listener.Addr().String())
		if (err == nil) != allowed {
			t.Errorf("%s: %v", host, err)
		}
		if err == nil {
			_ = conn.Close()
		}
	}
}
