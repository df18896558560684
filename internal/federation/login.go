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
	// Identity is the identity that signed in. Its Backend is profile.Local unless a backend checked the password.
	Identity profile.IdentityKey
}

// LocalJoin is a join request that a game client sent to this gateway.
type LocalJoin struct {
	Session
	Addr netip.Addr
}

// LocalJoins finds the join requests that game clients sent to this gateway.
type LocalJoins interface {
	// Joined returns fault.NotFound unless that profile has joined that server.
	Joined(ctx context.Context, id profile.ID, server profile.ServerID) (LocalJoin, error)
}

// HasJoined returns the player who has joined a game server. It returns fault.NotFound if nobody joined or the player
// is refused. Any other error means that the login could not be checked.
func (d *Directory) HasJoined(ctx context.Context, join backends.Join, local LocalJoins) (view profile.View, err error) {
	ctx, cancel := context.WithTimeout(caller.ForLogin(ctx), answerWithin)
	defer cancel()
	if !d.isValidJoin(join) || d.loops.cameBack(ctx) {
		return d.deny(join, "", fault.NotFound)
	}
	login, err := d.loginPolicy.Begin(ctx, join.Name)
	if err != nil {
		return d.deny(join, "", err)
	}
	defer func() { login.Done(err) }()
	q := d.cachedInquiry()
	use, err := q.nameUse(ctx, join.Name)
	if err != nil {
		return d.deny(join, "", err)
	}

	p, joined, localErr := q.findLocalJoin(ctx, use, join, local)
	if localErr == nil {
		login.Confirm()
		return q.admitLocal(ctx, p, joined, join)
	}

	r := newRound(q, join, use)
	r.login = login
	view, err = r.runIfAllowed(ctx)
	if err == nil {
		return view, nil
	}
	if errors.Is(err, fault.NotFound) {
		err = localErr // If the local joins could not be read, the answer is not a definite "no".
	}
	if refused := r.refused(); refused != nil && errors.Is(err, fault.NotFound) {
		err = refused
	}
	return d.deny(join, r.refusedAt, err)
}

// runIfAllowed asks the backends, unless a rate limit forbids it or the request has come back through a loop of gateways.
func (r *round) runIfAllowed(ctx context.Context) (view profile.View, err error) {
	if len(r.candidates) == 0 {
		return view, fault.NotFound
	}
	if err := r.login.MayAskBackends(ctx, len(r.use.Identities) > 0); err != nil {
		return view, err
	}
	leave, ok := r.q.d.loops.enterLogin(ctx, r.join, false)
	if !ok {
		return view, fault.NotFound
	}
	defer leave()
	return r.run(ctx)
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

// deny counts a hasJoined that admits nobody, and returns err. confirmedBy is a backend whose confirmation was
// rejected, or "".
func (d *Directory) deny(join backends.Join, confirmedBy profile.Backend, err error) (profile.View, error) {
	d.loginLog.TurnedAway(join.Name, confirmedBy, err)
	return profile.View{}, err
}

func (q *inquiry) findLocalJoin(
	ctx context.Context, use store.NameUse, join backends.Join, local LocalJoins,
) (*profile.Profile, LocalJoin, error) {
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
	q.d.announceLogin(p, joined.Identity)
	return q.d.skins.ViewAs(p, p.Identity(joined.Identity)), nil
}

func (d *Directory) announceLogin(p *profile.Profile, who profile.IdentityKey) {
	if d.onLogin != nil {
		d.onLogin(p.Ref, who)
	}
}

// CheckSession returns the reason why a signed-in player may not join, or nil. It runs during the client's join
// request, when the game can still show the reason.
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
	return p.CheckLogin(session.Identity)
}

func sessionAttempt(p *profile.Profile, session Session) store.Attempt {
	attempt := store.Attempt{Backend: session.Identity.Backend, ID: session.Identity.ID, Name: p.Name, Profile: p.ID}
	if attempt.Backend == profile.Local {
		attempt.ID = p.ID
	}
	return attempt
}

// Admit returns the profile of a player who verified their identity without joining a game server. It creates the
// profile if the rules allow.
func (d *Directory) Admit(ctx context.Context, backend backends.Backend, player backends.Player) (*profile.Profile, error) {
	p, err := d.admit(caller.ForLogin(ctx), backend, player)
	if err != nil {
		d.loginLog.Record(d.attemptOf(ctx, backend, player.Ref), err)
	}
	return p, err
}
