// Package proxyprotocol reads the PROXY protocol header, with which a TCP proxy such as frp reports its client's
// address. Only trusted_proxies may send the header. It is optional for them, because health checks and game servers
// often connect directly from the proxy's address.
package proxyprotocol

import (
	"bufio"
	"bytes"
	"errors"
	"log/slog"
	"net"
	"net/netip"
	"sync"
	"sync/atomic"
	"time"

	"github.com/pires/go-proxyproto"
	"golang.org/x/time/rate"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/metrics"
)

const (
	headerTimeout = 5 * time.Second
	// maxWaiting limits the connections of one listener whose header has not arrived yet.
	maxWaiting = 4096
	// bufferSize is larger than any version 1 header. A version 2 header can have up to 64 KiB of optional fields.
	bufferSize = 256
	// logEvery limits each kind of warning, because anyone can send a header.
	logEvery = time.Minute
)

// outcome is what happened to a header. The values are metric labels.
type outcome string

const (
	accepted   outcome = "accepted"
	invalid    outcome = "invalid"
	unexpected outcome = "unexpected"
)

// Listener is a net.Listener that understands the PROXY protocol.
type Listener struct {
	net.Listener
	config  *config.Live
	log     *slog.Logger
	metrics *metrics.Metrics

	start    sync.Once
	ready    chan acceptResult
	waiting  chan struct{}
	closed   chan struct{}
	markDone func()

	invalidLog, unexpectedLog rate.Sometimes
	sawUnexpected             atomic.Bool
}

type acceptResult struct {
	conn net.Conn
	err  error
}

// Wrap returns a listener whose connections have the client's address as their RemoteAddr. It follows changes of
// proxy_protocol and trusted_proxies. If a header arrives where none is allowed, it logs what to configure.
func Wrap(inner net.Listener, live *config.Live, log *slog.Logger, m *metrics.Metrics) *Listener {
	for _, o := range []outcome{accepted, invalid, unexpected} {
		m.ProxyHeaders.WithLabelValues(string(o))
	}
	closed := make(chan struct{})
	return &Listener{
		Listener: inner, config: live, log: log.With("listen", inner.Addr().String()), metrics: m,
		ready: make(chan acceptResult), waiting: make(chan struct{}, maxWaiting),
		closed: closed, markDone: sync.OnceFunc(func() { close(closed) }),
		invalidLog: rate.Sometimes{Interval: logEvery}, unexpectedLog: rate.Sometimes{Interval: logEvery},
	}
}

// Accept returns the next connection whose client is known.
func (l *Listener) Accept() (net.Conn, error) {
	l.start.Do(func() { go l.acceptAll() })
	select {
	case next := <-l.ready:
		return next.conn, next.err
	case <-l.closed:
		return nil, net.ErrClosed
	}
}

// Close stops listening.
func (l *Listener) Close() error {
	l.markDone()
	return l.Listener.Close()
}

// acceptAll reads each header in its own goroutine. The library's listener reads it on the first call of RemoteAddr,
// which the connection limiter makes in the accept loop, so one silent client would delay all the others.
func (l *Listener) acceptAll() {
	for {
		raw, err := l.Listener.Accept()
		if err != nil {
			if !l.deliver(acceptResult{err: err}) {
				return
			}
			continue
		}
		c, cfg := &conn{Conn: raw, listener: l, remote: raw.RemoteAddr()}, l.config.Load()
		if !cfg.ProxyProtocol || !cfg.TrustedProxies.Contains(addressOf(raw)) {
			l.deliver(acceptResult{conn: c})
			continue
		}
		select {
		case l.waiting <- struct{}{}:
			go l.deliverAfterHeader(c)
		default:
			_ = raw.Close()
		}
	}
}

// deliver passes a result to Accept. It returns false if the listener has been closed.
func (l *Listener) deliver(result acceptResult) bool {
	select {
	case l.ready <- result:
		return true
	case <-l.closed:
		if result.conn != nil {
			_ = result.conn.Close()
		}
		return false
	}
}

func (l *Listener) deliverAfterHeader(c *conn) {
	defer func() { <-l.waiting }()
	_ = c.SetReadDeadline(time.Now().Add(headerTimeout)) // This fails only if the connection is closed.
	c.buffered, c.inspected = bufio.NewReaderSize(c.Conn, bufferSize), true
	if _, err := c.buffered.Peek(1); err != nil { // The client sent nothing, as a TCP health check does.
		_ = c.Close()
		return
	}
	header, err := proxyproto.Read(c.buffered)
	switch {
	case errors.Is(err, proxyproto.ErrNoProxyProtocol):
	case err != nil:
		l.count(invalid)
		l.invalidLog.Do(func() { l.log.Warn("invalid PROXY protocol header", "proxy", addressOf(c.Conn), "cause", err) })
		_ = c.Close()
		return
	default:
		l.count(accepted)
		if source, _, isTCP := header.TCPAddrs(); isTCP && header.Command.IsProxy() {
			c.remote = source
		}
	}
	_ = c.SetReadDeadline(time.Time{})
	l.deliver(acceptResult{conn: c})
}

// SawUnexpectedHeader reports whether a header has arrived that the configuration does not allow.
func (l *Listener) SawUnexpectedHeader() bool { return l.sawUnexpected.Load() }

func (l *Listener) reportUnexpected(from netip.Addr) {
	l.sawUnexpected.Store(true)
	l.count(unexpected)
	fix := "If this address is your proxy, set proxy_protocol: true and add the address to trusted_proxies."
	if l.config.Load().ProxyProtocol {
		fix = "If this address is your proxy, add it to trusted_proxies."
	}
	l.unexpectedLog.Do(func() { l.log.Warn("unexpected PROXY protocol header", "from", from, "fix", fix) })
}

func (l *Listener) count(o outcome) { l.metrics.ProxyHeaders.WithLabelValues(string(o)).Inc() }

func addressOf(c net.Conn) netip.Addr {
	remote, _ := netip.ParseAddrPort(c.RemoteAddr().String()) // Anything but TCP gives the zero address, which is not trusted.
	return remote.Addr().Unmap().WithZone("")
}

type conn struct {
	net.Conn
	listener *Listener
	remote   net.Addr
	// buffered holds the data that was read while looking for a header.
	buffered *bufio.Reader
	// inspected is whether the first bytes have been checked for a header.
	inspected bool
}

func (c *conn) RemoteAddr() net.Addr { return c.remote }

func (c *conn) Read(into []byte) (int, error) {
	if !c.inspected {
		// Read through a buffer, because the help server asks for one byte at a time.
		c.buffered, c.inspected = bufio.NewReaderSize(c.Conn, bufferSize), true
		if _, err := c.buffered.Peek(1); err != nil {
			return 0, err
		}
		first, _ := c.buffered.Peek(c.buffered.Buffered())
		if bytes.HasPrefix(first, proxyproto.SIGV1) || bytes.HasPrefix(first, proxyproto.SIGV2) {
			c.listener.reportUnexpected(addressOf(c.Conn))
		}
	}
	if c.buffered.Buffered() > 0 {
		return c.buffered.Read(into)
	}
	return c.Conn.Read(into)
}

// CloseWrite lets net/http deliver an error reply before it closes a connection with unread data.
func (c *conn) CloseWrite() error {
	if tcp, ok := c.Conn.(*net.TCPConn); ok {
		return tcp.CloseWrite()
	}
	return nil
}
