package ownership

import (
	"context"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// This file keeps a banned person from gaining a new way to play. store.Person defines a person.
//
// A ban covers some identities, which cannot log in. It also lists all of the person's accounts, identities and SSO
// identities as members. A member keeps what it has, but gets no new account, profile or link.

func bansOfPerson(ctx context.Context, q store.Queries, member store.Member) (store.Person, []profile.Ban, error) {
	person, err := q.Person(ctx, member)
	if err != nil {
		return person, nil, err
	}
	bans, err := q.BansOfPerson(ctx, person)
	return person, bans, err
}

// checkPerson fails with fault.Banned if a ban affects any part of the member's person.
func checkPerson(ctx context.Context, q store.Queries, member store.Member) error {
	_, bans, err := bansOfPerson(ctx, q, member)
	if err != nil || len(bans) == 0 {
		return err
	}
	return bans[0].Check()
}

// CheckAccount fails with a refusal if the account belongs to a banned person, or is suspended.
func CheckAccount(ctx context.Context, q store.Queries, id profile.ID) error {
	if err := checkPerson(ctx, q, store.Member{Account: id}); err != nil {
		return err
	}
	owned, err := q.ProfilesOf(ctx, id)
	if err != nil || len(owned) == 0 {
		return err
	}
	return owned[0].CheckSuspension()
}

// CheckSSOIdentity fails with fault.Banned if an SSO identity was attached to a banned person's account. Call it before
// the identity registers an account, or is attached to one.
func CheckSSOIdentity(ctx context.Context, q store.Queries, who store.OutsideKey) error {
	bans, err := q.BansOfSSOIdentity(ctx, who)
	if err != nil || len(bans) == 0 {
		return err
	}
	return bans[0].Check()
}

// refuseIfBanned is checkPerson for an operator, who is told which ban to lift.
func (c *change) refuseIfBanned(member store.Member) error {
	_, bans, err := bansOfPerson(c.ctx, c.tx.Queries, member)
	if err != nil || len(bans) == 0 {
		return err
	}
	return fault.New(fault.Banned, "ban.lift_first", bans[0].On.Name, bans[0].On.ID)
}

// keepBans adds the whole person to each of their bans. Call it before a change that could split the person, and for an
// identity that has lost its profile.
func (c *change) keepBans(member store.Member) error {
	person, bans, err := bansOfPerson(c.ctx, c.tx.Queries, member)
	if err != nil {
		return err
	}
	for _, ban := range bans {
		if err := c.addMembers(ban, person); err != nil {
			return err
		}
	}
	return nil
}

// addMembers lists a person as the members of a ban. The ban also covers the person's identities that have no profile,
// because a login would create one.
func (c *change) addMembers(ban profile.Ban, person store.Person) error {
	if err := c.tx.AddBanMembers(c.ctx, ban.On.ID, person); err != nil {
		return err
	}
	covered, err := c.tx.Covered(c.ctx, ban.On.ID)
	if err != nil {
		return err
	}
	isCovered := map[profile.IdentityKey]bool{}
	for _, identity := range covered {
		isCovered[identity.IdentityKey] = true
	}
	for _, identity := range person.Identities {
		if !identity.PlaysAs.IsZero() || isCovered[identity.Key()] {
			continue
		}
		name := identity.Name
		if at := c.indexOfMoved(identity.Key()); at >= 0 {
			name = c.moved[at].Name
		}
		if err := c.tx.Cover(c.ctx, ban.On.ID, profile.Identity{IdentityKey: identity.Key(), Name: name}); err != nil {
			return err
		}
	}
	return nil
}

// admission runs the admission check inside the transaction. It returns the identity's profile, which may be nil, and
// either the reason why the identity cannot log in or the error that prevented the check.
func (c *change) admission(who profile.IdentityKey) (p *profile.Profile, refusal, err error) {
	p, err = c.directory.CheckAdmission(c.ctx, c.tx.Queries, who)
	if profile.IsRefusal(err) {
		return p, err, nil
	}
	return p, nil, err
}

// CanLogIn reports whether an account or an identity could log in as a profile now. It changes nothing, and asks no backend.
func (s *Service) CanLogIn(ctx context.Context, id profile.ID) (bool, error) {
	p, err := fault.Optional(s.store.Profile(ctx, id))
	if p == nil || p.Ban.ActiveAt(time.Now()) || p.Suspended {
		return false, err
	}
	for _, identity := range p.Identities {
		_, err := s.directory.CheckAdmission(ctx, s.store.Queries, identity.IdentityKey)
		if !profile.IsRefusal(err) {
			return err == nil, err
		}
	}
	if p.Account.IsZero() || p.IsInactive() {
		return false, nil
	}
	account, err := s.store.Account(ctx, p.Account)
	return err == nil && !account.Locked, err
}
