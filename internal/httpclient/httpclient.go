// Package httpclient makes the client for ordinary requests to other services, such as Microsoft,
// SSO providers and MineSkin.
//
// Two kinds of request have clients of their own. Each backend has its own proxy setting and connection
// pool, in package backends. Package fetch checks every address before it downloads a player's image.
package httpclient

import (
	"crypto/tls"
	"net/http"
	"time"

	"github.com/yggate/yggate/internal/version"
)

// Options describes a client.
type Options struct {
	// Timeout limits a whole request. With zero, only the request's context does.
	Timeout time.Duration
	// MaxReply limits a reply's body, in bytes. The default is 1 MiB.
	MaxReply int64
	// TLS replaces Go's default TLS settings.
	TLS *tls.Config
	// Direct ignores the proxy variables. It is for requests to yggate's own listeners.
	Direct bool
}

const defaultMaxReply = 1 << 20

// New returns a client that obeys HTTPS_PROXY, HTTP_PROXY and NO_PROXY. The client follows no
// redirects, because a redirect could carry a secret to another host.
func New(options Options) *http.Client {
	base := &http.Transport{
		Proxy:               http.ProxyFromEnvironment,
		TLSClientConfig:     options.TLS,
		ForceAttemptHTTP2:   options.TLS == nil,
		TLSHandshakeTimeout: 10 * time.Second,
		IdleConnTimeout:     30 * time.Second,
	}
	if options.Direct {
		base.Proxy = nil
	}
	if options.MaxReply == 0 {
		options.MaxReply = defaultMaxReply
	}
	return &http.Client{
		Timeout:       options.Timeout,
		Transport:     transport{Transport: base, maxReply: options.MaxReply},
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
}

// transport adds a default User-Agent to each request, and limits each reply.
type transport struct {
	*http.Transport
	maxReply int64
}

func (t transport) RoundTrip(request *http.Request) (*http.Response, error) {
	if request.Header.Get("User-Agent") == "" {
		request = request.Clone(request.Context())
		request.Header.Set("User-Agent", "yggate/"+version.String())
	}
	response, err := t.Transport.RoundTrip(request)
	if err != nil {
		return nil, err
	}
	response.Body = http.MaxBytesReader(nil, response.Body, t.maxReply)
	return response, nil
}
