package store

import (
	"context"
	"database/sql"
	"net/netip"
	"sync"

	"github.com/jackc/pgx/v5"

	"github.com/yggate/yggate/internal/caller"
)

// maxReadGroup is the most reads in one round trip. It keeps a group short, and spreads a rush over several connections.
const maxReadGroup = 128

// loginReads sends the reads of logins to PostgreSQL in groups. While a login's read waits for a connection, later reads
// for the same game server join it and share its round trip. Otherwise a rush would spend seconds on the network.
//
// A group is closed before it is sent, so a read always sees the writes that were committed before it was requested.
type loginReads struct {
	pool *sql.DB

	mu sync.Mutex
	// open holds the group that each client's next read can join.
	open map[netip.Prefix]*readGroup
}

type readGroup struct {
	client netip.Prefix
	reads  []read
	// logins holds the context of each read.
	logins []context.Context
	// done is closed when err is set and the reads have their rows.
	done chan struct{}
	err  error
}

// do runs a read as part of a group. If it returns an error, r.collect may still be called.
func (l *loginReads) do(ctx context.Context, q Queries, r read) error {
	group, isNew := l.join(ctx, r)
	if isNew {
		go l.run(context.WithoutCancel(ctx), q, group)
	}
	select {
	case <-group.done:
		return group.err
	case <-ctx.Done():
		return failed(ctx.Err())
	}
}

func (l *loginReads) join(ctx context.Context, r read) (group *readGroup, isNew bool) {
	client := caller.From(ctx).Network()
	l.mu.Lock()
	defer l.mu.Unlock()
	group = l.open[client]
	if group == nil || len(group.reads) == maxReadGroup {
		group, isNew = &readGroup{client: client, done: make(chan struct{})}, true
		l.open[client] = group
	}
	group.reads, group.logins = append(group.reads, r), append(group.logins, ctx)
	return group, isNew
}

// close stops further reads from joining a group.
func (l *loginReads) close(group *readGroup) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.open[group.client] == group {
		delete(l.open, group.client)
	}
}

// run waits for a connection on behalf of the client in ctx, and then sends the group.
func (l *loginReads) run(ctx context.Context, q Queries, group *readGroup) {
	defer close(group.done)
	defer l.close(group) // This is needed if the group gets no connection.
	group.err = q.queue.Do(ctx, func() error {
		l.close(group)
		ctx, cancel := whileAnyoneWaits(group.logins)
		defer cancel()
		return q.watch.run(ctx, func(ctx context.Context) error { return l.send(ctx, group.reads) })
	})
}

func (l *loginReads) send(ctx context.Context, reads []read) error {
	if len(reads) == 1 {
		return reads[0].run(ctx, l.pool)
	}
	var statements batch
	for _, r := range reads {
		statements.queued.Queue(r.query, r.args...).Query(func(rows pgx.Rows) error { return r.collectAll(rows) })
	}
	return statements.send(ctx, l.pool)
}
