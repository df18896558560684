// Package localauth is everything that signs in at this gateway: accounts and
// their passwords, access tokens, and the joins made with them.
package localauth

import (
	"log/slog"
	"net/netip"
	"runtime"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/federation"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

// Options is what a Service needs.
type Options struct {
	Config    *config.Live
	Store     *store.Store
	Directory *federation.Directory
	// Joins must be one that every replica reads.
	Joins cache.Records
	// Notes holds links in progress. Every replica must read it too.
	Notes cache.Records
	// Throttles holds the gaps between password checks.
	Throttles cache.Tier
	Log       *slog.Logger
	Metrics   *metrics.Metrics
}

// Service is safe for concurrent use.
type Service struct {
	config    *config.Live
	store     *store.Store
	directory *federation.Directory
	ownership *ownership.Service
	notes     cache.Records
	joins     cache.Records
	throttle  throttle
	tokens    *cache.Cache[secret.Digest, *store.Token]
	// hashing leaves half the processors to game logins, and bounds the memory in use.
	hashing                    *limit.Queue
	registrations, xboxSignIns *limit.Quota[netip.Prefix]
	renames, joining           *limit.Quota[profile.ID]
	log                        *slog.Logger
	metrics                    *metrics.Metrics
}

// New returns a Service.
func New(options Options) *Service {
	meter := func(resource limit.Resource) limit.Meter { return limit.NewMeter(resource, options.Metrics) }
	s := &Service{
		config: options.Config, store: options.Store, directory: options.Directory, joins: options.Joins, notes: options.Notes,
		ownership: ownership.New(options.Config, options.Store, options.Directory),
		throttle:  throttle{options.Throttles, options.Store.TTLStore(), options.Config, meter(limit.Guesses)}, log: options.Log, metrics: options.Metrics,
		hashing:       limit.NewQueue(meter(limit.Hashes), min(max(runtime.GOMAXPROCS(0)/2, 1), 4), hashQueueTimeout),
		registrations: limit.NewQuota[netip.Prefix](meter(limit.Registrations)), xboxSignIns: limit.NewQuota[netip.Prefix](meter(limit.MicrosoftSignIns)),
		renames: limit.NewQuota[profile.ID](meter(limit.Renames)), joining: limit.NewQuota[profile.ID](meter(limit.Joins)),
	}
	s.tokens = newTokenCache(options)
	s.StartSeries()
	return s
}
