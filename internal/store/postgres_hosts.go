package store

import (
	"context"
	"errors"
	"maps"
	"net"
	"sync"
	"time"

	"github.com/jackc/pgx/v5"
)

var errHostSkipped = errors.New("skipped this host because the last attempt to connect to it failed")

// hosts remembers which of the database URL's addresses have failed. The driver always starts with the first
// address. If that address hangs, most callers would time out before the driver tries the second.
type hosts struct {
	settings *pgx.ConnConfig

	mu     sync.Mutex
	failed map[string]bool
}

// connectToAnyHost connects to an address that has not failed before. If none of those works, it tries all
// addresses again.
func connectToAnyHost[T any](ctx context.Context, h *hosts, open func(context.Context, *pgx.ConnConfig) (T, error)) (conn T, err error) {
	try := func(skip map[string]bool) {
		var dialed []string
		settings := h.settings.Copy()
		settings.DialFunc = func(ctx context.Context, network, address string) (net.Conn, error) {
			if skip[address] {
				return nil, errHostSkipped
			}
			// The driver tries the remaining addresses even after the deadline. Do not record those as failed.
			if deadline, ok := ctx.Deadline(); ok && !time.Now().Before(deadline) {
				return nil, context.DeadlineExceeded
			}
			h.mu.Lock() // The driver also dials in the background, to cancel a statement.
			dialed = append(dialed, address)
			h.mu.Unlock()
			return h.settings.DialFunc(ctx, network, address)
		}
		conn, err = open(ctx, settings)
		if errors.Is(ctx.Err(), context.Canceled) {
			return // A cancelled attempt says nothing about the host.
		}
		h.mu.Lock()
		defer h.mu.Unlock()
		for _, address := range dialed {
			h.failed[address] = err != nil || address != dialed[len(dialed)-1]
		}
	}
	h.mu.Lock()
	skip := maps.Clone(h.failed)
	h.mu.Unlock()
	try(skip)
	if errors.Is(err, errHostSkipped) && ctx.Err() == nil {
		h.mu.Lock()
		clear(h.failed)
		h.mu.Unlock()
		try(nil)
	}
	return conn, err
}
