package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/yggate/yggate/internal/protocol/yggclient"
)

// regulars is the number of returning players in the warm measurements.
const regulars = 32

// warmStep is one row of the warm suite.
type warmStep struct {
	name      string
	operation operation
	upstreams []behaviour
	// guarded is whether the row's CPU time is steady enough to compare with another build's.
	guarded bool
}

func warmSteps(s *server, signedIn []yggclient.Session) []warmStep {
	const delay behaviour = "50ms"
	first, third := upstreamLogin(0, among(regulars), s), upstreamLogin(2, among(regulars), s)
	return []warmStep{
		{"Signed local profile", signedProfile(s, signedIn[0].Selected.ID), []behaviour{prompt}, true},
		{"Local join + hasJoined", localLogin(s, s, signedIn), []behaviour{prompt}, true},
		{"Federated profile", signedProfile(s, player(0, 0).ID), []behaviour{prompt}, true},
		{"Federated hasJoined, upstream's signature repeated", first, []behaviour{prompt}, true},
		{"Federated hasJoined, upstream's signature new each time", first, []behaviour{resigning, prompt}, true},
		{"Returning player on the third of three upstreams at 50 ms", third, []behaviour{delay}, false},
		{"The same while the first upstream hangs", third, []behaviour{hang, delay}, false},
	}
}

// warmSuite measures the everyday operations. With -baseline, it fails if one takes much more CPU than in that build.
func warmSuite(l *lab) error {
	s, signedIn, err := l.startTarget("")
	if err != nil {
		return err
	}
	steps := warmSteps(s, signedIn)
	baseline, baselineSteps, err := l.startBaseline()
	if err != nil {
		return err
	}
	t, err := l.newTable()
	if err != nil {
		return err
	}
	for i, step := range steps {
		var against *load
		if baseline != nil && step.guarded {
			against = new(l.usual(baselineSteps[i].operation, baseline))
		}
		if err := l.prepare(step, against); err != nil {
			return fmt.Errorf("%s: %w", step.name, err)
		}
		t.measureAgainst(against, step.name, l.usual(step.operation, s))
	}
	return t.err()
}

// prepare fills the caches of both builds, and then sets the upstreams' behaviour.
func (l *lab) prepare(step warmStep, against *load) error {
	if err := l.behave(prompt); err != nil {
		return err
	}
	if err := l.warm(step.operation, regulars); err != nil {
		return err
	}
	if against != nil {
		if err := l.warm(against.operation, regulars); err != nil {
			return err
		}
	}
	return l.behave(step.upstreams...)
}

// startBaseline starts the build that -baseline names, with a database of its own. Without that flag it returns nil.
func (l *lab) startBaseline() (*server, []warmStep, error) {
	if l.baseline == "" {
		return nil, nil, nil
	}
	if l.url != "" {
		return nil, nil, errors.New("-baseline compares two builds of yggate, so it takes no -url")
	}
	dir, err := os.MkdirTemp(l.dir, "baseline-")
	if err != nil {
		return nil, nil, err
	}
	other := &lab{options: l.options, ctx: l.ctx, dir: dir, upstreams: l.upstreams}
	other.binary = l.baseline
	s, signedIn, err := other.startTarget("")
	l.servers = append(l.servers, other.servers...)
	if err != nil {
		return nil, nil, err
	}
	return s, warmSteps(s, signedIn), nil
}
