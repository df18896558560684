package federation

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// plan describes the profile that a backend's player would get by logging in now.
type plan struct {
	who    profile.IdentityKey
	player backends.Player
	// current is the identity's profile. If it is nil, a profile is created with the UUID newID.
	current *profile.Profile
	newID   profile.ID
	// rename is the profile's new name, or "" to keep the current name.
	rename    profile.Name
	holdsName bool
	// release, if it is not nil, frees the name from its previous holder first.
	release *Release
}

// plan applies the rules for names and UUIDs. Bans are left to the caller, because
// a banned player can still be looked up.
func (q *inquiry) plan(ctx context.Context, backend backends.Backend, player backends.Player) (*plan, error) {
	switch {
	case player.ID.IsZero():
		return nil, profile.Refuse(profile.ReasonBadUUID, "admission.bad_uuid")
	case !player.Name.Playable():
		return nil, profile.Refuse(profile.ReasonWrongName, "admission.unplayable_name", fmt.Sprintf("%q", player.Name))
	}
	if err := CheckStanding(ctx, q, backend, player.ID); err != nil {
		return nil, err
	}
	who := keyOf(backend, player.ID)
	current, err := q.profileOf(ctx, who)
	if err != nil {
		return nil, err
	}
	use, err := q.nameUse(ctx, player.Name)
	if err != nil {
		return nil, err
	}
	if current != nil && q.isSettled(current.Identity(who), player.Name, use) {
		return settledPlan(current, who, player), nil
	}

	p := &plan{who: who, player: player, current: current}
	chooseID := sync.OnceValues(func() (profile.ID, error) { return q.chooseID(ctx, backend, who) })
	if q.fresh && current == nil && use.Holder.IsZero() {
		cache.Go(chooseID) // The name will probably be granted, so check the UUID at the same time.
	}
	if err := q.planName(ctx, p); err != nil {
		if q.fresh && current == nil && profile.IsRefusal(err) {
			// The name's holder may be this same player, if a concurrent login has just created the profile.
			if made, err := q.profileOf(ctx, who); err != nil {
				return nil, err
			} else if made != nil {
				return q.plan(ctx, backend, player)
			}
			// Report a ban before a name clash, because a link or another name would not let the player in.
			if _, refused := q.d.CheckAdmission(ctx, q.d.store.Queries, who); refused != nil {
				return nil, refused
			}
		}
		return nil, err
	}
	if current == nil {
		p.newID, err = chooseID()
	}
	return p, err
}

// isSettled reports whether an identity can log in under the name without a new check of that name.
func (q *inquiry) isSettled(identity *profile.Identity, name profile.Name, use store.NameUse) bool {
	if identity.Name.Key() != name.Key() {
		return false
	}
	if !identity.HoldsName && slices.Contains(use.Identities, store.Membership{IdentityKey: identity.IdentityKey, Profile: use.Holder}) {
		return false // The identity's own profile holds the name, so the identity needs no alias.
	}
	// A player keeps an alias while another profile holds the name, or any backend reserves names.
	return identity.HoldsName || q.config.OnNameClash == config.ClashRename &&
		(!use.Holder.IsZero() || slices.ContainsFunc(q.backends, reservesNames))
}

// settledPlan is the plan for a returning player. It updates only the name's letter case and the textures.
func settledPlan(current *profile.Profile, who profile.IdentityKey, player backends.Player) *plan {
	identity := current.Identity(who)
	p := &plan{who: who, player: player, current: current, holdsName: identity.HoldsName}
	if identity.Home == current.ID && identity.Name != player.Name && current.Name.Key() == player.Name.Key() {
		p.rename = player.Name
	}
	return p
}

// planName decides the profile's name. A name clash is refused even for a known identity, unless on_name_clash is
// rename. A game server without a proxy shows the name that the client sent, so the player could impersonate the
// holder.
func (q *inquiry) planName(ctx context.Context, p *plan) (err error) {
	by := claimant{backend: p.who.Backend}
	namesProfile := true
	if p.current != nil {
		by.profile, namesProfile = p.current.ID, p.current.Identity(p.who).Home == p.current.ID
	}
	p.release, err = q.claim(ctx, p.player.Name, by)
	switch {
	case err == nil:
		p.holdsName = true
		if namesProfile {
			p.rename = p.player.Name
		}
	case profile.IsRefusal(err) && q.config.OnNameClash == config.ClashRename:
		err = nil
		if namesProfile {
			p.rename, err = FreeAlias(ctx, q, p.player.Name, p.who, by.profile)
		}
	}
	return err
}

// changesAnything reports whether the plan needs a write. It is false for a returning player whose data is unchanged.
func (p *plan) changesAnything() bool {
	if p.current == nil || p.rename != "" && p.rename != p.current.Name {
		return true
	}
	stored, reported := p.current.Identity(p.who), p.player.Appearance
	aged := reported.Original != stored.Appearance.Original && time.Since(stored.ReportedAt) > profile.RenewOriginalAfter
	if p.player.Verified && (aged || reported.VerifiedBy != "" && reported.VerifiedBy != stored.Appearance.VerifiedBy) {
		return true
	}
	return stored.Name != p.player.Name || stored.HoldsName != p.holdsName || p.player.Verified &&
		(stored.Appearance.Textures != reported.Textures || (stored.Appearance.Original.Value == "") != (reported.Original.Value == ""))
}

// result applies the plan to a copy of current, or to a new profile if current is nil.
func (p *plan) result(current *profile.Profile) *profile.Profile {
	var next *profile.Profile
	if current != nil {
		next = current.Clone()
	} else {
		next = &profile.Profile{Ref: profile.Ref{ID: p.newID, Name: p.rename}, CreatedAt: time.Now()}
		next.Attach(profile.Identity{IdentityKey: p.who, Home: p.newID})
	}
	if p.rename != "" {
		next.SetName(p.rename)
	}
	identity := next.Identity(p.who)
	identity.Name, identity.HoldsName, identity.ReportedAt = p.player.Name, p.holdsName, p.player.AskedAt
	if p.player.Verified {
		identity.Wear(p.player.Appearance)
	}
	return next
}
