// Package connect implements Yggdrasil Connect, which lets a launcher sign in to a local account through the
// browser. It uses OAuth's device flow, and issues ordinary launcher tokens.
package connect

import (
	"net/netip"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/ephemeral"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/localauth"
)

// Service runs the device flow. It is safe for concurrent use.
type Service struct {
	config          *config.Live
	store           *store.Store
	auth            *localauth.Service
	requests        ephemeral.Store[request]
	starts, guesses *limit.Quota[netip.Prefix]
	metrics         *metrics.Metrics

	key keyCache
}

// step is a stage of the device flow. It is also a metric label.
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
		config: live, store: db, auth: auth, metrics: m, key: newKeyCache(db),
		requests: ephemeral.New[request](db.TTLStore(), "device", codeLifetime),
		starts:   limit.NewQuota[netip.Prefix](limit.NewMeter(limit.DeviceCodes, m)),
		guesses:  limit.NewQuota[netip.Prefix](limit.NewMeter(limit.CodeGuesses, m)),
	}
}

func (s *Service) count(done step) { s.metrics.Connect.WithLabelValues(string(done)).Inc() }

// Refusal is an OAuth error.
type Refusal struct {
	Code        string `json:"error"`
	Description string `json:"error_description"`
}

func (r Refusal) Error() string { return r.Code }

// These are the OAuth errors. yggate never sends slow_down, because XMCL gives up when it receives that error.
var (
	ErrPending = Refusal{"authorization_pending", "The player has not answered in the browser yet."}

	errDenied       = Refusal{"access_denied", "The sign-in was not allowed."}
	errExpired      = Refusal{"expired_token", "The code has expired. Sign in again."}
	errInvalidGrant = Refusal{"invalid_grant", "The code or the refresh token is wrong, used or revoked. Sign in again."}
	errClient       = Refusal{"invalid_client", "client_id must be " + ClientID + "."}
	errScope        = Refusal{"invalid_scope", "Ask for " + selectScope + ". " + readScope + " is not offered."}
)
