// Package connect is Yggdrasil Connect: OAuth's device flow, by which a launcher signs in to a
// local account through the browser. What it issues is an ordinary launcher's token.
package connect

import (
	"net/netip"
	"sync"
	"sync/atomic"

	"github.com/go-jose/go-jose/v4"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/localauth"
)

// Service is safe for concurrent use.
type Service struct {
	config          *config.Live
	store           *store.Store
	auth            *localauth.Service
	starts, guesses *limit.Quota[netip.Prefix]
	metrics         *metrics.Metrics

	// generatedKey is this process's offer, made once however many ask.
	generatedKey func() ([]byte, error)
	key          atomic.Pointer[jose.JSONWebKey]
}

// step is a metric's label.
type step string

const (
	started   step = "started"
	allowed   step = "allowed"
	denied    step = "denied"
	issued    step = "issued"
	refreshed step = "refreshed"
)

// New returns a Service.
func New(live *config.Live, db *store.Store, auth *localauth.Service, m *metrics.Metrics) *Service {
	for _, s := range []step{started, allowed, denied, issued, refreshed} {
		m.Connect.WithLabelValues(string(s))
	}
	return &Service{
		config: live, store: db, auth: auth, metrics: m, generatedKey: sync.OnceValues(makeKey),
		starts: limit.NewQuota[netip.Prefix](limit.NewMeter(limit.DeviceCodes, m)), guesses: limit.NewQuota[netip.Prefix](limit.NewMeter(limit.CodeGuesses, m)),
	}
}

func (s *Service) count(done step) { s.metrics.Connect.WithLabelValues(string(done)).Inc() }

// Refusal is an OAuth error.
type Refusal struct {
	Code        string `json:"error"`
	Description string `json:"error_description"`
}

func (r Refusal) Error() string { return r.Code }

// The refusals. There is no slow_down, at which XMCL would give up.
var (
	ErrPending = Refusal{"authorization_pending", "The player has not answered in the browser yet."}

	errDenied       = Refusal{"access_denied", "The sign-in was not allowed."}
	errExpired      = Refusal{"expired_token", "The code has expired. Sign in again."}
	errInvalidGrant = Refusal{"invalid_grant", "The code or the refresh token is wrong, used or revoked. Sign in again."}
	errClient       = Refusal{"invalid_client", "client_id must be " + ClientID + "."}
	errScope        = Refusal{"invalid_scope", "Ask for " + selectScope + ". " + readScope + " is not offered."}
)
