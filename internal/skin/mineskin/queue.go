package mineskin

import (
	"context"
	"crypto/rand"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/store"
)

const (
	// leaseLength outlasts stepTimeout. After it, the turn of a replica that died is free again.
	leaseLength = time.Minute
	stepTimeout = 45 * time.Second
	// stopGrace lets a step end at a shutdown, so that a job that MineSkin has taken is not sent again.
	stopGrace = 3 * time.Second
	maxPause  = 5 * time.Minute
)

// drain takes turns for as long as one is to be had.
func (s *Service) drain(ctx context.Context) error {
	for ctx.Err() == nil && s.enabled() {
		if _, job, err := nextJob(ctx, s.store.Queries); job == nil {
			return err
		}
		if err := s.runNextJob(ctx); err != nil {
			return err
		}
	}
	return nil
}

// nextJob returns a nil wish if the turn is taken or nothing is due.
func nextJob(ctx context.Context, q store.Queries) (store.QueueLease, *store.SkinJob, error) {
	lease, err := q.QueueLease(ctx)
	if err != nil || lease.FreeAt.After(time.Now()) {
		return lease, nil, err
	}
	job, err := q.NextSkinJob(ctx, time.Now())
	if found, err := fault.Exists(job, err); !found {
		return lease, nil, err
	}
	return lease, &job, nil
}

func (s *Service) runNextJob(running context.Context) error {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(running), stepTimeout)
	defer cancel()
	defer context.AfterFunc(running, func() { time.AfterFunc(stopGrace, cancel) })()

	var lease store.QueueLease
	var job *store.SkinJob
	err := s.store.Write(ctx, func(tx *store.Tx) (err error) {
		lease, job, err = nextJob(ctx, tx.Queries)
		if job == nil {
			return err
		}
		lease.Holder, lease.FreeAt = rand.Text(), time.Now().Add(leaseLength)
		return tx.SaveQueueLease(ctx, lease)
	})
	if err != nil || job == nil {
		return err
	}
	st := &step{Service: s, job: *job, lease: lease}
	st.lease.Holder, st.lease.FreeAt = "", time.Time{}
	failure := st.run(ctx)

	saving, done := context.WithTimeout(context.WithoutCancel(ctx), stopGrace+firstRetry)
	defer done()
	if err := s.store.Write(saving, func(tx *store.Tx) error { return st.save(saving, tx, lease.Holder) }); err != nil {
		return err
	}
	return failure
}

// save ends the turn.
func (st *step) save(ctx context.Context, tx *store.Tx, holder string) error {
	if lease, err := tx.QueueLease(ctx); err != nil || lease.Holder != holder {
		return err // our time ran out, and another has taken the work over
	}
	if err := tx.SaveQueueLease(ctx, st.lease); err != nil {
		return err
	}
	if st.skin != st.skinBefore {
		if err := tx.SaveSignedSkin(ctx, st.skin); err != nil {
			return err
		}
	}
	job, err := tx.SkinJob(ctx, st.job.Profile)
	if found, err := fault.Exists(job, err); !found {
		return err
	}
	if job.SkinSource == st.job.SkinSource { // or the player has changed skins meanwhile
		job.DueAt, job.Tries, job.Cause = st.job.DueAt, st.job.Tries, st.job.Cause
	}
	if st.charged {
		job.PaidUntil = later(job.PaidUntil, time.Now()).Add(sendInterval)
		if job.SkinSource != st.job.SkinSource {
			job.DueAt = later(job.DueAt, job.PaidUntil.Add(-(sendBurst-1)*sendInterval))
		}
	}
	return tx.SaveSkinJob(ctx, job)
}
