package mineskin

import (
	"context"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

var errDisabled = fault.New(fault.Conflict, "mineskin.disabled")

// Retry forgets the failures of a profile's skins, even a rejection, and puts the profile in the queue again. It
// reports whether there was a failure to forget. It is meant for operators, so the profile's rate limit does not apply.
func (s *Service) Retry(ctx context.Context, id profile.ID) (retried bool, err error) {
	if !s.enabled() {
		return false, errDisabled
	}
	// First check without the write lock, because most skins have not failed.
	if failures, err := s.failuresOf(ctx, s.store.Queries, id); len(failures) == 0 {
		return false, err
	}
	err = s.store.Write(ctx, func(tx *store.Tx) error {
		failures, err := s.failuresOf(ctx, tx.Queries, id)
		retried = len(failures) > 0
		if !retried {
			return err
		}
		for _, f := range failures {
			if f.pixels == "" {
				continue
			}
			if err := tx.SaveSignedSkin(ctx, store.SignedSkin{Pixels: f.pixels, Slim: f.source.Slim}); err != nil {
				return err
			}
		}
		old, err := fault.Optional(tx.SkinJob(ctx, id))
		if err != nil {
			return err
		}
		now := time.Now()
		return tx.SaveSkinJob(ctx, store.SkinJob{
			Profile: id, SkinSource: failures[0].source, Urgency: store.Noticed, AskedAt: now, DueAt: now, PaidUntil: old.PaidUntil,
		})
	})
	return retried && err == nil, err
}

// RetryAll calls Retry for every profile, and returns how many it queued. Profiles with the same image count as one.
func (s *Service) RetryAll(ctx context.Context) (queued int, err error) {
	if !s.enabled() {
		return 0, errDisabled
	}
	for after := (profile.ID{}); ; {
		ids, err := s.store.ProfileIDsAfter(ctx, after, sweepPage)
		if err != nil || len(ids) == 0 {
			return queued, err
		}
		for _, id := range ids {
			retried, err := s.Retry(ctx, id)
			if err != nil {
				return queued, err
			}
			if retried {
				queued++
			}
		}
		after = ids[len(ids)-1]
	}
}

// failedSkin is a skin that could not be downloaded or signed. pixels is empty if it was never downloaded.
type failedSkin struct {
	source store.SkinSource
	pixels profile.Hash
}

func (s *Service) failuresOf(ctx context.Context, q store.Queries, id profile.ID) (failures []failedSkin, err error) {
	sources, err := s.sourcesOf(ctx, q, id)
	if len(sources) == 0 {
		return nil, err
	}
	job, err := fault.Optional(q.SkinJob(ctx, id))
	if err != nil {
		return nil, err
	}
	for _, source := range sources {
		skin, err := fault.Optional(q.SignedSkin(ctx, source))
		if err != nil {
			return nil, err
		}
		hasFailed := skin.Refused || skin.Tries > 0 || skin.Cause != "" || job.SkinSource == source && job.Tries > 0
		if hasFailed && !isSigned(skin) && skin.Job == "" {
			failures = append(failures, failedSkin{source, skin.Pixels})
		}
	}
	return failures, nil
}
