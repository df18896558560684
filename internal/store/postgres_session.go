package store

import (
	"context"
	"errors"
	"io"
	"net"
	"sync/atomic"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgproto3"
)

const (
	checkInterval = 2 * time.Second
	// maxFailedChecks is more than one, because an answer may be on its way.
	maxFailedChecks    = 3
	tooManyConnections = "53300"
	// sessionName tells a session from one that has the same process ID on another server.
	sessionName = `concat(pid, ' ', extract(epoch FROM backend_start))`
)

var errUnresponsive = errors.New("the connection went silent, and the server is not working on it")

// session ends a connection that has gone silent. No deadline could tell that from a long
// migration or a wait for another's import, so it asks the server on a new connection.
type session struct {
	database *postgres
	// Both are set by begin. Until then, the connect timeout applies.
	name   string
	socket net.Conn

	begun, abandoned atomic.Bool
}

func (s *session) begin(ctx context.Context, conn *pgx.Conn) error {
	s.socket = conn.PgConn().Conn()
	err := conn.QueryRow(ctx, `SELECT `+sessionName+` FROM pg_stat_activity WHERE pid = pg_backend_pid()`, pgx.QueryExecModeExec).Scan(&s.name)
	s.begun.Store(err == nil)
	return err
}

// frontend watches here and not at the socket, which the driver may read while nobody waits.
func (s *session) frontend(r io.Reader, w io.Writer) *pgproto3.Frontend {
	return pgproto3.NewFrontend(transfer{s, r.Read}, transfer{s, w.Write})
}

// transfer is one direction of a session.
type transfer struct {
	*session
	move func([]byte) (int, error)
}

func (t transfer) Write(data []byte) (int, error) { return t.Read(data) }

func (t transfer) Read(data []byte) (int, error) {
	if !t.begun.Load() {
		return t.move(data)
	}
	waiting, done := context.WithCancel(context.Background())
	defer done()
	defer time.AfterFunc(checkInterval, func() { t.monitor(waiting) }).Stop()
	n, err := t.move(data)
	if err != nil && t.abandoned.Load() {
		err = errUnresponsive
	}
	return n, err
}

// inquire runs for as long as no byte moves.
func (s *session) monitor(waiting context.Context) {
	failedChecks := 0
	for {
		if s.mayBeWorking(waiting) {
			failedChecks = 0
			s.endStalledBlockers(waiting)
		} else {
			failedChecks++
		}
		if failedChecks == maxFailedChecks && waiting.Err() == nil {
			s.abandon()
			return
		}
		select {
		case <-waiting.Done():
			return
		case <-time.After(checkInterval):
		}
	}
}

// mayBeWorking is false if the server is out of reach, does not know the session, or is itself waiting for us.
func (s *session) mayBeWorking(ctx context.Context) bool {
	working, err := s.queryActivity(ctx, `wait_event_type IS DISTINCT FROM 'Client'`)
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok && refusal.Code == tooManyConnections {
		return true // it is alive, and cannot be asked just now
	}
	return working
}

// endStalledBlockers frees the turn from a replica that was cut off in the middle of a batch.
// The server counts that session as active, so no timeout of its own would end it.
func (s *session) endStalledBlockers(ctx context.Context) {
	_, _ = s.queryActivity(ctx, `(SELECT bool_or(pg_terminate_backend(b.pid)) FROM pg_stat_activity b
		WHERE b.pid = ANY (pg_blocking_pids(pg_stat_activity.pid)) AND b.usename = current_user
		AND b.state = 'active' AND b.wait_event = 'ClientRead' AND b.state_change < clock_timestamp() - interval '5 s') IS TRUE`)
}

func (s *session) abandon() {
	s.abandoned.Store(true)
	s.database.retireConnections() // the others have probably gone the same way
	_ = s.socket.Close()
	// If the server still has the session, it may hold the write lock.
	_, _ = s.queryActivity(context.Background(), `pg_terminate_backend(pid)`)
}

// ask evaluates a condition on the session's row in pg_stat_activity.
func (s *session) queryActivity(ctx context.Context, condition string) (holds bool, err error) {
	ctx, cancel := context.WithTimeout(ctx, s.database.hosts.settings.ConnectTimeout)
	defer cancel()
	conn, err := connectToAnyHost(ctx, &s.database.hosts, pgx.ConnectConfig)
	if err != nil {
		return false, err
	}
	defer conn.Close(ctx)
	err = conn.QueryRow(ctx, `SELECT `+condition+` FROM pg_stat_activity WHERE `+sessionName+` = $1`, s.name).Scan(&holds)
	return holds, err
}
