// Package help lets a player without an account find out why a login was refused, and fix the cause.
//
// The help server (package helpserver) shows an explanation (message.go) and a verification code (codes.go).
// Entering the code in the portal gives the browser a short-lived verification. With that, the player can see their
// login status (login_status.go), and link or unlink identities (package link).
package help

import (
	"net/netip"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/yggate/yggate/internal/ephemeral"
	"github.com/yggate/yggate/internal/federation"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/ownership/link"
	"github.com/yggate/yggate/internal/store"
)

// Service is safe for concurrent use.
type Service struct {
	records   store.Queries
	directory *federation.Directory
	ownership *ownership.Service
	links     *link.Service
	// codes uses the database, so that a code works only once across all replicas.
	codes   ephemeral.Store[link.Verification]
	guesses *limit.Quota[netip.Prefix]

	issued, accepted, rejected prometheus.Counter
}

// New returns a Service.
func New(db *store.Store, d *federation.Directory, r *ownership.Service, m *metrics.Metrics) *Service {
	return &Service{
		records:   db.Queries,
		directory: d,
		ownership: r,
		codes:     ephemeral.New[link.Verification](db.TTLStore(), "code", codeLifetime),
		links:     link.New(db, d, r),
		guesses:   limit.NewQuota[netip.Prefix](limit.NewMeter(limit.CodeGuesses, m)),
		issued:    m.HelpCodes.WithLabelValues("issued"),
		accepted:  m.HelpCodes.WithLabelValues("accepted"),
		rejected:  m.HelpCodes.WithLabelValues("rejected"),
	}
}
