// Package help lets a refused player learn why and put it right, with no account.
//
// A visit to the help server earns a code (codes.go) and a message (message.go). The code
// becomes a proof that a browser holds for a while (proofs.go), and proofs show a player's
// standing and what they can do about it (standing.go).
package help

import (
	"net/netip"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/yggate/yggate/cache"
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
	roster    *ownership.Service
	// notes is the database's, the one place where "only once" holds for every replica.
	notes   cache.Tier
	guesses *limit.Quota[netip.Prefix]

	issued, accepted, rejected prometheus.Counter
}

// New returns a Desk.
func New(db *store.Store, d *federation.Directory, r *ownership.Service, m *metrics.Metrics) *Service {
	return &Service{
		records: db.Queries, directory: d, roster: r, notes: db.TTLStore(), guesses: limit.NewQuota[netip.Prefix](limit.NewMeter(limit.CodeGuesses, m)),
		issued: m.HelpCodes.WithLabelValues("issued"), accepted: m.HelpCodes.WithLabelValues("accepted"), rejected: m.HelpCodes.WithLabelValues("rejected"),
	}
}
