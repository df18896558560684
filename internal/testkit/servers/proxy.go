package servers

import (
	"io"
	"net"
	"sync"
	"sync/atomic"
	"testing"
)

// Proxy relays TCP to a server. It can silently drop traffic, as a failed network does.
type Proxy struct {
	Addr string

	mu     sync.Mutex
	target string
	links  []*link
}

type link struct {
	ends   []net.Conn
	silent atomic.Bool
}

// StartProxy relays to target until the test ends.
func StartProxy(t testing.TB, target string) *Proxy {
	t.Helper()
	listener, err := net.Listen("tcp", loopback+":0")
	must(t, err)
	p, stopped := &Proxy{Addr: listener.Addr().String(), target: target}, make(chan struct{})
	go func() {
		defer close(stopped)
		for {
			client, err := listener.Accept()
			if err != nil {
				return
			}
			p.relay(client)
		}
	}()
	t.Cleanup(func() {
		_ = listener.Close()
		<-stopped
		for _, l := range p.links {
			l.close()
		}
	})
	return p
}

func (p *Proxy) relay(client net.Conn) {
	p.mu.Lock()
	defer p.mu.Unlock()
	l := &link{ends: []net.Conn{client}}
	p.links = append(p.links, l)
	if p.target == "" {
		return
	}
	server, err := net.Dial("tcp", p.target)
	if err != nil {
		l.close()
		return
	}
	l.ends = append(l.ends, server)
	go l.copy(server, client)
	go l.copy(client, server)
}

func (l *link) copy(to io.Writer, from io.Reader) {
	for buffer := make([]byte, 32<<10); ; {
		n, err := from.Read(buffer)
		if l.silent.Load() {
			return
		}
		if _, writeErr := to.Write(buffer[:n]); err != nil || writeErr != nil {
			l.close()
			return
		}
	}
}

func (l *link) close() {
	for _, end := range l.ends {
		_ = end.Close()
	}
}

// Silence keeps the existing connections open, but stops forwarding their data.
func (p *Proxy) Silence() {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, l := range p.links {
		l.silent.Store(true)
	}
}

// Redirect sends new connections to target. With "", they are accepted and never answered.
func (p *Proxy) Redirect(target string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.target = target
}

// Hang stops forwarding data on both existing and new connections.
func (p *Proxy) Hang() {
	p.Redirect("")
	p.Silence()
}
