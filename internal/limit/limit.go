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

// refusalMessage explains a refusal. A limit on one client says what that client did too often.
// For a resource that all clients share, the message only says that the server is busy.
func refusalMessage(resource Resource, wait time.Duration) i18n.Message {
	switch resource {
	case MadeUpLogins:
		return i18n.New("limit.unconfirmed_logins", wait)
	case Lookups:
		return i18n.New("limit.lookups", wait)
	case Guesses:
		return i18n.New("limit.wrong_passwords", wait)
	case Registrations:
		return i18n.New("limit.registrations", wait)
	case Renames:
		return i18n.New("limit.renames", wait)
	case Joins:
		return i18n.New("limit.joins", wait)
	case HelpVisits:
		return i18n.New("limit.help_visits", wait)
	case CodeGuesses:
		return i18n.New("limit.wrong_codes", wait)
	case ProviderSignIns:
		return i18n.New("limit.failed_sign_ins", wait)
	case DeviceCodes, MicrosoftSignIns:
		return i18n.New("limit.sign_ins", wait)
	case Mails:
		return i18n.New("limit.mails", wait)
	default:
		return i18n.New("limit.busy", wait)
	}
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
	return &fault.Error{Code: fault.RateLimited, Message: refusalMessage(m.resource, roundUpLongWait(wait)), RetryAfter: wait}
}

// roundUpLongWait rounds a wait of more than two minutes up to whole minutes, which are easier to read.
func roundUpLongWait(wait time.Duration) time.Duration {
	if wait <= 2*time.Minute {
		return wait
	}
	return (wait + time.Minute - 1).Truncate(time.Minute)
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
