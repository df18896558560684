package federation

import (
	"context"
	"errors"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// ByID returns the profile with that UUID, or the one that a player would get
// with it at their first login. fault.NotFound means that there is neither.
func (d *Directory) ByID(ctx context.Context, id profile.ID) (profile.View, error) {
	if d.loops.cameBack(ctx) || id.IsZero() {
		return profile.View{}, fault.NotFound
	}
	ctx, cancel := context.WithTimeout(ctx, answerWithin)
	defer cancel()
	p, err := d.records.Profile(ctx, id)
	if err == nil {
		d.keepFresh(p)
	} else if errors.Is(err, fault.NotFound) {
		p, err = d.cachedInquiry().predictID(ctx, id)
	}
	if err != nil {
		return profile.View{}, err
	}
	return d.skins.ViewAs(p, nil), nil
}

// ByName returns the profile that holds a name, or the one that a player would get
// by logging in under it. fault.NotFound means that there is neither.
func (d *Directory) ByName(ctx context.Context, name profile.Name) (profile.Ref, error) {
	if d.loops.cameBack(ctx) {
		return profile.Ref{}, fault.NotFound
	}
	ctx, cancel := context.WithTimeout(ctx, answerWithin)
	defer cancel()
	return d.cachedInquiry().resolveName(ctx, name)
}

// ViewByName is like ByName, but also returns the player's textures.
func (d *Directory) ViewByName(ctx context.Context, name profile.Name) (profile.View, error) {
	ref, err := d.ByName(ctx, name)
	if err != nil {
		return profile.View{}, err
	}
	return d.ByID(ctx, ref.ID)
}

// ByNames looks up several names, and leaves out the unknown names. If any lookup fails, the whole call fails, because
// a missing name would mean that the player does not exist.
func (d *Directory) ByNames(ctx context.Context, names []profile.Name) ([]profile.Ref, error) {
	found := []profile.Ref{}
	if d.loops.cameBack(ctx) {
		return found, nil
	}
	ctx, cancel := context.WithTimeout(ctx, answerWithin)
	defer cancel()
	q, refs := d.cachedInquiry(), make([]profile.Ref, len(names))
	var lookups errgroup.Group
	for i, name := range names {
		// Read one name at a time. Otherwise a few long lists would fill the database's queue.
		held, err := fault.Optional(q.holderOf(ctx, name))
		if err != nil {
			return nil, err
		}
		refs[i] = held
	}
	for i, name := range names {
		if refs[i].ID.IsZero() && name.Playable() {
			lookups.Go(func() (err error) {
				refs[i], err = fault.Optional(q.predictName(ctx, name))
				return err
			})
		}
	}
	if err := lookups.Wait(); err != nil {
		return nil, err
	}
	for _, ref := range refs {
		if !ref.ID.IsZero() && !slices.Contains(found, ref) {
			found = append(found, ref)
		}
	}
	return found, nil
}

func (q *inquiry) resolveName(ctx context.Context, name profile.Name) (profile.Ref, error) {
	held, err := q.holderOf(ctx, name)
	if errors.Is(err, fault.NotFound) && name.Playable() {
		return q.predictName(ctx, name)
	}
	return held, err
}

func (q *inquiry) holderOf(ctx context.Context, name profile.Name) (profile.Ref, error) {
	if !name.Playable() {
		return profile.Ref{}, fault.NotFound
	}
	use, err := q.nameUse(ctx, name)
	if err != nil {
		return profile.Ref{}, err
	}
	if use.Holder.IsZero() {
		return profile.Ref{}, fault.NotFound
	}
	p, err := q.Profile(ctx, use.Holder)
	if err != nil {
		return profile.Ref{}, err
	}
	q.d.keepFresh(p)
	return p.Ref, nil
}

// Profile returns a stored profile. The caller must not modify it.
func (d *Directory) Profile(ctx context.Context, id profile.ID) (*profile.Profile, error) {
	return d.records.Profile(ctx, id)
}

// Identity returns a stored identity, or nil if it does not exist or cannot be read. The caller must not modify it.
func (d *Directory) Identity(ctx context.Context, who profile.IdentityKey) *profile.Identity {
	if p, _ := d.cachedInquiry().profileOf(ctx, who); p != nil {
		return p.Identity(who)
	}
	return nil
}
