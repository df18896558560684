// Package help lets a refused player learn why and put it right, with no account.
//
// A visit to the help server earns a code (codes.go) and a message (message.go). The code
// becomes a proof that a browser holds for a while (proofs.go), and proofs show a player's
// standing and what they can do about it (standing.go).
package help

import (
	"net/netip"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/yggate/yggate/internal/ephemeral"
	"github.com/yggate/yggate/internal/federation"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/store"
)

// Service is safe for concurrent use.
type Service struct {
	records   store.Queries
	directory *federation.Directory
	ownership *ownership.Service
	// Both stores use the database, so that a code works only once across all replicas.
	codes         ephemeral.Store[ownership.Who]
	verifications ephemeral.Store[Proofs]
	guesses       *limit.Quota[netip.Prefix]

	issued, accepted, rejected prometheus.Counter
}

// New returns a Desk.
func New(db *store.Store, d *federation.Directory, r *ownership.Service, m *metrics.Metrics) *Service {
	return &Service{
		records:       db.Queries,
		directory:     d,
		ownership:     r,
		codes:         ephemeral.New[ownership.Who](db.TTLStore(), "code", codeLifetime),
		verifications: ephemeral.New[Proofs](db.TTLStore(), "proofs", ProofLifetime),
		guesses:       limit.NewQuota[netip.Prefix](limit.NewMeter(limit.CodeGuesses, m)),
		issued:        m.HelpCodes.WithLabelValues("issued"),
		accepted:      m.HelpCodes.WithLabelValues("accepted"),
		rejected:      m.HelpCodes.WithLabelValues("rejected"),
	}
}
