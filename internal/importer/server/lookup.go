package server

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/yggate/yggate/internal/background"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/profile"
)

// maxFailures is how often the lookup of one batch may fail. Waiting for a rate limit does not count as a failure.
const maxFailures = 3

// lookUp returns the UUIDs of the names that the backend knows. It sends one batch of names at a time.
func lookUp(ctx context.Context, source importer.Source, batchSize int, names []profile.Name) (map[profile.NameKey]profile.ID, error) {
	issued, asked := map[profile.NameKey]profile.ID{}, 0
	for batch := range slices.Chunk(names, batchSize) {
		asked += len(batch)
		for failures := 0; len(batch) > 0; {
			var err error
			batch, err = lookUpBatch(ctx, source.ByName, batch, issued)
			if limited, ok := errors.AsType[*fault.Error](err); ok && limited.Code == fault.RateLimited {
				if !background.Sleep(ctx, limited.RetryAfter) {
					return nil, ctx.Err()
				}
			} else if err != nil {
				failures++
				if failures == maxFailures {
					return nil, err
				}
			}
		}
		source.Progress("names looked up", int64(asked))
	}
	return issued, nil
}

// lookUpBatch looks the names up concurrently, so that the backend's client merges them into one request. It adds the
// results to issued, and returns the names whose lookup failed.
func lookUpBatch(
	ctx context.Context, byName importer.NameLookup, names []profile.Name, issued map[profile.NameKey]profile.ID,
) (unanswered []profile.Name, err error) {
	players, errs := make([]profile.Ref, len(names)), make([]error, len(names))
	var lookups sync.WaitGroup
	for i, name := range names {
		lookups.Go(func() { players[i], errs[i] = byName(ctx, name) })
	}
	lookups.Wait()
	for i, name := range names {
		if errs[i] == nil {
			issued[name.Key()] = players[i].ID
		} else if !errors.Is(errs[i], fault.NotFound) {
			unanswered, err = append(unanswered, name), errs[i]
		}
	}
	return unanswered, err
}
