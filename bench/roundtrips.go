package main

import (
	"errors"
	"fmt"
	"time"
)

const (
	// warmingLogins is enough logins to open the connections, and to outlast the requests that a server makes at startup.
	warmingLogins = 3
	timedLogins   = 9
)

// startWithFarUpstreams starts the measured server, with network latency to its upstreams.
func (l *lab) startWithFarUpstreams(upstreams *standIn, firstSettings string) (*server, *farUpstreams, error) {
	far, err := l.startFar(upstreams, firstSettings)
	if err != nil {
		return nil, nil, err
	}
	s, err := l.startMeasured("")
	far.setRoundTrip(l.roundTrip)
	return s, far, err
}

func (l *lab) oneByOne(op operation, count int) result {
	return l.run(load{operation: op, connections: 1, length: 10 * time.Minute, limit: count})
}

func (l *lab) roundTrips(took time.Duration) string {
	return fmt.Sprintf("%.2f round trips", float64(took)/float64(l.roundTrip))
}

// returnAfterQuiet times one login after an idle period. A second login would find the connection open.
func (l *lab) returnAfterQuiet(upstreams *standIn) ([]finding, error) {
	s, far, err := l.startWithFarUpstreams(upstreams, "")
	if err != nil {
		return nil, err
	}
	login, home := upstreamLogin(0, among(1), s), &far[0]
	before := l.oneByOne(login, warmingLogins+timedLogins) // The median of these is the time of a warm login.
	if before.failure != nil {
		return nil, before.failure
	}
	atHome, atAll, opened := home.requests.Load(), far.requests(), home.connections.Load()
	l.pause(l.quiet)
	atHome, atAll, opened = home.requests.Load()-atHome, far.requests()-atAll, home.connections.Load()-opened
	after := l.oneByOne(login, 1)
	return []finding{
		{
			fmt.Sprintf("Returning player after %g quiet seconds", l.quiet.Seconds()), l.roundTrips(after.p50), "1.2",
			fmt.Sprintf("%s, at %s a round trip; %s before the quiet", millis(after.p50), millis(l.roundTrip), l.roundTrips(before.p50)),
		},
		{
			"Requests to that upstream during the quiet", fmt.Sprint(atHome), "",
			fmt.Sprintf("%d new connections to it; %d requests to all three", opened, atAll),
		},
	}, after.failure
}

func (l *lab) firstLoginAtThird(upstreams *standIn) ([]finding, error) {
	s, far, err := l.startWithFarUpstreams(upstreams, "reserve_names: true")
	if err != nil {
		return nil, err
	}
	login := upstreamLogin(2, newcomers, s)
	warming := l.oneByOne(login, warmingLogins)
	before := far.requests()
	r := l.oneByOne(login, timedLogins)
	name := "First login at the third of three backends"
	if l.url == "" {
		name += ", the first with `reserve_names`"
	}
	return []finding{{
		name, l.roundTrips(r.p50), "2.3",
		fmt.Sprintf("%s, the median of %d, at %s a round trip; %.1f upstream requests each",
			millis(r.p50), r.done, millis(l.roundTrip), float64(far.requests()-before)/timedLogins),
	}}, errors.Join(warming.failure, r.failure)
}
