package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"sync"
)

// finding is a line of the distance suite's table.
type finding struct{ measurement, result, goal, detail string }

// distanceRow is one measurement of the distance suite. Each runs in its own lab.
type distanceRow struct {
	name    string
	measure func(*lab, *standIn) ([]finding, error)
	phase   phase
	// An oursOnly row needs yggate's settings, so it cannot measure another server.
	oursOnly, needsDatabase bool
}

// phase says when a row runs.
type phase int

const (
	alone phase = iota // The row runs after all others, because it needs the processors.
	waiting
	meanwhile // These rows run in sequence, while the waiting row is idle.
)

var distanceRows = []distanceRow{
	{name: "quiet", measure: (*lab).returnAfterQuiet, phase: waiting},
	{name: "first", measure: (*lab).firstLoginAtThird, phase: meanwhile},
	{name: "resigned", measure: (*lab).resignedLogins},
	{name: "refresh", measure: (*lab).farRefreshes, oursOnly: true, needsDatabase: true},
	{name: "newcomers", measure: (*lab).farFirstLogins, oursOnly: true, needsDatabase: true},
	{name: "memory", measure: (*lab).memoryAfterLookups, phase: meanwhile, oursOnly: true},
}

// distanceSuite measures the cost of network latency to the upstreams and the database.
func distanceSuite(l *lab) error { return l.reportDistance(os.Stdout) }

func (l *lab) reportDistance(out io.Writer) error {
	rows, err := l.chosenRows()
	if err != nil {
		return err
	}
	upstreams, err := newStandIn()
	if err != nil {
		return err
	}
	findings, failures := make([][]finding, len(rows)), make([]error, len(rows))
	measure := func(now phase) {
		for i, row := range rows {
			if row.phase == now {
				findings[i], failures[i] = l.measureApart(row, upstreams)
			}
		}
	}
	var quiet sync.WaitGroup
	quiet.Go(func() { measure(waiting) })
	if l.url != "" || l.upstreamPort != 0 { // With fixed ports, only one row can run at a time.
		quiet.Wait()
	}
	measure(meanwhile)
	quiet.Wait()
	measure(alone)

	fmt.Fprint(out, "\n| Measurement | Result | Goal | Detail |\n|---|---|---|---|\n")
	for _, f := range slices.Concat(findings...) {
		fmt.Fprintf(out, "| %s | %s | %s | %s |\n", f.measurement, f.result, f.goal, f.detail)
	}
	return errors.Join(failures...)
}

// chosenRows leaves out a row that cannot run, unless it was asked for by name.
func (o options) chosenRows() (rows []distanceRow, err error) {
	switch {
	case o.url != "" && (o.command == "" || o.upstreamPort == 0):
		return nil, errors.New("in the distance suite -url needs -upstream-port and -exec, which hands that server the upstreams' certificate")
	case o.roundTrip <= 0 || o.length <= 0 || o.logins < regulars || o.profiles < 1:
		return nil, fmt.Errorf("-round-trip, -for and -profiles must be above 0, and -logins at least %d", regulars)
	}
	names := strings.FieldsFunc(o.rows, func(r rune) bool { return r == ',' })
	for _, name := range names {
		if !slices.ContainsFunc(distanceRows, func(row distanceRow) bool { return row.name == name }) {
			return nil, fmt.Errorf("there is no row %q; there are %s", name, distanceRowNames())
		}
	}
	for _, row := range distanceRows {
		var obstacle string
		switch {
		case len(names) > 0 && !slices.Contains(names, row.name):
			continue
		case row.oursOnly && o.url != "":
			obstacle = "cannot measure another server"
		case row.needsDatabase && o.database == "":
			obstacle = "needs -database"
		default:
			rows = append(rows, row)
			continue
		}
		if len(names) > 0 {
			return nil, fmt.Errorf("the row %s %s", row.name, obstacle)
		}
		fmt.Fprintf(os.Stderr, "bench: leaving out the row %s, which %s\n", row.name, obstacle)
	}
	return rows, nil
}

func distanceRowNames() string {
	var names []string
	for _, row := range distanceRows {
		names = append(names, row.name)
	}
	return strings.Join(names, ",")
}

func (l *lab) measureApart(row distanceRow, upstreams *standIn) (findings []finding, err error) {
	err = l.apart(func(own *lab) (err error) {
		findings, err = row.measure(own, upstreams)
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("%s: %w", row.name, err)
	}
	return findings, nil
}

// apart runs work in a new lab with its own files and servers, and stops the servers afterwards.
func (l *lab) apart(work func(*lab) error) (err error) {
	own := &lab{options: l.options, ctx: l.ctx, upstreams: l.upstreams}
	own.dir, err = os.MkdirTemp(l.dir, "row-")
	if err != nil {
		return err
	}
	defer own.close()
	return errors.Join(work(own), l.ctx.Err())
}
