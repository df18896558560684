package main

import (
	"bytes"
	"context"
	"net"
	"sync"
	"sync/atomic"
	"time"
)

const (
	relayChunk    = 32 << 10
	relayInFlight = 256 // chunks, in each direction
)

// relay adds network latency to a TCP server on loopback.
type relay struct {
	listener  net.Listener
	roundTrip atomic.Int64
	// flights counts round trips: each time that a client sends first, or sends after a reply.
	flights, connections atomic.Int64
}

// startRelay starts a relay with no delay, so that the setup is quick. The relay stops with the lab.
func (l *lab) startRelay(address, target string) (*relay, error) {
	listener, err := net.Listen("tcp", address)
	if err != nil {
		return nil, err
	}
	l.closers = append(l.closers, listener)
	r := &relay{listener: listener}
	go func() {
		ctx, hangUp := context.WithCancel(l.ctx)
		defer hangUp()
		for {
			client, err := listener.Accept()
			if err != nil {
				return
			}
			r.connections.Add(1)
			go r.connect(ctx, client, target)
		}
	}()
	return r, nil
}

func (r *relay) address() string { return r.listener.Addr().String() }

func (r *relay) setRoundTrip(d time.Duration) { r.roundTrip.Store(int64(d)) }

func (r *relay) connect(ctx context.Context, client net.Conn, target string) {
	// The client has already connected. Over a real network, that would have taken a round trip.
	established := time.Now().Add(time.Duration(r.roundTrip.Load()))
	defer client.Close()
	server, err := (&net.Dialer{}).DialContext(ctx, "tcp", target)
	if err != nil {
		return
	}
	defer server.Close()
	defer context.AfterFunc(ctx, func() { _, _ = client.Close(), server.Close() })()

	var awaiting atomic.Bool
	var directions sync.WaitGroup
	directions.Go(func() {
		r.carry(server, client, established, func() {
			if !awaiting.Swap(true) {
				r.flights.Add(1)
			}
		})
	})
	r.carry(client, server, established, func() { awaiting.Store(false) })
	directions.Wait()
}

// carry forwards each chunk, and the end of the stream, a fixed time after it was sent. The delays overlap, as they do
// on a network.
func (r *relay) carry(to, from net.Conn, established time.Time, arriving func()) {
	type chunk struct {
		data []byte
		due  time.Time
	}
	inFlight := make(chan chunk, relayInFlight)
	go func() {
		defer close(inFlight)
		buffer := make([]byte, relayChunk)
		for {
			n, err := from.Read(buffer)
			wait := max(time.Until(established), 0) + time.Duration(r.roundTrip.Load())/2
			inFlight <- chunk{bytes.Clone(buffer[:n]), time.Now().Add(wait)}
			if err != nil {
				return
			}
		}
	}()
	for c := range inFlight {
		time.Sleep(time.Until(c.due))
		if len(c.data) == 0 {
			continue
		}
		arriving()
		if _, err := to.Write(c.data); err != nil {
			_ = from.Close()
		}
	}
	if tcp, ok := to.(*net.TCPConn); ok {
		_ = tcp.CloseWrite()
	}
}
