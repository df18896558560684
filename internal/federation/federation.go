// Package federation decides who a player is. docs/federation.md states the rules.
//
// A login goes through login.go (local joins), round.go (which backends are
// asked), judge.go (whose yes counts), plan.go (the profile that the yes earns,
// with names.go and uuids.go) and commit.go. A lookup makes the same plan and does
// not commit it, which is why it predicts the login.
package federation

import (
	"log/slog"
	"time"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/background"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/metrics/dropped"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// answerWithin leaves a margin under the four seconds that we promise, which are
// themselves under the game's five.
const answerWithin = 3800 * time.Millisecond

// Backends lists the upstream servers in order of trust.
type Backends interface {
	All() []backends.Backend
	Named(profile.Backend) backends.Backend
}

// Skins says what a player wears.
type Skins interface {
	ViewAs(p *profile.Profile, current *profile.Identity) profile.View
	SignsInHere(*profile.Profile) bool
	Mirror(*profile.Profile)
}

// LoginLog hears how each login ended.
type LoginLog interface {
	Record(store.Attempt, error)
	Dropped(what dropped.What, value, why string)
	TurnedAway(name profile.Name, confirmedBy profile.Backend, err error)
}

// Options is what a Directory needs.
type Options struct {
	Config     *config.Live
	Store      *store.Store
	Backends   Backends
	Skins      Skins
	LoginLog   LoginLog
	Background *background.Runner
	Lookups    *limit.LookupQuota
	GatewayID  caller.GatewayID
	// Shared spares replicas from each asking a backend the same thing. It may be nil.
	Shared cache.Tier
	// Notes must be read by every replica.
	Notes   cache.Records
	Log     *slog.Logger
	Metrics *metrics.Metrics
}

// Directory applies the rules to logins and lookups. It is safe for concurrent use.
type Directory struct {
	config         *config.Live
	store          *store.Store
	backends       Backends
	skins          Skins
	loginLog       LoginLog
	background     *background.Runner
	lookups        *limit.LookupQuota
	unknownServers *limit.UnknownServerLimiter
	refunds        limit.LoginRefunds
	log            *slog.Logger

	records records
	answers *answers
	loops   *loops

	// headStart is defaultHeadStart, except in tests.
	headStart time.Duration
}

// New returns a Directory.
func New(options Options) *Directory {
	return &Directory{
		config:         options.Config,
		store:          options.Store,
		backends:       options.Backends,
		skins:          options.Skins,
		loginLog:       options.LoginLog,
		background:     options.Background,
		lookups:        options.Lookups,
		unknownServers: limit.NewUnknownServerLimiter(options.Config, options.Store.TTLStore(), options.Metrics),
		refunds:        limit.NewLoginRefunds(),
		log:            options.Log,
		headStart:      defaultHeadStart,
		records:        newCachedRecords(options.Store, options.Config.Load().Cache, options.Metrics),
		answers:        newAnswers(options),
		loops:          newLoops(options.GatewayID),
	}
}

// Backend returns the configured backend of that name, or nil.
func (d *Directory) Backend(name profile.Backend) backends.Backend { return d.backends.Named(name) }
