package store

import (
	"context"
	"errors"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
)

// Authority is the credential that an HTTP request presented, and the right that its route requires.
//
// The portal and the admin API attach it to the request's context. Store.Write then checks it again inside every
// transaction, so a slow request cannot use a right that was removed after the request began. The command line and
// background jobs have the zero Authority, which needs no check.
type Authority struct {
	// Session is the digest of a portal session. Admin means that its account must be an administrator.
	Session secret.Digest
	Admin   bool
	// Token is the digest of an admin token, which must have the given Scopes.
	Token  secret.Digest
	Scopes Scopes
}

type authorityKey struct{}

// WithAuthority makes every write under ctx depend on a.
func WithAuthority(ctx context.Context, a Authority) context.Context {
	return context.WithValue(ctx, authorityKey{}, a)
}

// AuthorityOf returns the Authority attached to ctx.
func AuthorityOf(ctx context.Context) Authority {
	a, _ := ctx.Value(authorityKey{}).(Authority)
	return a
}

var errSignedOut = fault.New(fault.BadToken, "protocol.invalid_token")

// CheckAuthority fails with fault.BadToken if the credential is no longer valid, and with fault.Forbidden if it
// lacks the required right.
func (q Queries) CheckAuthority(ctx context.Context, a Authority) error {
	switch {
	case a.Token != "":
		_, err := q.AdminToken(ctx, a.Token, a.Scopes)
		return err
	case a.Session != "":
		account, err := q.SessionAccount(ctx, a.Session)
		if err == nil && a.Admin && !account.Admin {
			return fault.New(fault.Forbidden, "portal.admins_only")
		}
		return err
	}
	return nil
}

// SessionAccount returns the account of a session. It fails with fault.BadToken if the session has ended, its
// secret has been replaced, or the account is locked.
func (q Queries) SessionAccount(ctx context.Context, session secret.Digest) (Account, error) {
	account, err := one(ctx, q, scanAccount, selectAccounts+`WHERE id = (SELECT account_id FROM tokens WHERE digest = $1)`, session)
	if errors.Is(err, fault.NotFound) || err == nil && account.Locked {
		return Account{}, errSignedOut
	}
	return account, err
}

// AdminToken returns an admin token if it is valid and has the required scopes.
func (q Queries) AdminToken(ctx context.Context, digest secret.Digest, required Scopes) (StoredSecret, error) {
	token, err := q.StoredSecret(ctx, AdminTokenSecret, digest)
	switch {
	case errors.Is(err, fault.NotFound):
		return token, fault.New(fault.BadToken, "admin_api.token_invalid")
	case err != nil || token.Scopes.Has(required):
		return token, err
	case required == AllScopes:
		return token, fault.New(fault.Forbidden, "account.needs_all_scopes", token.Scopes.String())
	}
	return token, fault.New(fault.Forbidden, "account.needs_scope", required.String(), token.Scopes.String())
}

// CheckAdminRemoval must succeed before an account is locked, demoted or deleted. If the account is an
// administrator, a token needs every scope, and another unlocked administrator must remain. The command line is exempt.
func (tx *Tx) CheckAdminRemoval(ctx context.Context, id profile.ID) error {
	if AuthorityOf(ctx) == (Authority{}) {
		return nil
	}
	account, err := tx.Account(ctx, id)
	if err != nil || !account.Admin {
		return err
	}
	if err := tx.RequireAllScopes(ctx); err != nil {
		return err
	}
	others, err := tx.HasAdminBesides(ctx, id)
	if err == nil && !others {
		return fault.New(fault.Conflict, "account.last_admin", account.Login)
	}
	return err
}

// RequireAllScopes fails if the request was made with an admin token that lacks any scope.
func (q Queries) RequireAllScopes(ctx context.Context) error {
	return q.CheckAuthority(ctx, Authority{Token: AuthorityOf(ctx).Token, Scopes: AllScopes})
}
