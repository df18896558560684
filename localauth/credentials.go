package localauth

import (
	"context"
	"errors"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/account/launcherpass"
	"github.com/yggate/yggate/internal/account/password"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

const (
	hashQueueTimeout = 5 * time.Second
	// wrongPasswordPenalty is several hashes' worth, so that a guesser soon waits behind everyone else.
	wrongPasswordPenalty = 250 * time.Millisecond
)

var errBadCredentials = fault.New(fault.BadCredentials, "protocol.invalid_credentials")

// Credentials is what a person typed to sign in.
type Credentials struct {
	// Login is an account's login, the name of one of its profiles, or LOGIN#backend.
	Login    profile.Login
	Password secret.Password
}

type checkOutcome string

const (
	checkAccepted    checkOutcome = "accepted"
	checkRejected    checkOutcome = "rejected"
	checkThrottled   checkOutcome = "throttled"
	checkUnavailable checkOutcome = "unavailable"
)

// StartSeries makes the password metrics of the configured backends exist at zero.
func (s *Service) StartSeries() {
	names := []profile.Backend{profile.Local}
	for _, backend := range s.config.Load().Backends {
		if backend.LauncherLogin {
			names = append(names, backend.Name)
		}
	}
	for _, name := range names {
		for _, outcome := range []checkOutcome{checkAccepted, checkRejected, checkThrottled, checkUnavailable} {
			s.metrics.PasswordChecks.WithLabelValues(string(name), string(outcome))
		}
	}
}

// guarded runs a password check under the throttle. A throttled one looks like a wrong password.
func (s *Service) withThrottle(ctx context.Context, backend profile.Backend, account cache.Key, verify func() error) error {
	err := s.throttle.check(ctx, account, verify)
	outcome := checkUnavailable
	switch {
	case err == nil:
		outcome = checkAccepted
	case errors.Is(err, errThrottled):
		outcome, err = checkThrottled, errBadCredentials
	case errors.Is(err, fault.RateLimited):
		outcome = checkThrottled
	case errors.Is(err, fault.BadCredentials):
		outcome = checkRejected
	}
	s.metrics.PasswordChecks.WithLabelValues(string(backend), string(outcome)).Inc()
	return err
}

// loginKey is hashed because people type passwords into the wrong box.
func loginKey(login profile.Login) cache.Key { return cache.Key(secret.Token(login.Key()).Digest()) }

// place is where a password was typed.
type signInPlace int

const (
	inPortal signInPlace = iota
	inLauncher
)

// checked is whose password was right.
type passwordMatch struct {
	account store.Account
	// named is the profile that the login names, if any.
	named profile.ID
	// launcherPassword is set if it was one of those.
	launcherPassword secret.Password
}

func (s *Service) checkLocal(ctx context.Context, credentials Credentials, typed signInPlace) (c passwordMatch, err error) {
	if credentials.Login.Check() != nil || len(credentials.Password) > password.MaxLength {
		return c, errBadCredentials
	}
	c.account, c.named, err = s.findAccount(ctx, credentials.Login)
	key := cache.Key(c.account.ID.String())
	if errors.Is(err, fault.NotFound) {
		key = loginKey(credentials.Login)
	} else if err != nil {
		return c, err
	}
	err = s.withThrottle(ctx, profile.Local, key, func() error {
		if typed == inLauncher && !c.account.Locked {
			if stored, err := launcherpass.Match(ctx, s.store.Queries, c.account.ID, credentials.Password); err != nil || stored != "" {
				c.launcherPassword = credentials.Password
				return err
			}
		}
		return s.verify(ctx, &c.account, credentials.Password)
	})
	return c, err
}

// recheck is checkAccountUnchanged for either kind of password. It returns the launcher password that was used, or "".
func (c passwordMatch) recheck(ctx context.Context, tx *store.Tx) (store.SecretID, error) {
	if err := checkAccountUnchanged(ctx, tx, c.account); err != nil || c.launcherPassword == "" {
		return "", err
	}
	stored, err := launcherpass.Match(ctx, tx.Queries, c.account.ID, c.launcherPassword)
	if err == nil && stored == "" {
		err = errBadCredentials
	}
	return stored, err
}

// confirmPassword is for someone who is signed in already.
func (s *Service) confirmPassword(ctx context.Context, account *store.Account, plain secret.Password) error {
	if len(plain) > password.MaxLength {
		return errBadCredentials
	}
	return s.withThrottle(ctx, profile.Local, cache.Key(account.ID.String()), func() error { return s.verify(ctx, account, plain) })
}

// verify takes as long for the zero Account, which matches nothing. An imported
// hash that matches is replaced, in the database and in account.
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
		if *account, err = tx.Account(ctx, account.ID); err != nil {
			return err
		}
		account.PasswordHash = upgraded
		return tx.SaveAccount(ctx, *account)
	})
}

// findAccount prefers an account's login to another account's profile of the same name.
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

// checkAccountUnchanged fails if the account was locked, deleted or given a new password while its old one was being checked.
func checkAccountUnchanged(ctx context.Context, tx *store.Tx, checked store.Account) error {
	current, err := tx.Account(ctx, checked.ID)
	if errors.Is(err, fault.NotFound) || err == nil && (current.Locked || current.PasswordHash != checked.PasswordHash) {
		return errBadCredentials
	}
	return err
}
