package mineskin

import (
	"context"
	"crypto/rand"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/store"
)

const (
	// turnLength outlasts stepTimeout. After it, the turn of a replica that died is free again.
	turnLength  = time.Minute
	stepTimeout = 45 * time.Second
	// stopGrace lets a step end at a shutdown, so that a job that MineSkin has taken is not sent again.
	stopGrace = 3 * time.Second
	maxPause  = 5 * time.Minute
)

// drain takes turns for as long as one is to be had.
func (s *Service) drain(ctx context.Context) error {
	for ctx.Err() == nil && s.enabled() {
		if _, wish, err := nextTurn(ctx, s.store.Queries); wish == nil {
			return err
		}
		if err := s.takeTurn(ctx); err != nil {
			return err
		}
	}
	return nil
}

// nextTurn returns a nil wish if the turn is taken or nothing is due.
func nextTurn(ctx context.Context, q store.Queries) (store.QueueLease, *store.SkinJob, error) {
	turn, err := q.QueueLease(ctx)
	if err != nil || turn.FreeAt.After(time.Now()) {
		return turn, nil, err
	}
	wish, err := q.NextSkinJob(ctx, time.Now())
	if found, err := fault.Exists(wish, err); !found {
		return turn, nil, err
	}
	return turn, &wish, nil
}

func (s *Service) takeTurn(running context.Context) error {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(running), stepTimeout)
	defer cancel()
	defer context.AfterFunc(running, func() { time.AfterFunc(stopGrace, cancel) })()

	var turn store.QueueLease
	var wish *store.SkinJob
	err := s.store.Write(ctx, func(tx *store.Tx) (err error) {
		if turn, wish, err = nextTurn(ctx, tx.Queries); wish == nil {
			return err
		}
		turn.Holder, turn.FreeAt = rand.Text(), time.Now().Add(turnLength)
		return tx.SaveQueueLease(ctx, turn)
	})
	if err != nil || wish == nil {
		return err
	}
	st := &step{Service: s, wish: *wish, turn: turn}
	st.turn.Holder, st.turn.FreeAt = "", time.Time{}
	failure := st.run(ctx)

	saving, done := context.WithTimeout(context.WithoutCancel(ctx), stopGrace+firstRetry)
	defer done()
	if err := s.store.Write(saving, func(tx *store.Tx) error { return st.save(saving, tx, turn.Holder) }); err != nil {
		return err
	}
	return failure
}

// save ends the turn.
func (st *step) save(ctx context.Context, tx *store.Tx, holder string) error {
	if turn, err := tx.QueueLease(ctx); err != nil || turn.Holder != holder {
		return err // our time ran out, and another has taken the work over
	}
	if err := tx.SaveQueueLease(ctx, st.turn); err != nil {
		return err
	}
	if st.skin != st.skinBefore {
		if err := tx.SaveSignedSkin(ctx, st.skin); err != nil {
			return err
		}
	}
	wish, err := tx.SkinJob(ctx, st.wish.Profile)
	if found, err := fault.Exists(wish, err); !found {
		return err
	}
	if wish.SkinSource == st.wish.SkinSource { // or the player has changed skins meanwhile
		wish.DueAt, wish.Tries, wish.Cause = st.wish.DueAt, st.wish.Tries, st.wish.Cause
	}
	if st.charged {
		wish.PaidUntil = later(wish.PaidUntil, time.Now()).Add(pace)
		if wish.SkinSource != st.wish.SkinSource {
			wish.DueAt = later(wish.DueAt, wish.PaidUntil.Add(-(burst-1)*pace))
		}
	}
	return tx.SaveSkinJob(ctx, wish)
}
