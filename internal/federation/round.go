package federation

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

const (
	// defaultHeadStart is how long the backends that know a name have to themselves.
	defaultHeadStart = 300 * time.Millisecond
	// patience is when silent backends are given up, in time to act on the others' answers.
	patience = 3400 * time.Millisecond
)

type stage int

const (
	unasked  stage = iota
	awaited        // asked, and silent so far
	vouched        // said yes, which has yet to be judged
	declined       // said no, or a yes that was refused
	failed         // could not be asked, or its yes could not be checked
)

// ballot is one backend's part in a round.
type ballot struct {
	backend backends.Backend
	// knowsName is whether the backend has an identity of the requested name.
	knowsName bool
	stage     stage
	// player is whom its yes was for, or nil.
	player *backends.Player
	// familiar is whether the yes is for an identity that has a profile.
	familiar bool
	// origins are the earlier backends that have a player here with the UUID of a new identity.
	origins []profile.Backend
	// settled is the profile of a returning player who has no name to claim.
	settled *profile.Profile
	err     error
}

func (b *ballot) open() bool { return b.stage <= vouched }

type vote struct {
	ballot *ballot
	player *backends.Player
	err    error
}

// round puts one hasJoined to the backends, each at most once.
type round struct {
	q       *inquiry
	join    backends.Join
	use     store.NameUse
	ballots []ballot
	votes   chan vote
	// late is whether the head start is over.
	late      bool
	refusedAt profile.Backend
	// rehearsal is whether nothing may be changed or recorded.
	rehearsal bool
	// tab is nil in a rehearsal.
	tab    *limit.LoginCharges
	winner *ballot
}

func newRound(q *inquiry, join backends.Join, use store.NameUse) *round {
	r := &round{q: q, join: join, use: use, ballots: make([]ballot, len(q.backends)), votes: make(chan vote, len(q.backends))}
	for i, backend := range q.backends {
		knowsName := slices.ContainsFunc(use.Identities, func(m store.Membership) bool { return m.Backend == backend.Settings().Name })
		r.ballots[i] = ballot{backend: backend, knowsName: knowsName}
	}
	return r
}

func (r *round) run(ctx context.Context) (profile.View, error) {
	timer := time.NewTimer(r.q.d.headStart)
	defer timer.Stop()
	for {
		if b := r.nextToJudge(); b != nil {
			if view, ok := r.judge(ctx, b); ok {
				r.winner = b
				return view, nil
			}
			continue
		}
		if !r.ask(ctx) {
			return profile.View{}, r.verdict()
		}
		select {
		case v := <-r.votes:
			r.count(ctx, v)
		case <-timer.C:
			if r.late {
				r.giveUp()
			}
			r.late = true
			timer.Reset(patience - r.q.d.headStart)
		case <-ctx.Done():
			return profile.View{}, ctx.Err()
		}
	}
}

// ask sends the question to whoever is now due, and reports whether any answer is awaited.
func (r *round) ask(ctx context.Context) (waiting bool) {
	everyone := r.late || !r.awaitsKnown()
	for i := range r.ballots {
		b := &r.ballots[i]
		if b.stage == unasked && (b.knowsName || everyone) {
			b.stage = awaited
			go func() {
				player, err := r.put(ctx, b.backend)
				r.votes <- vote{b, &player, err}
			}()
		}
		waiting = waiting || b.stage == awaited
	}
	return waiting
}

func (r *round) put(ctx context.Context, backend backends.Backend) (backends.Player, error) {
	if r.rehearsal {
		return r.q.d.askTwice(ctx, backend, r.join)
	}
	return backend.HasJoined(ctx, r.join)
}

func (r *round) awaitsKnown() bool {
	return slices.ContainsFunc(r.ballots, func(b ballot) bool { return b.knowsName && b.stage <= awaited })
}

func (r *round) giveUp() {
	for i := range r.ballots {
		if b := &r.ballots[i]; b.stage == awaited {
			b.stage, b.err = failed, fmt.Errorf("backend %s: no answer in %s", b.backend.Settings().Name, patience)
		}
	}
}

// count takes in an answer.
func (r *round) count(ctx context.Context, v vote) {
	b := v.ballot
	switch {
	case errors.Is(v.err, fault.NotFound):
		b.stage = declined
		return
	case v.err != nil:
		b.stage, b.err = failed, v.err
		return
	}
	b.player = v.player
	p, err := r.identify(ctx, b)
	if err != nil {
		r.reject(ctx, b, err)
		return
	}
	b.stage, b.familiar = vouched, p != nil
	if !r.rehearsal { // the login is real, whatever the rules make of it
		r.tab.Refund()
		r.q.d.probation.Confirm(ctx)
	}
	if p != nil && r.q.isSettled(p.Identity(keyOf(b.backend, b.player.ID)), b.player.Name, r.use) {
		b.settled = p
	}
}

func (r *round) verdict() error {
	var failures []error
	for i := range r.ballots {
		if r.ballots[i].stage == failed {
			failures = append(failures, r.ballots[i].err)
		}
	}
	if len(failures) == 0 {
		return fault.NotFound
	}
	return errors.Join(failures...)
}

func keyOf(backend backends.Backend, id profile.ID) profile.IdentityKey {
	return profile.IdentityKey{Backend: backend.Settings().Name, ID: id}
}
