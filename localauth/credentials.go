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
	// wrongPasswordPenalty equals several hashes, so a client that guesses passwords soon waits behind everyone else.
	wrongPasswordPenalty = 250 * time.Millisecond
)

var errBadCredentials = fault.New(fault.BadCredentials, "protocol.invalid_credentials")

// Credentials is what a person typed to sign in.
type Credentials struct {
	// Login is an account's username, the name of one of its profiles, or USERNAME#backend.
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

// StartSeries creates the password metrics of the configured backends, with the value zero.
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

// withThrottle runs a password check unless the client is throttled, and counts the outcome. A throttled client
// gets the same error as for a wrong password.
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

// loginKey is the throttle's key for a username. It is hashed, because people sometimes type a password into the
// username field.
func loginKey(login profile.Login) cache.Key { return cache.Key(secret.Token(login.Key()).Digest()) }

// signInPlace is where a password was typed. Launcher passwords do not work in the portal.
type signInPlace int

const (
	inPortal signInPlace = iota
	inLauncher
)

// passwordMatch is the result of a successful password check.
type passwordMatch struct {
	account store.Account
	// named is set if the player signed in with the name of this profile.
	named profile.ID
	// launcherPassword is set if the player used a launcher password.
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

// recheck confirms, inside a transaction, that the password is still valid. It returns the ID of the launcher
// password that was used, or "" for the account's main password.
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

// confirmPassword checks the password of someone who is already signed in.
func (s *Service) confirmPassword(ctx context.Context, account *store.Account, plain secret.Password) error {
	if len(plain) > password.MaxLength {
		return errBadCredentials
	}
	return s.withThrottle(ctx, profile.Local, cache.Key(account.ID.String()), func() error { return s.verify(ctx, account, plain) })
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
