package account

import (
	"context"
	"errors"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/account/password"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

// wrongPasswordPenalty equals several hashes, so a client that guesses passwords soon waits behind everyone else.
const wrongPasswordPenalty = 250 * time.Millisecond

var errBadCredentials = fault.New(fault.BadCredentials, "protocol.invalid_credentials")

// Place is where a password was typed.
type Place int

const (
	// InPortal is the portal's sign-in page.
	InPortal Place = iota
	// InLauncher is any route that launchers use. Launcher passwords work only here.
	InLauncher
	// InSession is a re-authentication by someone who is already signed in.
	InSession
)

// Attempt is what a person typed to authenticate.
type Attempt struct {
	// Login is an account's username, or the name of one of its profiles.
	Login    profile.Login
	Password secret.Password
	// Code is a two-factor code or a recovery code, from a form that has a field for it.
	Code  secret.Token
	Place Place
}

// Match is the result of a successful password check or of a registration. It allows a session to start.
type Match struct {
	account store.Account
	named   profile.ID
	// launcherPassword is set if the player used a launcher password.
	launcherPassword secret.Password
	// secondFactor is true if a code was checked too.
	secondFactor bool
}

// Account returns the account as it was when it was checked.
func (m Match) Account() store.Account { return m.account }

// Named returns the profile whose name the player signed in with, or zero.
func (m Match) Named() profile.ID { return m.named }

// LoginKey is the throttle's key for a username. It is hashed, because people sometimes type a password into the
// username field.
func LoginKey(login profile.Login) cache.Key { return cache.Key(secret.Token(login.Key()).Digest()) }

// CheckPassword finds the account for a sign-in, and checks its password.
func (s *Service) CheckPassword(ctx context.Context, attempt Attempt) (Match, error) {
	if attempt.Login.Check() != nil {
		return Match{}, errBadCredentials
	}
	account, named, err := s.findAccount(ctx, attempt.Login)
	key := cache.Key(account.ID.String())
	if errors.Is(err, fault.NotFound) {
		key = LoginKey(attempt.Login)
	} else if err != nil {
		return Match{}, err
	}
	match, err := s.checkPassword(ctx, account, key, attempt)
	match.named = named
	return match, err
}

// checkPassword is the only function that accepts a password, for sign-ins and for re-authentication. The account
// is zero if the username is unknown, and key identifies it to the throttle.
func (s *Service) checkPassword(ctx context.Context, account store.Account, key cache.Key, attempt Attempt) (Match, error) {
	if len(attempt.Password) > password.MaxLength+len("：123456") {
		return Match{}, errBadCredentials
	}
	if attempt.Place == InLauncher && !account.Locked {
		id, err := matchLauncherPassword(ctx, s.store.Queries, account.ID, attempt.Password)
		if err != nil {
			return Match{}, err
		}
		if id != "" {
			// A launcher password has its own key, so that using it neither clears nor avoids the waits that protect
			// the main password.
			if err := s.Throttled(ctx, profile.Local, key+":launcher", func() error { return nil }); err != nil {
				return Match{}, err
			}
			return Match{account: account, launcherPassword: attempt.Password}, nil
		}
	}
	protected, err := s.HasSecondFactor(ctx, account.ID)
	if err != nil {
		return Match{}, err
	}
	if protected {
		return s.checkBothFactors(ctx, account, key, attempt)
	}
	if err := s.Throttled(ctx, profile.Local, key, func() error { return s.verify(ctx, &account, attempt.Password) }); err != nil {
		return Match{}, err
	}
	return Match{account: account}, nil
}

// Recheck confirms, inside a transaction, that the password is still valid. It returns the ID of the launcher
// password that was used, or "" for the account's main password.
func (m Match) Recheck(ctx context.Context, tx *store.Tx) (store.SecretID, error) {
	if err := checkAccountUnchanged(ctx, tx, m.account); err != nil || m.secondFactor {
		return "", err
	}
	if m.launcherPassword == "" { // The owner may have added a second factor since the check.
		return "", refuseSecondFactor(ctx, tx, m.account.ID)
	}
	id, err := matchLauncherPassword(ctx, tx.Queries, m.account.ID, m.launcherPassword)
	if err == nil && id == "" {
		err = errBadCredentials
	}
	return id, err
}

// verify checks an account's main password. The zero Account matches no password, but takes equally long to check.
// If an imported hash matches, verify replaces it with an argon2id hash, both in the database and in account.
func (s *Service) verify(ctx context.Context, account *store.Account, plain secret.Password) error {
	var matches bool
	var upgraded password.Hash
	err := s.hashing.Do(ctx, func() error {
		matches, upgraded = account.PasswordHash.Check(plain)
		return nil
	})
	switch {
	case err != nil:
		return err
	case !matches || account.Locked:
		s.hashing.Penalize(ctx, wrongPasswordPenalty)
		return errBadCredentials
	case upgraded == "":
		return nil
	}
	return s.store.Write(ctx, func(tx *store.Tx) (err error) {
		if err := checkAccountUnchanged(ctx, tx, *account); err != nil {
			return err
		}
		*account, err = tx.Account(ctx, account.ID)
		if err != nil {
			return err
		}
		account.PasswordHash = upgraded
		return tx.SaveAccount(ctx, *account)
	})
}

// findAccount finds an account by its username or, failing that, by the name of one of its profiles. It also
// returns the ID of the account's profile that has this name, if there is one.
func (s *Service) findAccount(ctx context.Context, login profile.Login) (store.Account, profile.ID, error) {
	name := profile.Name(login).Key()
	named, err := s.store.ProfileByName(ctx, name)
	if err != nil && !errors.Is(err, fault.NotFound) {
		return store.Account{}, profile.ID{}, err
	}
	isName := err == nil && named.Name.Key() == name && !named.IsInactive()
	account, err := s.store.AccountByLogin(ctx, login)
	if isName && errors.Is(err, fault.NotFound) {
		account, err = s.store.Account(ctx, named.Account)
	}
	if isName && err == nil && named.Account == account.ID {
		return account, named.ID, nil
	}
	return account, profile.ID{}, err
}

// checkAccountUnchanged fails if the account was locked, deleted or given a new password since it was read.
func checkAccountUnchanged(ctx context.Context, tx *store.Tx, checked store.Account) error {
	current, err := tx.Account(ctx, checked.ID)
	if errors.Is(err, fault.NotFound) || err == nil && (current.Locked || current.PasswordHash != checked.PasswordHash) {
		return errBadCredentials
	}
	return err
}
