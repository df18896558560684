// Package fetch downloads images from URLs that players and backends supply. It prevents server-side request
// forgery (SSRF) by refusing to connect to private addresses.
package fetch

import (
	"context"
	"crypto/tls"
	"errors"
	"io"
	"net"
	"net/http"
	neturl "net/url"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/skin/texture"
)

const (
	maxURLLength  = 2048
	maxRedirects  = 3
	maxHeaderSize = 32 << 10
)

// Timeout limits one download. Only tests change it.
var Timeout = 10 * time.Second

// File downloads an image file, which the caller must validate with texture.Read. Every failure is fault.Invalid.
func File(ctx context.Context, policy Policy, url profile.URL) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, Timeout)
	defer cancel()
	file, err := download(ctx, policy, url)
	if err != nil {
		// After a timeout, err may only say that the connection was closed.
		if ctx.Err() != nil {
			err = ctx.Err()
		}
		return nil, explain(err)
	}
	return file, nil
}

// download reads at most one byte more than a texture may have.
func download(ctx context.Context, policy Policy, url profile.URL) ([]byte, error) {
	if err := checkURL(url); err != nil {
		return nil, err
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, string(url), nil)
	if err != nil {
		return nil, err
	}
	request.Header.Set("User-Agent", "yggate")
	request.Header.Set("Accept", "image/png")
	response, err := newClient(ctx, policy).Do(request)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return nil, fault.New(fault.Invalid, "image_url.status", response.StatusCode)
	}
	return io.ReadAll(io.LimitReader(response.Body, texture.MaxFileSize+1))
}

// newClient returns a client whose connections close when ctx ends. It does not use package httpclient, because
// the policy must check each address that is dialled, and a proxy would hide that address.
func newClient(ctx context.Context, policy Policy) *http.Client {
	return &http.Client{
		CheckRedirect: checkRedirect,
		Transport: &http.Transport{
			// The transport's own context outlives a cancelled request.
			DialContext: func(_ context.Context, network, hostPort string) (net.Conn, error) {
				conn, err := policy.dial(ctx, network, hostPort)
				if err == nil {
					context.AfterFunc(ctx, func() { _ = conn.Close() })
				}
				return conn, err
			},
			DisableKeepAlives:      true,
			DisableCompression:     true,
			MaxResponseHeaderBytes: maxHeaderSize,
		},
	}
}

func checkRedirect(next *http.Request, via []*http.Request) error {
	if len(via) > maxRedirects {
		return fault.New(fault.Invalid, "image_url.redirects", maxRedirects)
	}
	next.Header.Del("Referer") // The previous URL may contain a token.
	return checkURL(profile.URL(next.URL.String()))
}

func checkURL(url profile.URL) error {
	if len(url) > maxURLLength {
		return fault.New(fault.Invalid, "image_url.too_long", maxURLLength)
	}
	parsed, err := neturl.Parse(string(url))
	if err != nil || (parsed.Scheme != "http" && parsed.Scheme != "https") || parsed.Hostname() == "" {
		return fault.New(fault.Invalid, "image_url.invalid")
	}
	if parsed.User != nil {
		return fault.New(fault.Invalid, "image_url.has_credentials")
	}
	return nil
}

// explain turns an error into a message for the player. The message never includes the URL, an IP address or text
// from the remote server.
func explain(err error) error {
	if worded, ok := errors.AsType[*fault.Error](err); ok {
		return worded
	}
	if netErr, ok := errors.AsType[net.Error](err); ok && netErr.Timeout() {
		return fault.New(fault.Invalid, "image_url.timeout")
	}
	if errors.Is(err, context.Canceled) {
		return fault.New(fault.Invalid, "image_url.cancelled")
	}
	if _, ok := errors.AsType[*net.DNSError](err); ok {
		return fault.New(fault.Invalid, "image_url.unknown_host")
	}
	if _, ok := errors.AsType[*tls.CertificateVerificationError](err); ok {
		return fault.New(fault.Invalid, "image_url.certificate")
	}
	return fault.New(fault.Invalid, "image_url.failed")
}
