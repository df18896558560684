package localauth

import (
	"context"
	"errors"
	"strconv"
	"time"
	"unicode/utf8"

	"github.com/yggate/yggate/internal/account/password"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

// Account finds an account by its username.
func (s *Service) Account(ctx context.Context, login profile.Login) (store.Account, error) {
	if err := login.Check(); err != nil {
		return store.Account{}, err
	}
	account, err := s.store.AccountByLogin(ctx, login)
	if errors.Is(err, fault.NotFound) {
		err = fault.New(fault.NotFound, "auth.no_account", strconv.Quote(string(login)))
	}
	return account, err
}

// AddAccount creates an account with no profile.
func (s *Service) AddAccount(ctx context.Context, credentials Credentials, admin bool) (store.Account, error) {
	account, err := s.newAccount(ctx, credentials)
	if err != nil {
		return account, err
	}
	account.Admin = admin
	return account, s.store.Write(ctx, func(tx *store.Tx) error { return createAccount(ctx, tx, account) })
}

func blankAccount(login profile.Login) (store.Account, error) {
	return store.Account{ID: profile.RandomID(), Login: login, CreatedAt: time.Now().UTC()}, login.Check()
}

func (s *Service) newAccount(ctx context.Context, credentials Credentials) (store.Account, error) {
	account, err := blankAccount(credentials.Login)
	if err == nil {
		account.PasswordHash, err = s.hashNew(ctx, credentials.Password)
	}
	return account, err
}

func (s *Service) hashNew(ctx context.Context, plain secret.Password) (password.Hash, error) {
	least := s.config.Load().Accounts.MinPasswordLength
	if utf8.RuneCountInString(string(plain)) < least || len(plain) > password.MaxLength || !utf8.ValidString(string(plain)) {
		return "", fault.New(fault.BadPassword, "auth.password_length", least, password.MaxLength)
	}
	var hash password.Hash
	err := s.hashing.Do(ctx, func() error {
		hash = password.New(plain)
		return nil
	})
	return hash, err
}

func createAccount(ctx context.Context, tx *store.Tx, account store.Account) error {
	_, err := tx.AccountByLogin(ctx, account.Login)
	if err == nil {
		return fault.New(fault.LoginTaken, "auth.username_taken", strconv.Quote(string(account.Login)))
	}
	if !errors.Is(err, fault.NotFound) {
		return err
	}
	if err := tx.SaveAccount(ctx, account); err != nil {
		return err
	}
	detail := i18n.New("history.account_created", account.Login)
	if account.Admin {
		detail = i18n.New("history.account_created_admin", account.Login)
	}
	return tx.Record(ctx, store.ActionCreateAccount, profile.ID{}, detail)
}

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

// ChangeAccount makes all of the changes or none, and returns the updated account.
func (s *Service) ChangeAccount(ctx context.Context, id profile.ID, change AccountChange) (account store.Account, err error) {
	var hash password.Hash
	if change.Password != nil {
		hash, err = s.hashNew(ctx, *change.Password)
		if err != nil {
			return account, err
		}
	}
	err = s.store.Write(ctx, func(tx *store.Tx) (err error) {
		if hash != "" {
			if err := replacePassword(ctx, tx, id, hash, ""); err != nil {
				return err
			}
		}
		if change.Admin != nil {
			if err := setAdmin(ctx, tx, id, *change.Admin); err != nil {
				return err
			}
		}
		if change.Locked != nil {
			if err := s.setLocked(ctx, tx, id, *change.Locked); err != nil {
				return err
			}
		}
		account, err = tx.Account(ctx, id)
		return err
	})
	return account, err
}

// replacePassword sets the password, deletes the account's stored secrets, and revokes all its tokens except keep.
func replacePassword(ctx context.Context, tx *store.Tx, id profile.ID, hash password.Hash, keep secret.Digest) error {
	if err := editAccount(ctx, tx, id, i18n.New("history.account_password"), func(a *store.Account) { a.PasswordHash = hash }); err != nil {
		return err
	}
	if err := tx.DeleteSecretsOf(ctx, id); err != nil {
		return err
	}
	return tx.RevokeTokensOf(ctx, store.AccountOwner(id), keep)
}

func setAdmin(ctx context.Context, tx *store.Tx, id profile.ID, admin bool) error {
	what := i18n.New("history.account_demoted")
	if admin {
		what = i18n.New("history.account_promoted")
	}
	return editAccount(ctx, tx, id, what, func(a *store.Account) { a.Admin = admin })
}

func (s *Service) setLocked(ctx context.Context, tx *store.Tx, id profile.ID, locked bool) error {
	what := i18n.New("history.account_unlocked")
	if locked {
		what = i18n.New("history.account_locked")
	}
	err := editAccount(ctx, tx, id, what, func(a *store.Account) { a.Locked = locked })
	if err != nil || !locked {
		return err
	}
	// With mail turned on, someone who took over the account may have requested a reset link.
	if s.config.Load().SendsMail() {
		if err := tx.DeleteLinksOf(ctx, id); err != nil {
			return err
		}
	}
	return tx.RevokeTokensOf(ctx, store.AccountOwner(id), "")
}

func editAccount(ctx context.Context, tx *store.Tx, id profile.ID, what i18n.Message, change func(*store.Account)) error {
	account, err := tx.Account(ctx, id)
	if err != nil {
		return err
	}
	change(&account)
	if err := tx.SaveAccount(ctx, account); err != nil {
		return err
	}
	return tx.RecordAccountChange(ctx, account, what)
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
