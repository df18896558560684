// Package limit shares out what is scarce. docs/limits.md says what that means for a client.
//
// Work is charged, by its cost, to the client that causes it, and old charges fade. While
// there is enough for all, nobody is refused. When there is not, whoever has been charged
// least comes first. A Queue does that for work that takes turns, an Allowance for requests
// that another server counts, and a Room for memory. A Quota is the same for one client
// alone, for what does harm even when it is cheap, such as renames.
package limit

import (
	"context"
	"fmt"
	"net/netip"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/metrics"
)

// Resource is something that can run short. The values are metric labels.
type Resource string

// The resources.
const (
	Connections      Resource = "connections"
	UploadMemory     Resource = "upload_memory"
	Hashes           Resource = "password_hashes"
	Signatures       Resource = "signatures"
	Images           Resource = "images"
	Reads            Resource = "database_reads"
	Writes           Resource = "database_writes"
	BackendSlots     Resource = "backend_slots"
	BackendAllowance Resource = "backend_allowance"
	MadeUpLogins     Resource = "made_up_logins"
	Lookups          Resource = "lookups"
	Guesses          Resource = "password_guesses"
	Registrations    Resource = "registrations"
	Renames          Resource = "renames"
	Joins            Resource = "joins"
	HelpVisits       Resource = "help_visits"
	CodeGuesses      Resource = "code_guesses"
	ProviderSignIns  Resource = "provider_sign_ins"
	DeviceCodes      Resource = "device_codes"
	Mails            Resource = "mails"
	MicrosoftSignIns Resource = "microsoft_sign_ins"
)

// tooMany completes "Too many ...".
var tooMany = map[Resource]string{
	Connections: "connections", UploadMemory: "large uploads are under way", Hashes: "passwords are being checked",
	Signatures: "signatures are wanted", Images: "images", Reads: "requests", Writes: "changes",
	BackendSlots: "requests are waiting for a backend", BackendAllowance: "requests for a backend", Lookups: "lookups",
	Guesses: "wrong passwords", Registrations: "attempts to register", Renames: "name changes", Joins: "joins", MicrosoftSignIns: "sign-ins",
	HelpVisits: "visits", CodeGuesses: "wrong codes", MadeUpLogins: "logins from an address that is no known game server",
	ProviderSignIns: "failed sign-ins", DeviceCodes: "sign-ins", Mails: "mails",
}

// Meter counts and words the refusals of one resource.
type Meter struct {
	resource Resource
	refused  prometheus.Counter
}

// NewMeter starts the resource's series at zero.
func NewMeter(resource Resource, m *metrics.Metrics) Meter {
	return Meter{resource, m.Limited.WithLabelValues(string(resource))}
}

// Count notes a refusal that has no error of its own.
func (m Meter) Count() { m.refused.Inc() }

// refuse leaves the gateway's background work out of the count, since that just comes round again.
func (m Meter) refuse(ctx context.Context, wait time.Duration) error {
	if caller.From(ctx).Addr.IsValid() {
		m.Count()
	}
	wait = wait.Truncate(time.Second) + time.Second
	return &fault.Error{Code: fault.RateLimited, Message: i18n.Verbatim(fmt.Sprintf("Too many %s. Try again in %s.", tooMany[m.resource], wait)), RetryAfter: wait}
}

// client is whom work is charged to. Its logins are counted apart from its other work,
// so that a flood through a shared address does not hold those up.
type client struct {
	network           netip.Prefix
	login, gameServer bool
	// person is set, alone, where a backend's player answers for the work.
	person caller.Person
}

func clientOf(ctx context.Context) client {
	c := caller.From(ctx)
	return client{network: c.Network(), login: c.Login, gameServer: c.GameServer}
}

// weight is the size of the client's share. It is no strict rank, because a stranger can
// claim to be logging in, and must not starve the rest that way.
func (c client) weight() float64 {
	weight := 1.0
	if c.login {
		weight *= 8
	}
	if c.gameServer {
		weight *= 8
	}
	return weight
}
