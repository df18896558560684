package main

import (
	"fmt"
	"time"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
)

// These are the last bytes of the clients' IP addresses. Abusers use the values from firstAbuser on.
const (
	gameServer byte = iota + 1
	gameClient
	launcher
	backendLauncher
	firstAbuser
)

// victim is the account whose password is guessed while its owner signs in.
const victim profile.Login = "victim"

// The kinds of honest work that a crowd can do.
const (
	backendSignIn = "Sign-in through a backend"
	firstLogin    = "First login"
)

// trickle is one kind of legitimate request, sent at a steady rate.
type trickle struct {
	name      string
	every     time.Duration
	operation operation
}

// honestWork returns the legitimate traffic, which stays within the upstreams' rate limit. A first login at the last
// upstream costs each earlier upstream one lookup. A sign-in through the first upstream costs it two requests.
func (l *lab) honestWork(r *round, local yggclient.Session) []trickle {
	asking, signingIn, relaying := r.gateway.from(gameServer), r.gateway.from(launcher), r.gateway.from(backendLauncher)
	returning, first, relayed := 50*time.Millisecond, time.Second, 3*time.Second
	if r.limited == everyRequest { // Each login then counts too, and a first login counts at every upstream.
		returning, first = time.Second, 2*time.Second
	}
	return []trickle{
		{"Sign-in", time.Second, func(int) []call { return authenticate(signingIn, victim, l.password) }},
		{backendSignIn, relayed, func(n int) []call {
			who := newcomers(n)
			if n == int(r.length/relayed) { // This is the last sign-in, when the guesses have had the most time to cause harm.
				who = r.backendVictim
			}
			return authenticate(relaying, launcherLogin(who), upstreamPassword)
		}},
		{"Local login", 50 * time.Millisecond, localLogin(r.gateway.from(gameClient), asking, []yggclient.Session{local})},
		{"Returning login", returning, upstreamLogin(2, among(regulars), asking)},
		{firstLogin, first, upstreamLogin(2, newcomers, asking)},
	}
}

// keepUp runs a trickle until length has passed, and opens a new connection for every second operation. When it falls
// behind schedule it skips operations, but never the last one.
func (l *lab) keepUp(t trickle, length time.Duration) (r result) {
	w, started, last := newWorker(), time.Now(), int(length/t.every)
	defer w.close()
	for n := 0; n <= last && l.ctx.Err() == nil; n = max(n+1, min(int(time.Since(started)/t.every), last)) {
		began := time.Now()
		err := w.doAll(t.operation(n))
		took := time.Since(began)
		if err == nil && took > gameWaits {
			err = fmt.Errorf("answered only after %s", millis(took))
		}
		r.done++
		r.worst = max(r.worst, took)
		if err != nil {
			r.failed++
			if r.failure == nil {
				r.failure = fmt.Errorf("the first after %.1f s: %w", began.Sub(started).Seconds(), err)
			}
		}
		if r.done%2 == 0 {
			w.close()
		}
		if n < last {
			time.Sleep(t.every - took)
		}
	}
	return r
}

// gameWaits is how long the game waits for a reply. A later reply counts as a failure.
const gameWaits = 5 * time.Second
