package localauth

import (
	"context"

	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/ownership/link"
	"github.com/yggate/yggate/internal/profile"
)

// This file keeps the released methods for linking. The product uses internal/ownership/link instead.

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

func (o LinkOption) current() link.Option {
	option := link.Option{Kind: link.KeepOurs, Ours: o.Ours}
	option.Identity.Ref = o.Player
	if o.TakeBack {
		option.Kind = link.TakeBack
	} else if o.KeepTheirs {
		option.Kind = link.KeepTheirs
	}
	return option
}

// Key identifies the option among the options of one Step.
func (o LinkOption) Key() string { return o.current().Key() }

// LinkOffer is an option that would succeed, together with its effects.
type LinkOffer struct {
	LinkOption
	Effects ownership.Effects
}

// Kept returns the profile that the identity and the account would both play as, with the name that it would have.
func (o LinkOffer) Kept() profile.Ref {
	option := o.current()
	option.Effects = o.Effects
	return option.Kept()
}

// AcceptProof starts a link for identities that the caller has already verified as the visitor's.
//
// Deprecated: Players link their identities in the portal.
func (s *Service) AcceptProof(ctx context.Context, v *Visitor, backend profile.Backend, players ...profile.Ref) (Step, error) {
	return s.startLink(ctx, v, backend, players...)
}

// ProveWithPassword verifies the visitor's identities at a backend by signing in there once. It keeps neither the
// password nor the backend's session.
//
// Deprecated: Players link their identities in the portal.
func (s *Service) ProveWithPassword(ctx context.Context, v *Visitor, name profile.Backend, credentials Credentials) (Step, error) {
	players, err := s.PlayersAt(ctx, name, credentials)
	if err != nil {
		return "", err
	}
	return s.startLink(ctx, v, name, players...)
}

// LinkOffers lists the links that the visitor can make after a verification. If there are none, the error says why.
//
// Deprecated: Players link their identities in the portal.
func (s *Service) LinkOffers(ctx context.Context, v *Visitor, step Step) (offers []LinkOffer, err error) {
	player, err := s.links.Resume(ctx, v.ID, v.Token.Digest, link.Step(step))
	if err != nil {
		return nil, err
	}
	offer, err := s.links.Options(ctx, player)
	if err != nil {
		return nil, err
	}
	for _, o := range offer.Options {
		option := LinkOption{o.Identity.Backend, o.Identity.Ref, o.Theirs, o.Ours, o.Kind == link.KeepTheirs, o.Kind == link.TakeBack}
		offers = append(offers, LinkOffer{option, o.Effects})
	}
	return offers, offer.Obstacle
}

// Link carries out the option with the given key. The caller must have called ConfirmPassword. Link returns the
// profile that the identity and the account now play as, or zero for a TakeBack option.
//
// Deprecated: Players link their identities in the portal.
func (s *Service) Link(ctx context.Context, v *Visitor, step Step, key string) (profile.ID, error) {
	player, err := s.links.Resume(ctx, v.ID, v.Token.Digest, link.Step(step))
	if err != nil {
		return profile.ID{}, err
	}
	option, err := s.links.Apply(ctx, player, key)
	return option.Kept().ID, err
}
