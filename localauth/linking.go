package localauth

import (
	"context"
	"fmt"
	"slices"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
)

// maxLinkOptions limits the work for one page, because each option needs a dry run.
const maxLinkOptions = 64

// LinkOption is one way to make a verified identity and the visitor's account play as the same profile.
type LinkOption struct {
	Backend profile.Backend
	// Player is the identity, as its backend knows it.
	Player profile.Ref
	// Theirs is the profile that the identity plays as, and Ours is one of the account's profiles. Either may be zero.
	Theirs, Ours profile.Ref
	// KeepTheirs means that both will play as Theirs, which is created if necessary. Otherwise both will play as Ours.
	KeepTheirs bool
	// TakeBack creates no link. It removes the identity's link to another account or profile.
	TakeBack bool
}

// Key identifies the option among the options of one Step.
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

// LinkOffer is an option that would succeed, together with its effects.
type LinkOffer struct {
	LinkOption
	Effects ownership.Effects
}

// Kept returns the profile that the identity and the account would both play as, with the name that it would have.
func (o LinkOffer) Kept() profile.Ref { return o.kept(o.Effects) }

func (o LinkOption) kept(effects ownership.Effects) profile.Ref {
	for _, effect := range effects {
		if o.KeepTheirs && effect.Kind == ownership.AccountGets {
			return effect.Profile
		}
	}
	return o.Ours
}

// LinkOffers lists the links that the visitor can make after a verification. If there are none, the error says
// why.
func (s *Service) LinkOffers(ctx context.Context, v *Visitor, step Step) (offers []LinkOffer, err error) {
	backend, candidates, err := s.linkCandidates(ctx, v, step)
	if err != nil {
		return nil, err
	}
	var firstErr error
	for _, option := range candidates {
		choice := option.verified(backend, backends.Player{Ref: option.Player})
		effects, err := s.ownership.Preview().ApplyLinkChoice(ctx, ownership.Bearer(v.Token.Digest), choice)
		if err == nil {
			offers = append(offers, LinkOffer{option, effects})
		} else if firstErr == nil {
			firstErr = err
		}
	}
	if len(offers) == 0 {
		return nil, firstErr
	}
	return offers, nil
}

// linkCandidates lists every option for a verification. Package ownership decides which options are allowed.
func (s *Service) linkCandidates(ctx context.Context, v *Visitor, step Step) (backends.Backend, []LinkOption, error) {
	verified, err := loadStep[verification](ctx, s.verifications, v, step)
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
		var theirRef profile.Ref
		if theirs != nil {
			theirRef = theirs.Ref
		}
		add := func(ours profile.Ref, keepTheirs, takeBack bool) {
			options = append(options, LinkOption{verified.Backend, player, theirRef, ours, keepTheirs, takeBack})
		}
		for _, ours := range owned {
			add(ours.Ref, false, false)
			if theirs != nil {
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

// Link carries out the option with the given key. The caller must have called ConfirmPassword. Link returns the
// profile that the identity and the account now play as, or zero for a TakeBack option.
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
	choice := chosen.verified(backend, withTextures(ctx, backend, chosen.Player))
	effects, err := s.ownership.ApplyLinkChoice(ctx, ownership.Bearer(v.Token.Digest), choice)
	return chosen.kept(effects).ID, err
}
