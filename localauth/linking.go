package localauth

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
)

// maxLinkOptions bounds the work of one page, since each option is tried out.
const maxLinkOptions = 64

// LinkOption is one way to make a proven identity and the visitor's account the same player.
type LinkOption struct {
	Backend profile.Backend
	// Player is the identity, as its backend knows it.
	Player profile.Ref
	// Theirs is the identity's profile here, and Ours one of the account's. Either may be zero.
	Theirs, Ours profile.Ref
	// KeepTheirs is whether both logins will give Theirs, which is made if need be, or Ours.
	KeepTheirs bool
	// TakeBack links nothing. It parts the identity from another account or profile.
	TakeBack bool
}

// Key tells one step's options apart.
func (o LinkOption) Key() string {
	if o.TakeBack {
		return fmt.Sprintf("%s.back", o.Player.ID)
	}
	return fmt.Sprintf("%s.%s.%t", o.Player.ID, o.Ours.ID, o.KeepTheirs)
}

func (o LinkOption) verified(backend backends.Backend, player backends.Player) ownership.Verified {
	p := ownership.Verified{Move: ownership.KeepOurs, Backend: backend, Player: player, Ours: o.Ours.ID}
	if o.TakeBack {
		p.Move = ownership.TakeBack
	} else if o.KeepTheirs {
		p.Move = ownership.KeepTheirs
	}
	return p
}

// LinkOffer is an option that would work, and what it would do.
type LinkOffer struct {
	LinkOption
	Effects ownership.Effects
}

// Kept returns the profile that both logins would give, under the name that it would have.
func (o LinkOffer) Kept() profile.Ref { return o.kept(o.Effects) }

func (o LinkOption) kept(effects ownership.Effects) profile.Ref {
	for _, effect := range effects {
		if o.KeepTheirs && effect.Kind == ownership.AccountGets {
			return effect.Profile
		}
	}
	return o.Ours
}

// LinkOffers lists what the visitor can do with a proof. If that is nothing, it says why.
func (s *Service) LinkOffers(ctx context.Context, v *Visitor, step Step) (offers []LinkOffer, err error) {
	backend, linkCandidates, err := s.linkCandidates(ctx, v, step)
	if err != nil {
		return nil, err
	}
	var obstacle error
	for _, option := range linkCandidates {
		effects, err := s.ownership.Preview().ApplyLinkChoice(ctx, ownership.Bearer(v.Token.Digest), option.verified(backend, backends.Player{Ref: option.Player}))
		if obstacle = cmp.Or(obstacle, err); err == nil {
			offers = append(offers, LinkOffer{option, effects})
		}
	}
	if len(offers) == 0 {
		return nil, obstacle
	}
	return offers, nil
}

// LinkOptions is LinkOffers without the effects.
func (s *Service) LinkOptions(ctx context.Context, v *Visitor, step Step) (options []LinkOption, err error) {
	offers, err := s.LinkOffers(ctx, v, step)
	for _, offerProfiles := range offers {
		options = append(options, offerProfiles.LinkOption)
	}
	return options, err
}

// candidates lists what might be done with a proof. The roster decides which of it may.
func (s *Service) linkCandidates(ctx context.Context, v *Visitor, step Step) (backends.Backend, []LinkOption, error) {
	verified, err := loadStep[verification](ctx, s, v, step)
	if err != nil {
		return nil, nil, err
	}
	backend := s.directory.Backend(verified.Backend)
	if backend == nil {
		return nil, nil, errStepExpired
	}
	owned, err := s.store.ProfilesInPlay(ctx, v.ID)
	if err != nil {
		return nil, nil, err
	}
	var options []LinkOption
	for _, player := range verified.Players {
		theirs, err := fault.Optional(s.store.ProfileByIdentity(ctx, profile.IdentityKey{Backend: verified.Backend, ID: player.ID}))
		if err != nil {
			return nil, nil, err
		}
		add := func(ours profile.Ref, keepTheirs, takeBack bool) {
			options = append(options, LinkOption{verified.Backend, player, cmp.Or(theirs, &profile.Profile{}).Ref, ours, keepTheirs, takeBack})
		}
		for _, ours := range owned {
			if add(ours.Ref, false, false); theirs != nil {
				add(ours.Ref, true, false)
			}
		}
		if len(owned) < max(s.config.Load().Accounts.MaxProfiles, 1) {
			add(profile.Ref{}, true, false)
		}
		if theirs != nil {
			add(profile.Ref{}, false, true)
		}
	}
	return backend, options[:min(len(options), maxLinkOptions)], nil
}

// Link carries out one of LinkOptions, after ConfirmPassword. It returns the profile that
// both logins now give, which is zero after TakeBack.
func (s *Service) Link(ctx context.Context, v *Visitor, step Step, key string) (profile.ID, error) {
	backend, options, err := s.linkCandidates(ctx, v, step)
	if err != nil {
		return profile.ID{}, err
	}
	at := slices.IndexFunc(options, func(o LinkOption) bool { return o.Key() == key })
	if at < 0 {
		return profile.ID{}, fault.New(fault.Invalid, "auth.choose_link_option")
	}
	chosen := options[at]
	effects, err := s.ownership.ApplyLinkChoice(ctx, ownership.Bearer(v.Token.Digest), chosen.verified(backend, withTextures(ctx, backend, chosen.Player)))
	return chosen.kept(effects).ID, err
}

// Unlink parts an identity from one of the visitor's profiles, after ConfirmPassword. If it
// created that profile, the profile goes with it.
func (s *Service) Unlink(ctx context.Context, p *profile.Profile, who profile.IdentityKey) error {
	_, err := s.ownership.Unlink(ctx, ownership.PlayerOf(p), who)
	return err
}
