// Package limit has the rate limits and queues that stop one client from overloading the gateway. docs/reference/rate-limits.md
// describes their effect on clients, and rates.go lists every rate.
//
// The package tracks how much work each client has caused recently. Nobody is refused while there is spare capacity.
// Under load, the client that has caused least is served first. Queue applies this to concurrent work,
// RequestBudget to requests that a backend rate limits, and MemoryBudget to memory. Quota is a fixed rate limit for
// each client, for actions that are cheap but harmful in bulk, such as renames.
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
	AccountChanges   Resource = "account_changes"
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
	case AccountChanges:
		return i18n.New("account.too_many_changes", wait)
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

// Meter counts the refusals of one resource, and builds their errors.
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

// refuse returns a fault.RateLimited error. It does not count refusals of background work, which is simply retried
// later.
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

// client is who is charged for work. A client's logins are counted separately from its other work, so that a flood from
// a shared address does not delay them.
type client struct {
	network           netip.Prefix
	login, gameServer bool
	// person is set, with no other field, if the work is charged to a backend's player.
	person caller.Person
}

func clientOf(ctx context.Context) client {
	c := caller.From(ctx)
	return client{network: c.Network(), login: c.Login, gameServer: c.GameServer}
}

// weight scales the client's part of a resource. It is not a strict priority, because anyone can claim to be logging
// in, and could then starve the other clients.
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
