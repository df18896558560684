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
	// floor is a bare HTTP server's load, which the other loads are compared with.
	floor load
	// failures holds the errors of operations that should have succeeded.
	failures []error
}

func heading(columns ...string) {
	fmt.Printf("\n| %s |\n%s|\n", strings.Join(columns, " | "), strings.Repeat("|---", len(columns)))
}

func millis(d time.Duration) string { return fmt.Sprintf("%.1f ms", d.Seconds()*1000) }

// newTable starts a table with the floor as its first row.
func (l *lab) newTable() (*table, error) {
	floor, err := l.startSelf("floor", freeAddress(0))
	if err != nil {
		return nil, err
	}
	t := &table{lab: l, floor: l.usual(signedProfile(floor, player(0, 0).ID), floor)}
	heading("Operation", "Per second", "p50", "p99", "CPU each", "Times the floor", "Times the baseline", "Upstream requests", "Peak memory")
	t.measure("Floor", t.floor)
	return t, nil
}

// maxTimesBaseline is the most CPU time that an operation may take, as a multiple of the baseline build's.
const maxTimesBaseline = 1.25

// comparison is a run, with its CPU time as a multiple of the floor's and of the baseline build's.
type comparison struct {
	result
	timesFloor, timesBaseline float64
}

func (t *table) measure(name string, job load) { t.measureAgainst(nil, name, job) }

// measureAgainst prints the run with the median ratio. It measures the floor and the baseline, which may be nil, again
// just before each run, because the speed of a shared machine drifts.
func (t *table) measureAgainst(baseline *load, name string, job load) {
	runs := make([]comparison, max(t.lab.runs, 1))
	for i := range runs {
		runs[i] = t.compare(baseline, name, job)
	}
	slices.SortFunc(runs, func(a, b comparison) int {
		return cmp.Or(cmp.Compare(a.timesBaseline, b.timesBaseline), cmp.Compare(a.timesFloor, b.timesFloor), cmp.Compare(a.cpu, b.cpu))
	})
	r, timesBaseline := runs[len(runs)/2], ""
	if baseline != nil {
		timesBaseline = fmt.Sprintf("%.2f", r.timesBaseline)
	}
	fmt.Printf("| %s | %.0f | %s | %s | %d µs | %.1f | %s | %.1f | %.0f MiB |\n", name, r.perSecond, millis(r.p50), millis(r.p99),
		r.cpu.Microseconds(), r.timesFloor, timesBaseline, r.upstream, job.servers[0].peakMiB())
	if err := checkAgainstBaseline(r.timesBaseline); err != nil {
		t.failures = append(t.failures, fmt.Errorf("%s: %w", name, err))
	}
}

func checkAgainstBaseline(times float64) error {
	if times > maxTimesBaseline {
		return fmt.Errorf("%.2f times the baseline's CPU is above the limit of %g", times, maxTimesBaseline)
	}
	return nil
}

func (t *table) compare(baseline *load, name string, job load) comparison {
	floor := t.run("Floor", t.floor)
	if job.servers[0] == t.floor.servers[0] {
		return comparison{result: floor, timesFloor: 1}
	}
	var before result
	if baseline != nil {
		before = t.run(name+", in the baseline", *baseline)
	}
	c := comparison{result: t.run(name, job)}
	c.timesFloor = float64(c.cpu) / float64(floor.cpu)
	if baseline != nil {
		c.timesBaseline = float64(c.cpu) / float64(before.cpu)
	}
	return c
}

func (t *table) run(name string, job load) result {
	r := t.lab.run(job)
	if r.failure != nil {
		t.failures = append(t.failures, fmt.Errorf("%s: %d failed: %w", name, r.failed, r.failure))
	}
	return r
}

func (t *table) err() error { return errors.Join(t.failures...) }
