package backends

import (
	"bytes"
	"cmp"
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

// client sends single requests to one backend. It follows no redirects.
type client struct {
	transport *http.Transport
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
		transport.DialContext = (&homeDialer{host: settings.URL.Parsed().Hostname(), timeout: settings.Timeout, config: options.Config}).dial
	}
	// Proxy is the one hook that net/http calls before each attempt, so it is where
	// a silent second attempt can be stopped.
	transport.Proxy = func(r *http.Request) (*url.URL, error) {
		if sent, ok := r.Context().Value(sentKey{}).(*atomic.Bool); ok && sent.Load() {
			return nil, errors.New("the connection was lost before the reply")
		}
		return proxy, nil
	}
	return &client{transport: transport, gatewayID: options.GatewayID, userAgent: "yggate/" + version.String()}
}

type sentKey struct{}

// request is a GET, or with a body a POST of JSON.
type request struct {
	url    string
	body   []byte
	bearer secret.Token
	// once forbids repeating a GET on a new connection: Ely.by forgets a join once it is read.
	once bool
}

func jsonRequest[T any](url string, payload T) request {
	body, _ := json.Marshal(payload) // our payloads hold nothing that can fail
	return request{url: url, body: body}
}

func (c *client) send(ctx context.Context, r request) (reply, error) {
	if r.once {
		sent := new(atomic.Bool)
		ctx = httptrace.WithClientTrace(context.WithValue(ctx, sentKey{}, sent), &httptrace.ClientTrace{WroteHeaders: func() { sent.Store(true) }})
	}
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

	response, err := c.transport.RoundTrip(outgoing)
	if err != nil {
		return reply{}, cmp.Or(ctx.Err(), err)
	}
	defer response.Body.Close()
	var content bytes.Buffer
	content.Grow(int(min(max(response.ContentLength, 0), maxReplySize)) + bytes.MinRead)
	if _, err := content.ReadFrom(io.LimitReader(response.Body, maxReplySize+1)); err != nil {
		return reply{}, cmp.Or(ctx.Err(), err)
	}
	if content.Len() > maxReplySize {
		return reply{}, fmt.Errorf("the reply is larger than %d KiB", maxReplySize>>10)
	}
	if response.StatusCode == http.StatusTooManyRequests {
		return reply{}, newHoldOff(response.Header.Get("Retry-After"))
	}
	return newReply(response.StatusCode, response.Header, content.Bytes()), nil
}
