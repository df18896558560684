package backends

import (
	"context"
	"fmt"
	"net/http"
	"slices"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

type namesFound []profile.Ref

// named prefers an exact match, because some backends have both a Steve and a steve.
func (found namesFound) named(name profile.Name) (profile.Ref, error) {
	at := slices.IndexFunc(found, func(ref profile.Ref) bool { return ref.Name == name })
	if at < 0 {
		at = slices.IndexFunc(found, func(ref profile.Ref) bool { return ref.Name.Key() == name.Key() })
	}
	if at < 0 {
		return profile.Ref{}, fault.NotFound
	}
	return found[at], nil
}

func (u *upstream) ByName(ctx context.Context, name profile.Name) (profile.Ref, error) {
	if !u.dialect.mayHave(name) {
		return profile.Ref{}, fault.NotFound
	}
	var found namesFound
	var err error
	// Do not batch a login's lookup, which must not wait, or an unusual name, which could fail the whole batch.
	if !caller.From(ctx).Login && name.Standard() {
		found, err = u.names.add(ctx, name)
	} else if err = u.guard.pay(ctx, opNames); err == nil {
		found, err = u.lookUpNames(ctx, []profile.Name{name})
	}
	if err != nil {
		return profile.Ref{}, err
	}
	return found.named(name)
}

func (u *upstream) lookUpNames(ctx context.Context, names []profile.Name) (namesFound, error) {
	return ask(ctx, u, opNames, func(ctx context.Context, info *backendInfo) (namesFound, error) { return u.sendNames(ctx, info, names) })
}

func (u *upstream) sendNames(ctx context.Context, info *backendInfo, names []profile.Name) (namesFound, error) {
	fetch := func() (namesFound, error) { return u.fetchNames(ctx, info, names) }
	return resolveUnclear(ctx, u, opNames, fetch, func(known profile.Ref) error {
		found, err := u.fetchNames(ctx, info, []profile.Name{known.Name})
		if err == nil && len(found) == 0 {
			return fault.NotFound
		}
		return err
	})
}

func (u *upstream) fetchNames(ctx context.Context, info *backendInfo, names []profile.Name) (namesFound, error) {
	reply, err := u.client.send(ctx, jsonRequest(info.API+"/profiles/minecraft", names))
	switch {
	case err != nil:
		return nil, err
	case reply.provesAbsence(), reply.status == http.StatusBadRequest && !names[0].Standard() && len(reply.body) > 0 && !reply.isText():
		return nil, fault.NotFound
	case len(names) > 1 && reply.status/100 == 4 && reply.status != http.StatusNotFound:
		return nil, fmt.Errorf("%w for %d names; batch_size may be too high", statusError{reply.status, reply.isPage()}, len(names))
	case reply.mayMeanNo():
		return nil, unclearReply(reply)
	}
	var players []playerBody
	if err := reply.decode(&players); err != nil {
		return nil, err
	}
	if len(players) == 0 {
		u.saidNoClearly(opNames)
	}
	found := namesFound{}
	for _, player := range players {
		if ref := u.refOf(player); !ref.ID.IsZero() {
			found = append(found, ref)
			u.knownPlayers.saw(ref)
		}
	}
	return found, nil
}
