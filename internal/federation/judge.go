package federation

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// identify runs the checks that do not depend on other backends, and returns the player's profile. The profile is nil
// for a new identity.
func (r *round) identify(ctx context.Context, b *candidate) (*profile.Profile, error) {
	switch {
	case b.player.ID.IsZero():
		return nil, profile.Refuse(profile.ReasonBadUUID, "admission.bad_uuid")
	case b.player.Name.Key() != r.join.Name.Key():
		return nil, profile.Refuse(profile.ReasonWrongName, "admission.other_name", fmt.Sprintf("%q", b.player.Name))
	}
	if err := CheckStanding(ctx, r.q, b.backend, b.player.ID); err != nil {
		return nil, err
	}
	who := keyOf(b.backend, b.player.ID)
	p, err := r.q.profileOf(ctx, who)
	if err != nil {
		return nil, err
	}
	if p != nil {
		return p, p.CheckLogin(who)
	}
	if err := checkBan(r.q.d.store.BanCovering(ctx, who)); err != nil {
		return nil, err
	}
	return nil, r.findOrigins(ctx, b)
}

// findOrigins records which earlier backends have a player here with the same UUID as a new identity. The new identity
// may be one of those players, relayed by a later backend. With `uuids: checked` this is unnecessary, because the login
// waits for every earlier backend.
func (r *round) findOrigins(ctx context.Context, b *candidate) (err error) {
	earlier := r.q.namesBefore(b.backend.Settings().Name)
	if len(earlier) > 0 && b.backend.Settings().UUIDs != config.UUIDsChecked {
		b.origins, err = r.q.d.store.BackendsKnowing(ctx, b.player.ID, earlier)
	}
	return err
}

// nextToJudge returns a confirmation that does not have to wait for any other backend, or nil if there is none.
func (r *round) nextToJudge() *candidate {
	var namesake *candidate
	for i := range r.candidates {
		if b := &r.candidates[i]; b.stage == confirmed && b.settled != nil {
			if b.settled.ID == r.use.Holder {
				return b
			}
			namesake = cmp.Or(namesake, b)
		}
	}
	// Everyone but the name's holder waits for the backends that know the name, because the holder may be the one who
	// is logging in. A returning player with the same name waits only until the head start ends.
	knownAwaited := r.awaitsKnown()
	if namesake != nil && (r.late || !knownAwaited) {
		return namesake
	}
	if knownAwaited {
		return nil
	}
	earlierOpen := false
	for i := range r.candidates {
		b := &r.candidates[i]
		trusted := b.backend.Settings().UUIDs == config.UUIDsTrusted && len(b.origins) == 0
		// A renamed player waits for the earlier backends only until the head start ends.
		waitedEnough := b.hasProfile && r.late
		if b.stage == confirmed && (!earlierOpen || trusted || waitedEnough) {
			return b
		}
		earlierOpen = earlierOpen || b.open()
	}
	return nil
}

func (r *round) judge(ctx context.Context, b *candidate) (profile.View, bool) {
	if b.settled != nil && r.dryRun {
		return profile.View{Ref: b.settled.Ref}, true
	}
	if b.settled != nil {
		return r.finishLogin(b, r.q.d.observe(ctx, b.settled, b.backend, *b.player)), true
	}
	var view profile.View
	err := r.checkAgainstOthers(b)
	if err == nil {
		err = r.checkOriginsWork(ctx, b)
	}
	if err == nil {
		view, err = r.admit(ctx, b)
	}
	if err != nil {
		r.reject(ctx, b, err)
	}
	return view, err == nil
}

func (r *round) admit(ctx context.Context, b *candidate) (view profile.View, err error) {
	if r.dryRun {
		view.Ref, err = r.q.d.Rehearse(ctx, b.backend, b.player.Ref)
		return view, err
	}
	var p *profile.Profile
	if !b.hasProfile && r.use.Holder.IsZero() {
		p, err = r.q.d.admitNewcomer(ctx, b.backend, *b.player)
	} else {
		p, err = r.q.d.admit(ctx, b.backend, *b.player)
	}
	if err != nil {
		return view, err
	}
	return r.finishLogin(b, p), nil
}

// checkAgainstOthers stops a backend that relays another backend's players from giving them a second identity. A second
// identity would let a player evade a ban or an allowlist.
func (r *round) checkAgainstOthers(b *candidate) error {
	policy := b.backend.Settings().UUIDs
	if b.hasProfile {
		return nil
	}
	earlier := true
	for i := range r.candidates {
		other := &r.candidates[i]
		name, reason := other.backend.Settings().Name, profile.ReasonOf(other.err)
		refusedThere := other.stage == declined && other.player != nil && other.player.ID == b.player.ID
		switch {
		case other == b:
			earlier = false
		case !earlier && !other.knowsName:
		case refusedThere && reason != profile.ReasonQuarantined && reason != profile.ReasonWrongName:
			return profile.Refuse(profile.ReasonRelayed, "admission.relayed_refused", name)
		case other.stage == failed && earlier && policy == config.UUIDsChecked:
			return cannotCheck(b.backend, other.err)
		case other.stage == failed && slices.Contains(b.origins, name):
			return mayBeRelayed(name, other.err)
		}
	}
	return nil
}

// checkOriginsWork checks that each backend in b.origins is working. Otherwise its "not joined" may have come from a
// reverse proxy in front of it.
func (r *round) checkOriginsWork(ctx context.Context, b *candidate) error {
	ctx = chargedTo(ctx, keyOf(b.backend, b.player.ID))
	for _, origin := range r.q.backends {
		if slices.Contains(b.origins, origin.Settings().Name) {
			if _, err := fault.Exists(r.q.d.freshInquiry().byID(ctx, []backends.Backend{origin}, b.player.ID).answer(0)); err != nil {
				return mayBeRelayed(origin.Settings().Name, err)
			}
		}
	}
	return nil
}

func mayBeRelayed(origin profile.Backend, cause error) error {
	return fmt.Errorf("a player from %s has the same UUID, and that backend could not be checked: %w", origin, cause)
}

func (r *round) reject(ctx context.Context, b *candidate, err error) {
	if d := r.q.d; !r.dryRun {
		d.loginLog.Record(d.attemptOf(ctx, b.backend, profile.Ref{ID: b.player.ID, Name: r.join.Name}), err)
	}
	b.stage, b.err, r.refusedAt = failed, err, b.backend.Settings().Name
	if profile.IsRefusal(err) {
		b.stage = declined
	}
}

func (r *round) finishLogin(b *candidate, p *profile.Profile) profile.View {
	d, who := r.q.d, keyOf(b.backend, b.player.ID)
	d.loginLog.Record(store.Attempt{Backend: who.Backend, ID: who.ID, Name: b.player.Name, Profile: p.ID}, nil)
	d.announceLogin(p, who)
	d.background.MarkFresh(who)
	backends.Admitted(b.backend)
	d.skins.Mirror(p)
	current := *p.Identity(who)
	current.Wear(b.player.Appearance)
	return d.skins.ViewAs(p, &current)
}

func (d *Directory) attemptOf(ctx context.Context, backend backends.Backend, player profile.Ref) store.Attempt {
	attempt := store.Attempt{Backend: backend.Settings().Name, ID: player.ID, Name: player.Name}
	if !player.Name.Playable() {
		attempt.Name = "?"
	}
	if !player.ID.IsZero() {
		attempt.Profile, _ = d.records.Owner(ctx, keyOf(backend, player.ID)) // The ID is zero for a new identity.
	}
	return attempt
}
