package main

import (
	"errors"
	"fmt"
	"sync"
	"time"
)

// floodSuite times a trickle of real logins while all the other connections send junk.
func floodSuite(l *lab) error {
	s, signedIn, err := l.startTarget("")
	if err != nil {
		return err
	}
	local, returning := localLogin(s, s, signedIn), upstreamLogin(2, among(regulars), s)
	if err := errors.Join(l.warm(local, connections), l.warm(returning, regulars), l.behave("50ms")); err != nil {
		return err
	}
	heading("Flood", "Junk per second", "Local login, p99", "Returning player at 50 ms, p99", "Real logins that failed", "Peak memory")
	for _, flood := range []struct {
		name string
		junk operation
	}{{"None", nil}, {"Wrong passwords", wrongPassword(s)}, {"Unknown names", unknownName(s)}, {"Made-up hasJoined calls", madeUpLogin(s)}} {
		var junk, here, there result
		var running sync.WaitGroup
		start := func(into *result, op operation, connections int, pause time.Duration) {
			running.Go(func() {
				*into = l.run(load{operation: op, connections: connections, length: l.length * time.Duration(l.runs), pause: pause})
			})
		}
		start(&here, local, 2, 20*time.Millisecond)
		start(&there, returning, 4, 0)
		if flood.junk != nil {
			start(&junk, flood.junk, 8*connections, 0)
		}
		running.Wait()
		fmt.Printf("| %s | %.0f | %s | %s | %d of %d | %.0f MiB |\n", flood.name, junk.perSecond, millis(here.p99), millis(there.p99),
			here.failed+there.failed, here.done+there.done, s.peakMiB())
	}
	return nil
}
