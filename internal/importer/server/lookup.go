package server

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/background"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

const (
	// maxFailures is how often the lookup of one batch may fail. Waiting for a rate limit does not count as a failure.
	maxFailures = 3
	// maxBatchWait is how long one batch may wait for rate limits in total.
	maxBatchWait = 5 * time.Minute
	// concurrentUUIDs is how many lookups by UUID run at the same time. No backend has a batch route for them.
	concurrentUUIDs = 4
)

// Answers maps each UUID that a backend has answered about to the player's current name there. The name is "" if the
// backend does not know the UUID.
type Answers map[profile.ID]profile.Name

// Ask finds out which of the players a backend knows by their UUID, within the backend's request budget. It calls progress
// with the number of answers so far. If it fails, it still returns the answers that it has received.
func Ask(ctx context.Context, backend backends.Backend, players []profile.Ref, progress func(answered int)) (Answers, error) {
	answers := Answers{}
	// Names can be looked up in batches, which saves most requests at a skin site. Mojang allows many more lookups by UUID.
	if settings := backend.Settings(); settings.Type != config.TypeMojang {
		named := slices.DeleteFunc(slices.Clone(players), func(p profile.Ref) bool { return !p.Name.Playable() })
		byName := func(ctx context.Context, p profile.Ref) (profile.Ref, error) { return backend.ByName(ctx, p.Name) }
		err := lookUpAll(ctx, named, settings.BatchSize, byName, func(asked, found profile.Ref) {
			if found.ID == asked.ID {
				answers[asked.ID] = found.Name
			}
			progress(len(answers))
		})
		if err != nil {
			return answers, err
		}
	}
	// The remaining players are unknown there, or have changed their name.
	remaining := slices.DeleteFunc(slices.Clone(players), func(p profile.Ref) bool { return answers[p.ID] != "" })
	byID := func(ctx context.Context, p profile.Ref) (profile.Ref, error) {
		player, err := backend.ByID(ctx, p.ID)
		return player.Ref, err
	}
	err := lookUpAll(ctx, remaining, concurrentUUIDs, byID, func(asked, found profile.Ref) {
		answers[asked.ID] = found.Name
		progress(len(answers))
	})
	return answers, err
}

// lookUpAll looks up one batch of keys at a time, and passes each answer to record. The answer is zero if the backend does
// not know the key.
func lookUpAll[K any](
	ctx context.Context, keys []K, batchSize int, lookUp func(context.Context, K) (profile.Ref, error), record func(K, profile.Ref),
) error {
	for batch := range slices.Chunk(keys, batchSize) {
		giveUpAt := time.Now().Add(maxBatchWait)
		for failures := 0; len(batch) > 0; {
			if err := ctx.Err(); err != nil {
				return err
			}
			var err error
			batch, err = lookUpBatch(ctx, batch, lookUp, record)
			limited, ok := errors.AsType[*fault.Error](err)
			if ok && limited.Code == fault.RateLimited && time.Now().Before(giveUpAt) {
				background.Sleep(ctx, limited.RetryAfter)
			} else if err != nil {
				failures++
				if failures == maxFailures {
					return err
				}
			}
		}
	}
	return nil
}

// lookUpBatch runs the lookups concurrently, so that the backend's client can merge names into one request. It returns the
// keys whose lookup failed.
func lookUpBatch[K any](
	ctx context.Context, keys []K, lookUp func(context.Context, K) (profile.Ref, error), record func(K, profile.Ref),
) (unanswered []K, err error) {
	players, errs := make([]profile.Ref, len(keys)), make([]error, len(keys))
	var lookups sync.WaitGroup
	for i, key := range keys {
		lookups.Go(func() { players[i], errs[i] = lookUp(ctx, key) })
	}
	lookups.Wait()
	for i, key := range keys {
		switch {
		case errs[i] == nil:
			record(key, players[i])
		case errors.Is(errs[i], fault.NotFound):
			record(key, profile.Ref{})
		default:
			unanswered, err = append(unanswered, key), errs[i]
		}
	}
	return unanswered, err
}
