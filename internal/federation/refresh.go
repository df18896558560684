package federation

import (
	"context"
	"errors"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/background"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// keepFresh starts a background check for new names and textures at the backends. Call it after serving a profile from
// the database.
func (d *Directory) keepFresh(p *profile.Profile) {
	for i := range p.Identities {
		who := p.Identities[i].IdentityKey
		if backend := d.backends.Named(who.Backend); backend != nil {
			d.background.Start(background.Key{Who: who}, d.config.Load().Cache.ProfileTTL, func(ctx context.Context) {
				if err := d.refresh(ctx, backend, who); err != nil && !errors.Is(err, fault.NotFound) {
					d.log.Debug("could not refresh a profile", "identity", who.String(), "cause", err)
				}
			})
		}
	}
	d.skins.Mirror(p)
}

func (d *Directory) refresh(ctx context.Context, backend backends.Backend, who profile.IdentityKey) error {
	q := d.freshInquiry()
	player, err := q.byID(ctx, []backends.Backend{backend}, who.ID).answer(0)
	if err != nil {
		return err
	}
	if err := q.confirmRename(ctx, backend, player); err != nil {
		return err
	}
	p, err := q.plan(ctx, backend, player)
	if profile.ReasonOf(err).IsNameClash() {
		// The new name is not available, but the new skin can still be saved.
		var current *profile.Profile
		current, err = q.profileOf(ctx, who)
		if current == nil {
			return err
		}
		player.Name = current.Identity(who).Name
		p = settledPlan(current, who, player)
	}
	if err != nil || p.current == nil {
		return err
	}
	stored := p.current.Identity(who)
	if stored.ReportedAt.After(player.AskedAt) || !p.changesAnything() {
		return nil
	}
	saved, err := d.commit(ctx, p)
	if err == nil {
		d.followReleased(ctx, p.release)
		d.skins.Mirror(saved)
	}
	return err
}

// confirmRename checks a new name with a second lookup, by name. One answer is not enough, because a rename frees the
// old name for other players.
func (q *inquiry) confirmRename(ctx context.Context, backend backends.Backend, player backends.Player) error {
	who := keyOf(backend, player.ID)
	current, err := q.profileOf(ctx, who)
	if current == nil || current.Identity(who).Name.Key() == player.Name.Key() {
		return err
	}
	owner, err := q.byName(ctx, []backends.Backend{backend}, player.Name).answer(0)
	if err == nil && owner.ID != player.ID {
		return fault.NotFound
	}
	return err
}
