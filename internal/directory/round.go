package directory

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"time"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

const (
	// headStart is how long the backends that know a name have to themselves.
	headStart = 300 * time.Millisecond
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
	player    backends.Player
	// familiar is whether the yes is for an identity that has a profile.
	familiar bool
	// settled is the profile of a returning player who has no name to claim.
	settled *profile.Profile
	err     error
}

func (b *ballot) open() bool { return b.stage <= vouched }

type vote struct {
	ballot *ballot
	player backends.Player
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
}

func newRound(q *inquiry, join backends.Join, use store.NameUse) *round {
	r := &round{q: q, join: join, use: use, ballots: make([]ballot, len(q.backends)), votes: make(chan vote, len(q.backends)), refusedAt: noBackend}
	for i, backend := range q.backends {
		knowsName := slices.ContainsFunc(use.Identities, func(m store.Membership) bool { return m.Backend == backend.Settings().Name })
		r.ballots[i] = ballot{backend: backend, knowsName: knowsName}
	}
	return r
}

func (r *round) run(ctx context.Context) (profile.View, error) {
	timer := time.NewTimer(headStart)
	defer timer.Stop()
	for {
		if b := r.nextToJudge(); b != nil {
			if view, ok := r.judge(ctx, b); ok {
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
			timer.Reset(patience - headStart)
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
				growStack()
				player, err := b.backend.HasJoined(ctx, r.join)
				r.votes <- vote{b, player, err}
			}()
		}
		waiting = waiting || b.stage == awaited
	}
	return waiting
}

// growStack gives a new goroutine, while that is cheap, the stack that HTTP and JSON
// will need. Growing it in steps from deep inside them costs a twentieth of a login.
//
//go:noinline
func growStack() {
	var room [10 << 10]byte
	runtime.KeepAlive(&room)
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
	if p != nil && r.q.isSettled(p.Identity(keyOf(b.backend, b.player.ID)), b.player.Name, r.use) {
		b.settled = p
	}
}

// identify makes the checks that need no other backend. The profile is nil for a new identity.
func (r *round) identify(ctx context.Context, b *ballot) (*profile.Profile, error) {
	switch {
	case b.player.ID.IsZero():
		return nil, refuse(profile.ReasonBadUUID, "the answer has no valid UUID")
	case b.player.Name.Key() != r.join.Name.Key():
		return nil, refuse(profile.ReasonWrongName, "the answer is about %q", b.player.Name)
	}
	if err := r.q.checkStanding(ctx, b.backend, b.player.ID); err != nil {
		return nil, err
	}
	p, err := r.q.profileOf(ctx, keyOf(b.backend, b.player.ID))
	if p == nil {
		return nil, err
	}
	return p, CheckBan(p)
}

// nextToJudge returns a yes that has nobody left to wait for.
func (r *round) nextToJudge() *ballot {
	var namesake *ballot
	for i := range r.ballots {
		if b := &r.ballots[i]; b.stage == vouched && b.settled != nil {
			if b.settled.ID == r.use.Holder {
				return b
			}
			namesake = cmp.Or(namesake, b)
		}
	}
	// The rest wait for the backends that know the name, since its holder may be the one
	// who is logging in. A returning namesake does so only for the head start.
	knownAwaited := r.awaitsKnown()
	if namesake != nil && (r.late || !knownAwaited) {
		return namesake
	}
	if knownAwaited {
		return nil
	}
	earlierOpen := false
	for i := range r.ballots {
		b := &r.ballots[i]
		// A renamed player gives the earlier backends their head start and no more.
		if b.stage == vouched && (!earlierOpen || b.backend.Settings().UUIDs == config.UUIDsTrusted || b.familiar && r.late) {
			return b
		}
		earlierOpen = earlierOpen || b.open()
	}
	return nil
}

func (r *round) judge(ctx context.Context, b *ballot) (profile.View, bool) {
	if b.settled != nil {
		return r.welcome(b, r.q.d.observe(ctx, b.settled, b.backend, b.player)), true
	}
	var p *profile.Profile
	err := r.checkAgainstOthers(b)
	if err == nil {
		p, err = r.q.d.admit(ctx, b.backend, b.player)
	}
	if err != nil {
		r.reject(ctx, b, err)
		return profile.View{}, false
	}
	return r.welcome(b, p), true
}

// checkAgainstOthers keeps a backend that relays another's players from giving
// them a second identity, which would also be a way around a ban or an allowlist.
func (r *round) checkAgainstOthers(b *ballot) error {
	policy := b.backend.Settings().UUIDs
	if b.familiar {
		return nil
	}
	earlier := true
	for i := range r.ballots {
		other := &r.ballots[i]
		name, reason := other.backend.Settings().Name, reasonOf(other.err)
		switch {
		case other == b:
			earlier = false
		case !earlier && !other.knowsName:
		case other.stage == declined && other.player.ID == b.player.ID && reason != profile.ReasonQuarantined && reason != profile.ReasonWrongName:
			return refuse(profile.ReasonRelayed, "this is %s's player, who was refused there", name)
		case other.stage == failed && earlier && policy == config.UUIDsChecked:
			return cannotCheck(b.backend, other.err)
		}
	}
	return nil
}

func (r *round) reject(ctx context.Context, b *ballot, err error) {
	d := r.q.d
	d.record(d.attemptOf(ctx, b.backend, profile.Ref{ID: b.player.ID, Name: r.join.Name}), err)
	b.stage, b.err, r.refusedAt = failed, err, b.backend.Settings().Name
	if isRefusal(err) {
		b.stage = declined
	}
}

func (r *round) welcome(b *ballot, p *profile.Profile) profile.View {
	d, who := r.q.d, keyOf(b.backend, b.player.ID)
	d.record(store.Attempt{Backend: who.Backend, ID: who.ID, Name: b.player.Name, Profile: p.ID}, nil)
	d.chores.markFresh(who)
	d.mirror(p)
	current := *p.Identity(who)
	wear(&current, b.player.Appearance)
	return d.view(p, &current)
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
