package backends

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/yggate/yggate/internal/background"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/metrics/dropped"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/signing"
)

const (
	refreshEvery = time.Hour
	// recheckEvery bounds how often signs of outdated metadata make us fetch it again.
	recheckEvery = 10 * time.Second
	recheckWait  = time.Second
	firstWait    = 1500 * time.Millisecond
	firstRetry   = time.Second
	maxRetry     = time.Minute
)

// metadata is what a backend publishes about itself. It is stored as JSON.
type metadata struct {
	// Source is the configured URL that the metadata came from. Stored metadata is discarded if the URL changes.
	Source      config.URL          `json:"source"`
	Auth        string              `json:"auth"`
	Session     string              `json:"session"`
	API         string              `json:"api"`
	Services    string              `json:"services"`
	SkinDomains []string            `json:"skinDomains"`
	Keys        []signing.PublicKey `json:"keys"`
	// Gateway is whether the backend is a yggate.
	Gateway bool `json:"gateway,omitempty"`

	// ignored lists the published entries that cannot be used.
	ignored []ignoredEntry
	// redirected is whether the configured URL answered with a redirect.
	redirected bool
}

type ignoredEntry struct {
	what       dropped.What
	value, why string
}

func (m *metadata) ignore(what dropped.What, value, why string) {
	if len(m.ignored) < maxIgnored {
		m.ignored = append(m.ignored, ignoredEntry{what, value, why})
	}
}

// backendInfo is a backend's metadata, with the caches that depend on it. New metadata starts with empty caches.
type backendInfo struct {
	metadata
	verified verifiedTextures
	origins  seenOrigins
}

// MetadataStore keeps backends' metadata across restarts.
type MetadataStore interface {
	// Metadata returns fault.NotFound if none was saved.
	Metadata(ctx context.Context, backend profile.Backend) ([]byte, error)
	SaveMetadata(ctx context.Context, backend profile.Backend, metadata []byte) error
}

// infoCache holds a backend's current backendInfo. It runs at most one fetch of the metadata at a time.
type infoCache struct {
	upstream *upstream
	store    MetadataStore
	current  atomic.Pointer[backendInfo]

	mu          sync.Mutex
	running     *metadataFetch
	recheckedAt time.Time
	saved       []byte
	// reported holds the ignored entries of the last fetch, so that each is logged once.
	reported []ignoredEntry
}

type metadataFetch struct {
	done chan struct{}
	err  error
}

// restore loads the stored or built-in metadata, without contacting the backend.
func (k *infoCache) restore(ctx context.Context) error {
	settings := k.upstream.settings
	known := k.upstream.dialect.builtIn()
	encoded, err := k.store.Metadata(ctx, settings.Name)
	if err != nil && !errors.Is(err, fault.NotFound) {
		return err
	}
	var stored metadata
	if json.Unmarshal(encoded, &stored) == nil {
		switch {
		case known == nil && stored.Source == settings.URL:
			known, k.saved = &stored, encoded
		case known != nil && stored.Source == known.Source:
			known.Keys = stored.Keys
		}
	}
	if known != nil {
		k.current.Store(&backendInfo{metadata: *known})
	}
	return nil
}

// get returns the current backendInfo. If there is none and a fetch does not succeed quickly, get derives the endpoints
// from the configured URL. That is enough for logins, but not for verifying skins.
func (k *infoCache) get(ctx context.Context) *backendInfo {
	if k.current.Load() == nil {
		ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), min(k.upstream.settings.Timeout/2, firstWait))
		defer cancel()
		if err := k.fetch(ctx); err != nil { // The guard has logged the error.
			k.current.CompareAndSwap(nil, &backendInfo{metadata: *k.upstream.dialect.guess()})
		}
	}
	return k.current.Load()
}

// refreshSoon starts to fetch the metadata, because there is a sign that it is out of date. It fetches at most once in
// recheckEvery, and returns the fetch that is running, or nil.
func (k *infoCache) refreshSoon() *metadataFetch {
	k.mu.Lock()
	defer k.mu.Unlock()
	if time.Since(k.recheckedAt) > recheckEvery {
		k.recheckedAt = time.Now()
		return k.startFetch()
	}
	return k.running
}

// recheck is refreshSoon for a caller who can use the result. It waits only briefly, because a player is waiting too.
func (k *infoCache) recheck(ctx context.Context) *backendInfo {
	if running := k.refreshSoon(); running != nil {
		select {
		case <-running.done: // The guard has logged any failure.
		case <-time.After(recheckWait):
		case <-ctx.Done():
		}
	}
	return k.current.Load()
}

// movedAfter takes a failed request as a sign that the backend may have a new address. It reports whether the metadata now
// names another address than the one that was used, which is nil if the request was not sent.
func (k *infoCache) movedAfter(ctx context.Context, used *backendInfo, result outcome) bool {
	if k.upstream.dialect.builtIn() != nil {
		return false // The endpoints are configured, not published.
	}
	switch result {
	case outcomeError:
		return used != nil && k.recheck(ctx).Session != used.Session
	case outcomeTimeout, outcomeBreakerOpen:
		k.refreshSoon() // This request has no time left to wait.
	default:
	}
	return false
}

// startFetch returns the running fetch, and starts one if there is none. The caller holds the lock.
func (k *infoCache) startFetch() *metadataFetch {
	if k.running == nil {
		k.running = &metadataFetch{done: make(chan struct{})}
		go k.run(k.running)
	}
	return k.running
}

func (k *infoCache) fetch(ctx context.Context) error {
	k.mu.Lock()
	running := k.startFetch()
	k.mu.Unlock()
	select {
	case <-running.done:
		if running.err != nil {
			return fmt.Errorf("no metadata: %w", running.err)
		}
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (k *infoCache) run(running *metadataFetch) {
	u := k.upstream
	var fetched *metadata
	running.err = u.guard.run(context.Background(), opMetadata, func(ctx context.Context) (err error) {
		fetched, err = u.dialect.fetchMetadata(ctx, u.client)
		return err
	})
	var unsaved []byte
	k.mu.Lock()
	if running.err == nil {
		for _, entry := range fetched.ignored {
			if !slices.Contains(k.reported, entry) {
				u.dropped.Note(entry.what, entry.value, entry.why)
			}
		}
		k.reported = fetched.ignored
		encoded, _ := json.Marshal(fetched) // These types always encode.
		if string(encoded) != string(k.saved) {
			k.current.Store(&backendInfo{metadata: *fetched})
			k.saved, unsaved = encoded, encoded
		}
	}
	k.running = nil
	k.mu.Unlock()
	close(running.done)

	if unsaved != nil && k.store != nil { // Examine has no store
		ctx, cancel := context.WithTimeout(context.Background(), maxRetry)
		defer cancel()
		if err := k.store.SaveMetadata(ctx, u.settings.Name, unsaved); err != nil {
			u.log.Warn("could not save the backend's metadata", "cause", err)
		}
	}
}

// keepFresh fetches the metadata periodically. After a failure it retries with exponential backoff.
func (k *infoCache) keepFresh(ctx context.Context) {
	retry := firstRetry
	background.Repeat(ctx, 0, func(ctx context.Context) time.Duration {
		if err := k.fetch(ctx); err != nil {
			wait := retry
			retry = min(2*retry, maxRetry)
			return wait
		}
		retry = firstRetry
		return refreshEvery
	})
}
