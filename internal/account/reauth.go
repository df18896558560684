package account

import (
	"context"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

// FreshFor is how long a sign-in counts as re-authentication, in place of the password.
const FreshFor = 5 * time.Minute

var errNotReauthenticated = fault.New(fault.Forbidden, "account.reauthenticate")

// Reauth shows that the owner of a session has just authenticated again. Every operation that grants or removes
// lasting access takes a Reauth, so that a stolen session is not enough. The zero value is refused.
type Reauth struct {
	// account is the account as it was when it authenticated.
	account  store.Account
	session  *store.Token
	operator bool
	// keepSecret is for the released methods that cannot return a new session secret.
	keepSecret bool
}

// WithoutSession is the Reauth for the command line and the admin API, where there is nobody to ask for a password.
// It is refused in a request that has a portal session.
var WithoutSession = Reauth{operator: true}

// Account returns the account that authenticated.
func (r Reauth) Account() store.Account { return r.account }

// Session returns the session that authenticated. The caller must not change it.
func (r Reauth) Session() *store.Token { return r.session }

// Reauthenticate checks the password of a session's account. It ignores the attempt's Login and Place.
func (s *Service) Reauthenticate(ctx context.Context, session *store.Token, attempt Attempt) (Reauth, error) {
	if session.Account.IsZero() {
		return Reauth{}, fault.New(fault.Forbidden, "auth.password_at_backend", session.Identity.Backend)
	}
	account, err := s.store.SessionAccount(ctx, session.Digest)
	if err != nil {
		return Reauth{}, err
	}
	attempt.Place = InSession
	match, err := s.checkPassword(ctx, account, cache.Key(account.ID.String()), attempt)
	if err != nil {
		return Reauth{}, err
	}
	return Reauth{account: match.account, session: session}, nil
}

// RecentSignIn accepts a portal session that started within the last FreshFor. It is only for the steps that
// directly follow a sign-in, such as letting a launcher in.
func RecentSignIn(account store.Account, session *store.Token) (Reauth, bool) {
	if session.Kind != store.PortalToken || session.Account != account.ID || time.Since(session.IssuedAt) >= FreshFor {
		return Reauth{}, false
	}
	return Reauth{account: account, session: session}, true
}

// confirmationID depends on the ticket as well as the session, so that someone who stole the session
// earlier gains nothing when its owner re-authenticates.
func confirmationID(session *store.Token, ticket secret.Token) secret.Digest {
	return (secret.Token(session.Digest) + ticket).Digest()
}

// ConfirmBySSO records that the session's owner has just signed in at a provider, with an identity that the caller
// has verified. It returns a ticket for ReauthenticateBySSO.
func (s *Service) ConfirmBySSO(ctx context.Context, session *store.Token, verified store.SSOIdentity) (secret.Token, error) {
	attached, err := fault.Optional(s.store.SSOIdentity(ctx, verified.OutsideKey))
	if err != nil {
		return "", err
	}
	if attached.Account != session.Account {
		return "", fault.New(fault.Forbidden, "sso.not_attached", verified.Label)
	}
	ticket := secret.NewToken()
	return ticket, s.ssoConfirmations.Put(ctx, confirmationID(session, ticket), struct{}{})
}

// ConfirmedBySSO reports whether ConfirmBySSO gave the ticket to this session within the last FreshFor.
func (s *Service) ConfirmedBySSO(ctx context.Context, session *store.Token, ticket secret.Token) (bool, error) {
	if ticket == "" {
		return false, nil
	}
	return fault.Exists(s.ssoConfirmations.Get(ctx, confirmationID(session, ticket)))
}

// ReauthenticateBySSO accepts a ticket from ConfirmBySSO in place of the password. An account that has a second factor
// needs a code too. ok is false if the ticket is not valid.
func (s *Service) ReauthenticateBySSO(ctx context.Context, session *store.Token, ticket, code secret.Token) (_ Reauth, ok bool, err error) {
	ok, err = s.ConfirmedBySSO(ctx, session, ticket)
	if !ok {
		return Reauth{}, false, err
	}
	account, err := s.store.SessionAccount(ctx, session.Digest)
	if err != nil {
		return Reauth{}, false, err
	}
	protected, err := s.HasSecondFactor(ctx, account.ID)
	if protected {
		err = s.checkCode(ctx, account, code)
	}
	if err != nil {
		return Reauth{}, false, err
	}
	return Reauth{account: account, session: session}, true, nil
}

// Recheck returns the current account. It fails if the session has ended or the password has changed since the
// re-authentication.
func (r Reauth) Recheck(ctx context.Context, tx *store.Tx) (store.Account, error) {
	if r.session == nil {
		return store.Account{}, errNotReauthenticated
	}
	account, err := tx.SessionAccount(ctx, r.session.Digest)
	if err == nil && account.PasswordHash != r.account.PasswordHash {
		return store.Account{}, errBadCredentials
	}
	return account, err
}

// writeOwn runs a sensitive change to the account that re-authenticated, under that account's rate limit.
func (s *Service) writeOwn(ctx context.Context, by Reauth, change func(*store.Tx, store.Account) error) error {
	if err := s.changes.Take(ctx, by.account.ID, 1, limit.AccountChangeRate); err != nil {
		return err
	}
	return s.store.Write(ctx, func(tx *store.Tx) error {
		account, err := by.Recheck(ctx, tx)
		if err != nil {
			return err
		}
		return change(tx, account)
	})
}

// writeInSession runs a change that needs a session but no re-authentication, such as revoking a credential. It has
// no rate limit, because someone with a stolen session could use up the limit to block the owner.
func (s *Service) writeInSession(ctx context.Context, session *store.Token, change func(*store.Tx, store.Account) error) error {
	return s.store.Write(ctx, func(tx *store.Tx) error {
		account, err := tx.SessionAccount(ctx, session.Digest)
		if err != nil {
			return err
		}
		return change(tx, account)
	})
}

// writeAsOperator runs a sensitive change for an administrator, an admin token or the command line.
func (s *Service) writeAsOperator(ctx context.Context, by Reauth, change func(*store.Tx) error) error {
	return s.store.Write(ctx, func(tx *store.Tx) error {
		if by.operator && store.AuthorityOf(ctx).Session == "" {
			return change(tx)
		}
		account, err := by.Recheck(ctx, tx)
		if err != nil {
			return err
		}
		if !account.Admin {
			return fault.New(fault.Forbidden, "portal.admins_only")
		}
		return change(tx)
	})
}

// manage runs an operator's sensitive change to one account. An admin token needs every scope to change an
// administrator, because it could otherwise take over that account and gain all rights.
func (s *Service) manage(ctx context.Context, by Reauth, id profile.ID, change func(*store.Tx, store.Account) error) error {
	return s.writeAsOperator(ctx, by, func(tx *store.Tx) error {
		account, err := tx.Account(ctx, id)
		if err != nil {
			return err
		}
		if account.Admin {
			if err := tx.RequireAllScopes(ctx); err != nil {
				return err
			}
		}
		return change(tx, account)
	})
}
