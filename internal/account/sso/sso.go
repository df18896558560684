// Package sso signs people in to the portal through other services. It keeps none of their
// tokens, knows a user only by issuer and subject, and contacts a provider only when someone uses it.
package sso

import (
	"net/netip"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/localauth"
)

const (
	rediscoverAfter = time.Hour
	cachedIssuers   = 32
)

// Service is safe for concurrent use.
type Service struct {
	config     *config.Live
	store      *store.Store
	auth       *localauth.Service
	discovered *cache.Cache[config.URL, *oidc.Provider]
	failures   *limit.Quota[clientAtProvider]
	metrics    *metrics.Metrics
}

// attempt keeps providers apart, so that one that is down costs a client nothing at another.
type clientAtProvider struct {
	client   netip.Prefix
	provider config.ProviderName
}

// New contacts nobody.
func New(live *config.Live, db *store.Store, auth *localauth.Service, m *metrics.Metrics) *Service {
	s := &Service{
		config: live, store: db, auth: auth, metrics: m, failures: limit.NewQuota[clientAtProvider](limit.NewMeter(limit.ProviderSignIns, m)),
		discovered: cache.New(cache.Options[config.URL, *oidc.Provider]{Name: "providers", Metrics: m, Size: cachedIssuers, TTL: rediscoverAfter, Load: discover}),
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

// StartSeries makes the configured providers' metrics exist at zero.
func (s *Service) StartSeries() {
	for _, p := range s.config.Load().Portal.Providers {
		for _, o := range []outcome{accepted, refused, unavailable} {
			s.metrics.ProviderSignIns.WithLabelValues(string(p.Name), string(o))
		}
	}
}
