package link

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
)

// maxOptions limits the work for one page, because each option is simulated.
const maxOptions = 64

// Player is someone who wants to link or unlink.
type Player struct {
	Verifications Verifications
	// Account and Session are zero for a player who uses no account. Session is the digest of the portal session.
	Account profile.ID
	Session secret.Digest
}

// Kind says what an Option does.
type Kind string

// The kinds of option. The first three need an account.
const (
	// KeepOurs links the identity to the account's profile Ours.
	KeepOurs Kind = "keep_ours"
	// KeepTheirs adds the identity's profile to the account, in place of Ours unless that is zero.
	KeepTheirs Kind = "keep_theirs"
	// TakeBack unlinks the identity from another account or profile.
	TakeBack Kind = "take_back"
	// Pair links the identity to the original profile of Keeper.
	Pair Kind = "pair"
	// Unlink removes the link of Linked, which is the identity itself or plays as the identity's profile.
	Unlink Kind = "unlink"
)

// Option is one thing that a player can do with a verified identity.
type Option struct {
	Kind     Kind
	Identity Verification
	// Theirs is the profile that the identity plays as, or zero.
	Theirs profile.Ref
	Ours   profile.Ref
	Keeper Verification
	Linked profile.Identity
	// Effects is set by Options and Apply.
	Effects ownership.Effects
}

// Key identifies the option in a form.
func (o Option) Key() string {
	switch o.Kind {
	case TakeBack:
		return fmt.Sprintf("%s.back", o.Identity.ID)
	case Pair:
		return fmt.Sprintf("%s %s", o.Keeper.Key(), o.Identity.Key())
	case Unlink:
		return UnlinkKey(o.Identity.Key().String(), o.Linked.String())
	default:
		return fmt.Sprintf("%s.%s.%t", o.Identity.ID, o.Ours.ID, o.Kind == KeepTheirs)
	}
}

// UnlinkKey returns the Key of an Unlink option. The identities are written as BACKEND:UUID.
func UnlinkKey(verified, linked string) string { return verified + " unlinks " + linked }

// Kept returns the profile that the account plays as after the option, with the name that it then has. It is zero unless
// the option is KeepOurs or KeepTheirs.
func (o Option) Kept() profile.Ref {
	for _, effect := range o.Effects {
		if o.Kind == KeepTheirs && effect.Kind == ownership.AccountGets {
			return effect.Profile
		}
	}
	return o.Ours
}

// Offer is what a player can do now.
type Offer struct {
	// Options lists the options that would succeed.
	Options []Option
	// Obstacle says why no link is possible. It is nil if Options has anything but Unlink options, or if there is nothing
	// to link.
	Obstacle error
}

// Options tries each option in a simulation, which takes no write lock.
func (s *Service) Options(ctx context.Context, player Player) (Offer, error) {
	candidates, err := s.candidates(ctx, player)
	if err != nil {
		return Offer{}, err
	}
	var offer Offer
	for _, option := range candidates {
		option.Effects, err = s.run(ctx, s.ownership.Simulation(), player, option, s.Resolve)
		switch {
		case err == nil:
			offer.Options = append(offer.Options, option)
		case option.Kind == Unlink:
		case offer.Obstacle == nil || errors.Is(offer.Obstacle, fault.Conflict) && option.Kind == Pair:
			offer.Obstacle = err // Of the two ways to link a pair, any other error is more useful than a conflict.
		}
	}
	if slices.ContainsFunc(offer.Options, func(o Option) bool { return o.Kind != Unlink }) {
		offer.Obstacle = nil
	}
	return offer, nil
}

// Apply carries out the option with the given key. If the player has an account, the caller must have asked for the
// account's password or SSO provider again.
func (s *Service) Apply(ctx context.Context, player Player, key string) (Option, error) {
	candidates, err := s.candidates(ctx, player)
	if err != nil {
		return Option{}, err
	}
	at := slices.IndexFunc(candidates, func(o Option) bool { return o.Key() == key })
	if at < 0 {
		return Option{}, player.whyNoOption(key)
	}
	option := candidates[at]
	option.Effects, err = s.run(ctx, s.ownership, player, option, func(v Verification) (ownership.Verified, error) {
		return s.resolveWithTextures(ctx, v)
	})
	return option, err
}

// resolveWithTextures is like Resolve, but also asks the backend for the player's textures and current name. If the
// backend does not answer, the next login fetches them.
func (s *Service) resolveWithTextures(ctx context.Context, v Verification) (ownership.Verified, error) {
	verified, err := s.Resolve(v)
	if err != nil {
		return verified, err
	}
	if current, err := verified.Backend.ByID(ctx, v.ID); err == nil && current.Name.Playable() {
		verified.Player = current
	}
	return verified, nil
}

func (s *Service) run(
	ctx context.Context, on *ownership.Service, player Player, option Option, resolve func(Verification) (ownership.Verified, error),
) (ownership.Effects, error) {
	if option.Kind == Unlink || option.Kind == TakeBack {
		resolve = s.Resolve // Unlinking stores nothing from the backend.
	}
	identity, err := resolve(option.Identity)
	if err != nil {
		return nil, err
	}
	switch option.Kind {
	case Unlink:
		return on.UnlinkVerified(ctx, identity, option.Linked.IdentityKey)
	case Pair:
		keeper, err := resolve(option.Keeper)
		if err != nil {
			return nil, err
		}
		return on.LinkVerified(ctx, keeper, identity)
	case KeepOurs:
		identity.Move = ownership.KeepOurs
	case KeepTheirs:
		identity.Move = ownership.KeepTheirs
	case TakeBack:
		identity.Move = ownership.TakeBack
	}
	identity.Ours = option.Ours.ID
	return on.ApplyLinkChoice(ctx, ownership.Bearer(player.Session), identity)
}
