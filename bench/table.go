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
	// floor is the baseline load that the other loads are compared with.
	floor load
	// failures holds the errors of operations that should have succeeded.
	failures []error
}

func heading(columns ...string) {
	fmt.Printf("\n| %s |\n%s|\n", strings.Join(columns, " | "), strings.Repeat("|---", len(columns)))
}

func millis(d time.Duration) string { return fmt.Sprintf("%.1f ms", d.Seconds()*1000) }

// newTable starts a table with the baseline as its first row.
func (l *lab) newTable() (*table, error) {
	floor, err := l.startSelf("floor", freeAddress(0))
	if err != nil {
		return nil, err
	}
	t := &table{lab: l, floor: l.usual(signedProfile(floor, player(0, 0).ID), floor)}
	heading("Operation", "Per second", "p50", "p99", "CPU each", "Times the floor", "Guard", "Upstream requests", "Peak memory")
	t.measure("Floor", t.floor)
	return t, nil
}

// comparison is a run, with its CPU time as a multiple of the baseline's.
type comparison struct {
	result
	timesFloor float64
}

// guard is the most CPU time that an operation may take, as a multiple of the baseline's.
type guard float64

const unguarded guard = 0

func (g guard) String() string {
	if g == unguarded {
		return ""
	}
	return fmt.Sprintf("%g×", float64(g))
}

func (g guard) check(timesFloor float64) error {
	if g != unguarded && timesFloor > float64(g) {
		return fmt.Errorf("%.2f times the floor's CPU is above the guard of %s", timesFloor, g)
	}
	return nil
}

func (t *table) measure(name string, job load) { t.measureWithin(unguarded, name, job) }

// measureWithin prints the run with the median ratio. It measures the baseline again just before each run, because the
// speed of a shared machine drifts.
func (t *table) measureWithin(most guard, name string, job load) {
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
	fmt.Printf("| %s | %.0f | %s | %s | %d µs | %.1f | %s | %.1f | %.0f MiB |\n",
		name, r.perSecond, millis(r.p50), millis(r.p99), r.cpu.Microseconds(), r.timesFloor, most, r.upstream, job.servers[0].peakMiB())
	if err := most.check(r.timesFloor); err != nil {
		t.failures = append(t.failures, fmt.Errorf("%s: %w", name, err))
	}
}

func (t *table) err() error { return errors.Join(t.failures...) }
