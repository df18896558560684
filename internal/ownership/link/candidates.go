package link

import (
	"context"
	"slices"
	"strings"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
)

// candidates lists the options that are worth trying. It checks no rule: package ownership refuses those that are not allowed.
func (s *Service) candidates(ctx context.Context, player Player) ([]Option, error) {
	owned, err := s.records.ProfilesInPlay(ctx, player.Account)
	if err != nil {
		return nil, err
	}
	var options []Option
	for _, v := range player.Verifications {
		theirs, err := fault.Optional(s.records.ProfileByIdentity(ctx, v.Key()))
		if err != nil {
			return nil, err
		}
		base := Option{Identity: v}
		if theirs != nil {
			base.Theirs = theirs.Ref
		}
		if player.Account.IsZero() {
			options = append(options, withoutAccount(base, theirs, player.Verifications)...)
		} else {
			options = append(options, withAccount(base, owned)...)
		}
	}
	return options[:min(len(options), maxOptions)], nil
}

func withAccount(base Option, owned []*profile.Profile) (options []Option) {
	add := func(kind Kind, ours profile.Ref) {
		option := base
		option.Kind, option.Ours = kind, ours
		options = append(options, option)
	}
	played := !base.Theirs.ID.IsZero()
	for _, ours := range owned {
		add(KeepOurs, ours.Ref)
		if played || slices.Contains(ours.HeldNames(), base.Identity.Name.Key()) {
			add(KeepTheirs, ours.Ref)
		}
	}
	add(KeepTheirs, profile.Ref{})
	if played {
		add(TakeBack, profile.Ref{})
	}
	return options
}

// withoutAccount lists the options for one identity, whose profile is theirs or nil.
func withoutAccount(base Option, theirs *profile.Profile, all Verifications) (options []Option) {
	for _, keeper := range all {
		if keeper.Key() != base.Identity.Key() && (theirs == nil || theirs.Identity(keeper.Key()) == nil) {
			option := base
			option.Kind, option.Keeper = Pair, keeper
			options = append(options, option)
		}
	}
	if theirs == nil {
		return options
	}
	for _, linked := range theirs.Identities {
		if ownership.MayUnlink(theirs, base.Identity.Key(), linked.IdentityKey) {
			option := base
			option.Kind, option.Linked = Unlink, linked
			options = append(options, option)
		}
	}
	return options
}

// whyNoOption returns the error for a key that matches none of the player's candidates.
func (player Player) whyNoOption(key string) error {
	words := strings.Fields(key)
	if !player.Account.IsZero() || len(words) < 2 {
		return fault.New(fault.Invalid, "auth.choose_link_option")
	}
	if _, err := player.Verifications.Find(words[0]); err != nil {
		return err
	}
	if words[1] == "unlinks" {
		return fault.New(fault.NotFound, "linking.cannot_unlink")
	}
	if _, err := player.Verifications.Find(words[1]); err != nil {
		return err
	}
	return fault.New(fault.Conflict, "linking.same_profile")
}
