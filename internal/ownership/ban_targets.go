package ownership

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// banTarget is what an operator wants to ban: an identity or a UUID. Only one of the fields is set.
type banTarget struct {
	identity Who
	uuid     profile.Ref
}

func (s *Service) findBanTarget(ctx context.Context, text string) (banTarget, error) {
	if strings.Contains(text, ":") {
		who, err := s.findIdentityToBan(ctx, text)
		return banTarget{identity: who}, err
	}
	p, notHere := s.Find(ctx, text)
	if notHere == nil {
		return banTarget{uuid: p.Ref}, nil
	}
	if !errors.Is(notHere, fault.NotFound) {
		return banTarget{}, notHere
	}
	wanted := profile.Ref{}
	wanted.ID, _ = profile.ParseID(text) // The ID stays zero if the text is a name.
	if wanted.ID.IsZero() {
		wanted.Name = profile.Name(text)
		if !wanted.Name.Playable() {
			return banTarget{}, notHere
		}
	}
	deleted, err := s.store.DeletedProfile(ctx, wanted)
	switch {
	case !errors.Is(err, fault.NotFound):
		return s.deletedTarget(ctx, deleted, err)
	case !wanted.ID.IsZero():
		return banTarget{uuid: profile.Ref{ID: wanted.ID, Name: profile.Name(wanted.ID.String())}}, nil
	case s.config.Load().Accounts.UUIDs == config.LocalOffline:
		return banTarget{}, fault.New(fault.NotFound, "ban.unknown_offline_name", wanted.Name, profile.OfflineID(wanted.Name))
	}
	return banTarget{}, fault.New(fault.NotFound, "ban.unknown_name", wanted.Name)
}

// deletedTarget takes the result of looking up a deleted profile. It fails if another profile has the UUID now, because
// that profile may be someone else's.
func (s *Service) deletedTarget(ctx context.Context, deleted profile.Ref, err error) (banTarget, error) {
	if err != nil {
		return banTarget{}, err
	}
	heir, err := fault.Optional(s.store.Profile(ctx, deleted.ID))
	if heir != nil {
		return banTarget{}, fault.New(fault.NotFound, "ban.uuid_reused", deleted.Name, heir.Name)
	}
	return banTarget{uuid: deleted}, err
}

// findIdentityToBan prefers the identity that is known here, so that it works while the backend is down or removed.
func (s *Service) findIdentityToBan(ctx context.Context, text string) (Who, error) {
	who, err := ParseWho(text)
	if err != nil {
		return who, err
	}
	identity, err := fault.Optional(s.Identity(ctx, who))
	if err != nil {
		return who, err
	}
	if identity != nil {
		return Who{who.Backend, profile.Ref{ID: identity.ID, Name: identity.Name}}, nil
	}
	player, err := s.Resolve(ctx, who)
	if errors.Is(err, fault.Unavailable) && !who.ID.IsZero() {
		return who, nil // A UUID needs no lookup. Only the name stays unknown.
	}
	return Who{who.Backend, player.Ref}, err
}

// profileToBan returns the profile that a ban on the target is stored under, and the member to find the person by. If
// the target has no profile, the result is not a stored profile. An identity's ban then uses its derived UUID, because
// its own UUID may belong to another backend's player.
func (c *change) profileToBan(target banTarget) (*profile.Profile, store.Member, error) {
	if target.identity.Backend == "" {
		p, err := fault.Optional(c.tx.Profile(c.ctx, target.uuid.ID))
		if p == nil {
			p = &profile.Profile{Ref: target.uuid}
		}
		return p, store.Member{Profile: p.ID}, err
	}
	who := target.identity.Key()
	member := store.Member{Identity: who}
	p, err := c.profileOf(who)
	if p != nil || err != nil {
		return p, member, err
	}
	p = &profile.Profile{Identities: []profile.Identity{{IdentityKey: who, Name: target.identity.Name}}}
	p.Name = target.identity.Name
	if p.Name == "" {
		p.Name = profile.Name(who.String())
	}
	for attempt := 0; ; attempt++ {
		p.ID = profile.DerivedID(who, attempt)
		taken, err := fault.Exists(c.tx.Profile(c.ctx, p.ID))
		if !taken {
			return p, member, err
		}
	}
}

// FindBanned returns the name and UUID under which a ban is listed. It takes the same text as BanPlayer. If the text
// names a profile that is not banned, FindBanned returns that profile.
func (s *Service) FindBanned(ctx context.Context, text string) (profile.Ref, error) {
	if strings.Contains(text, ":") {
		return s.findBanOfIdentity(ctx, text)
	}
	p, notHere := s.Find(ctx, text)
	if notHere == nil && p.Ban.ActiveAt(time.Now()) {
		return p.Ref, nil
	}
	id, _ := profile.ParseID(text) // A zero ID matches no ban.
	bans, err := s.store.BansOfDeleted(ctx, time.Now())
	bans = slices.DeleteFunc(bans, func(b profile.Ban) bool { return b.On.ID != id && b.On.Name.Key() != profile.Name(text).Key() })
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

func (s *Service) findBanOfIdentity(ctx context.Context, text string) (profile.Ref, error) {
	who, err := ParseWho(text)
	if err != nil {
		return profile.Ref{}, err
	}
	identity, err := fault.Optional(s.Identity(ctx, who))
	if err != nil {
		return profile.Ref{}, err
	}
	if identity != nil {
		who.ID = identity.ID
	}
	if who.ID.IsZero() {
		bans, err := s.store.BansCoveringName(ctx, who.Backend, who.Name)
		if err != nil {
			return profile.Ref{}, err
		}
		if len(bans) > 0 {
			return bans[0].On, nil
		}
		player, err := s.Resolve(ctx, who)
		if err != nil {
			return profile.Ref{}, err
		}
		who.ID = player.ID
	}
	ban, err := s.store.BanCovering(ctx, who.Key())
	if err != nil || ban.ActiveAt(time.Now()) {
		return ban.On, err
	}
	p, err := s.store.ProfileByIdentity(ctx, who.Key())
	if errors.Is(err, fault.NotFound) {
		return profile.Ref{}, fault.New(fault.NotFound, "ban.not_banned", who)
	}
	if err != nil {
		return profile.Ref{}, err
	}
	return p.Ref, nil
}

// personBehindUUID returns the person who is restricted by a ban on a UUID that has no profile. The person includes each
// identity that could get the UUID, has registered an account, and has no profile. If wholePerson is true, the person also
// includes the account and the identities of the last profile that had the UUID.
func (c *change) personBehindUUID(id profile.ID, wholePerson bool) (store.Person, error) {
	members, err := c.tx.RegistrantsWithoutProfile(c.ctx, id)
	if err != nil {
		return store.Person{}, err
	}
	if wholePerson {
		former, err := c.tx.FormerMembers(c.ctx, id)
		if err != nil {
			return store.Person{}, err
		}
		members = append(members, former...)
	}
	return c.tx.PersonOf(c.ctx, members)
}
