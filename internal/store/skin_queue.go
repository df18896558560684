package store

import (
	"context"
	"database/sql"
	"time"

	"github.com/yggate/yggate/internal/profile"
)

// SkinPriority orders the queue of skins.
type SkinPriority int

// The urgencies, least first.
const (
	Backlog SkinPriority = iota
	Noticed
	LoggingIn
)

// SkinJob is a profile's one place in the queue of skins to be signed.
type SkinJob struct {
	Profile profile.ID
	SkinSource
	Urgency SkinPriority
	AskedAt time.Time
	// DueAt is zero once it has left the queue.
	DueAt time.Time
	// Tries and Cause are of failed downloads.
	Tries int
	Cause string
	// PaidUntil moves on with each skin that the profile has had sent.
	PaidUntil time.Time
}

// Queued reports whether the wish is still to be worked on.
func (job SkinJob) Queued() bool { return !job.DueAt.IsZero() }

const selectSkinJobs = `SELECT profile_id, url, slim, urgency, asked_at, due_at, tries, cause, paid_until FROM skin_wishes `

func scanSkinJob(rows *sql.Rows) (job SkinJob, err error) {
	err = rows.Scan((*idColumn)(&job.Profile), &job.URL, &job.Slim, &job.Urgency, (*timeColumn)(&job.AskedAt), (*timeColumn)(&job.DueAt), &job.Tries, &job.Cause, (*timeColumn)(&job.PaidUntil))
	return job, err
}

// SkinJob returns a profile's latest wish.
func (q Queries) SkinJob(ctx context.Context, id profile.ID) (SkinJob, error) {
	return one(ctx, q, scanSkinJob, selectSkinJobs+`WHERE profile_id = $1`, idColumn(id))
}

// AccountPaidUntil is the latest PaidUntil that any profile of the same account has had.
func (q Queries) AccountPaidUntil(ctx context.Context, id profile.ID) (time.Time, error) {
	return one(ctx, q, func(rows *sql.Rows) (t time.Time, err error) {
		err = rows.Scan((*timeColumn)(&t))
		return t, err
	}, `SELECT paid_until FROM skin_paces WHERE account_id = (SELECT account_id FROM profiles WHERE id = $1)`, idColumn(id))
}

// NextSkinJob returns the first of those that are due.
func (q Queries) NextSkinJob(ctx context.Context, now time.Time) (SkinJob, error) {
	return one(ctx, q, scanSkinJob, selectSkinJobs+`WHERE due_at <> 0 AND due_at <= $1 ORDER BY urgency DESC, asked_at LIMIT 1`, timeColumn(now))
}

// CountSkinJobs returns the length of the queue.
func (q Queries) CountSkinJobs(ctx context.Context) (int, error) {
	return one(ctx, q, scanValue[int], `SELECT COUNT(*) FROM skin_wishes WHERE due_at <> 0`)
}

// SaveSkinJob replaces a profile's wish.
func (tx *Tx) SaveSkinJob(ctx context.Context, job SkinJob) error {
	err := tx.exec(ctx, `INSERT INTO skin_paces (account_id, paid_until) SELECT account_id, $2 FROM profiles WHERE id = $1 AND account_id IS NOT NULL
		ON CONFLICT (account_id) DO UPDATE SET paid_until = excluded.paid_until WHERE skin_paces.paid_until < excluded.paid_until`, idColumn(job.Profile), timeColumn(job.PaidUntil))
	if err != nil {
		return err
	}
	return tx.exec(ctx, `INSERT INTO skin_wishes (profile_id, url, slim, urgency, asked_at, due_at, tries, cause, paid_until)
		VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9) ON CONFLICT (profile_id) DO UPDATE SET url = excluded.url, slim = excluded.slim,
		urgency = excluded.urgency, asked_at = excluded.asked_at, due_at = excluded.due_at, tries = excluded.tries, cause = excluded.cause,
		paid_until = excluded.paid_until`,
		idColumn(job.Profile), job.URL, job.Slim, int(job.Urgency), timeColumn(job.AskedAt), timeColumn(job.DueAt), job.Tries, job.Cause, timeColumn(job.PaidUntil))
}

// QueueLease is the right to ask MineSkin, which one process has at a time.
type QueueLease struct {
	// Holder is empty between turns.
	Holder string
	// FreeAt is when the next turn may begin: the end of a pause, or of the holder's time.
	FreeAt time.Time
	// Failures counts the turns in a row that MineSkin did not serve, and Cause explains the last.
	Failures int
	Cause    string
}

// QueueLease returns whose turn it is.
func (q Queries) QueueLease(ctx context.Context) (QueueLease, error) {
	return one(ctx, q, func(rows *sql.Rows) (t QueueLease, err error) {
		err = rows.Scan(&t.Holder, (*timeColumn)(&t.FreeAt), &t.Failures, &t.Cause)
		return t, err
	}, `SELECT holder, free_at, failures, cause FROM skin_turn`)
}

// SaveQueueLease takes or ends a turn.
func (tx *Tx) SaveQueueLease(ctx context.Context, t QueueLease) error {
	return tx.exec(ctx, `UPDATE skin_turn SET holder = $1, free_at = $2, failures = $3, cause = $4`, t.Holder, timeColumn(t.FreeAt), t.Failures, t.Cause)
}

// ProfileIDsAfter lists UUIDs in order, for a walk that begins at the zero UUID.
func (q Queries) ProfileIDsAfter(ctx context.Context, after profile.ID, limit int) ([]profile.ID, error) {
	return all(ctx, q, scanID, `SELECT id FROM profiles WHERE id > $1 ORDER BY id LIMIT $2`, after.String(), limit)
}
