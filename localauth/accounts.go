package localauth

import (
	"context"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

// AddProfile adds a profile to an account, ignoring accounts.max_profiles. If id is zero, yggate chooses the UUID.
func (s *Service) AddProfile(ctx context.Context, account profile.ID, name profile.Name, id profile.ID) (*profile.Profile, error) {
	return s.ownership.Add(ctx, ownership.Operator, ownership.NewProfile{Name: name, ID: id, Owner: func(tx *store.Tx) (profile.ID, error) {
		_, err := tx.Account(ctx, account)
		return account, err
	}})
}

// AccountChange lists what to change. A nil field stays as it is.
type AccountChange struct {
	// Setting a password or locking the account also revokes the account's tokens.
	Password *secret.Password
	Locked   *bool
	// Admin is the right to use the portal's admin pages.
	Admin *bool
}

// AccountSummary is an account as operators see it.
type AccountSummary struct {
	store.Account
	Profiles []profile.Ref `json:"profiles"`
	// Address is the account's confirmed e-mail address, and Outside lists its single sign-on identities.
	Address store.Address       `json:"address,omitempty"`
	Outside []store.SSOIdentity `json:"outside,omitempty"`
}

// Summarize describes an account.
func (s *Service) Summarize(ctx context.Context, account store.Account) (AccountSummary, error) {
	owned, err := s.store.ProfilesInPlay(ctx, account.ID)
	summary := AccountSummary{Account: account, Profiles: []profile.Ref{}}
	for _, p := range owned {
		summary.Profiles = append(summary.Profiles, p.Ref)
	}
	if err == nil {
		summary.Address, err = fault.Optional(s.store.AddressOf(ctx, account.ID))
	}
	if err == nil {
		summary.Outside, err = s.store.SSOIdentitiesOf(ctx, account.ID)
	}
	return summary, err
}

// FindAccounts lists the accounts whose usernames contain text, in the order of their usernames.
func (s *Service) FindAccounts(ctx context.Context, text string, page store.Page) ([]AccountSummary, error) {
	accounts, err := s.store.FindAccounts(ctx, text, page)
	summaries := make([]AccountSummary, len(accounts))
	for i := 0; i < len(accounts) && err == nil; i++ {
		summaries[i], err = s.Summarize(ctx, accounts[i])
	}
	return summaries, err
}
