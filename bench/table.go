package main

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"time"
)

// table prints Markdown, a row at a time.
type table struct {
	// floor is the CPU time that the others are compared with.
	floor time.Duration
	// failures are those of the operations that should have succeeded.
	failures []error
}

func heading(columns ...string) {
	fmt.Printf("\n| %s |\n%s|\n", strings.Join(columns, " | "), strings.Repeat("|---", len(columns)))
}

func millis(d time.Duration) string { return fmt.Sprintf("%.1f ms", d.Seconds()*1000) }

// newTable starts with the floor, measured there and then.
func (l *lab) newTable() (*table, error) {
	floor, err := l.startSelf("floor", freeAddress(0))
	if err != nil {
		return nil, err
	}
	r := l.measure(l.usual(signedProfile(floor, player(0, 0).ID), floor))
	t := &table{floor: r.cpu}
	heading("Operation", "Per second", "p50", "p99", "CPU each", "Times the floor", "Upstream requests", "Peak memory")
	t.row("Floor", r, floor)
	floor.stop(os.Kill)
	return t, nil
}

func (t *table) row(name string, r result, s *server) {
	if r.failure != nil {
		t.failures = append(t.failures, fmt.Errorf("%s: %d failed: %w", name, r.failed, r.failure))
	}
	fmt.Printf("| %s | %.0f | %s | %s | %d µs | %.1f | %.1f | %.0f MiB |\n",
		name, r.perSecond, millis(r.p50), millis(r.p99), r.cpu.Microseconds(), float64(r.cpu)/float64(t.floor), r.upstream, s.peakMiB())
}

func (t *table) err() error { return errors.Join(t.failures...) }
