package account

import (
	"context"
	"errors"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/yggate/yggate/internal/account/password"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

// Find finds an account by its username.
func (s *Service) Find(ctx context.Context, login profile.Login) (store.Account, error) {
	if err := login.Check(); err != nil {
		return store.Account{}, err
	}
	account, err := s.store.AccountByLogin(ctx, login)
	if errors.Is(err, fault.NotFound) {
		err = fault.New(fault.NotFound, "auth.no_account", strconv.Quote(string(login)))
	}
	return account, err
}

// Create adds an account with no profile, for an operator.
func (s *Service) Create(ctx context.Context, by Reauth, login profile.Login, plain secret.Password, admin bool) (store.Account, error) {
	account, err := s.newAccount(ctx, login, plain)
	if err != nil {
		return account, err
	}
	account.Admin = admin
	return account, s.writeAsOperator(ctx, by, func(tx *store.Tx) error { return createAccount(ctx, tx, account) })
}

// CreateUnclaimed adds an account with a random password. An operator then sends its owner a reset link.
func (s *Service) CreateUnclaimed(ctx context.Context, login profile.Login) (store.Account, error) {
	random := secret.Password(strings.Repeat(string(secret.NewToken()), 4)) // long enough for any minimum length
	account, err := s.newAccount(ctx, login, random)
	if err != nil {
		return account, err
	}
	return account, s.store.Write(ctx, func(tx *store.Tx) error { return createAccount(ctx, tx, account) })
}

func (s *Service) newAccount(ctx context.Context, login profile.Login, plain secret.Password) (store.Account, error) {
	account, err := blankAccount(login)
	if err == nil {
		account.PasswordHash, err = s.hashNew(ctx, plain)
	}
	return account, err
}

func blankAccount(login profile.Login) (store.Account, error) {
	return store.Account{ID: profile.RandomID(), Login: login, CreatedAt: time.Now().UTC()}, login.Check()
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
		if err := tx.RequireAllScopes(ctx); err != nil {
			return err
		}
	}
	return tx.Record(ctx, store.ActionCreateAccount, profile.ID{}, detail)
}

// Change lists what an operator changes. A nil field stays as it is.
type Change struct {
	Password *secret.Password
	Locked   *bool
	// Admin is the right to use the portal's admin pages.
	Admin *bool
}

// Change makes all of the changes or none, and returns the updated account.
func (s *Service) Change(ctx context.Context, by Reauth, id profile.ID, change Change) (changed store.Account, err error) {
	var hash password.Hash
	if change.Password != nil {
		hash, err = s.hashNew(ctx, *change.Password)
		if err != nil {
			return changed, err
		}
	}
	err = s.manage(ctx, by, id, func(tx *store.Tx, account store.Account) error {
		if hash != "" {
			if err := replacePassword(ctx, tx, &account, hash); err != nil {
				return err
			}
		}
		// Lock first, so that an account that is promoted in the same change does not count as the last administrator.
		if change.Locked != nil {
			if err := setLocked(ctx, tx, &account, *change.Locked); err != nil {
				return err
			}
		}
		if change.Admin != nil {
			if err := setAdmin(ctx, tx, &account, *change.Admin); err != nil {
				return err
			}
		}
		changed = account
		return nil
	})
	return changed, err
}

// SetLocked locks or unlocks an account, for an operator. It needs no re-authentication, so that an administrator
// can act quickly.
func (s *Service) SetLocked(ctx context.Context, id profile.ID, locked bool) error {
	return s.store.Write(ctx, func(tx *store.Tx) error {
		account, err := tx.Account(ctx, id)
		if err != nil {
			return err
		}
		return setLocked(ctx, tx, &account, locked)
	})
}

// ChangePassword sets the password of the account that re-authenticated, and ends its other sessions. For a portal
// session, it returns the session's new secret.
func (s *Service) ChangePassword(ctx context.Context, by Reauth, wanted secret.Password) (session secret.Token, err error) {
	hash, err := s.hashNew(ctx, wanted)
	if err != nil {
		return "", err
	}
	ctx = caller.As(ctx, caller.Account(by.account.Login))
	// The rate limit does not apply, because a thief could use it up. The password throttle limits these changes.
	err = s.store.Write(ctx, func(tx *store.Tx) error {
		account, err := by.Recheck(ctx, tx)
		if err != nil {
			return err
		}
		account.PasswordHash = hash
		if err := save(ctx, tx, account, i18n.New("history.account_password")); err != nil {
			return err
		}
		session, err = revokeOthers(ctx, tx, by, newPassword)
		return err
	})
	return session, err
}

func replacePassword(ctx context.Context, tx *store.Tx, account *store.Account, hash password.Hash) error {
	account.PasswordHash = hash
	if err := save(ctx, tx, *account, i18n.New("history.account_password")); err != nil {
		return err
	}
	return revoke(ctx, tx, account.ID, newPassword)
}

func setAdmin(ctx context.Context, tx *store.Tx, account *store.Account, admin bool) error {
	if account.Admin == admin {
		return nil
	}
	account.Admin = admin
	if admin {
		if err := tx.RequireAllScopes(ctx); err != nil {
			return err
		}
		return save(ctx, tx, *account, i18n.New("history.account_promoted"))
	}
	if err := tx.CheckAdminRemoval(ctx, account.ID); err != nil {
		return err
	}
	if err := save(ctx, tx, *account, i18n.New("history.account_demoted")); err != nil {
		return err
	}
	if err := tx.DeleteSetUpLinks(ctx); err != nil {
		return err
	}
	return revoke(ctx, tx, account.ID, demotion)
}

func setLocked(ctx context.Context, tx *store.Tx, account *store.Account, locked bool) error {
	if account.Locked == locked {
		return nil
	}
	account.Locked = locked
	if !locked {
		return save(ctx, tx, *account, i18n.New("history.account_unlocked"))
	}
	if err := tx.CheckAdminRemoval(ctx, account.ID); err != nil {
		return err
	}
	if err := save(ctx, tx, *account, i18n.New("history.account_locked")); err != nil {
		return err
	}
	return revoke(ctx, tx, account.ID, lock)
}

// save stores a changed account, and records the change in the audit log.
func save(ctx context.Context, tx *store.Tx, account store.Account, what i18n.Message) error {
	if err := tx.SaveAccount(ctx, account); err != nil {
		return err
	}
	return tx.RecordAccountChange(ctx, account, what)
}

// SetLanguage changes the language of an account's mails. locale is a Java locale such as zh_CN.
func (s *Service) SetLanguage(ctx context.Context, id profile.ID, locale string) error {
	return s.store.Write(ctx, func(tx *store.Tx) error { return tx.SetLanguage(ctx, id, locale) })
}
