package localauth

import (
	"context"
	"time"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

// The methods in this file were released, so they stay. They call internal/account, as the product does.

// Account finds an account by its username.
//
// Deprecated: Use the admin API or the command line.
func (s *Service) Account(ctx context.Context, login profile.Login) (store.Account, error) {
	return s.accounts.Find(ctx, login)
}

// AddAccount creates an account with no profile.
//
// Deprecated: Use the admin API or the command line.
func (s *Service) AddAccount(ctx context.Context, credentials Credentials, admin bool) (store.Account, error) {
	return s.accounts.Create(ctx, account.WithoutSession, credentials.Login, credentials.Password, admin)
}

// ChangeAccount makes all of the changes or none, and returns the updated account.
//
// Deprecated: Use the admin API or the command line.
func (s *Service) ChangeAccount(ctx context.Context, id profile.ID, change AccountChange) (store.Account, error) {
	return s.accounts.Change(ctx, account.WithoutSession, id, account.Change(change))
}

// Register creates an account and its first profile, if accounts.registration allows it.
//
// Deprecated: Use the portal.
func (s *Service) Register(ctx context.Context, r Registration) (store.Account, error) {
	match, err := s.accounts.Register(ctx, r.request())
	return match.Account(), err
}

// IssueSetUpCode returns a code for SetUp, or "" if there is an administrator.
//
// Deprecated: The server prints a setup link when it starts.
func (s *Service) IssueSetUpCode(ctx context.Context) (secret.Token, error) {
	return s.accounts.IssueSetUpCode(ctx)
}

// CheckSetUpCode fails for a code that SetUp would refuse.
//
// Deprecated: Use the portal.
func (s *Service) CheckSetUpCode(ctx context.Context, code secret.Token) error {
	return s.accounts.CheckSetUpCode(ctx, code)
}

// SetUp registers the first administrator, ignoring accounts.registration. The setup code goes in r.Invite.
//
// Deprecated: Use the portal.
func (s *Service) SetUp(ctx context.Context, r Registration) (store.Account, error) {
	match, err := s.accounts.SetUp(ctx, r.request())
	return match.Account(), err
}

// IssueResetCode returns a code with which ResetPassword sets an account's password.
//
// Deprecated: Use the admin API or the command line.
func (s *Service) IssueResetCode(ctx context.Context, a store.Account) (secret.Token, error) {
	return s.accounts.IssueResetCode(ctx, account.WithoutSession, a.ID)
}

// IssueResetLink returns a link to the portal that contains a new reset code.
//
// Deprecated: Use the admin API or the command line.
func (s *Service) IssueResetLink(ctx context.Context, a store.Account) (secret.Token, error) {
	return s.accounts.IssueResetLink(ctx, account.WithoutSession, a.ID)
}

// ResetPassword uses up a reset code, sets the password, and revokes the account's tokens.
//
// Deprecated: Use the portal.
func (s *Service) ResetPassword(ctx context.Context, code secret.Token, plain secret.Password) error {
	_, err := s.accounts.ResetPassword(ctx, code, plain)
	return err
}

// IssuePass creates a secret, such as an invite or an admin token with every scope. A lifetime of zero means that
// it never expires.
//
// Deprecated: Use the admin API or the command line.
func (s *Service) IssuePass(
	ctx context.Context, kind store.SecretKind, label string, lifetime time.Duration,
) (secret.Token, store.StoredSecret, error) {
	issued, err := s.accounts.IssueAny(ctx, kind, label, lifetime)
	return issued.Code, issued.StoredSecret, err
}

// RevokePass revokes a secret before it expires.
//
// Deprecated: Use the admin API or the command line.
func (s *Service) RevokePass(ctx context.Context, kind store.SecretKind, id store.SecretID) error {
	return s.accounts.Revoke(ctx, kind, id)
}

// CheckPass looks up a secret without using it up. It fails with fault.BadInvite if the secret is not valid.
//
// Deprecated: Use the admin API or the command line.
func (s *Service) CheckPass(ctx context.Context, kind store.SecretKind, code secret.Token) (store.StoredSecret, error) {
	return s.accounts.CheckSecret(ctx, kind, code)
}

// SignInToPortal checks a local password, under the same throttle as launchers, and starts a session.
//
// Deprecated: Use the portal.
func (s *Service) SignInToPortal(ctx context.Context, credentials Credentials) (secret.Token, error) {
	return s.accounts.SignIn(ctx, credentials.typed(account.InPortal))
}

// StartSession starts a portal session for an account that the caller has just authenticated.
//
// Deprecated: Use the portal.
func (s *Service) StartSession(ctx context.Context, a store.Account) (secret.Token, error) {
	return s.accounts.StartSession(ctx, account.AssumeSignedIn(a))
}

// ConfirmPassword checks the visitor's password again.
//
// Deprecated: Use the portal.
func (s *Service) ConfirmPassword(ctx context.Context, v *Visitor, plain secret.Password) error {
	by, err := s.accounts.Reauthenticate(ctx, v.Token, account.Attempt{Password: plain})
	if err == nil {
		v.Account = by.Account()
	}
	return err
}

// SetPassword sets the visitor's password without asking for the old one. The caller must have re-authenticated
// the visitor in another way. The session keeps its secret, because this method cannot return a new one.
//
// Deprecated: Use the portal.
func (s *Service) SetPassword(ctx context.Context, v *Visitor, wanted secret.Password) error {
	by, err := s.accounts.AssumeReauthenticated(ctx, v.Token)
	if err != nil {
		return err
	}
	_, err = s.accounts.ChangePassword(ctx, by, wanted)
	return err
}

// RevokeOwn revokes one of the visitor's tokens.
//
// Deprecated: Use the portal.
func (s *Service) RevokeOwn(ctx context.Context, v *Visitor, digest secret.Digest) error {
	token, err := s.store.Token(ctx, digest)
	if err != nil {
		return err
	}
	return s.accounts.RevokeSession(ctx, v.Token, token.SessionID())
}
