package account

import (
	"context"
	"errors"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

// CodeTimeout is how long a person has to enter a code after the first step of a sign-in.
const CodeTimeout = 10 * time.Minute

var errSignInExpired = fault.New(fault.Expired, "totp.sign_in_expired")

// CodeNeeded is the error of a portal sign-in whose password or SSO identity was correct, if the account has a second
// factor. FinishSignIn continues the sign-in.
type CodeNeeded struct{ Ticket secret.Token }

func (CodeNeeded) Error() string { return errCodeNeeded.Error() }

func (CodeNeeded) Unwrap() error { return errCodeNeeded }

// pendingSignIn is a portal sign-in that is waiting for a code.
type pendingSignIn struct {
	Account profile.ID
	// Password is a digest of the account's password hash, so that a new password ends the sign-in.
	Password secret.Digest
	// SSO is the identity that signed in. It is zero after a password.
	SSO store.OutsideKey
}

// askForCode stores a pending sign-in, and returns CodeNeeded.
func (s *Service) askForCode(ctx context.Context, account store.Account, sso store.OutsideKey) error {
	ticket := secret.NewToken()
	pending := pendingSignIn{account.ID, secret.Token(account.PasswordHash).Digest(), sso}
	if err := s.pendingSignIns.Put(ctx, ticket.Digest(), pending); err != nil {
		return err
	}
	return CodeNeeded{ticket}
}

// recheck returns the account, if the first step of the sign-in would still succeed.
func (p pendingSignIn) recheck(ctx context.Context, q store.Queries) (store.Account, error) {
	account, err := q.Account(ctx, p.Account)
	if err != nil {
		return account, err
	}
	if account.Locked || secret.Token(account.PasswordHash).Digest() != p.Password {
		return account, errSignInExpired
	}
	if p.SSO == (store.OutsideKey{}) {
		return account, nil
	}
	attached, err := q.SSOIdentity(ctx, p.SSO)
	if err == nil && attached.Account != p.Account {
		err = errSignInExpired
	}
	return account, err
}

// FinishSignIn checks the code for a ticket from CodeNeeded, and starts a portal session. After a wrong code the ticket
// can be used again. FinishSignIn fails with fault.Expired if the sign-in must start again.
func (s *Service) FinishSignIn(ctx context.Context, ticket, code secret.Token) (secret.Token, error) {
	session, err := s.finishSignIn(ctx, ticket, code)
	if errors.Is(err, fault.NotFound) {
		return "", errSignInExpired
	}
	return session, err
}

func (s *Service) finishSignIn(ctx context.Context, ticket, code secret.Token) (session secret.Token, err error) {
	pending, err := s.pendingSignIns.Get(ctx, ticket.Digest())
	if err != nil {
		return "", err
	}
	account, err := pending.recheck(ctx, s.store.Queries)
	if err != nil {
		return "", err
	}
	if err := s.checkCode(ctx, account, code); err != nil {
		return "", err
	}
	if _, err := s.pendingSignIns.TakeOnce(ctx, ticket.Digest()); err != nil {
		return "", err
	}
	err = s.store.Write(ctx, func(tx *store.Tx) (err error) {
		if _, err := pending.recheck(ctx, tx.Queries); err != nil {
			return err
		}
		session, err = s.addPortalSession(ctx, tx, account.ID)
		return err
	})
	return session, err
}

// refuseSecondFactor fails with errCodeNeeded if the account has a second factor. A transaction that starts a session
// calls it unless a code was checked.
func refuseSecondFactor(ctx context.Context, tx *store.Tx, id profile.ID) error {
	has, err := fault.Exists(tx.SecondFactor(ctx, id))
	if has {
		return errCodeNeeded
	}
	return err
}
