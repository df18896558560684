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

// restrictedDialer prevents server-side request forgery. A backend with a public address cannot use a redirect or its
// API location header to make the gateway connect to a private address.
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

// backendIsPrivate reports whether the backend's configured host has a private address. It resolves the host if
// necessary, because after a restart the stored metadata can lead to another host before the configured host has been
// dialled.
func (d *restrictedDialer) backendIsPrivate(ctx context.Context) bool {
	if d.hostIsPrivate.Load() {
		return true
	}
	addrs, err := net.DefaultResolver.LookupNetIP(ctx, "ip", d.host)
	return err == nil && !slices.ContainsFunc(addrs, func(addr netip.Addr) bool { return fetch.IsPublic(addr.Unmap()) })
}
