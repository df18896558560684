package backends

import (
	"context"
	"errors"
	"net"
	"net/netip"
	"slices"
	"strings"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/skin/fetch"
)

// restrictedDialer stops a backend on the Internet from pointing us, with a redirect or
// its API location, at a private address.
type restrictedDialer struct {
	host          string
	timeout       time.Duration
	config        *config.Live
	hostIsPrivate atomic.Bool
}

func (d *restrictedDialer) dial(ctx context.Context, network, address string) (net.Conn, error) {
	host, _, _ := net.SplitHostPort(address)
	dialer := net.Dialer{Timeout: d.timeout, Control: func(_, resolved string, _ syscall.RawConn) error {
		target, err := netip.ParseAddrPort(resolved)
		switch {
		case err != nil:
			return err
		case fetch.IsPublic(target.Addr()):
		case strings.EqualFold(host, d.host):
			d.hostIsPrivate.Store(true)
		case !d.config.Load().FetchAllow.Contains(target.Addr()) && !d.backendIsPrivate(ctx):
			return errors.New("the backend points at a private address that is not in fetch_allow")
		}
		return nil
	}}
	return dialer.DialContext(ctx, network, address)
}

// backendIsPrivate looks the host up if need be: after a restart, stored metadata can lead elsewhere before it has been dialled.
func (d *restrictedDialer) backendIsPrivate(ctx context.Context) bool {
	if d.hostIsPrivate.Load() {
		return true
	}
	addrs, err := net.DefaultResolver.LookupNetIP(ctx, "ip", d.host)
	return err == nil && !slices.ContainsFunc(addrs, func(addr netip.Addr) bool { return fetch.IsPublic(addr.Unmap()) })
}
