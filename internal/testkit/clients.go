package testkit

import (
	"fmt"
	"maps"
	"net/http"
	"net/netip"
	"slices"
	"sync/atomic"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/protocol/yggclient"
)

// Limited enables the default rate limits, which StartGateway disables. It also trusts loopback as a proxy, which From
// needs.
func Limited(cfg *config.Config) {
	defaults := config.Default()
	cfg.RateLimit, cfg.Accounts.LoginInterval = defaults.RateLimit, defaults.Accounts.LoginInterval
	cfg.TrustedProxies = config.Networks{netip.MustParsePrefix("127.0.0.1/32")}
}

type forwarded struct {
	header http.Header
	next   http.RoundTripper
}

func (f forwarded) RoundTrip(r *http.Request) (*http.Response, error) {
	r = r.Clone(r.Context())
	maps.Copy(r.Header, f.header)
	return f.next.RoundTrip(r)
}

// From returns a client whose address is 192.0.2.n, for a gateway with the Limited option. The other arguments are more
// headers, as pairs of name and value.
func (g *Gateway) From(n int, more ...string) yggclient.Client {
	header := http.Header{"X-Forwarded-For": {fmt.Sprint("192.0.2.", n)}}
	for pair := range slices.Chunk(more, 2) {
		header.Set(pair[0], pair[1])
	}
	return yggclient.Client{Root: g.URL, HTTP: &http.Client{Transport: forwarded{header, g.Client.HTTP.Transport}}}
}

// Limit makes the upstream answer 429 on the routes, after it has received that many requests on them in total.
func (u *Upstream) Limit(requests int32, routes ...Route) {
	var count atomic.Int32
	u.Override(func(w http.ResponseWriter, r *http.Request) {
		if count.Add(1) > requests {
			w.WriteHeader(http.StatusTooManyRequests)
		} else {
			u.Answer(w, r)
		}
	}, routes...)
}
