// Package localauth implements the sign-in protocol of launchers: access tokens, and the joins that launchers report.
// It also forwards launcher sign-ins to backends, and verifies the identities that players want to link. Accounts
// and their credentials belong to internal/account, which this package calls.
//
// The package is frozen: what it exports keeps working, and nothing is added. Another module cannot create a
// Service, because Options needs yggate's internal types. Programs should use yggate's HTTP APIs or its command
// line instead.
package localauth

import (
	"log/slog"
	"net/netip"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/cachefield"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/ephemeral"
	"github.com/yggate/yggate/internal/federation"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/ownership/link"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

// Options lists what a Service needs. Every field except Notes is required.
type Options struct {
	Config    *config.Live
	Store     *store.Store
	Directory *federation.Directory
	// Joins holds the joins that launchers report. Every replica must be able to read it.
	Joins cache.Records
	// Notes is ignored.
	//
	// Deprecated: Links in progress are kept in Store.
	Notes cache.Records
	// Throttles records when each client may next try a password.
	Throttles cache.Tier
	Log       *slog.Logger
	Metrics   *metrics.Metrics
}

// Service manages accounts and their sessions. It is safe for concurrent use.
type Service struct {
	config    *config.Live
	store     *store.Store
	directory *federation.Directory
	ownership *ownership.Service
	joins     cache.Records
	accounts  *account.Service
	tokens    cachefield.Cache[secret.Digest, *store.Token]
	links     *link.Service
	// microsoftPrompts holds the Microsoft sign-ins in progress, encrypted with the visitor's session token.
	microsoftPrompts ephemeral.Store[[]byte]
	xboxSignIns      *limit.Quota[netip.Prefix]
	renames, joining *limit.Quota[profile.ID]
	log              *slog.Logger
	metrics          *metrics.Metrics
}

func (o Options) isComplete() bool {
	return o.Config != nil && o.Store != nil && o.Directory != nil && o.Joins != nil && o.Throttles != nil && o.Log != nil && o.Metrics != nil
}

// accounts returns the account service that the gateway shares with this package, or else a new one.
func (o Options) accounts() *account.Service {
	if shared, ok := o.Throttles.(account.Shared); ok {
		return shared.Service
	}
	return account.New(account.Options{
		Config: o.Config, Store: o.Store, Ownership: ownership.New(o.Config, o.Store, o.Directory), Throttles: o.Throttles, Metrics: o.Metrics,
	})
}

// New returns a Service. It panics if a required option is missing.
func New(options Options) *Service {
	if !options.isComplete() {
		panic("localauth.New needs the options Config, Store, Directory, Joins, Throttles, Log and Metrics, and only yggate itself " +
			"can supply them all. Other programs should use yggate's HTTP APIs or its command line.")
	}
	meter := func(resource limit.Resource) limit.Meter { return limit.NewMeter(resource, options.Metrics) }
	shared := options.Store.TTLStore()
	s := &Service{
		config:           options.Config,
		store:            options.Store,
		directory:        options.Directory,
		ownership:        ownership.New(options.Config, options.Store, options.Directory),
		joins:            options.Joins,
		accounts:         options.accounts(),
		tokens:           newTokenCache(options),
		microsoftPrompts: ephemeral.New[[]byte](shared, "microsoft-prompt", stepLifetime),
		xboxSignIns:      limit.NewQuota[netip.Prefix](meter(limit.MicrosoftSignIns)),
		renames:          limit.NewQuota[profile.ID](meter(limit.Renames)),
		joining:          limit.NewQuota[profile.ID](meter(limit.Joins)),
		log:              options.Log,
		metrics:          options.Metrics,
	}
	s.links = link.New(options.Store, options.Directory, s.ownership)
	s.StartSeries()
	return s
}
