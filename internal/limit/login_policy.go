package limit

import (
	"context"
	"errors"
	"fmt"
	"net/netip"
	"sync"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/profile"
)

const (
	// MaxLoginsAtOnce is how many logins one address may have in progress. More could not be answered before the game
	// server gives up, so a quick refusal is better.
	MaxLoginsAtOnce = 2000
	// limitFailedLoginsFor is how long FailedLoginRate applies after the last sign that a backend limits hasJoined.
	limitFailedLoginsFor = 10 * time.Minute
)

// BackendPause is the error for a backend's status 429. Its value is how long the backend asks us to wait.
type BackendPause time.Duration

func (p BackendPause) Error() string {
	return fmt.Sprintf("status 429, rate limited for %s", time.Duration(p).Round(time.Second))
}

// LoginPolicy decides whether a hasJoined request is sent to the backends. A backend sees all requests as coming from
// the gateway, so made-up logins from one client could use up the backend's rate limit for everyone. The rules are:
//
//  1. An address may have MaxLoginsAtOnce logins in progress. For an address in game_servers, that is the only rule.
//  2. An address that has never asked about a real login is held to UnknownServerRate, once another address has.
//  3. While a backend is answering hasJoined with status 429, each address's failed logins are held to FailedLoginRate.
//
// A LoginPolicy is safe for concurrent use.
type LoginPolicy struct {
	config   *config.Live
	busy     Meter
	servers  *gameServers
	failures *Quota[netip.Prefix]
	repeats  *Quota[profile.NameKey]

	mu           sync.Mutex
	inProgress   map[netip.Prefix]int
	limitedUntil time.Time
}

// NewLoginPolicy remembers game servers in shared, which outlasts a restart and which every replica reads.
func NewLoginPolicy(live *config.Live, shared cache.Records, m *metrics.Metrics) *LoginPolicy {
	return &LoginPolicy{
		config:     live,
		busy:       NewMeter(BackendSlots, m),
		servers:    newGameServers(shared, m),
		failures:   NewQuota[netip.Prefix](NewMeter(BackendAllowance, m)),
		repeats:    NewQuota[profile.NameKey](Meter{}),
		inProgress: map[netip.Prefix]int{},
	}
}

// Login is a login in progress.
type Login struct {
	policy *LoginPolicy
	caller caller.Caller
	name   profile.Name
	// asked is whether the login was sent to the backends.
	asked, confirmed bool
}

// Begin applies rule 1, and fails with fault.RateLimited if the login must be refused. Call it before any other work, so
// that a refusal is quick. The caller must call Done on the result.
func (p *LoginPolicy) Begin(ctx context.Context, name profile.Name) (*Login, error) {
	c := caller.From(ctx)
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.inProgress[c.Network()] >= MaxLoginsAtOnce {
		return nil, p.busy.refuse(ctx, time.Second)
	}
	p.inProgress[c.Network()]++
	return &Login{policy: p, caller: c, name: name}, nil
}

// MayAskBackends applies rules 2 and 3, and fails with fault.RateLimited if the login must not be sent. knownName is
// whether a backend's player has logged in under this name before.
func (l *Login) MayAskBackends(ctx context.Context, knownName bool) error {
	if p := l.policy; p.appliesTo(l.caller) {
		if err := p.servers.admit(ctx, l.caller.Network(), knownName); err != nil {
			return err
		}
		if err := p.checkFailures(ctx, l.caller.Network()); err != nil {
			return err
		}
	}
	l.asked = true
	return nil
}

// Confirm records that the player has really joined, which shows that the caller is a game server.
func (l *Login) Confirm() {
	l.confirmed = true
	if l.policy.appliesTo(l.caller) {
		l.policy.servers.remember(l.caller.Network())
	}
}

// Done ends the login. err is its result.
func (l *Login) Done(err error) {
	p, network := l.policy, l.caller.Network()
	p.mu.Lock()
	p.inProgress[network]--
	if p.inProgress[network] == 0 {
		delete(p.inProgress, network)
	}
	p.mu.Unlock()

	if _, paused := errors.AsType[BackendPause](err); paused {
		p.startLimitingFailures()
		return // A 429 is not the game server's fault, and its player will try again.
	}
	if !l.asked || !p.appliesTo(l.caller) || !p.isLimitingFailures() {
		return
	}
	if !l.confirmed || p.repeats.spend(l.name.Key(), 1, RepeatedLoginRate) > 0 {
		p.failures.Charge(network, 1, FailedLoginRate)
	}
}

func (p *LoginPolicy) appliesTo(c caller.Caller) bool {
	return c.Addr.IsValid() && !c.GameServer && p.config.Load().RateLimit.LookupsPerSecond > 0
}

func (p *LoginPolicy) checkFailures(ctx context.Context, network netip.Prefix) error {
	if !p.isLimitingFailures() {
		return nil
	}
	err := p.failures.Take(ctx, network, 0, FailedLoginRate)
	if err != nil {
		p.startLimitingFailures() // The flood is still going on.
	}
	return err
}

func (p *LoginPolicy) startLimitingFailures() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.limitedUntil = time.Now().Add(limitFailedLoginsFor)
}

func (p *LoginPolicy) isLimitingFailures() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return time.Now().Before(p.limitedUntil)
}
