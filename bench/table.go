package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
)

// table prints Markdown, a row at a time.
type table struct {
	lab *lab
	// floor is the load that the others are compared with.
	floor load
	// failures are those of the operations that should have succeeded.
	failures []error
}

func heading(columns ...string) {
	fmt.Printf("\n| %s |\n%s|\n", strings.Join(columns, " | "), strings.Repeat("|---", len(columns)))
}

func millis(d time.Duration) string { return fmt.Sprintf("%.1f ms", d.Seconds()*1000) }

// newTable starts with the floor.
func (l *lab) newTable() (*table, error) {
	floor, err := l.startSelf("floor", freeAddress(0))
	if err != nil {
		return nil, err
	}
	t := &table{lab: l, floor: l.usual(signedProfile(floor, player(0, 0).ID), floor)}
	heading("Operation", "Per second", "p50", "p99", "CPU each", "Times the floor", "Upstream requests", "Peak memory")
	t.measure("Floor", t.floor)
	return t, nil
}

// comparison is a run, and its CPU time as a multiple of the floor's.
type comparison struct {
	result
	timesFloor float64
}

// measure prints the run with the median ratio. Each run has a floor of its own just
// before it, because a shared machine's speed drifts.
func (t *table) measure(name string, job load) {
	runs := make([]comparison, max(t.lab.runs, 1))
	for i := range runs {
		floor := t.lab.run(t.floor)
		r := floor
		if job.servers[0] != t.floor.servers[0] {
			r = t.lab.run(job)
		}
		if r.failure != nil {
			t.failures = append(t.failures, fmt.Errorf("%s: %d failed: %w", name, r.failed, r.failure))
		}
		runs[i] = comparison{r, float64(r.cpu) / float64(floor.cpu)}
	}
	slices.SortFunc(runs, func(a, b comparison) int {
		return cmp.Or(cmp.Compare(a.timesFloor, b.timesFloor), cmp.Compare(a.cpu, b.cpu))
	})
	r := runs[len(runs)/2]
	fmt.Printf("| %s | %.0f | %s | %s | %d µs | %.1f | %.1f | %.0f MiB |\n",
		name, r.perSecond, millis(r.p50), millis(r.p99), r.cpu.Microseconds(), r.timesFloor, r.upstream, job.servers[0].peakMiB())
}

func (t *table) err() error { return errors.Join(t.failures...) }
