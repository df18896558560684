package app

import (
	"net"
	"net/http"
	"sync"

	"github.com/hashicorp/golang-lru/v2/simplelru"
)

// maxConnections is per listener.
const maxConnections = 4096

// limitConnections returns a ConnState hook. Past the limit it closes the connection
// that has gone longest without a request, so idle ones cannot lock players out. If
// all the others are busy, that is the newcomer.
func limitConnections(limit int) func(net.Conn, http.ConnState) {
	var mu sync.Mutex
	open := map[net.Conn]bool{}
	waiting, _ := simplelru.NewLRU[net.Conn, struct{}](limit+1, nil) // the size is positive
	return func(conn net.Conn, state http.ConnState) {
		mu.Lock()
		defer mu.Unlock()
		switch state {
		case http.StateNew:
			open[conn] = true
			waiting.Add(conn, struct{}{})
			if len(open) > limit {
				oldest, _, _ := waiting.RemoveOldest()
				delete(open, oldest)
				go func() { _ = oldest.Close() }() // closing TLS may block
			}
		case http.StateIdle:
			if open[conn] {
				waiting.Add(conn, struct{}{})
			}
		case http.StateActive:
			waiting.Remove(conn)
		case http.StateClosed, http.StateHijacked:
			waiting.Remove(conn)
			delete(open, conn)
		}
	}
}
