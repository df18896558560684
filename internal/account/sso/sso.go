// Package sso signs people in to the portal through single sign-on (SSO) providers: Discord, OpenID Connect and
// plain OAuth 2. It identifies a user only by issuer and subject, stores none of the provider's tokens, and
// contacts a provider only when someone uses it.
package sso

import (
	"net/netip"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/cachefield"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/ephemeral"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/store"
)

const (
	rediscoverAfter = time.Hour
	cachedIssuers   = 32
)

// Service runs single sign-on. It is safe for concurrent use.
type Service struct {
	config     *config.Live
	store      *store.Store
	accounts   *account.Service
	discovered cachefield.Cache[config.URL, *oidc.Provider]
	exchanger  exchanger
	failures   *limit.Quota[clientAtProvider]
	metrics    *metrics.Metrics
	// held is looked up by a ticket that the browser keeps. See tickets.go.
	held ephemeral.Store[Proof]
}

// clientAtProvider is the key of the rate limit. It includes the provider, so that an outage at one provider does
// not block the others.
type clientAtProvider struct {
	client   netip.Prefix
	provider config.ProviderName
}

// New returns a Service. It does not contact the providers.
func New(live *config.Live, db *store.Store, accounts *account.Service, m *metrics.Metrics) *Service {
	s := &Service{
		config: live, store: db, accounts: accounts, metrics: m,
		failures: limit.NewQuota[clientAtProvider](limit.NewMeter(limit.ProviderSignIns, m)),
		held:     ephemeral.New[Proof](db.TTLStore(), "outside", HoldFor),
		discovered: cache.New(cache.Options[config.URL, *oidc.Provider]{
			Name: "providers", Metrics: m, Size: cachedIssuers, TTL: rediscoverAfter, Load: discover,
		}),
	}
	s.StartSeries()
	return s
}

type outcome string

const (
	accepted    outcome = "accepted"
	refused     outcome = "refused"
	unavailable outcome = "unavailable"
)

// StartSeries creates the metrics of the configured providers, with the value zero.
func (s *Service) StartSeries() {
	for _, p := range s.config.Load().Portal.Providers {
		for _, o := range []outcome{accepted, refused, unavailable} {
			s.metrics.ProviderSignIns.WithLabelValues(string(p.Name), string(o))
		}
	}
}
