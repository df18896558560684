package ownership

import (
	"context"
	"slices"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/textfile"
)

// MaxBanReason is the maximum length of a ban's reason, in characters.
const MaxBanReason = 500

// Ban bans a profile's UUID, the identities that play as the profile, and the identity that created it. A length
// of zero makes the ban permanent. The ban replaces any earlier ban on the profile.
func (s *Service) Ban(ctx context.Context, id profile.ID, length time.Duration, reason string) (Effects, error) {
	if length < 0 {
		return nil, fault.New(fault.Invalid, "ban.negative_length", length.String())
	}
	if !textfile.IsLine(reason, MaxBanReason) {
		return nil, fault.New(fault.Invalid, "ban.bad_reason", MaxBanReason)
	}
	ban := profile.Ban{Since: time.Now(), Reason: reason}
	if length > 0 {
		ban.Until = ban.Since.Add(length)
	}
	return s.apply(ctx, Operator, func(c *change) error {
		p, err := c.tx.Profile(ctx, id)
		if err != nil {
			return err
		}
		if err := c.ban(p, ban); err != nil {
			return err
		}
		return c.reportBanCoverage(p)
	})
}

func (c *change) ban(p *profile.Profile, ban profile.Ban) error {
	if !p.Ban.ActiveAt(time.Now()) {
		// Delete an expired ban first, so that the new ban does not inherit its list of identities.
		if err := c.tx.DeleteBan(c.ctx, p.ID); err != nil {
			return err
		}
	}
	ban.On = p.Ref
	if err := c.tx.SaveBan(c.ctx, ban); err != nil {
		return err
	}
	identities, err := identitiesOf(c.ctx, c.tx.Queries, p)
	if err != nil {
		return err
	}
	for _, identity := range identities {
		if err := c.tx.Cover(c.ctx, p.ID, identity); err != nil {
			return err
		}
	}
	return c.audit(store.ActionBan, p.ID, banDetail(ban))
}

// banDetail describes a ban in the audit log.
func banDetail(ban profile.Ban) i18n.Message {
	until := ban.Until.UTC().Format(time.RFC3339)
	switch {
	case ban.Until.IsZero() && ban.Reason == "":
		return i18n.New("history.ban_permanent")
	case ban.Until.IsZero():
		return i18n.New("history.ban_permanent_with_reason", ban.Reason)
	case ban.Reason == "":
		return i18n.New("history.ban_temporary", until)
	}
	return i18n.New("history.ban_temporary_with_reason", until, ban.Reason)
}

// identitiesOf lists the identities that play as a profile, and the identity that created it.
func identitiesOf(ctx context.Context, q store.Queries, p *profile.Profile) ([]profile.Identity, error) {
	creator, err := fault.Optional(q.Creator(ctx, p.ID))
	if creator.Backend == "" || p.Identity(creator.IdentityKey) != nil {
		return p.Identities, err
	}
	return append(slices.Clone(p.Identities), creator), nil
}

func (c *change) reportBanCoverage(banned *profile.Profile) error {
	covered, err := c.tx.Covered(c.ctx, banned.ID)
	if err != nil {
		return err
	}
	for i := range covered {
		c.report(Covers, banned.Ref, &covered[i])
	}
	related, err := c.samePerson(banned)
	for _, p := range related {
		if p.ID != banned.ID && !p.Ban.ActiveAt(time.Now()) {
			c.report(NotCovered, p.Ref, nil)
		}
	}
	return err
}

// samePerson lists p and every profile that is connected to it by an account, a link or an original profile.
func (c *change) samePerson(p *profile.Profile) ([]*profile.Profile, error) {
	found := []*profile.Profile{p}
	for i := 0; i < len(found); i++ {
		next, err := c.tx.ProfilesOf(c.ctx, found[i].Account)
		if err != nil {
			return nil, err
		}
		identities, err := identitiesOf(c.ctx, c.tx.Queries, found[i])
		if err != nil {
			return nil, err
		}
		for _, identity := range identities {
			original, err := fault.Optional(c.tx.Profile(c.ctx, identity.Home))
			if err != nil {
				return nil, err
			}
			current, err := c.profileOf(identity.IdentityKey)
			if err != nil {
				return nil, err
			}
			next = append(next, original, current)
		}
		for _, other := range next {
			if other != nil && !slices.ContainsFunc(found, func(known *profile.Profile) bool { return known.ID == other.ID }) {
				found = append(found, other)
			}
		}
	}
	return found, nil
}

// Unban lifts the ban on a UUID, and reports whether the ban was in force. The effects list the identities that
// another ban still covers.
func (s *Service) Unban(ctx context.Context, id profile.ID) (lifted bool, effects Effects, err error) {
	effects, err = s.apply(ctx, Operator, func(c *change) error {
		ban, err := c.tx.BanOn(ctx, id)
		if err != nil {
			return err
		}
		identities, err := c.tx.Covered(ctx, id)
		if err != nil {
			return err
		}
		lifted = ban.ActiveAt(time.Now())
		if !ban.Since.IsZero() {
			if err := c.tx.DeleteBan(ctx, id); err != nil {
				return err
			}
			if err := c.audit(store.ActionUnban, id, i18n.Message{}); err != nil {
				return err
			}
		}
		p, err := fault.Optional(c.tx.Profile(ctx, id))
		if err != nil {
			return err
		}
		if p != nil {
			identities = append(identities, p.Identities...)
		}
		for _, identity := range identities {
			if err := c.reportIfBanned(identity); err != nil {
				return err
			}
		}
		return nil
	})
	return lifted, effects, err
}

// FindBanned is like Find, but also finds profiles that were deleted while they were banned.
func (s *Service) FindBanned(ctx context.Context, nameOrID string) (profile.Ref, error) {
	p, notHere := s.Find(ctx, nameOrID)
	if notHere == nil && p.Ban.ActiveAt(time.Now()) {
		return p.Ref, nil
	}
	id, _ := profile.ParseID(nameOrID) // A zero ID matches no ban.
	bans, err := s.store.BansOfDeleted(ctx, time.Now())
	bans = slices.DeleteFunc(bans, func(b profile.Ban) bool { return b.On.ID != id && b.On.Name.Key() != profile.Name(nameOrID).Key() })
	switch {
	case err != nil:
		return profile.Ref{}, err
	case len(bans) > 1:
		return profile.Ref{}, fault.New(fault.Conflict, "ban.ambiguous_name", bans[0].On.Name, bans[0].On.ID)
	case len(bans) == 1:
		return bans[0].On, nil
	case notHere != nil:
		return profile.Ref{}, notHere
	}
	return p.Ref, nil
}

// CheckAccount fails with fault.Banned if a ban covers any of an account's profiles (including inactive profiles),
// any of their identities, or a profile that was removed from the account during its ban.
func CheckAccount(ctx context.Context, q store.Queries, account profile.ID) error {
	ban, err := q.BanOfAccount(ctx, account)
	if err != nil {
		return err
	}
	if err := ban.Check(); err != nil {
		return err
	}
	owned, err := q.ProfilesOf(ctx, account)
	if err != nil {
		return err
	}
	for _, p := range owned {
		identities, err := identitiesOf(ctx, q, p)
		if err != nil {
			return err
		}
		if err := p.Ban.Check(); err != nil {
			return err
		}
		for _, identity := range identities {
			if err := identity.Ban.Check(); err != nil {
				return err
			}
		}
	}
	return nil
}
