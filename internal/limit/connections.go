package limit

import (
	"container/list"
	"net"
	"net/http"
	"net/netip"
	"sync"

	"github.com/yggate/yggate/internal/caller"
)

// ConnLimiter limits the connections of one listener. At the limit, it closes a connection of the client that has the
// most. It is safe for concurrent use.
type ConnLimiter struct {
	meter Meter
	limit int

	mu      sync.Mutex
	clients map[netip.Prefix]*clientConns
	open    map[net.Conn]place
}

// clientConns holds one client's connections. Each list starts with the connection that has been in it longest.
type clientConns struct {
	// busy connections have a request in progress, and idle connections do not.
	busy, idle list.List
}

func (c *clientConns) count() int { return c.busy.Len() + c.idle.Len() }

// toClose prefers an idle connection, so that a burst of new connections does not cut off logins in progress. If most
// connections are busy it picks a busy one, so that slow requests cannot keep all new connections out.
func (c *clientConns) toClose() net.Conn {
	from := &c.idle
	if c.busy.Len() > 3*c.idle.Len() {
		from = &c.busy
	}
	return from.Front().Value.(net.Conn)
}

type place struct {
	client  netip.Prefix
	list    *list.List
	element *list.Element
}

// NewConnLimiter lets limit connections be open at once.
func NewConnLimiter(meter Meter, limit int) *ConnLimiter {
	return &ConnLimiter{meter: meter, limit: limit, clients: map[netip.Prefix]*clientConns{}, open: map[net.Conn]place{}}
}

// Opened admits a connection.
func (d *ConnLimiter) Opened(conn net.Conn) {
	remote, _ := netip.ParseAddrPort(conn.RemoteAddr().String()) // anything but TCP is one client
	who := caller.Caller{Addr: remote.Addr().Unmap().WithZone("")}.Network()
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.clients[who] == nil {
		d.clients[who] = &clientConns{}
	}
	idle := &d.clients[who].idle
	d.open[conn] = place{who, idle, idle.PushBack(conn)}
	if len(d.open) <= d.limit {
		return
	}
	var most *clientConns
	for other, conns := range d.clients {
		// In a tie, keep the new connection. Otherwise many clients with one connection each would block everyone else.
		if most == nil || conns.count() > most.count() || conns.count() == most.count() && other != who {
			most = conns
		}
	}
	closing := most.toClose()
	d.forget(closing)
	d.meter.Count()
	go func() { _ = closing.Close() }() // closing TLS may block
}

// Closed frees a connection's place.
func (d *ConnLimiter) Closed(conn net.Conn) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.forget(conn)
}

func (d *ConnLimiter) forget(conn net.Conn) {
	if at, ok := d.open[conn]; ok {
		delete(d.open, conn)
		at.list.Remove(at.element)
		if d.clients[at.client].count() == 0 {
			delete(d.clients, at.client)
		}
	}
}

// Track is an http.Server's ConnState.
func (d *ConnLimiter) Track(conn net.Conn, state http.ConnState) {
	switch state {
	case http.StateNew:
		d.Opened(conn)
	case http.StateClosed, http.StateHijacked:
		d.Closed(conn)
	case http.StateActive, http.StateIdle:
		d.setBusy(conn, state == http.StateActive)
	}
}

func (d *ConnLimiter) setBusy(conn net.Conn, busy bool) {
	d.mu.Lock()
	defer d.mu.Unlock()
	at, ok := d.open[conn]
	if !ok {
		return
	}
	to := &d.clients[at.client].idle
	if busy {
		to = &d.clients[at.client].busy
	}
	at.list.Remove(at.element)
	d.open[conn] = place{at.client, to, to.PushBack(conn)}
}
