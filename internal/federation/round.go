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
	// giveUpAfter is when silent backends are given up, in time to act on the others' answers.
	giveUpAfter = 3400 * time.Millisecond
)

type stage int

const (
	unasked   stage = iota
	awaited         // asked, and silent so far
	confirmed       // said yes, which has yet to be judged
	declined        // said no, or a yes that was refused
	failed          // could not be asked, or its yes could not be checked
)

// candidate is one backend's part in a round.
type candidate struct {
	backend backends.Backend
	// knowsName is whether the backend has an identity of the requested name.
	knowsName bool
	stage     stage
	// player is whom its yes was for, or nil.
	player *backends.Player
	// hasProfile is whether the yes is for an identity that has a profile.
	hasProfile bool
	// origins are the earlier backends that have a player here with the UUID of a new identity.
	origins []profile.Backend
	// settled is the profile of a returning player who has no name to claim.
	settled *profile.Profile
	err     error
}

func (b *candidate) open() bool { return b.stage <= confirmed }

type response struct {
	candidate *candidate
	player    *backends.Player
	err       error
}

// round puts one hasJoined to the backends, each at most once.
type round struct {
	q          *inquiry
	join       backends.Join
	use        store.NameUse
	candidates []candidate
	responses  chan response
	// late is whether the head start is over.
	late      bool
	refusedAt profile.Backend
	// dryRun is whether nothing may be changed or recorded.
	dryRun bool
	// charges is nil in a rehearsal.
	charges *limit.LoginCharges
	winner  *candidate
}

func newRound(q *inquiry, join backends.Join, use store.NameUse) *round {
	r := &round{q: q, join: join, use: use, candidates: make([]candidate, len(q.backends)), responses: make(chan response, len(q.backends))}
	for i, backend := range q.backends {
		knowsName := slices.ContainsFunc(use.Identities, func(m store.Membership) bool { return m.Backend == backend.Settings().Name })
		r.candidates[i] = candidate{backend: backend, knowsName: knowsName}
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
		case v := <-r.responses:
			r.receive(ctx, v)
		case <-timer.C:
			if r.late {
				r.giveUp()
			}
			r.late = true
			timer.Reset(giveUpAfter - r.q.d.headStart)
		case <-ctx.Done():
			return profile.View{}, ctx.Err()
		}
	}
}

// ask sends the question to whoever is now due, and reports whether any answer is awaited.
func (r *round) ask(ctx context.Context) (waiting bool) {
	everyone := r.late || !r.awaitsKnown()
	for i := range r.candidates {
		b := &r.candidates[i]
		if b.stage == unasked && (b.knowsName || everyone) {
			b.stage = awaited
			go func() {
				player, err := r.askBackend(ctx, b.backend)
				r.responses <- response{b, &player, err}
			}()
		}
		waiting = waiting || b.stage == awaited
	}
	return waiting
}

func (r *round) askBackend(ctx context.Context, backend backends.Backend) (backends.Player, error) {
	if r.dryRun {
		return r.q.d.hasJoinedWithProbe(ctx, backend, r.join)
	}
	return backend.HasJoined(ctx, r.join)
}

func (r *round) awaitsKnown() bool {
	return slices.ContainsFunc(r.candidates, func(b candidate) bool { return b.knowsName && b.stage <= awaited })
}

func (r *round) giveUp() {
	for i := range r.candidates {
		if b := &r.candidates[i]; b.stage == awaited {
			b.stage, b.err = failed, fmt.Errorf("backend %s: no answer in %s", b.backend.Settings().Name, giveUpAfter)
		}
	}
}

// receive takes in an answer.
func (r *round) receive(ctx context.Context, v response) {
	b := v.candidate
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
	b.stage, b.hasProfile = confirmed, p != nil
	if !r.dryRun { // the login is real, whatever the rules make of it
		r.charges.Refund()
		r.q.d.unknownServers.Confirm(ctx)
	}
	if p != nil && r.q.isSettled(p.Identity(keyOf(b.backend, b.player.ID)), b.player.Name, r.use) {
		b.settled = p
	}
}

func (r *round) verdict() error {
	var failures []error
	for i := range r.candidates {
		if r.candidates[i].stage == failed {
			failures = append(failures, r.candidates[i].err)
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
