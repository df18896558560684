package mineskin

import (
	"context"
	"crypto/rand"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/store"
)

const (
	// leaseLength is longer than stepTimeout. If a replica dies, its lease expires after this time.
	leaseLength = time.Minute
	stepTimeout = 45 * time.Second
	// stopGrace gives a step time to finish at shutdown, so that a skin that MineSkin has accepted is not sent again.
	stopGrace = 3 * time.Second
	maxPause  = 5 * time.Minute
)

// drain runs jobs until none is due or the lease is unavailable.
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

// nextJob returns the lease and the next job. The job is nil if the lease is unavailable or no job is due.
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
	st := &step{Service: s, settings: s.config.Load().MineSkin, job: *job, lease: lease}
	st.lease.Holder, st.lease.FreeAt = "", time.Time{}
	failure := st.run(ctx)

	saving, done := context.WithTimeout(context.WithoutCancel(ctx), stopGrace+firstRetry)
	defer done()
	if err := s.store.Write(saving, func(tx *store.Tx) error { return st.save(saving, tx, lease.Holder) }); err != nil {
		return err
	}
	return failure
}

// save stores the step's results and releases the lease.
func (st *step) save(ctx context.Context, tx *store.Tx, holder string) error {
	if lease, err := tx.QueueLease(ctx); err != nil || lease.Holder != holder {
		return err // The lease has expired, and another replica has taken it.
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
	if job.SkinSource == st.job.SkinSource { // Otherwise the player has changed their skin during the step.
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
