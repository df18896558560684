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
	// defaultHeadStart is how long a login waits for the backends that know the name before it asks the others.
	defaultHeadStart = 300 * time.Millisecond
	// giveUpAfter is when a login stops waiting for backends. It leaves time to act on the answers that did arrive.
	giveUpAfter = 3400 * time.Millisecond
)

type stage int

const (
	unasked   stage = iota
	awaited         // asked, but has not answered
	confirmed       // confirmed the login, which has not been judged yet
	declined        // answered "not joined", or its player was refused
	failed          // could not be asked, or its confirmation could not be checked
)

// candidate is the state of one backend during a round.
type candidate struct {
	backend backends.Backend
	// knowsName is true if a stored identity at this backend has the requested name.
	knowsName bool
	stage     stage
	// player is the player whom the backend confirmed, or nil.
	player *backends.Player
	// hasProfile is true if the confirmed identity already has a profile.
	hasProfile bool
	// origins lists the earlier backends that have a player here with the same UUID. It is set only for a new identity.
	origins []profile.Backend
	// settled is the profile of a returning player whose name needs no new check, or nil.
	settled *profile.Profile
	err     error
}

func (b *candidate) open() bool { return b.stage <= confirmed }

type response struct {
	candidate *candidate
	player    *backends.Player
	err       error
}

// round sends one hasJoined request to the backends, at most once to each, and picks the answer that counts.
type round struct {
	q          *inquiry
	join       backends.Join
	use        store.NameUse
	candidates []candidate
	responses  chan response
	// late is true once the head start has ended.
	late      bool
	refusedAt profile.Backend
	// dryRun is true if nothing may be changed or recorded.
	dryRun bool
	// login is nil in a dry run.
	login  *limit.Login
	winner *candidate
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

// ask sends the request to each backend that is now due. It reports whether any answer is still outstanding.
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

// receive records a backend's answer.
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
	if !r.dryRun { // The login is real, even if the rules go on to refuse it.
		r.login.Confirm()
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
