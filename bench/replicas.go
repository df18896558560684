package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/yggate/yggate/internal/protocol/yggclient"
)

// replicasSuite compares one node on SQLite with two nodes on PostgreSQL and Redis. It counts only the gateways' CPU
// time.
func replicasSuite(l *lab) error {
	if l.database == "" || l.redis == "" {
		return errors.New("the replicas suite needs -database and -redis")
	}
	t, err := l.newTable()
	if err != nil {
		return err
	}
	alone, signedIn, err := l.startTarget("")
	if err != nil {
		return err
	}
	if err := l.compare(t, "One node", signedIn, alone); err != nil {
		return err
	}
	alone.stop(os.Interrupt)

	shared := fmt.Sprintf("database: %q\nredis: %q", l.database, l.redis)
	one, signedIn, err := l.startTarget(shared)
	if err != nil {
		return err
	}
	two, err := l.startGateway(shared)
	if err != nil {
		return err
	}
	return errors.Join(l.compare(t, "Two replicas", signedIn, one, two), t.err())
}

func (l *lab) compare(t *table, layout string, signedIn []yggclient.Session, servers ...*server) error {
	returning := upstreamLogin(0, among(regulars+1), servers...)
	local := localLogin(servers[0], servers[len(servers)-1], signedIn)
	if err := l.warm(returning, 2*regulars+2); err != nil {
		return err
	}
	if err := l.warm(local, connections); err != nil {
		return err
	}
	t.measure(layout+": local join + hasJoined", l.usual(local, servers...))
	t.measure(layout+": returning player", l.usual(returning, servers...))
	t.measure(layout+": first login", l.usual(upstreamLogin(0, newcomers, servers...), servers...))
	return nil
}
