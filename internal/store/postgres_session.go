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

	"github.com/yggate/yggate/internal/background"
)

const (
	checkInterval = 2 * time.Second
	// maxFailedChecks is more than one, because the server's answer may still be in transit during a check.
	maxFailedChecks    = 3
	tooManyConnections = "53300"
	// sessionName distinguishes a session from a session with the same process ID on another server.
	sessionName = `concat(pid, ' ', extract(epoch FROM backend_start))`
)

var errUnresponsive = errors.New("the connection stopped responding, and the server is not running its statement")

// session closes a connection that has stopped responding. A timeout could not distinguish a dead connection from
// a long migration or from a wait for another process's import. So session opens a second connection, and asks the
// server whether the statement is still running.
type session struct {
	database *postgres
	// begin sets name and socket. Until then, the connect timeout applies.
	name   string
	socket net.Conn

	begun, abandoned atomic.Bool
}

func (s *session) begin(ctx context.Context, conn *pgx.Conn) error {
	s.socket = conn.PgConn().Conn()
	err := conn.QueryRow(ctx, `SELECT `+sessionName+` FROM pg_stat_activity WHERE pid = pg_backend_pid()`,
		pgx.QueryExecModeExec).Scan(&s.name)
	s.begun.Store(err == nil)
	return err
}

// frontend monitors the reads and writes of protocol messages. Monitoring the socket would not work, because the
// driver may read from it in the background while no statement is waiting.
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

// monitor checks on the session for as long as a read or write is blocked, and abandons the session after
// maxFailedChecks failed checks in a row.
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
		if !background.Sleep(waiting, checkInterval) {
			return
		}
	}
}

// mayBeWorking returns false if the server is unreachable, does not know the session, or is waiting for this
// client.
func (s *session) mayBeWorking(ctx context.Context) bool {
	working, err := s.queryActivity(ctx, `wait_event_type IS DISTINCT FROM 'Client'`)
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok && refusal.Code == tooManyConnections {
		return true // The server is up, but has no free connection for the check.
	}
	return working
}

// endStalledBlockers releases the write lock of a replica that lost its connection in the middle of a batch. The
// server considers that replica's session active, so none of the server's timeouts would end it.
func (s *session) endStalledBlockers(ctx context.Context) {
	_, _ = s.queryActivity(ctx, `(SELECT bool_or(pg_terminate_backend(b.pid)) FROM pg_stat_activity b
		WHERE b.pid = ANY (pg_blocking_pids(pg_stat_activity.pid)) AND b.usename = current_user
		AND b.state = 'active' AND b.wait_event = 'ClientRead' AND b.state_change < clock_timestamp() - interval '5 s') IS TRUE`)
}

func (s *session) abandon() {
	s.abandoned.Store(true)
	s.database.retireConnections() // The other connections are probably dead too.
	_ = s.socket.Close()
	// If the server still has the session, it may hold the write lock.
	_, _ = s.queryActivity(context.Background(), `pg_terminate_backend(pid)`)
}

// queryActivity evaluates an SQL condition on the session's row in pg_stat_activity, using a new connection.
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
