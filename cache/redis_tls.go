package cache

import (
	"cmp"
	"context"
	"crypto/tls"
	"net"
	"os"
	"time"
)

const redisDialTimeout = 5 * time.Second

type dialer = func(ctx context.Context, network, address string) (net.Conn, error)

// nodeDialer returns a dialer that checks each node's certificate against the node's own host. By itself, go-redis
// would use the URL's first host for every node. That first host is still accepted, because nodes that share a
// certificate often announce only IP addresses. Without TLS, nodeDialer returns nil, which selects the default
// dialer.
func nodeDialer(settings *tls.Config, timeout time.Duration) dialer {
	if settings == nil {
		return nil
	}
	return func(ctx context.Context, network, address string) (net.Conn, error) {
		dialAs := func(name string) (net.Conn, error) {
			named := settings.Clone()
			named.ServerName = name
			plain := &net.Dialer{Timeout: max(0, cmp.Or(timeout, redisDialTimeout))}
			return (&tls.Dialer{NetDialer: plain, Config: named}).DialContext(ctx, network, address)
		}
		host, _, err := net.SplitHostPort(address)
		if err != nil {
			return nil, err
		}
		conn, err := dialAs(host)
		if err != nil && !os.IsTimeout(err) && settings.ServerName != "" && settings.ServerName != host {
			if shared, sharedErr := dialAs(settings.ServerName); sharedErr == nil {
				return shared, nil
			}
		}
		return conn, err
	}
}
