// Package account owns accounts and their credentials: passwords, sessions, launcher passwords, one-time links,
// admin tokens, e-mail addresses and single sign-on (SSO) identities. Package localauth and the packages below this
// one implement protocols, and call this package to change a credential.
//
// Three rules hold for every operation:
//
//   - The table in revocation.go lists the credentials that each change to an account revokes.
//   - The transaction checks the request's session or token again (see store.Authority).
//   - A sensitive operation takes a Reauth, which only re-authentication produces.
package account

import (
	"net/netip"
	"runtime"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/ephemeral"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

const hashQueueTimeout = 5 * time.Second

// Options lists what a Service needs. Every field is required.
type Options struct {
	Config    *config.Live
	Store     *store.Store
	Ownership *ownership.Service
	// Throttles records when each client may next try a password.
	Throttles cache.Tier
	Metrics   *metrics.Metrics
}

// Service manages accounts and their credentials. It is safe for concurrent use.
type Service struct {
	config    *config.Live
	store     *store.Store
	ownership *ownership.Service
	throttle  throttle
	// hashing limits concurrent password hashes. That bounds memory use, and leaves half the processors for game
	// logins.
	hashing       *limit.Queue
	registrations *limit.Quota[netip.Prefix]
	changes       *limit.Quota[profile.ID]
	// ssoConfirmations holds the recent re-authentications through single sign-on.
	ssoConfirmations ephemeral.Store[struct{}]
	pendingSignIns   ephemeral.Store[pendingSignIn]
	metrics          *metrics.Metrics
}

// New returns a Service.
func New(options Options) *Service {
	meter := func(resource limit.Resource) limit.Meter { return limit.NewMeter(resource, options.Metrics) }
	shared := options.Store.TTLStore()
	return &Service{
		config:           options.Config,
		store:            options.Store,
		ownership:        options.Ownership,
		throttle:         throttle{records: options.Throttles, knownClients: shared, config: options.Config, meter: meter(limit.Guesses)},
		hashing:          limit.NewQueue(meter(limit.Hashes), min(max(runtime.GOMAXPROCS(0)/2, 1), 4), hashQueueTimeout),
		registrations:    limit.NewQuota[netip.Prefix](meter(limit.Registrations)),
		changes:          limit.NewQuota[profile.ID](meter(limit.AccountChanges)),
		ssoConfirmations: ephemeral.New[struct{}](shared, "sso-confirmed", FreshFor),
		pendingSignIns:   ephemeral.New[pendingSignIn](shared, "totp-sign-in", CodeTimeout),
		metrics:          options.Metrics,
	}
}

// Shared passes a Service to localauth.New in the option Throttles. The options of that package are frozen, so
// they cannot gain a field for the Service.
type Shared struct {
	cache.Tier
	Service *Service
}

// Shared wraps s for localauth.New.
func (s *Service) Shared() Shared { return Shared{s.throttle.records, s} }
