package fetch

import (
	"context"
	"net"
	"net/netip"
	"strings"
	"syscall"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
)

// Policy lists the private addresses that a download may connect to. Public addresses are always allowed.
type Policy struct {
	Allow config.Networks
	// Backend is a backend's configured URL, whose host and port are always allowed. It may be empty.
	Backend config.URL
}

func (p Policy) dial(ctx context.Context, network, hostPort string) (net.Conn, error) {
	var dialer net.Dialer
	if !p.isBackend(hostPort) {
		dialer.Control = p.checkAddress
	}
	return dialer.DialContext(ctx, network, hostPort)
}

func (p Policy) isBackend(hostPort string) bool {
	backend := p.Backend.Parsed()
	port := backend.Port()
	if port == "" {
		port = "80"
		if backend.Scheme == "https" {
			port = "443"
		}
	}
	return backend.Hostname() != "" && strings.EqualFold(hostPort, net.JoinHostPort(backend.Hostname(), port))
}

// checkAddress checks the IP address just before connecting. This prevents DNS rebinding, in which a name resolves
// to one address for the check and to another for the request.
func (p Policy) checkAddress(_, address string, _ syscall.RawConn) error {
	target, err := netip.ParseAddrPort(address)
	if err == nil && (IsPublic(target.Addr()) || p.Allow.Contains(target.Addr())) {
		return nil
	}
	// The address is left out: it would reveal what private names resolve to.
	return fault.New(fault.Invalid, "image_url.private")
}
