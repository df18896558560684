// Package mineskin uses the MineSkin service to get skins signed by Mojang, whose signature every client trusts.
//
// An HTTP request never waits for MineSkin. It reads a stored result (mineskin.go), or records in memory that a
// skin needs signing (notices.go). A background loop turns these records into jobs in the database. Replicas
// share a lease, so that only one of them works on the queue at a time (queue.go). The lease holder runs one step
// of one job (step.go), which sends at most one request to MineSkin (client.go) and applies the reply (answers.go).
package mineskin

import (
	"context"
	"log/slog"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/background"
	"github.com/yggate/yggate/internal/cachefield"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/signing"
	"github.com/yggate/yggate/internal/store"
)

const (
	// readTimeout is how long a request waits to read a result that is not in memory.
	readTimeout = 500 * time.Millisecond
)

// Only tests change these.
var (
	tick         = 250 * time.Millisecond
	minPollDelay = time.Second
	slowDownload = 5 * time.Second
)

// Skins provides profiles' skins and their images. Package skin implements it.
type Skins interface {
	ViewAs(p *profile.Profile, current *profile.Identity) profile.View
	ImageAt(context.Context, profile.Kind, profile.URL) ([]byte, error)
	InTurn(ctx context.Context, work func() error) error
}

// Keys provides Mojang's public keys. MojangKeys waits for the network only if recheck is true.
type Keys interface {
	MojangKeys(ctx context.Context, recheck bool) []signing.PublicKey
}

// Options is what a Service needs.
type Options struct {
	Config  *config.Live
	Store   *store.Store
	Skins   Skins
	Keys    Keys
	Log     *slog.Logger
	Metrics *metrics.Metrics
}

// Service gets skins signed, and serves the results. It is safe for concurrent use, and sends nothing until Run is
// called.
type Service struct {
	config  *config.Live
	store   *store.Store
	skins   Skins
	keys    Keys
	log     *slog.Logger
	metrics metrics.MineSkin

	// results caches the stored records. A signature that does not verify is removed before the record is cached.
	results cachefield.Cache[store.SkinSource, store.SignedSkin]
	notices notices
	// slowHosts holds the image hosts that were recently slow. It is a bounded set of names for this process only, so
	// it does not use package ephemeral.
	slowHosts cache.Records
	// recheckKeys is set when a stored result does not verify, because another replica may have seen a newer Mojang
	// key.
	recheckKeys atomic.Bool
}

// New returns a Service.
func New(options Options) *Service {
	s := &Service{
		config: options.Config, store: options.Store, skins: options.Skins, keys: options.Keys,
		log: options.Log, metrics: options.Metrics.MineSkin,
	}
	s.slowHosts = cache.NewMemory(maxSlowHosts)
	limits := options.Config.Load().Cache
	s.results = cache.New(cache.Options[store.SkinSource, store.SignedSkin]{
		Name: "mineskin_results", Metrics: options.Metrics, Size: limits.MaxEntries, Bytes: limits.Sixteenths(4),
		TTL: cache.Forever, MissTTL: cache.Forever, Load: s.load,
	})
	for _, o := range outcomes {
		s.metrics.Attempts.WithLabelValues(string(o))
	}
	options.Store.Subscribe(s.onChange)
	return s
}

func (s *Service) enabled() bool { return s.config.Load().MineSkin.Enabled }

func (s *Service) onChange(change store.Change) {
	switch change.Topic {
	case store.TopicSkin:
		s.results.Forget(store.SkinSource{URL: profile.URL(change.Subject)})
		s.results.Forget(store.SkinSource{URL: profile.URL(change.Subject), Slim: true})
	case store.TopicProfile:
		id, err := profile.ParseID(change.Subject)
		if err != nil || !s.enabled() {
			return
		}
		added := s.notices.add(id, notice{urgency: store.Noticed})
		if !added {
			s.notices.sweepDue.Store(true)
		}
	case store.TopicEverything:
		s.results.Clear()
		s.notices.sweepDue.Store(true)
	default:
	}
}

