package federation

import (
	"context"
	"errors"
	"net/netip"
	"strings"
	"sync"
	"time"

	"github.com/hashicorp/golang-lru/v2/simplelru"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/cachefield"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/profile"
)

const (
	maxRelays = 256
	// relayMemory is longer than the default probe interval, so a permanent loop is never forgotten between probes.
	relayMemory = 15 * time.Minute
)

// errLoop is not fault.NotFound, because a game server may share the relay's address and must not get a false "no". A
// backend that falls back on this gateway moves on after either reply.
var errLoop = errors.New("a backend seems to be forwarding yggate's own request back to it")

type loginKey struct {
	name   profile.NameKey
	server profile.ServerID
}

type lookupKey struct {
	name profile.NameKey
	id   profile.ID
}

// loops detects this gateway's own requests when a backend forwards them back to it. Such a backend is a relay.
//
// Another yggate passes our gateway ID on in a header. Other servers drop the header, so they are detected in three
// steps:
//
//   - A hasJoined that is already in progress is not sent to the backends again.
//   - Only the probed backend knows a probe's serverId, so any address that sends it back is a relay.
//   - A relay's lookup fails at once if we are asking about the same player, because it would wait for itself.
type loops struct {
	gatewayID caller.GatewayID

	mu sync.Mutex
	// logins holds the hasJoined requests in progress. The value is true for a probe.
	logins map[loginKey]bool
	asking map[lookupKey]int
	relays cachefield.LRU[netip.Addr, time.Time]
}

func newLoops(gatewayID caller.GatewayID) *loops {
	relays, _ := simplelru.NewLRU[netip.Addr, time.Time](maxRelays, nil) // fails only for a size below 1
	return &loops{gatewayID: gatewayID, logins: map[loginKey]bool{}, asking: map[lookupKey]int{}, relays: relays}
}

func (l *loops) cameBack(ctx context.Context) bool {
	via := caller.From(ctx).Via
	return via != "" && strings.Contains(via, string(l.gatewayID))
}

// enterLogin records that a join is being sent to the backends. It returns false if the same join is already in
// progress.
func (l *loops) enterLogin(ctx context.Context, join backends.Join, probe bool) (leave func(), ok bool) {
	key := loginKey{join.Name.Key(), join.ServerID}
	l.mu.Lock()
	defer l.mu.Unlock()
	if _, asking := l.logins[key]; asking {
		l.noteRelay(ctx, key)
		return nil, false
	}
	l.logins[key] = probe
	l.asking[lookupKey{name: key.name}]++ // Drasl looks a player up by name to find a skin.
	return func() {
		l.mu.Lock()
		defer l.mu.Unlock()
		delete(l.logins, key)
		l.done(lookupKey{name: key.name})
	}, true
}

func (l *loops) noteRelay(ctx context.Context, key loginKey) {
	if isProbe := l.logins[key]; isProbe {
		l.relays.Add(caller.From(ctx).Addr, time.Now())
	}
}

// enterLookup records that a lookup may be sent to the backends. It returns errLoop if the lookup is our own, sent back
// by a relay.
func (l *loops) enterLookup(ctx context.Context, key lookupKey) (leave func(), err error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if seen, ok := l.relays.Peek(caller.From(ctx).Addr); ok && l.asking[key] > 0 && time.Since(seen) < relayMemory {
		return nil, errLoop
	}
	return l.ask(key), nil
}

// enterCheck records a lookup that a login or a refresh makes. Such a lookup starts here, so it cannot be a loop.
func (l *loops) enterCheck(key lookupKey) (leave func()) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.ask(key)
}

func (l *loops) ask(key lookupKey) (leave func()) {
	l.asking[key]++
	return func() {
		l.mu.Lock()
		defer l.mu.Unlock()
		l.done(key)
	}
}

func (l *loops) done(key lookupKey) {
	l.asking[key]--
	if l.asking[key] == 0 {
		delete(l.asking, key)
	}
}

// Probing records a probe's made-up join, so that the probe is recognised if a backend forwards it back.
func (d *Directory) Probing(ctx context.Context, join backends.Join) (done func()) {
	done, _ = d.loops.enterLogin(ctx, join, true) // This cannot fail, because the serverId is new.
	return done
}

// Overhear checks whether a hasJoined is one of our probes, and if so records its sender as a relay. Call it for
// requests that are rejected before they reach HasJoined.
func (d *Directory) Overhear(ctx context.Context, join backends.Join) {
	d.loops.mu.Lock()
	defer d.loops.mu.Unlock()
	d.loops.noteRelay(ctx, loginKey{join.Name.Key(), join.ServerID})
}
