package main

import (
	"fmt"
)

// regulars is the number of returning players in the warm measurements.
const regulars = 32

// warmSuite measures the everyday operations. It can also measure other servers, to which its CPU limits do not apply.
func warmSuite(l *lab) error {
	s, signedIn, err := l.startTarget("")
	if err != nil {
		return err
	}
	t, err := l.newTable()
	if err != nil {
		return err
	}
	const delay behaviour = "50ms"
	first, third := upstreamLogin(0, among(regulars), s), upstreamLogin(2, among(regulars), s)
	for _, step := range []struct {
		name      string
		operation operation
		upstreams []behaviour
		guard     guard
	}{
		{"Signed local profile", signedProfile(s, signedIn[0].Selected.ID), []behaviour{prompt}, 2},
		{"Local join + hasJoined", localLogin(s, s, signedIn), []behaviour{prompt}, 5},
		{"Federated profile", signedProfile(s, player(0, 0).ID), []behaviour{prompt}, 2},
		{"Federated hasJoined, upstream's signature repeated", first, []behaviour{prompt}, 7.5},
		{"Federated hasJoined, upstream's signature new each time", first, []behaviour{resigning, prompt}, 7.5},
		{"Returning player on the third of three upstreams at 50 ms", third, []behaviour{delay}, unguarded},
		{"The same while the first upstream hangs", third, []behaviour{hang, delay}, unguarded},
	} {
		if err := l.behave(prompt); err != nil {
			return fmt.Errorf("%s: %w", step.name, err)
		}
		if err := l.warm(step.operation, regulars); err != nil {
			return fmt.Errorf("%s: %w", step.name, err)
		}
		if err := l.behave(step.upstreams...); err != nil {
			return fmt.Errorf("%s: %w", step.name, err)
		}
		if l.url != "" {
			step.guard = unguarded
		}
		t.measureWithin(step.guard, step.name, l.usual(step.operation, s))
	}
	return t.err()
}
