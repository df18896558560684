package localauth

import (
	"context"

	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

// Accounts lists accounts in the order of their usernames.
//
// Deprecated: Use FindAccounts with an empty text.
func (s *Service) Accounts(ctx context.Context, page store.Page) ([]AccountSummary, error) {
	return s.FindAccounts(ctx, "", page)
}

// DeleteAccount removes an account, and those of its profiles that nobody else can play as.
//
// Deprecated: Use the admin API or the command "yggate user delete".
func (s *Service) DeleteAccount(ctx context.Context, id profile.ID) error {
	_, err := s.ownership.DeleteAccount(ctx, ownership.Operator, id)
	return err
}

// DeleteOwnAccount checks the visitor's password, and then deletes their account.
//
// Deprecated: Players delete their accounts in the portal.
func (s *Service) DeleteOwnAccount(ctx context.Context, v *Visitor, plain secret.Password) error {
	if err := s.ConfirmPassword(ctx, v, plain); err != nil {
		return err
	}
	_, err := s.ownership.DeleteAccount(ctx, ownership.Bearer(v.Token.Digest), v.ID)
	return err
}

// RenameOwn renames a profile for its player, whom the caller has authenticated.
//
// Deprecated: Use RenameAs, which also checks that the player is still signed in.
func (s *Service) RenameOwn(ctx context.Context, p *profile.Profile, name profile.Name) error {
	_, err := s.RenameAs(ctx, ownership.PlayerOf(p), p, name)
	return err
}

// LinkOptions is like LinkOffers, but leaves out the effects.
//
// Deprecated: Use LinkOffers.
func (s *Service) LinkOptions(ctx context.Context, v *Visitor, step Step) (options []LinkOption, err error) {
	offers, err := s.LinkOffers(ctx, v, step)
	for _, offer := range offers {
		options = append(options, offer.LinkOption)
	}
	return options, err
}

// Unlink removes an identity from a profile. If the identity created the profile, the profile goes with
// the identity. The caller must have called ConfirmPassword.
//
// Deprecated: Use the portal, the admin API or the command "yggate profile unlink".
func (s *Service) Unlink(ctx context.Context, p *profile.Profile, who profile.IdentityKey) error {
	_, err := s.ownership.Unlink(ctx, ownership.PlayerOf(p), who)
	return err
}
