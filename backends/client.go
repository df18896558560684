package backends

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptrace"
	"net/url"
	"sync/atomic"
	"time"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/version"
)

const (
	maxReplySize  = 256 << 10
	maxHeaderSize = 32 << 10
)

// client sends single requests to one backend, and follows no redirects. It does not use internal/httpclient, because
// each backend has its own proxy setting, connection pool and retry rule.
type client struct {
	transport *http.Transport
	// fresh makes a new connection for each request.
	fresh     *http.Transport
	gatewayID caller.GatewayID
	userAgent string
}

func newClient(settings config.Backend, options Options) *client {
	transport := &http.Transport{
		ForceAttemptHTTP2:      true,
		MaxIdleConnsPerHost:    loginSlots,
		IdleConnTimeout:        50 * time.Second,
		TLSHandshakeTimeout:    settings.Timeout,
		MaxResponseHeaderBytes: maxHeaderSize,
		DisableCompression:     true,
		HTTP2:                  &http.HTTP2Config{SendPingTimeout: 15 * time.Second, PingTimeout: 5 * time.Second},
		DialContext:            (&net.Dialer{Timeout: settings.Timeout}).DialContext,
	}
	var proxy *url.URL
	if settings.Proxy != "" {
		proxy, _ = url.Parse(settings.Proxy.Reveal()) // checked when the config was loaded
	} else if settings.Type == config.TypeAuthlibInjector {
		dialer := &restrictedDialer{host: settings.URL.Parsed().Hostname(), timeout: settings.Timeout, config: options.Config}
		transport.DialContext = dialer.dial
	}
	// net/http silently retries some requests, and we need to know about each retry. Proxy is the only hook that runs
	// before every attempt, so it blocks the automatic retry, and send retries instead.
	transport.Proxy = func(r *http.Request) (*url.URL, error) {
		if sent, ok := r.Context().Value(sentKey{}).(*atomic.Bool); ok && sent.Load() {
			return nil, errors.New("the connection was lost before the reply")
		}
		return proxy, nil
	}
	fresh := transport.Clone()
	fresh.DisableKeepAlives = true
	return &client{transport: transport, fresh: fresh, gatewayID: options.GatewayID, userAgent: "yggate/" + version.String()}
}

type sentKey struct{}

// request is a GET, or with a body a POST of JSON.
type request struct {
	url    string
	body   []byte
	bearer secret.Token
}

func jsonRequest[T any](url string, payload T) request {
	body, _ := json.Marshal(payload) // These types always encode.
	return request{url: url, body: body}
}

// send sends a request. If a reused connection closes before any reply, send retries once on a new connection, because
// a server may close an idle connection just as the request is sent.
func (c *client) send(ctx context.Context, r request) (reply, error) {
	var sent, reused, answered atomic.Bool
	first, err := c.sendOn(httptrace.WithClientTrace(context.WithValue(ctx, sentKey{}, &sent), &httptrace.ClientTrace{
		GotConn:              func(info httptrace.GotConnInfo) { reused.Store(info.Reused) },
		WroteHeaders:         func() { sent.Store(true) },
		GotFirstResponseByte: func() { answered.Store(true) },
	}), c.transport, r)
	if err == nil || !reused.Load() || answered.Load() || ctx.Err() != nil {
		return first, err
	}
	second, err := c.sendOn(ctx, c.fresh, r)
	second.repeated = sent.Load()
	return second, err
}

// preferContextError returns the context's error if there is one, so that a timeout is counted as a timeout.
func preferContextError(ctx context.Context, err error) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return err
}

func (c *client) sendOn(ctx context.Context, transport *http.Transport, r request) (reply, error) {
	method, body := http.MethodGet, io.Reader(nil)
	if r.body != nil {
		method, body = http.MethodPost, bytes.NewReader(r.body)
	}
	outgoing, err := http.NewRequestWithContext(ctx, method, r.url, body)
	if err != nil {
		return reply{}, errors.New("the backend's address is not a valid URL")
	}
	via := string(c.gatewayID)
	if earlier := caller.From(ctx).Via; earlier != "" {
		via = earlier + "," + via
	}
	outgoing.Header = http.Header{"User-Agent": {c.userAgent}, "Accept": {"application/json"}, caller.ViaHeader: {via}}
	if r.body != nil {
		outgoing.Header.Set("Content-Type", "application/json")
	}
	if r.bearer != "" {
		outgoing.Header.Set("Authorization", "Bearer "+string(r.bearer))
	}

	response, err := transport.RoundTrip(outgoing)
	if err != nil {
		return reply{}, preferContextError(ctx, err)
	}
	defer response.Body.Close()
	var content bytes.Buffer
	content.Grow(int(min(max(response.ContentLength, 0), maxReplySize)) + bytes.MinRead)
	if _, err := content.ReadFrom(io.LimitReader(response.Body, maxReplySize+1)); err != nil {
		return reply{}, preferContextError(ctx, err)
	}
	if content.Len() > maxReplySize {
		return reply{}, fmt.Errorf("the reply is larger than %d KiB", maxReplySize>>10)
	}
	whole := newReply(response.StatusCode, response.Header, content.Bytes())
	if whole.status == http.StatusTooManyRequests {
		return whole, pauseFor(response.Header.Get("Retry-After"))
	}
	return whole, nil
}
