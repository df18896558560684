package account

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/textfile"
)

// maxLabel is in characters.
const maxLabel = 100

// Issued is a new secret with its record. Only the digest of Code is stored, so Code cannot be shown again.
type Issued struct {
	Code secret.Token
	store.StoredSecret
}

// IssueInvite creates an invite, for an operator. A lifetime of zero means that it never expires.
func (s *Service) IssueInvite(ctx context.Context, label string, lifetime time.Duration) (issued Issued, err error) {
	err = s.store.Write(ctx, func(tx *store.Tx) (err error) {
		issued, err = issueForOperator(ctx, tx, store.StoredSecret{Kind: store.InviteSecret, Label: label}, lifetime)
		return err
	})
	return issued, err
}

// IssueToken creates a token for the admin API. A lifetime of zero means that it never expires.
func (s *Service) IssueToken(
	ctx context.Context, by Reauth, label string, scopes store.Scopes, lifetime time.Duration,
) (issued Issued, err error) {
	if scopes == 0 {
		return issued, fault.New(fault.Invalid, "account.no_scope", store.AllScopes.String())
	}
	err = s.writeAsOperator(ctx, by, func(tx *store.Tx) (err error) {
		if err := tx.RequireAllScopes(ctx); err != nil {
			return err
		}
		issued, err = issueForOperator(ctx, tx, store.StoredSecret{Kind: store.AdminTokenSecret, Label: label, Scopes: scopes}, lifetime)
		return err
	})
	return issued, err
}

// issueForOperator stores a secret whose issuer is the administrator or admin token that made the request, or else
// the command line. A secret does not outlive the admin token that issued it.
func issueForOperator(ctx context.Context, tx *store.Tx, stored store.StoredSecret, lifetime time.Duration) (Issued, error) {
	if !textfile.IsLine(stored.Label, maxLabel) {
		return Issued{}, fault.New(fault.Invalid, "auth.bad_label", maxLabel)
	}
	if lifetime < 0 {
		return Issued{}, fault.New(fault.Invalid, "auth.negative_lifetime", lifetime.String())
	}
	stored.Issuer = store.Issuer{Via: store.ViaCommand}
	switch authority := store.AuthorityOf(ctx); {
	case authority.Token != "":
		token, err := tx.AdminToken(ctx, authority.Token, authority.Scopes)
		if err != nil {
			return Issued{}, err
		}
		stored.Issuer, stored.ExpiresAt = store.TokenIssuer(token.ID), token.ExpiresAt
	case authority.Session != "":
		admin, err := tx.SessionAccount(ctx, authority.Session)
		if err != nil {
			return Issued{}, err
		}
		stored.Issuer = store.AccountIssuer(admin.ID)
	}
	return issue(ctx, tx, stored, lifetime, stored.Label)
}

// issue stores a new secret. It expires after lifetime or at stored.ExpiresAt, whichever is earlier and not zero.
// The audit row includes about.
func issue(ctx context.Context, tx *store.Tx, stored store.StoredSecret, lifetime time.Duration, about string) (Issued, error) {
	code := secret.NewToken()
	stored.ID, stored.CreatedAt = store.SecretIDOf(code.Digest()), time.Now().UTC()
	end := stored.CreatedAt.Add(lifetime)
	if lifetime > 0 && (stored.ExpiresAt.IsZero() || end.Before(stored.ExpiresAt)) {
		stored.ExpiresAt = end
	}
	return Issued{code, stored}, tx.IssueSecret(ctx, code.Digest(), stored, about)
}

// Revoke revokes an invite or an admin token, for an operator. What an admin token issued is revoked with it.
func (s *Service) Revoke(ctx context.Context, kind store.SecretKind, id store.SecretID) error {
	if strings.Trim(string(id), "0123456789abcdef") != "" {
		return unknownSecretID(kind, id)
	}
	return s.store.Write(ctx, func(tx *store.Tx) error {
		err := tx.RevokeSecret(ctx, kind, id)
		if errors.Is(err, fault.NotFound) {
			return unknownSecretID(kind, id)
		}
		return err
	})
}

// CheckSecret looks up a secret without using it up. It fails with fault.BadInvite if the secret is not valid.
func (s *Service) CheckSecret(ctx context.Context, kind store.SecretKind, code secret.Token) (store.StoredSecret, error) {
	return findSecret(ctx, s.store.Queries, kind, code)
}

func findSecret(ctx context.Context, q store.Queries, kind store.SecretKind, code secret.Token) (store.StoredSecret, error) {
	stored, err := q.StoredSecret(ctx, kind, secret.Token(strings.TrimSpace(string(code))).Digest())
	if err == nil && kind == store.ResetSecret && stored.Issuer.Via == store.ViaAPI {
		err = checkTokenMayReset(ctx, q, stored)
	}
	if errors.Is(err, fault.NotFound) {
		return store.StoredSecret{}, invalidSecret(kind)
	}
	return stored, err
}

// checkTokenMayReset fails with fault.NotFound if the account of a reset link has become an administrator, and the
// admin token that issued the link may not change administrators.
func checkTokenMayReset(ctx context.Context, q store.Queries, link store.StoredSecret) error {
	account, err := q.Account(ctx, link.Account)
	if err != nil || !account.Admin {
		return err
	}
	token, err := q.StoredSecretByID(ctx, store.AdminTokenSecret, store.SecretID(link.Issuer.ID))
	if err == nil && token.Scopes != store.AllScopes {
		return fault.NotFound
	}
	return err
}

// consumeSecret looks up a one-time secret and deletes it.
func consumeSecret(ctx context.Context, tx *store.Tx, kind store.SecretKind, code secret.Token) error {
	stored, err := findSecret(ctx, tx.Queries, kind, code)
	if err != nil {
		return err
	}
	return tx.DeleteSecret(ctx, kind, stored.ID)
}

// invalidSecret is the error for a secret that is wrong, used or expired.
func invalidSecret(kind store.SecretKind) error {
	switch kind {
	case store.InviteSecret:
		return fault.New(fault.BadInvite, "auth.bad_invite")
	case store.SetUpSecret:
		return fault.New(fault.BadInvite, "auth.bad_setup_link")
	case store.ResetSecret:
		return fault.New(fault.BadInvite, "auth.bad_reset_link")
	default:
		return fault.New(fault.BadInvite, "auth.bad_secret")
	}
}

// unknownSecretID is the error for an ID that no secret of this kind has.
func unknownSecretID(kind store.SecretKind, id store.SecretID) error {
	quoted := fmt.Sprintf("%.32q", id)
	switch kind {
	case store.InviteSecret:
		return fault.New(fault.NotFound, "auth.no_invite", quoted)
	case store.AdminTokenSecret:
		return fault.New(fault.NotFound, "auth.no_admin_token", quoted)
	default:
		return fault.New(fault.NotFound, "auth.no_secret", quoted)
	}
}
