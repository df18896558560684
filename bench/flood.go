package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
)

const (
	floodConnections = 256
	// tooManyConnections is more than the connection limit of a listener.
	tooManyConnections = 4200
)

// flood is one row of the table. It describes the requests that the abuser sends as fast as they are answered.
type flood struct {
	name        string
	junk        func(*round) operation // nil for none
	connections int                    // by default floodConnections
	limited     limited                // by default allButHasJoined
	settings    string
	// crowd, if it is set, replaces the usual honest work with that many operations at once.
	crowd crowd
}

// crowd is many players who do the same thing at once.
type crowd struct {
	size int
	// work is the name of a trickle.
	work string
}

// round is one run of a flood, against its own gateway.
type round struct {
	flood
	gateway *server
	abuser  abuser
	length  time.Duration
	// backendVictim is the first upstream's player whose password is guessed.
	backendVictim int
}

func toRoutes(routes []route, login profile.Login) func(*round) operation {
	return func(r *round) operation { return r.abuser.roundRobin(routes, login) }
}

func byAbuser(junk func(*abuser) operation) func(*round) operation {
	return func(r *round) operation { return junk(&r.abuser) }
}

// browserSignIn enables the optional routes. The flood reaches neither service, so both use the upstreams' address.
const browserSignIn = `mail: {url: "smtp://{upstreams}", from: bench@example.com}
portal: {providers: [{name: sso, type: discord, issuer: "http://{upstreams}", client_id: bench}]}`

var floods = []flood{
	{name: "None"},
	{name: "Wrong passwords for one account", junk: toRoutes(passwordRoutes, victim)},
	{name: "Made-up sign-ins", junk: toRoutes(passwordRoutes, "x{junk}")},
	{name: "Made-up `LOGIN#backend` sign-ins", junk: toRoutes(passwordRoutes, "x{junk}#up0")},
	{name: "Guesses at one `LOGIN#backend`, among lookups", junk: func(r *round) operation {
		return r.abuser.roundRobin(slices.Concat(passwordRoutes, lookupRoutes), launcherLogin(r.backendVictim))
	}},
	{name: "Pages, and made-up tokens, codes and registrations", junk: toRoutes(slices.Concat(pageRoutes, tokenRoutes), "")},
	{name: "Provider sign-ins, reset links and device codes", junk: toRoutes(browserSignInRoutes, ""), settings: browserSignIn},
	{name: "Lookups", junk: toRoutes(lookupRoutes, "")},
	{name: "Lookups, while 20 new players join at once", junk: toRoutes(lookupRoutes, ""), crowd: crowd{20, firstLogin}},
	{name: "None, while 40 players behind one address sign in", crowd: crowd{40, backendSignIn}},
	{name: "100-name lookups with `X-Yggate-Via`", junk: byAbuser((*abuser).longLookups)},
	{name: "Made-up `hasJoined`", junk: toRoutes(loginRoutes, "")},
	{name: "Made-up `hasJoined`, which upstreams limit too", junk: toRoutes(loginRoutes, ""), limited: everyRequest},
	{
		name: "Made-up `hasJoined`, limited, with `game_servers`", junk: toRoutes(loginRoutes, ""), limited: everyRequest,
		settings: fmt.Sprintf("game_servers: [%s/32]", clientAddress(gameServer)),
	},
	{
		name: "Header-only forms, on 4,200 connections",
		junk: func(r *round) operation { return r.abuser.stalledForms(0) }, connections: tooManyConnections,
	},
	{name: "Forms that stall after 256 KiB", junk: func(r *round) operation { return r.abuser.stalledForms(256 << 10) }},
	{name: "Signed in: uploads", junk: byAbuser((*abuser).uploads)},
	{name: "Signed in: cape toggles", junk: byAbuser((*abuser).capeToggles)},
	{name: "Signed in: settings, chat keys and joins", junk: byAbuser((*abuser).otherChanges)},
}

