package federation

import (
	"context"
	"errors"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// Verdict is the result of a login whose player was confirmed.
type Verdict struct {
	// Backend is profile.Local for a player with a local account.
	Backend profile.Backend
	Player  profile.Ref
	// SignedInHere is true if the game sent its join request to this gateway instead of to the backend.
	SignedInHere bool
	// PlaysAs is the profile that the player gets. It is zero if there is an Obstacle.
	PlaysAs profile.Ref
	// Obstacle is the refusal, or the error that prevented the check. It is nil if the player may log in.
	Obstacle error
}

// Refused is the error for a login whose player was confirmed and then refused by the rules. It wraps fault.NotFound.
type Refused struct{ Verdict }

func (r *Refused) Error() string { return r.Obstacle.Error() }

func (r *Refused) Unwrap() error { return fault.NotFound }

// Explain is a dry run of HasJoined: it changes and records nothing. It returns fault.NotFound if nobody confirmed the
// player.
func (d *Directory) Explain(ctx context.Context, join backends.Join, local LocalJoins) (Verdict, error) {
	ctx, cancel := context.WithTimeout(caller.ForLogin(ctx), answerWithin)
	defer cancel()
	if !join.Name.Playable() {
		return Verdict{}, fault.NotFound
	}
	q := d.cachedInquiry()
	use, err := q.nameUse(ctx, join.Name)
	if err != nil {
		return Verdict{}, err
	}
	p, joined, localErr := q.findLocalJoin(ctx, use, join, local)
	if localErr == nil {
		return localVerdict(p, joined, q.checkSession(ctx, p, joined.Session)), nil
	}
	leave, ok := d.loops.enterLogin(ctx, join, false)
	if !ok {
		return Verdict{}, fault.NotFound
	}
	defer leave()
	r := newRound(q, join, use)
	r.dryRun = true
	view, err := r.run(ctx)
	if err == nil {
		return Verdict{Backend: r.winner.backend.Settings().Name, Player: r.winner.player.Ref, PlaysAs: view.Ref}, nil
	}
	if refused := r.refused(); refused != nil {
		return refused.Verdict, nil
	}
	if errors.Is(err, fault.NotFound) {
		err = localErr
	}
	return Verdict{}, err
}

func localVerdict(p *profile.Profile, joined LocalJoin, obstacle error) Verdict {
	verdict := Verdict{Backend: joined.Identity.Backend, Player: p.Ref, SignedInHere: true, Obstacle: obstacle}
	if obstacle == nil {
		verdict.PlaysAs = p.Ref
	}
	return verdict
}

// refused returns the first player whom a backend confirmed and the rules refused, or nil.
func (r *round) refused() *Refused {
	for i := range r.candidates {
		b := &r.candidates[i]
		if reason := profile.ReasonOf(b.err); reason.IsAboutThePlayer() || reason == profile.ReasonRelayed {
			return &Refused{Verdict{Backend: b.backend.Settings().Name, Player: b.player.Ref, Obstacle: b.err}}
		}
	}
	return nil
}

// hasJoinedWithProbe accepts a confirmation only if the backend also denies a made-up login by the same player. A
// verification gives lasting access, so it cannot wait for the periodic probe to catch a backend that confirms
// everything.
func (d *Directory) hasJoinedWithProbe(ctx context.Context, backend backends.Backend, join backends.Join) (backends.Player, error) {
	player, err := backend.HasJoined(ctx, join)
	if err != nil {
		return player, err
	}
	join.ServerID = profile.MadeUpServerID()
	defer d.Probing(ctx, join)()
	confirmsAnything, err := fault.Exists(backend.HasJoined(ctx, join))
	if err != nil {
		return backends.Player{}, err
	}
	if confirmsAnything {
		return backends.Player{}, fault.NotFound
	}
	return player, nil
}

// Rehearse is a dry run of Admit. Unlike Predict, it checks bans.
func (d *Directory) Rehearse(ctx context.Context, backend backends.Backend, player profile.Ref) (profile.Ref, error) {
	who := keyOf(backend, player.ID)
	current, err := d.CheckAdmission(ctx, d.store.Queries, who)
	// For a new identity, a ban on a UUID counts only if the plan chooses that UUID.
	onlyUUID := current == nil && profile.ReasonOf(err) == profile.ReasonBanned && profile.BanOf(err).Since.IsZero()
	if err != nil && !onlyUUID {
		return profile.Ref{}, err
	}
	p, err := d.freshInquiry().plan(chargedTo(ctx, who), backend, backends.Player{Ref: player})
	if err == nil && p.current == nil {
		err = d.checkNewIdentity(ctx, d.store.Queries, backend, who, p.newID)
	}
	if err != nil {
		return profile.Ref{}, err
	}
	return p.result(p.current).Ref, nil
}

// FreeName suggests a name that nobody here holds.
func (d *Directory) FreeName(ctx context.Context, v Verdict) (profile.Name, error) {
	return FreeAlias(ctx, d.records, v.Player.Name, profile.IdentityKey{Backend: v.Backend, ID: v.Player.ID}, profile.ID{})
}
