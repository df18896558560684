package federation

import (
	"context"
	"errors"
	"net/netip"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/metrics/dropped"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// Session is a player who signed in at this gateway.
type Session struct {
	Profile profile.ID
	// Identity has the Backend profile.Local unless a backend checked the password.
	Identity profile.IdentityKey
}

// LocalJoin is a join that a game client sent here.
type LocalJoin struct {
	Session
	Addr netip.Addr
}

// LocalJoins finds those joins.
type LocalJoins interface {
	// Joined returns fault.NotFound unless that profile has joined that server.
	Joined(ctx context.Context, id profile.ID, server profile.ServerID) (LocalJoin, error)
}

// HasJoined says who has joined a game server. fault.NotFound means nobody who may
// come in; any other error means that we could not tell.
func (d *Directory) HasJoined(ctx context.Context, join backends.Join, local LocalJoins) (profile.View, error) {
	ctx, cancel := context.WithTimeout(caller.ForLogin(ctx), answerWithin)
	defer cancel()
	if !d.isValidJoin(join) || d.loops.cameBack(ctx) {
		return d.deny(join, "", fault.NotFound)
	}
	q := d.cachedInquiry()
	use, err := q.nameUse(ctx, join.Name)
	if err != nil {
		return d.deny(join, "", err)
	}

	p, joined, localErr := q.findLocalJoin(ctx, use, join, local)
	if localErr == nil {
		d.unknownServers.Confirm(ctx)
		return q.admitLocal(ctx, p, joined, join)
	}

	if len(q.backends) > 0 {
		if err := d.unknownServers.Admit(ctx, len(use.Identities) > 0); err != nil {
			return d.deny(join, "", err)
		}
	}
	leave, ok := d.loops.enterLogin(ctx, join, false)
	if !ok {
		return d.deny(join, "", fault.NotFound)
	}
	defer leave()
	r := newRound(q, join, use)
	ctx, r.charges = d.refunds.Open(ctx, join.Name)
	view, err := r.run(ctx)
	if err == nil {
		return view, nil
	}
	if errors.Is(err, fault.NotFound) {
		err = localErr // which is not a no if the joins could not be read
	}
	if refused := r.refused(); refused != nil && errors.Is(err, fault.NotFound) {
		err = refused
	}
	return d.deny(join, r.refusedAt, err)
}

func (d *Directory) isValidJoin(join backends.Join) bool {
	if !join.Name.Playable() {
		d.loginLog.Dropped(dropped.Player, string(join.Name), profile.WhyUnplayable)
		return false
	}
	err := join.ServerID.Check()
	if err != nil {
		d.loginLog.Dropped(dropped.Question, string(join.Name), err.Error())
	}
	return err == nil
}

// deny ends a hasJoined that admits nobody. confirmedBy is a backend whose yes did not count, or "".
func (d *Directory) deny(join backends.Join, confirmedBy profile.Backend, err error) (profile.View, error) {
	d.loginLog.TurnedAway(join.Name, confirmedBy, err)
	return profile.View{}, err
}

func (q *inquiry) findLocalJoin(ctx context.Context, use store.NameUse, join backends.Join, local LocalJoins) (*profile.Profile, LocalJoin, error) {
	if use.Holder.IsZero() {
		return nil, LocalJoin{}, fault.NotFound
	}
	p, err := q.Profile(ctx, use.Holder)
	if err != nil {
		return nil, LocalJoin{}, err
	}
	if !q.d.skins.SignsInHere(p) {
		return nil, LocalJoin{}, fault.NotFound
	}
	joined, err := local.Joined(ctx, p.ID, join.ServerID)
	return p, joined, err
}

func (q *inquiry) admitLocal(ctx context.Context, p *profile.Profile, joined LocalJoin, join backends.Join) (profile.View, error) {
	err := q.checkSession(ctx, p, joined.Session)
	if err == nil && join.Addr.IsValid() && join.Addr != joined.Addr {
		err = profile.Refuse(profile.ReasonWrongAddress, "admission.wrong_address", joined.Addr, join.Addr)
	}
	q.d.loginLog.Record(sessionAttempt(p, joined.Session), err)
	if profile.IsRefusal(err) {
		err = &Refused{localVerdict(p, joined, err)}
	}
	if err != nil {
		return q.d.deny(join, joined.Identity.Backend, err)
	}
	q.d.keepFresh(p)
	return q.d.skins.ViewAs(p, p.Identity(joined.Identity)), nil
}

// CheckSession says why a signed-in player may not join, at a point where the game
// can still show it.
func (d *Directory) CheckSession(ctx context.Context, session Session) error {
	q := d.cachedInquiry()
	p, err := q.Profile(ctx, session.Profile)
	if err != nil {
		return err
	}
	err = q.checkSession(ctx, p, session)
	if profile.IsRefusal(err) {
		d.loginLog.Record(sessionAttempt(p, session), err)
	}
	return err
}

func (q *inquiry) checkSession(ctx context.Context, p *profile.Profile, session Session) error {
	if name := session.Identity.Backend; name != profile.Local {
		backend := q.d.backends.Named(name)
		if backend == nil || !backend.Settings().LauncherLogin {
			return profile.Refuse(profile.ReasonNotAllowed, "admission.launcher_sign_in_off", name)
		}
		if err := CheckStanding(ctx, q, backend, session.Identity.ID); err != nil {
			return err
		}
	}
	return p.BanFor(session.Identity).Check()
}

func sessionAttempt(p *profile.Profile, session Session) store.Attempt {
	attempt := store.Attempt{Backend: session.Identity.Backend, ID: session.Identity.ID, Name: p.Name, Profile: p.ID}
	if attempt.Backend == profile.Local {
		attempt.ID = p.ID
	}
	return attempt
}

// Admit returns the profile of a player who has proved, other than by a join, who
// they are at a backend. It creates the profile if the rules allow.
func (d *Directory) Admit(ctx context.Context, backend backends.Backend, player backends.Player) (*profile.Profile, error) {
	p, err := d.admit(caller.ForLogin(ctx), backend, player, nil)
	if err != nil {
		d.loginLog.Record(d.attemptOf(ctx, backend, player.Ref), err)
	}
	return p, err
}

// AdmitThen is Admit, with then run in the same transaction. If that fails, no profile is made.
func (d *Directory) AdmitThen(ctx context.Context, backend backends.Backend, player backends.Player, then func(*store.Tx) error) error {
	_, err := d.admit(ctx, backend, player, then)
	return err
}
