package account

import (
	"context"
	"time"

	"github.com/yggate/yggate/internal/store"
)

// AssumeReauthenticated returns a Reauth without any check.
//
// Deprecated: It exists only for the released methods whose callers promise to have re-authenticated the user.
func (s *Service) AssumeReauthenticated(ctx context.Context, session *store.Token) (Reauth, error) {
	account, err := s.store.SessionAccount(ctx, session.Digest)
	if err != nil {
		return Reauth{}, err
	}
	return Reauth{account: account, session: session, keepSecret: true}, nil
}

// AssumeSignedIn returns a Match without any check.
//
// Deprecated: It exists only for localauth's released method StartSession.
func AssumeSignedIn(account store.Account) Match { return Match{account: account} }

// IssueAny creates a secret of any kind. An admin token gets every scope.
//
// Deprecated: It exists only for localauth's released method IssuePass.
func (s *Service) IssueAny(ctx context.Context, kind store.SecretKind, label string, lifetime time.Duration) (issued Issued, err error) {
	if kind == store.AdminTokenSecret {
		return s.IssueToken(ctx, WithoutSession, label, store.AllScopes, lifetime)
	}
	err = s.store.Write(ctx, func(tx *store.Tx) (err error) {
		issued, err = issueForOperator(ctx, tx, store.StoredSecret{Kind: kind, Label: label}, lifetime)
		return err
	})
	return issued, err
}
