package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"runtime"
	"slices"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/yggate/yggate/internal/protocol/yggclient"
)

const databaseRoundTrip = 2 * time.Millisecond

// farDatabase is PostgreSQL behind a relay.
type farDatabase struct {
	*relay
	url string
}

func (l *lab) startFarDatabase() (*farDatabase, error) {
	address, err := url.Parse(l.database)
	if err != nil || !isLoopback(address.Hostname()) || address.Query().Has("host") || address.Query().Has("port") {
		return nil, errors.New("-database must be a URL with a loopback host, such as postgres://USER@127.0.0.1:5432/NAME")
	}
	r, err := l.startRelay("127.0.0.1:0", net.JoinHostPort(address.Hostname(), cmp.Or(address.Port(), "5432")))
	if err != nil {
		return nil, err
	}
	address.Host = r.address()
	return &farDatabase{r, address.String()}, nil
}

func (d *farDatabase) setting() string { return fmt.Sprintf("database: %q", d.url) }

// moveAway adds the network delay. It returns the measured round trip, because timers overshoot.
func (l *lab) moveAway(d *farDatabase) (time.Duration, error) {
	conn, err := pgx.Connect(l.ctx, d.url)
	if err != nil {
		return 0, err
	}
	defer conn.Close(l.ctx)
	d.setRoundTrip(databaseRoundTrip)
	pings := make([]time.Duration, 21)
	for i := range pings {
		started := time.Now()
		if err := conn.Ping(l.ctx); err != nil {
			return 0, err
		}
		pings[i] = time.Since(started)
	}
	slices.Sort(pings)
	return pings[len(pings)/2], nil
}

// refresher is a launcher that refreshes with the token of its last reply.
type refresher struct {
	gateway *server
	tokens  struct {
		Access string `json:"accessToken"`
		Client string `json:"clientToken"`
	}
	reply bytes.Buffer
}

func newRefreshers(s *server, signedIn []yggclient.Session) []refresher {
	refreshers := make([]refresher, len(signedIn))
	for i, grant := range signedIn {
		refreshers[i].gateway = s.from(byte(1 + i))
		refreshers[i].tokens.Access, refreshers[i].tokens.Client = string(grant.AccessToken), string(grant.ClientToken)
	}
	return refreshers
}

func (c *refresher) refresh() []call {
	_ = json.Unmarshal(c.reply.Bytes(), &c.tokens) // Without a reply, the tokens stay unchanged.
	c.reply.Reset()
	body, _ := json.Marshal(c.tokens)
	return []call{{to: c.gateway, path: "/authserver/refresh", body: string(body), want: http.StatusOK, reply: &c.reply}}
}

func (l *lab) farRefreshes(*standIn) ([]finding, error) {
	db, err := l.startFarDatabase()
	if err != nil {
		return nil, err
	}
	s, signedIn, err := l.startTarget(db.setting())
	if err != nil {
		return nil, err
	}
	refreshers := newRefreshers(s, signedIn)
	refreshes := func(clients int) load {
		return load{operation: func(n int) []call { return refreshers[n%clients].refresh() }, connections: clients, length: l.length}
	}
	warming := l.run(refreshes(connections)) // fills the pool, and prepares each connection's statements
	ping, err := l.moveAway(db)
	if err := errors.Join(warming.failure, err); err != nil {
		return nil, err
	}
	before := db.flights.Load()
	l.pause(l.length)
	idlePerSecond := float64(db.flights.Load()-before) / l.length.Seconds()
	measure := func(clients int) (r result, flightsEach float64) {
		before, started := db.flights.Load(), time.Now()
		r = l.run(refreshes(clients))
		return r, (float64(db.flights.Load()-before) - idlePerSecond*time.Since(started).Seconds()) / float64(r.done)
	}
	one, flightsOfOne := measure(1)
	many, flightsOfMany := measure(connections)
	return []finding{
		{
			fmt.Sprintf("Token refreshes by %d clients, PostgreSQL %s away", connections, millis(databaseRoundTrip)),
			fmt.Sprintf("%.1f× one client's", many.perSecond/one.perSecond), "At least 5×",
			fmt.Sprintf("%.0f a second, against %.0f; a ping took %s", many.perSecond, one.perSecond, millis(ping)),
		},
		{
			"Database round trips per refresh", fmt.Sprintf("%.1f", flightsOfOne), "At most 5",
			fmt.Sprintf("%.1f with %d clients; both less %.1f a second of idle polling", flightsOfMany, connections, idlePerSecond),
		},
	}, errors.Join(one.failure, many.failure)
}

func (l *lab) farFirstLogins(*standIn) ([]finding, error) {
	db, err := l.startFarDatabase()
	if err != nil {
		return nil, err
	}
	s, err := l.startGateway(db.setting())
	if err != nil {
		return nil, err
	}
	job := l.usual(upstreamLogin(0, newcomers, s), s)
	warming := l.run(job)
	signature, err := signatureCost()
	if err := errors.Join(warming.failure, err); err != nil {
		return nil, err
	}
	ping, err := l.moveAway(db)
	if err != nil {
		return nil, err
	}
	r, limit := l.run(job), float64(runtime.GOMAXPROCS(0))/signature.Seconds()
	return []finding{{
		fmt.Sprintf("First logins by %d clients, PostgreSQL %s away", connections, millis(databaseRoundTrip)),
		fmt.Sprintf("%.2f of the signing limit", r.perSecond/limit), "At least 0.5",
		fmt.Sprintf("%.0f a second, against %.0f at %s a signature; a ping took %s; the gateway's own CPU was %s a login",
			r.perSecond, limit, millis(signature), millis(ping), millis(r.cpu)),
	}}, r.failure
}
