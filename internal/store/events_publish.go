package store

import (
	"context"
	"errors"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// This file decides which events a write publishes. Most events come from the store's own write methods, so an
// operation cannot forget them.

// byAccount stands for the account that owns a profile.
var byAccount = EventIdentity{Backend: profile.Local}

func eventIdentity(who profile.IdentityKey, name profile.Name) EventIdentity {
	return EventIdentity{Backend: who.Backend, ID: who.ID, Name: name}
}

func (tx *Tx) publishAccessLost(ctx context.Context, to profile.Ref, who EventIdentity) error {
	return tx.publish(ctx, EventAccessLost, EventData{Profile: to, Identity: who})
}

// publishIdentityRefused publishes a loss of access to the profile that an identity plays as, unless that is except.
func (tx *Tx) publishIdentityRefused(ctx context.Context, who profile.IdentityKey, except profile.ID) error {
	p, err := fault.Optional(tx.ProfileByIdentity(ctx, who))
	if p == nil || p.ID == except {
		return err
	}
	return tx.publishAccessLost(ctx, p.Ref, eventIdentity(who, ""))
}

func banEventData(ban profile.Ban, covered []profile.Identity) EventData {
	data := EventData{Profile: ban.On}
	if len(covered) > 0 {
		data.Identity = eventIdentity(covered[0].IdentityKey, covered[0].Name)
	}
	return data
}

// PublishBan announces a new ban, and has everyone whom it covers kicked.
func (tx *Tx) PublishBan(ctx context.Context, ban profile.Ban, covered []profile.Identity) error {
	data := banEventData(ban, covered)
	data.Reason, data.Until = ban.Reason, ban.Until.UTC()
	if err := tx.publish(ctx, config.EventBanned, data); err != nil {
		return err
	}
	if err := tx.publishAccessLost(ctx, ban.On, EventIdentity{}); err != nil {
		return err
	}
	for _, identity := range covered {
		if err := tx.publishIdentityRefused(ctx, identity.IdentityKey, ban.On.ID); err != nil {
			return err
		}
	}
	return nil
}

// PublishUnban announces that a ban was lifted.
func (tx *Tx) PublishUnban(ctx context.Context, ban profile.Ban, covered []profile.Identity) error {
	return tx.publish(ctx, config.EventUnbanned, banEventData(ban, covered))
}

// publishProfileChange publishes who can no longer play as a profile, and who was linked to it. next is nil if the
// profile is being deleted.
func (tx *Tx) publishProfileChange(ctx context.Context, old, next *profile.Profile) error {
	if !old.Account.IsZero() && !old.IsInactive() && (next == nil || next.Account != old.Account || next.IsInactive()) {
		if err := tx.publishAccessLost(ctx, old.Ref, byAccount); err != nil {
			return err
		}
	}
	for _, identity := range old.Identities {
		if next != nil && next.Identity(identity.IdentityKey) != nil {
			continue
		}
		if err := tx.publishAccessLost(ctx, old.Ref, eventIdentity(identity.IdentityKey, "")); err != nil {
			return err
		}
	}
	if next == nil {
		return nil
	}
	joinedAccount := !next.Account.IsZero() && next.Account != old.Account
	for _, identity := range next.Identities {
		linked := identity.LinkedBy != "" && old.Identity(identity.IdentityKey) == nil
		if !linked && !joinedAccount {
			continue
		}
		if err := tx.publishLink(ctx, next, identity); err != nil {
			return err
		}
	}
	return nil
}

func (tx *Tx) publishLink(ctx context.Context, p *profile.Profile, identity profile.Identity) error {
	owner, err := fault.Optional(tx.Account(ctx, p.Account))
	if err != nil {
		return err
	}
	return tx.publish(ctx, config.EventLinked, EventData{
		Profile: p.Ref, Identity: eventIdentity(identity.IdentityKey, identity.Name), Account: EventAccount{owner.ID, owner.Login},
	})
}

// publishAccountChange publishes the differences between next and the stored account. Call it before saving next.
func (tx *Tx) publishAccountChange(ctx context.Context, next Account) error {
	if skipsEvents(ctx) {
		return nil
	}
	data := EventData{Account: EventAccount{next.ID, next.Login}}
	old, err := tx.Account(ctx, next.ID)
	if errors.Is(err, fault.NotFound) {
		err = tx.publish(ctx, config.EventRegistered, data)
	}
	if err != nil {
		return err
	}
	if next.Admin && !old.Admin {
		if err := tx.publish(ctx, config.EventAdminAdded, data); err != nil {
			return err
		}
	}
	if !next.Locked || old.Locked {
		return nil
	}
	owned, err := tx.ProfilesInPlay(ctx, next.ID)
	if err != nil {
		return err
	}
	for _, p := range owned {
		if err := tx.publishAccessLost(ctx, p.Ref, byAccount); err != nil {
			return err
		}
	}
	return nil
}