func (s *Service) load(ctx context.Context, source store.SkinSource) (store.SignedSkin, error) {
	skin, err := s.store.SignedSkin(ctx, source)
	if isSigned(skin) && !s.verifies(ctx, skin.Result, false) {
		skin.Result = profile.Signed{}
		s.recheckKeys.Store(true)
	}
	return skin, err
}

func isSigned(skin store.SignedSkin) bool { return skin.Result.Value != "" }

func (s *Service) verifies(ctx context.Context, result profile.Signed, recheck bool) bool {
	signedIt := func(key signing.PublicKey) bool { return key.Verifies(result) }
	if slices.ContainsFunc(s.keys.MojangKeys(ctx, false), signedIt) {
		return true
	}
	return recheck && slices.ContainsFunc(s.keys.MojangKeys(ctx, true), signedIt)
}

// sourceOf returns the skin in a view, and reports whether MineSkin should sign it.
func (s *Service) sourceOf(view profile.View) (source store.SkinSource, wanted bool) {
	settings := s.config.Load().MineSkin
	source = store.SkinSource{URL: view.Images[profile.Skin], Slim: view.Slim}
	keepsCape := settings.CustomCapes == config.CapesKeep && view.Images[profile.Cape] != ""
	return source, settings.Enabled && source.URL != "" && !view.MojangSkin && !keepsCape
}

// WithMojangSignature adds Mojang's signed property to a view if MineSkin has signed its skin. Otherwise it asks
// for the skin to be queued, and returns the view unchanged.
func (s *Service) WithMojangSignature(ctx context.Context, view profile.View) profile.View {
	source, wanted := s.sourceOf(view)
	if !wanted {
		return view
	}
	ctx, cancel := context.WithTimeout(ctx, readTimeout)
	defer cancel()
	skin, _ := s.results.Get(ctx, source) // If this fails, the view gets yggate's own signature.
	seen := notice{urgency: store.Noticed}
	if caller.From(ctx).Login {
		seen = notice{urgency: store.LoggingIn, source: source}
	}
	if isSigned(skin) {
		view.Original = skin.Result
	} else if needsWork(skin, seen.urgency) {
		s.notices.add(view.ID, seen)
	}
	return view
}

// needsWork reports whether a skin should be sent to MineSkin. After maxTries failures, only a login causes
// another try, and at most once a day.
func needsWork(skin store.SignedSkin, urgency store.SkinPriority) bool {
	return !isSigned(skin) && !skin.Refused && (skin.Tries < maxTries || urgency == store.LoggingIn && time.Now().After(skin.RetryAt))
}

// Run works on the queue until ctx ends. It is idle while mineskin.enabled is false.
func (s *Service) Run(ctx context.Context) {
	var working sync.WaitGroup
	working.Go(func() { s.repeat(ctx, "could not queue skins for MineSkin", s.newEnqueuer().work) })
	working.Go(func() { s.repeat(ctx, "could not process the MineSkin queue", s.drain) })
	working.Wait()
}

func (s *Service) repeat(ctx context.Context, failure string, work func(context.Context) error) {
	background.Repeat(ctx, 0, func(ctx context.Context) time.Duration {
		if err := work(ctx); err != nil && ctx.Err() == nil && !s.store.Down() {
			s.log.Warn(failure, "cause", err)
			return firstRetry
		}
		return tick
	})
}

// sourcesOf lists the skins of a profile that MineSkin should sign. There can be several, because the skin depends
// on which identity logs in. The skin that a profile lookup returns comes first. A deleted profile has none.
func (s *Service) sourcesOf(ctx context.Context, q store.Queries, id profile.ID) (sources []store.SkinSource, err error) {
	p, err := fault.Optional(q.Profile(ctx, id))
	if p == nil {
		return nil, err
	}
	identities := []*profile.Identity{nil}
	for i := range p.Identities {
		identities = append(identities, &p.Identities[i])
	}
	for _, identity := range identities {
		if source, wanted := s.sourceOf(s.skins.ViewAs(p, identity)); wanted && !slices.Contains(sources, source) {
			sources = append(sources, source)
		}
	}
	return sources, nil
}
