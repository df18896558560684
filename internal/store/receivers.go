package store

import (
	"context"
	"slices"
	"time"

	"github.com/yggate/yggate/internal/secret"
)

const (
	// KeepEvents is how long yggate keeps trying to deliver an event.
	KeepEvents = 3 * 24 * time.Hour
	// keepRemovedReceivers covers the time in which replicas may have different configurations.
	keepRemovedReceivers = time.Hour
	keepGameLogins       = 7 * 24 * time.Hour
	// keepDeliveredEvents leaves time to repeat a kick for a player who was still on the way to a game server.
	keepDeliveredEvents = 5 * time.Minute
)

// ReceiverName identifies a game server or a webhook, such as "rcon:lobby".
type ReceiverName string

// MembershipLease is the row through which replicas agree on who checks Discord's members next. It receives no events.
const MembershipLease ReceiverName = "discord:membership"

// Receiver is the state of the deliveries to one game server or webhook.
type Receiver struct {
	Name ReceiverName
	// LastSeq is the last event that was delivered, or needed no delivery.
	LastSeq int64
	// FreeAt is the end of the current lease, or of the pause after a failure.
	FreeAt time.Time
	// Failures counts consecutive failures. Failure describes the last of them.
	Failures int
	Failure  string
	// StoppedURL is the digest of a URL that asked for no more events.
	StoppedURL secret.Digest
	ReachedAt  time.Time
}

const receiverColumns = ` name, last_seq, free_at, failures, failure, stopped_url, reached_at `

func scanReceiver(row scanner) (r Receiver, err error) {
	err = row.Scan(&r.Name, &r.LastSeq, (*timeColumn)(&r.FreeAt), &r.Failures, &r.Failure, &r.StoppedURL, (*timeColumn)(&r.ReachedAt))
	return r, err
}

// Receiver returns a receiver's state.
func (q Queries) Receiver(ctx context.Context, name ReceiverName) (Receiver, error) {
	return one(ctx, q, scanReceiver, `SELECT`+receiverColumns+`FROM receivers WHERE name = $1`, name)
}

// AddReceivers stores the receivers that are new. A new receiver gets only the events that follow.
func (s *Store) AddReceivers(ctx context.Context, names []ReceiverName) error {
	if len(names) == 0 {
		return nil
	}
	known, err := all(ctx, s.Queries, scanValue[ReceiverName], `SELECT name FROM receivers`)
	if err != nil {
		return err
	}
	if !slices.ContainsFunc(names, func(name ReceiverName) bool { return !slices.Contains(known, name) }) {
		return nil
	}
	return s.Write(ctx, func(tx *Tx) error {
		for _, name := range names {
			err := tx.exec(ctx, `INSERT INTO receivers (name, last_seq, last_used_at)
				VALUES ($1, (SELECT latest FROM event_counter), $2) ON CONFLICT (name) DO NOTHING`, name, timeColumn(time.Now()))
			if err != nil {
				return err
			}
		}
		return nil
	})
}

// LeaseReceiver gives holder the sole right to deliver to a receiver until the given time. It returns fault.NotFound
// if another process holds the lease, or deliveries are paused.
//
// Leases and positions are written without waiting for the disk or for other writes. If a crash loses such a write,
// an event is delivered twice.
func (s *Store) LeaseReceiver(ctx context.Context, name ReceiverName, holder string, until time.Time) (Receiver, error) {
	return one(ctx, s.nonDurable, scanReceiver, `UPDATE receivers SET holder = $2, free_at = $3
		WHERE name = $1 AND free_at <= $4 RETURNING`+receiverColumns, name, holder, timeColumn(until), timeColumn(time.Now()))
}

// SaveReceiver stores a receiver's state, and moves the end of the lease to r.FreeAt. It returns fault.NotFound if
// another process has taken the lease from holder.
func (s *Store) SaveReceiver(ctx context.Context, holder string, r Receiver) error {
	_, err := one(ctx, s.nonDurable, scanValue[string], `UPDATE receivers SET last_seq = $3, free_at = $4, failures = $5, failure = $6,
		stopped_url = $7, reached_at = $8 WHERE name = $1 AND holder = $2 RETURNING name`,
		r.Name, holder, r.LastSeq, timeColumn(r.FreeAt), r.Failures, r.Failure, r.StoppedURL, timeColumn(r.ReachedAt))
	return err
}

// PruneEvents removes the events and game logins that are no longer needed at the time now. It also forgets the
// receivers that no replica has had in its configuration for a while.
func (s *Store) PruneEvents(ctx context.Context, configured []ReceiverName, now time.Time) error {
	for _, name := range configured {
		if err := s.nonDurable.exec(ctx, `UPDATE receivers SET last_used_at = $2 WHERE name = $1`, name, timeColumn(now)); err != nil {
			return err
		}
	}
	ago := func(age time.Duration) timeColumn { return timeColumn(now.Add(-age)) }
	if err := s.nonDurable.exec(ctx, `DELETE FROM receivers WHERE last_used_at <= $1`, ago(keepRemovedReceivers)); err != nil {
		return err
	}
	if err := s.nonDurable.exec(ctx, `DELETE FROM game_logins WHERE made_at <= $1`, ago(keepGameLogins)); err != nil {
		return err
	}
	err := s.nonDurable.exec(ctx, `DELETE FROM events WHERE made_at <= $1
		OR made_at <= $2 AND NOT EXISTS (SELECT 1 FROM receivers WHERE last_seq < events.seq AND name <> $3)`,
		ago(KeepEvents), ago(keepDeliveredEvents), MembershipLease)
	if err != nil {
		return err
	}
	// The names of a deleted profile are needed only until it has been kicked.
	return s.nonDurable.exec(ctx, `DELETE FROM game_logins WHERE NOT EXISTS (SELECT 1 FROM profiles WHERE id = game_logins.profile_id)
		AND NOT EXISTS (SELECT 1 FROM events WHERE type = $1 AND data LIKE '%' || game_logins.profile_id || '%')`, EventAccessLost)
}
