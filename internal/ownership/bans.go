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

// BanTerms describes a new ban.
type BanTerms struct {
	// Length is zero for a permanent ban.
	Length time.Duration
	Reason string
	// Person bans the person's other profiles too. Each profile gets a ban of its own.
	Person bool
}

// Ban is BanPlayer for a UUID.
func (s *Service) Ban(ctx context.Context, id profile.ID, length time.Duration, reason string) (Effects, error) {
	_, effects, err := s.BanPlayer(ctx, id.String(), BanTerms{Length: length, Reason: reason})
	return effects, err
}

// BanPlayer bans a UUID, the identities that play as its profile, and the identity that created the profile. The ban
// replaces any earlier ban on the UUID. player is a profile's name, a UUID, BACKEND:NAME or BACKEND:UUID, and need not
// have a profile. BanPlayer returns the name and the UUID under which the ban is listed.
func (s *Service) BanPlayer(ctx context.Context, player string, terms BanTerms) (profile.Ref, Effects, error) {
	if terms.Length < 0 {
		return profile.Ref{}, nil, fault.New(fault.Invalid, "ban.negative_length", terms.Length.String())
	}
	if !textfile.IsLine(terms.Reason, MaxBanReason) {
		return profile.Ref{}, nil, fault.New(fault.Invalid, "ban.bad_reason", MaxBanReason)
	}
	target, err := s.findBanTarget(ctx, player)
	if err != nil {
		return profile.Ref{}, nil, err
	}
	ban := profile.Ban{Since: time.Now(), Reason: terms.Reason}
	if terms.Length > 0 {
		ban.Until = ban.Since.Add(terms.Length)
	}
	effects, err := s.apply(ctx, Operator, func(c *change) error {
		p, member, err := c.profileToBan(target)
		if err != nil {
			return err
		}
		ban.On = p.Ref
		person, err := c.tx.Person(ctx, member)
		if err != nil {
			return err
		}
		if len(person.Profiles) == 0 && target.identity.Backend == "" {
			c.report(NoProfile, p.Ref, nil)
			person, err = c.personBehindUUID(p.ID, terms.Person)
			if err != nil {
				return err
			}
		}
		if err := c.banAndReport(p, ban, person); err != nil {
			return err
		}
		return c.banOtherProfiles(person, ban, terms.Person)
	})
	return ban.On, effects, err
}

// banOtherProfiles extends a ban to the person's other profiles if extend is true. Otherwise it lists those that are
// not banned.
func (c *change) banOtherProfiles(person store.Person, ban profile.Ban, extend bool) error {
	for _, ref := range person.Profiles {
		other, err := c.tx.Profile(c.ctx, ref.ID)
		if err != nil {
			return err
		}
		switch {
		case other.ID == ban.On.ID:
		case extend:
			c.report(AlsoBanned, other.Ref, nil)
			if err := c.banAndReport(other, longerBan(other.Ban, ban), person); err != nil {
				return err
			}
		case !other.Ban.ActiveAt(time.Now()):
			c.report(NotCovered, other.Ref, nil)
		}
	}
	for _, account := range person.Accounts {
		c.effects = append(c.effects, Effect{Kind: AccountRestricted, Account: account.Login})
	}
	for _, identity := range person.SSO {
		provider := c.config.IssuerLabel(identity.Issuer)
		c.effects = append(c.effects, Effect{Kind: ProviderRestricted, Outside: ExternalAccess{identity.Label, provider}})
	}
	for _, identity := range person.Identities {
		if err := c.reportIfNotCovered(identity); err != nil {
			return err
		}
	}
	return nil
}

// longerBan returns earlier if it is in force and ends after ban, and otherwise returns ban. Banning a person must not
// shorten the ban on a profile that the operator did not name.
func longerBan(earlier, ban profile.Ban) profile.Ban {
	if !ban.Until.IsZero() && earlier.ActiveAt(ban.Until) {
		return earlier
	}
	return ban
}

// reportIfNotCovered lists one of a banned person's identities if it can still log in.
func (c *change) reportIfNotCovered(member store.PersonIdentity) error {
	p, refusal, err := c.admission(member.Key())
	if p != nil && refusal == nil {
		c.report(IdentityNotCovered, p.Ref, p.Identity(member.Key()))
	}
	return err
}

func (c *change) banAndReport(p *profile.Profile, ban profile.Ban, person store.Person) error {
	ban.On = p.Ref
	earlier, err := c.tx.BanOn(c.ctx, p.ID)
	if err != nil {
		return err
	}
	isRepeat := !earlier.Since.IsZero() && earlier.Until.Equal(ban.Until) && earlier.Reason == ban.Reason
	if !isRepeat {
		if err := c.ban(p, ban); err != nil {
			return err
		}
	}
	if err := c.addMembers(ban, person); err != nil {
		return err
	}
	covered, err := c.tx.Covered(c.ctx, p.ID)
	if err != nil {
		return err
	}
	for i := range covered {
		c.report(Covers, p.Ref, &covered[i])
	}
	if isRepeat {
		return nil
	}
	return c.tx.PublishBan(c.ctx, ban, covered)
}

// ban stores a ban on p, which need not be a stored profile.
func (c *change) ban(p *profile.Profile, ban profile.Ban) error {
	earlier, err := c.tx.BanOn(c.ctx, p.ID)
	if err != nil {
		return err
	}
	if !earlier.ActiveAt(time.Now()) {
		// Delete an expired ban first, so that the new ban does not inherit its identities and members.
		if err := c.tx.DeleteBan(c.ctx, p.ID); err != nil {
			return err
		}
	}
	ban.On = p.Ref
	if err := c.tx.SaveBan(c.ctx, ban); err != nil {
		return err
	}
	creator, err := fault.Optional(c.tx.Creator(c.ctx, p.ID))
	if err != nil {
		return err
	}
	identities := slices.Clone(p.Identities)
	if creator.Backend != "" {
		identities = append(identities, creator)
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

// Unban lifts the ban on a UUID, and reports whether the ban was in force. The effects list the identities that
// another ban still covers, and the person's other bans.
func (s *Service) Unban(ctx context.Context, id profile.ID) (lifted bool, effects Effects, err error) {
	effects, err = s.apply(ctx, Operator, func(c *change) error {
		ban, err := c.tx.BanOn(ctx, id)
		if err != nil {
			return err
		}
		covered, err := c.tx.Covered(ctx, id)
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
		if lifted {
			if err := c.tx.PublishUnban(ctx, ban, covered); err != nil {
				return err
			}
		}
		return c.reportOtherBans(id, covered)
	})
	return lifted, effects, err
}

// reportOtherBans lists the bans that still affect a profile's person, after a ban that covered the identities was lifted.
func (c *change) reportOtherBans(id profile.ID, identities []profile.Identity) error {
	p, err := fault.Optional(c.tx.Profile(c.ctx, id))
	if err != nil {
		return err
	}
	member := store.Member{Profile: id}
	if p != nil {
		identities = append(identities, p.Identities...)
	} else if len(identities) > 0 {
		member = store.Member{Identity: identities[0].IdentityKey}
	}
	for _, identity := range identities {
		if err := c.reportIfBanned(identity); err != nil {
			return err
		}
	}
	_, bans, err := bansOfPerson(c.ctx, c.tx.Queries, member)
	for _, ban := range bans {
		c.report(OtherBan, ban.On, nil)
	}
	return err
}
