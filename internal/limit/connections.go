package limit

import (
	"container/list"
	"net"
	"net/http"
	"net/netip"
	"sync"

	"github.com/yggate/yggate/internal/caller"
)

// ConnLimiter limits the connections of one listener. At the limit, it closes the longest-idle connection of the client
// that has the most. It is safe for concurrent use.
type ConnLimiter struct {
	meter Meter
	limit int

	mu sync.Mutex
	// clients lists each client's connections, longest idle first.
	clients map[netip.Prefix]*list.List
	open    map[net.Conn]place
}

type place struct {
	client  netip.Prefix
	element *list.Element
}

// NewConnLimiter lets limit connections be open at once.
func NewConnLimiter(meter Meter, limit int) *ConnLimiter {
	return &ConnLimiter{meter: meter, limit: limit, clients: map[netip.Prefix]*list.List{}, open: map[net.Conn]place{}}
}

// Opened admits a connection.
func (d *ConnLimiter) Opened(conn net.Conn) {
	remote, _ := netip.ParseAddrPort(conn.RemoteAddr().String()) // anything but TCP is one client
	who := caller.Caller{Addr: remote.Addr().Unmap().WithZone("")}.Network()
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.clients[who] == nil {
		d.clients[who] = list.New()
	}
	d.open[conn] = place{who, d.clients[who].PushBack(conn)}
	if len(d.open) <= d.limit {
		return
	}
	var most *list.List
	for other, conns := range d.clients {
		// In a tie, keep the new connection. Otherwise many clients with one connection each would block everyone else.
		if most == nil || conns.Len() > most.Len() || conns.Len() == most.Len() && other != who {
			most = conns
		}
	}
	stalest := most.Front().Value.(net.Conn)
	d.forget(stalest)
	d.meter.Count()
	go func() { _ = stalest.Close() }() // closing TLS may block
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
		d.clients[at.client].Remove(at.element)
		if d.clients[at.client].Len() == 0 {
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
		d.mu.Lock()
		defer d.mu.Unlock()
		if at, ok := d.open[conn]; ok {
			d.clients[at.client].MoveToBack(at.element)
		}
	}
}
