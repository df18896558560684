// Package caller stores in a context who requested an operation. The HTTP handlers and the commands set the
// Caller, and the rate limits, the queues and the audit log read it.
package caller

import (
	"context"
	"net/netip"
	"strings"

	"github.com/yggate/yggate/internal/profile"
)

// ViaHeader is the HTTP header that lists the gateways that a request has passed through.
const ViaHeader = "X-Yggate-Via"

// GatewayID identifies a gateway in ViaHeader, so that it can detect a loop.
type GatewayID string

// Person identifies a player or a username at a backend, for rate limits.
type Person string

// Actor names who made a change, for the audit log.
type Actor string

const accountPrefix = "account:"

// Account returns the Actor for the owner of an account.
func Account(login profile.Login) Actor { return Actor(accountPrefix + login) }

// IsAccount reports whether a came from Account.
func (a Actor) IsAccount() bool { return strings.HasPrefix(string(a), accountPrefix) }

// Login returns the username that was passed to Account, or "" for any other actor.
func (a Actor) Login() profile.Login {
	if !a.IsAccount() {
		return ""
	}
	return profile.Login(a[len(accountPrefix):])
}

// Caller describes the origin of an operation. The zero value is the gateway itself.
type Caller struct {
	Addr netip.Addr
	// Via is the value of ViaHeader. It is empty unless the request comes from another gateway.
	Via   string
	Actor Actor
	// Login is true while a player is waiting to join a game server. Such work is served before lookups.
	Login bool
	// GameServer is true if game_servers lists Addr.
	GameServer bool
	// Person is whose request budget pays for the requests to backends. It may be empty.
	Person Person
}

type key struct{}

// With attaches c to ctx.
func With(ctx context.Context, c Caller) context.Context { return context.WithValue(ctx, key{}, c) }

// From returns the caller attached to ctx.
func From(ctx context.Context) Caller {
	c, _ := ctx.Value(key{}).(Caller)
	return c
}

// ForLogin marks the work under ctx as part of a login.
func ForLogin(ctx context.Context) context.Context {
	c := From(ctx)
	c.Login = true
	return With(ctx, c)
}

// For charges the backend requests that are made under ctx to person.
func For(ctx context.Context, person Person) context.Context {
	c := From(ctx)
	c.Person = person
	return With(ctx, c)
}

// As attributes the changes made under ctx to actor.
func As(ctx context.Context, actor Actor) context.Context {
	c := From(ctx)
	c.Actor = actor
	return With(ctx, c)
}

// Network returns the addresses that count as one client for rate limits. That is one IPv4 address, or an IPv6
// /64, because one host usually controls a whole /64.
func (c Caller) Network() netip.Prefix {
	prefix, _ := c.Addr.Prefix(min(c.Addr.BitLen(), 64))
	return prefix
}
