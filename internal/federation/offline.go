package federation

import (
	"context"
	"errors"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// Looks is like ByID, for a game that wants to draw a player's skin. With offline_skins, it also accepts the
// offline-mode UUID of a name that is held here.
//
// Such an answer does not say who owns the UUID. The rules therefore never call Looks, and requests from another
// gateway get only the result of ByID.
func (d *Directory) Looks(ctx context.Context, id profile.ID) (profile.View, error) {
	if !d.config.Load().OfflineSkins || !id.MayBeOffline() || caller.From(ctx).Via != "" {
		return d.ByID(ctx, id)
	}
	ctx, cancel := context.WithTimeout(ctx, answerWithin)
	defer cancel()
	// Read this first, because a backend that does not answer uses up the whole deadline.
	offline, offlineErr := d.byOfflineID(ctx, id)
	view, err := d.ByID(ctx, id)
	if err == nil || offlineErr != nil && !errors.Is(err, fault.NotFound) {
		return view, err
	}
	return offline, offlineErr
}

func (d *Directory) byOfflineID(ctx context.Context, id profile.ID) (profile.View, error) {
	holder, err := d.store.OfflineHolder(ctx, id)
	if err != nil {
		return profile.View{}, err
	}
	p, err := d.records.Profile(ctx, holder)
	if err != nil {
		return profile.View{}, err
	}
	names := []profile.Name{p.Name}
	for i := range p.Identities {
		if p.Identities[i].HoldsName {
			names = append(names, p.Identities[i].Name)
		}
	}
	for _, name := range names {
		if profile.OfflineID(name) == id {
			d.keepFresh(p)
			return profile.View{Ref: profile.Ref{ID: id, Name: name}, Appearance: d.skins.ViewAs(p, nil).Appearance}, nil
		}
	}
	return profile.View{}, fault.NotFound
}
