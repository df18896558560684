// Package federation decides who a player is, for logins (hasJoined) and for lookups by name or UUID.
// docs/how-it-works/federation.md states the rules.
//
// A login passes through these files, in order:
//
//   - login.go checks whether the player signed in at this gateway.
//   - round.go asks the backends, and judge.go chooses which backend's confirmation to accept.
//   - plan.go chooses the profile, with admission.go (bans, allowlists and quarantine), names.go and uuids.go.
//   - commit.go writes the plan to the database.
//
// A lookup (lookup.go and predict.go) makes the same plan without committing it, so it predicts the result of a login.
package federation

import (
	"log/slog"
	"sync/atomic"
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

// answerWithin is the deadline for a login or a lookup. yggate promises a reply within four seconds, because the game
// gives up after five. The one exception is a first login during a rush; see finishRushWithin.
const answerWithin = 3800 * time.Millisecond

// Backends lists the upstream servers in order of trust.
type Backends interface {
	All() []backends.Backend
	Named(profile.Backend) backends.Backend
}

// Skins provides the skin and cape that a profile is shown with.
type Skins interface {
	ViewAs(p *profile.Profile, current *profile.Identity) profile.View
	SignsInHere(*profile.Profile) bool
	Mirror(*profile.Profile)
}

// LoginLog records the result of each login.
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
	// Shared caches the backends' answers for all replicas. It may be nil.
	Shared cache.Tier
	// Notes holds short-lived records that every replica must be able to read.
	Notes   cache.Records
	Log     *slog.Logger
	Metrics *metrics.Metrics
	// OnLogin is told who was admitted as which profile. It must not block. It may be nil.
	OnLogin func(player profile.Ref, who profile.IdentityKey)
}

// Directory applies the rules to logins and lookups. It is safe for concurrent use.
type Directory struct {
	config      *config.Live
	store       *store.Store
	backends    Backends
	skins       Skins
	loginLog    LoginLog
	background  *background.Runner
	lookups     *limit.LookupQuota
	loginPolicy *limit.LoginPolicy
	log         *slog.Logger

	records records
	answers *answers
	loops   *loops
	// newcomers counts the first logins that a backend has confirmed and that are not written yet.
	newcomers atomic.Int32

	// headStart is defaultHeadStart, except in tests.
	headStart time.Duration
	onLogin   func(profile.Ref, profile.IdentityKey)
}

// New returns a Directory.
func New(options Options) *Directory {
	return &Directory{
		onLogin:     options.OnLogin,
		config:      options.Config,
		store:       options.Store,
		backends:    options.Backends,
		skins:       options.Skins,
		loginLog:    options.LoginLog,
		background:  options.Background,
		lookups:     options.Lookups,
		loginPolicy: limit.NewLoginPolicy(options.Config, options.Store.TTLStore(), options.Metrics),
		log:         options.Log,
		headStart:   defaultHeadStart,
		records:     newCachedRecords(options.Store, options.Config.Load().Cache, options.Metrics),
		answers:     newAnswers(options),
		loops:       newLoops(options.GatewayID),
	}
}

// Backend returns the configured backend of that name, or nil.
func (d *Directory) Backend(name profile.Backend) backends.Backend { return d.backends.Named(name) }
