package store

import (
	"context"
	"time"

	"github.com/yggate/yggate/internal/profile"
)

// SkinPriority orders the queue of skins.
type SkinPriority int

// The priorities, lowest first.
const (
	Backlog   SkinPriority = iota // found by a scan of all profiles
	Noticed                       // the profile was changed or looked up
	LoggingIn                     // the player is logging in
)

// SkinJob is a profile's entry in the queue of skins that MineSkin is to sign. A profile has at most one.
type SkinJob struct {
	Profile profile.ID
	SkinSource
	Urgency SkinPriority
	AskedAt time.Time
	// DueAt is the earliest time for the next step. It is zero after the job has left the queue.
	DueAt time.Time
	// Tries counts failed downloads of the skin. Cause describes the last failure, as package mineskin encodes it.
	Tries int
	Cause string
	// PaidUntil is the state of the profile's rate limit. Each skin that is sent moves it further into the future.
	PaidUntil time.Time
}

// Queued reports whether the job is still in the queue.
func (job SkinJob) Queued() bool { return !job.DueAt.IsZero() }

const selectSkinJobs = `SELECT profile_id, url, slim, urgency, asked_at, due_at, tries, cause, paid_until FROM skin_wishes `

func scanSkinJob(row scanner) (job SkinJob, err error) {
	err = row.Scan((*idColumn)(&job.Profile), &job.URL, &job.Slim, &job.Urgency, (*timeColumn)(&job.AskedAt),
		(*timeColumn)(&job.DueAt), &job.Tries, &job.Cause, (*timeColumn)(&job.PaidUntil))
	return job, err
}

// SkinJob returns a profile's latest job.
func (q Queries) SkinJob(ctx context.Context, id profile.ID) (SkinJob, error) {
	return one(ctx, q, scanSkinJob, selectSkinJobs+`WHERE profile_id = $1`, idColumn(id))
}

// AccountPaidUntil returns the latest PaidUntil of all profiles that the given profile's account has owned.
func (q Queries) AccountPaidUntil(ctx context.Context, id profile.ID) (time.Time, error) {
	return one(ctx, q, func(row scanner) (t time.Time, err error) {
		err = row.Scan((*timeColumn)(&t))
		return t, err
	}, `SELECT paid_until FROM skin_paces WHERE account_id = (SELECT account_id FROM profiles WHERE id = $1)`, idColumn(id))
}

// NextSkinJob returns the due job with the highest priority. Among equals, it returns the oldest.
func (q Queries) NextSkinJob(ctx context.Context, now time.Time) (SkinJob, error) {
	return one(ctx, q, scanSkinJob, selectSkinJobs+`WHERE due_at <> 0 AND due_at <= $1 ORDER BY urgency DESC, asked_at LIMIT 1`,
		timeColumn(now))
}

// CountSkinJobs returns the length of the queue.
func (q Queries) CountSkinJobs(ctx context.Context) (int, error) {
	return one(ctx, q, scanValue[int], `SELECT COUNT(*) FROM skin_wishes WHERE due_at <> 0`)
}

// SaveSkinJob creates or replaces a profile's job.
func (tx *Tx) SaveSkinJob(ctx context.Context, job SkinJob) error {
	err := tx.exec(ctx, `INSERT INTO skin_paces (account_id, paid_until)
		SELECT account_id, $2 FROM profiles WHERE id = $1 AND account_id IS NOT NULL
		ON CONFLICT (account_id) DO UPDATE SET paid_until = excluded.paid_until WHERE skin_paces.paid_until < excluded.paid_until`,
		idColumn(job.Profile), timeColumn(job.PaidUntil))
	if err != nil {
		return err
	}
	return tx.exec(ctx, `INSERT INTO skin_wishes (profile_id, url, slim, urgency, asked_at, due_at, tries, cause, paid_until)
		VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9) ON CONFLICT (profile_id) DO UPDATE SET url = excluded.url, slim = excluded.slim,
		urgency = excluded.urgency, asked_at = excluded.asked_at, due_at = excluded.due_at, tries = excluded.tries, cause = excluded.cause,
		paid_until = excluded.paid_until`,
		idColumn(job.Profile), job.URL, job.Slim, int(job.Urgency), timeColumn(job.AskedAt), timeColumn(job.DueAt),
		job.Tries, job.Cause, timeColumn(job.PaidUntil))
}

// QueueLease is the right to send requests to MineSkin. Only one process holds it at a time.
type QueueLease struct {
	// Holder is empty while no process holds the lease.
	Holder string
	// FreeAt is when the lease can next be taken: the end of a pause, or the time when the holder's lease expires.
	FreeAt time.Time
	// Failures counts consecutive failed requests. Cause describes the last failure, as package mineskin encodes it.
	Failures int
	Cause    string
}

// QueueLease returns the current state of the lease.
func (q Queries) QueueLease(ctx context.Context) (QueueLease, error) {
	return one(ctx, q, func(row scanner) (t QueueLease, err error) {
		err = row.Scan(&t.Holder, (*timeColumn)(&t.FreeAt), &t.Failures, &t.Cause)
		return t, err
	}, `SELECT holder, free_at, failures, cause FROM skin_turn`)
}

// SaveQueueLease takes or releases the lease.
func (tx *Tx) SaveQueueLease(ctx context.Context, t QueueLease) error {
	return tx.exec(ctx, `UPDATE skin_turn SET holder = $1, free_at = $2, failures = $3, cause = $4`,
		t.Holder, timeColumn(t.FreeAt), t.Failures, t.Cause)
}

// ProfileIDsAfter returns one page of profile UUIDs in order. Pass the zero UUID to get the first page.
func (q Queries) ProfileIDsAfter(ctx context.Context, after profile.ID, limit int) ([]profile.ID, error) {
	return all(ctx, q, scanID, `SELECT id FROM profiles WHERE id > $1 ORDER BY id LIMIT $2`, after.String(), limit)
}
