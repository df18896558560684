package federation

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// claimant is the player who wants a name.
type claimant struct {
	backend profile.Backend
	profile profile.ID // zero if the profile does not exist yet
}

// Release is a pending change that frees a name, because its holder no longer has that name at any backend.
type Release struct {
	name   profile.Name
	holder profile.ID
	// reports holds the backends' current data for the holder's identities. A deleted identity has an empty name.
	reports map[profile.IdentityKey]backends.Player
}

func reservesNames(backend backends.Backend) bool { return backend.Settings().ReserveNames }

// nameTaken names the holder only in the error's text, which operators read. Players are shown the refusal's message.
func nameTaken(name profile.Name, holder *profile.Profile) error {
	refusal := profile.Refuse(profile.ReasonNameTaken, "admission.name_taken", name)
	return fmt.Errorf("%w The name's holder is %s, from %s", refusal, holder.ID, holder.Source())
}

// claim checks whether the claimant may have a name. If another profile must give the name up first, claim returns the
// Release that frees it.
func (q *inquiry) claim(ctx context.Context, name profile.Name, by claimant) (*Release, error) {
	use, err := q.nameUse(ctx, name)
	if err != nil || !use.Holder.IsZero() && use.Holder == by.profile {
		return nil, err
	}
	var freed *Release
	if !use.Holder.IsZero() {
		if freed, err = q.checkHolder(ctx, name, use.Holder); err != nil {
			return nil, err
		}
	}
	return freed, q.checkReserved(ctx, name, by)
}

// checkHolder asks the holder's backends whether the holder still has the name. It returns a refusal if so, and
// otherwise a Release.
func (q *inquiry) checkHolder(ctx context.Context, name profile.Name, id profile.ID) (*Release, error) {
	holder, err := fault.Optional(q.Profile(ctx, id))
	if holder == nil {
		return nil, err
	}
	holding, releasable := holder.HoldersOf(name)
	if !releasable {
		return nil, nameTaken(name, holder)
	}
	freed := &Release{name: name, holder: id, reports: map[profile.IdentityKey]backends.Player{}}
	for _, who := range holding {
		backend := q.d.backends.Named(who.Backend)
		if backend == nil {
			return nil, nameTaken(name, holder)
		}
		report, err := fault.Optional(q.byID(ctx, []backends.Backend{backend}, who.ID).answer(0))
		if err != nil {
			return nil, fmt.Errorf("asking whether %s still has the name %s: %w", who, name, err)
		}
		if report.Name.Key() == name.Key() {
			return nil, nameTaken(name, holder)
		}
		// Giving a name away cannot be undone, so confirm it with a second lookup.
		owner, err := fault.Optional(q.byName(ctx, []backends.Backend{backend}, holder.Identity(who).Name).answer(0))
		if err != nil {
			return nil, fmt.Errorf("asking who has the name %s at %s: %w", name, who.Backend, err)
		}
		if owner.ID == who.ID {
			return nil, nameTaken(name, holder)
		}
		freed.reports[who] = report
	}
	return freed, nil
}

// checkReserved refuses a name that belongs to another player at a backend with reserve_names. If two such backends
// have the name, the earlier backend wins.
func (q *inquiry) checkReserved(ctx context.Context, name profile.Name, by claimant) error {
	reserving := q.backends
	if own := q.d.backends.Named(by.backend); own != nil && reservesNames(own) {
		reserving = q.before(by.backend)
	}
	if !slices.ContainsFunc(reserving, reservesNames) {
		return nil
	}
	reserving = slices.DeleteFunc(slices.Clone(reserving), func(b backends.Backend) bool { return !reservesNames(b) })
	answers := q.byName(ctx, reserving, name)
	for i, backend := range reserving {
		ref, err := answers.answer(i)
		if errors.Is(err, fault.NotFound) {
			continue
		}
		if err != nil {
			return fmt.Errorf("asking whether the name %s is reserved: %w", name, err)
		}
		owner, err := fault.Optional(q.Owner(ctx, keyOf(backend, ref.ID)))
		if err != nil {
			return err
		}
		if owner.IsZero() || owner != by.profile {
			return profile.Refuse(profile.ReasonNameReserved, "admission.name_reserved", name, backend.Settings().Name)
		}
	}
	return nil
}

// FreeAlias returns the first alias of the name that is free, or that the profile self already holds.
func FreeAlias(ctx context.Context, r records, name profile.Name, who profile.IdentityKey, self profile.ID) (profile.Name, error) {
	for attempt := 0; ; attempt++ {
		alias := name.Alias(who, attempt)
		if use, err := fault.Optional(r.NameUse(ctx, alias.Key())); err != nil || use.Holder.IsZero() || use.Holder == self {
			return alias, err
		}
	}
}

// apply frees the name. If it was the holder's profile name, the holder gets an alias until followReleased or the next
// login sets the new name.
func (r *Release) apply(ctx context.Context, tx *store.Tx) error {
	if r == nil {
		return nil
	}
	holder, err := fault.Optional(tx.Profile(ctx, r.holder))
	if holder == nil || !slices.Contains(holder.HeldNames(), r.name.Key()) {
		return err
	}
	holding, releasable := holder.HoldersOf(r.name)
	if !releasable {
		return ErrRaced
	}
	for _, who := range holding {
		report, asked := r.reports[who]
		if !asked {
			return ErrRaced
		}
		identity := holder.Identity(who)
		identity.HoldsName = false
		if report.Name.Playable() {
			identity.Name, identity.ReportedAt = report.Name, report.AskedAt
		}
		if identity.Home == holder.ID && holder.Name.Key() == r.name.Key() {
			alias, err := FreeAlias(ctx, tx, identity.Name, who, holder.ID)
			if err != nil {
				return err
			}
			holder.SetName(alias)
		}
	}
	if err := tx.UpdateProfile(ctx, holder); err != nil {
		return err
	}
	return tx.Record(ctx, store.ActionReleaseName, holder.ID, i18n.Verbatim(string(r.name)))
}

// followReleased gives the former holder the name that its backend now reports, if that is free.
func (d *Directory) followReleased(ctx context.Context, r *Release) {
	if r == nil {
		return
	}
	for who, report := range r.reports {
		backend := d.backends.Named(who.Backend)
		if backend == nil || !report.Name.Playable() {
			continue
		}
		q := d.freshInquiry()
		current, _ := q.profileOf(ctx, who)
		p := &plan{who: who, player: report, current: current}
		if current == nil || q.planName(ctx, p) != nil {
			continue // The profile keeps its alias.
		}
		if _, err := d.commit(ctx, p); err != nil {
			d.log.Warn("could not give a renamed player their new name", "identity", who.String(), "cause", err)
		}
	}
}