// floodSuite fails if any flood makes a legitimate request fail.
func floodSuite(l *lab) error {
	chosen := slices.DeleteFunc(slices.Clone(floods), func(f flood) bool { return !strings.Contains(f.name, l.floods) })
	if len(chosen) == 0 {
		return fmt.Errorf("no flood has %q in its name", l.floods)
	}
	return l.withstand(chosen)
}

func (l *lab) withstand(chosen []flood) error {
	if l.url != "" {
		return errors.New("the flood suite starts its own gateways, so it takes no -url")
	}
	local, attacker, err := l.addPlayers()
	if err != nil {
		return err
	}
	heading("Flood", "Junk per second", "Its replies", "Upstream 429s",
		"Sign-in", "Sign-in through a backend", "Local login", "Returning login", "First login", "Honest failures", "Peak memory")
	var failures []error
	for i, f := range chosen {
		f.limited, f.connections = cmp.Or(f.limited, allButHasJoined), cmp.Or(f.connections, floodConnections)
		r := &round{flood: f, abuser: *attacker, length: 2 * l.length, backendVictim: newcomers(0)}
		r.gateway, err = l.startGateway(f.settings)
		if err == nil {
			err = l.limit(f.limited)
		}
		if err != nil {
			return errors.Join(append(failures, err)...)
		}
		r.abuser.gateway = r.gateway.from(firstAbuser + byte(i))
		failures = append(failures, l.play(r, local))
	}
	return errors.Join(append(failures, l.ctx.Err())...)
}

// addPlayers stores the players that every round uses.
func (l *lab) addPlayers() (local yggclient.Session, attacker *abuser, err error) {
	l.launcherLogin = true
	s, err := l.startGateway("")
	if err != nil {
		return local, nil, err
	}
	defer s.stop(os.Interrupt)
	local, localErr := l.signIn(s, "regular")
	_, victimErr := l.signIn(s, victim)
	signedIn, abuserErr := l.signIn(s, "abuser")
	if err := errors.Join(localErr, victimErr, abuserErr); err != nil {
		return local, nil, err
	}
	if err := l.warm(upstreamLogin(2, among(regulars), s), regulars); err != nil {
		return local, nil, err
	}
	if err := l.behave("50ms"); err != nil {
		return local, nil, err
	}
	attacker, err = newAbuser(l.ctx, s, signedIn)
	return local, attacker, err
}

// play runs a round, prints its row, and returns the failures of legitimate requests.
func (l *lab) play(r *round, local yggclient.Session) error {
	work := l.honestWork(r, local)
	results := make([]result, len(work))
	junk := startJunk(r)
	var honest sync.WaitGroup
	for i, t := range work {
		switch {
		case r.crowd.size == 0:
			honest.Go(func() { results[i] = l.keepUp(t, r.length) })
		case r.crowd.work == t.name:
			l.pause(r.length / 2) // The flood has time to use up what it can.
			results[i] = l.run(load{operation: t.operation, connections: r.crowd.size, limit: r.crowd.size, length: r.length})
		}
	}
	honest.Wait()
	perSecond, replies := junk.end()
	peak := r.gateway.peakMiB()
	r.gateway.stop(os.Kill) // This closes the abuser's connections.
	junk.senders.Wait()

	row := fmt.Sprintf("| %s | %.0f | %s | %d", r.name, perSecond, replies, l.upstreamRefusals())
	var failures []error
	var done, failed int
	for i, outcome := range results {
		row += fmt.Sprintf(" | %d ms", outcome.worst.Milliseconds())
		done += outcome.done
		failed += outcome.failed
		if outcome.failure != nil {
			failures = append(failures, fmt.Errorf("%s: %s: %d of %d failed, %w",
				r.name, work[i].name, outcome.failed, outcome.done, outcome.failure))
		}
	}
	fmt.Printf("%s | %d of %d | %.0f MiB |\n", row, failed, done, peak)
	if junk.failure != nil {
		failures = append(failures, fmt.Errorf("%s: the flood was not sent in full: %w", r.name, junk.failure))
	}
	return errors.Join(failures...)
}
