package store

import (
	"context"
	"errors"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
)

// TokenKind is where a token may be used.
type TokenKind string

// The kinds of token.
const (
	LauncherToken TokenKind = "launcher" // an access token of the APIs
	PortalToken   TokenKind = "portal"   // a browser's session
)

// TokenOwner groups the tokens that count towards one limit and are revoked together.
type TokenOwner string

// AccountOwner is the owner of a local account's tokens.
func AccountOwner(account profile.ID) TokenOwner { return TokenOwner(account.String()) }

// Token is the record of a launcher's access token or a portal session. The database holds only the token's
// digest.
type Token struct {
	Digest  secret.Digest
	Kind    TokenKind
	Owner   TokenOwner
	Account profile.ID // zero when a backend checked the password
	Profile profile.ID // zero until one is selected
	// Identity is who signed in at a backend. Its Backend is profile.Local for an account's token.
	Identity    profile.IdentityKey
	ClientToken secret.ClientToken
	// Relay is the backend's session, encrypted with this token.
	Relay    []byte
	Stale    bool
	IssuedAt time.Time
	// Refresh is the digest of a Yggdrasil Connect refresh token, or "".
	Refresh secret.Digest
	// Pass identifies the launcher password that was used to sign in, or is "".
	Pass SecretID
	// firstID is the session's ID if its secret has been replaced, and otherwise "".
	firstID SessionID
}

// SessionID identifies a launcher's or a browser's session. It stays the same when the session's secret is replaced.
type SessionID string

const sessionIDLength = 24

// SessionID returns the start of the digest of the session's first secret.
func (t Token) SessionID() SessionID {
	if t.firstID != "" {
		return t.firstID
	}
	return SessionID(t.Digest[:min(len(t.Digest), sessionIDLength)])
}

// SetDigest gives the token a new secret, and keeps its SessionID.
func (t *Token) SetDigest(digest secret.Digest) { t.firstID, t.Digest = t.SessionID(), digest }

// AccountToken describes a local account's token, which has no secret yet.
func AccountToken(kind TokenKind, account, selected profile.ID, clientToken secret.ClientToken) Token {
	return Token{
		Kind: kind, Owner: AccountOwner(account), Account: account, Profile: selected,
		Identity: profile.IdentityKey{Backend: profile.Local}, ClientToken: clientToken,
	}
}

const selectTokens = `SELECT digest, kind, owner, account_id, profile_id, backend, upstream_id, client_token, relay,
		stale, issued_at, refresh_digest, pass_id, session_id FROM tokens `

func scanToken(row scanner) (t Token, err error) {
	err = row.Scan(&t.Digest, &t.Kind, &t.Owner, (*idColumn)(&t.Account), (*idColumn)(&t.Profile),
		&t.Identity.Backend, (*idColumn)(&t.Identity.ID), orZero(&t.ClientToken), &t.Relay, &t.Stale,
		(*timeColumn)(&t.IssuedAt), &t.Refresh, &t.Pass, &t.firstID)
	return t, err
}

// Token finds a token by its digest, however old it is.
func (q Queries) Token(ctx context.Context, digest secret.Digest) (Token, error) {
	return one(ctx, q, scanToken, selectTokens+`WHERE digest = $1`, digest)
}

// TokenByRefresh finds a token by the digest of its refresh token, however old it is.
func (q Queries) TokenByRefresh(ctx context.Context, digest secret.Digest) (Token, error) {
	return one(ctx, q, scanToken, selectTokens+`WHERE refresh_digest = $1 AND refresh_digest <> ''`, digest)
}

// StillSignedIn fails with fault.BadToken if a token that the caller found valid has been revoked since.
func (tx *Tx) StillSignedIn(ctx context.Context, digest secret.Digest) error {
	_, err := tx.Token(ctx, digest)
	if errors.Is(err, fault.NotFound) {
		return errSignedOut
	}
	return err
}

// TokensOf lists an owner's tokens of one kind, latest first, however old they are.
func (q Queries) TokensOf(ctx context.Context, owner TokenOwner, kind TokenKind) ([]Token, error) {
	return all(ctx, q, scanToken, selectTokens+`WHERE owner = $1 AND kind = $2 ORDER BY issued_at DESC`, owner, kind)
}

// AddToken stores a token. It first revokes the owner's oldest tokens of the same kind, so that at most limit
// remain.
func (tx *Tx) AddToken(ctx context.Context, t Token, limit int) error {
	err := tx.changeTokens(ctx, `DELETE FROM tokens WHERE owner = $1 AND kind = $2 AND digest NOT IN
		(SELECT digest FROM tokens WHERE owner = $1 AND kind = $2 ORDER BY issued_at DESC LIMIT $3)`, t.Owner, t.Kind, limit-1)
	if err != nil {
		return err
	}
	// The client's token is bytes because it may hold anything, and PostgreSQL's text may not.
	return tx.exec(ctx, `INSERT INTO tokens (digest, kind, owner, account_id, profile_id, backend, upstream_id,
		client_token, relay, stale, issued_at, refresh_digest, pass_id, session_id)
		VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14)`,
		t.Digest, t.Kind, t.Owner, idColumn(t.Account), idColumn(t.Profile), t.Identity.Backend, idColumn(t.Identity.ID),
		append([]byte{}, t.ClientToken...), t.Relay, t.Stale, timeColumn(t.IssuedAt), t.Refresh, t.Pass, t.firstID)
}

// RenewToken replaces a token's digest, relay and time of issue with those of next, in one round trip. It returns
// ErrUnmet if the old token has been revoked, or if its profile no longer has the given name.
func (s *Store) RenewToken(ctx context.Context, old secret.Digest, next Token, name profile.Name) error {
	return s.writeBatched(ctx, func(tx *Tx) error {
		err := tx.require(ctx, `EXISTS (SELECT 1 FROM tokens t LEFT JOIN profiles p ON p.id = t.profile_id
		WHERE t.digest = $1 AND COALESCE(p.name, '') = $2)`, old, name)
		if err != nil {
			return err
		}
		tx.changed(TopicToken, string(old))
		return tx.exec(ctx, `UPDATE tokens SET digest = $2, relay = $3, stale = FALSE, issued_at = $4, session_id = $5 WHERE digest = $1`,
			old, next.Digest, next.Relay, timeColumn(next.IssuedAt), next.firstID)
	})
}

// MarkTokenStale makes a token invalid for everything except a refresh.
func (tx *Tx) MarkTokenStale(ctx context.Context, digest secret.Digest) error {
	return tx.changeTokens(ctx, `UPDATE tokens SET stale = TRUE WHERE digest = $1`, digest)
}

// SetTokenRelay replaces the backend's session that a token carries.
func (tx *Tx) SetTokenRelay(ctx context.Context, digest secret.Digest, relay []byte) error {
	return tx.changeTokens(ctx, `UPDATE tokens SET relay = $2 WHERE digest = $1`, digest, relay)
}

// RevokeToken removes a token, if it is there.
func (tx *Tx) RevokeToken(ctx context.Context, digest secret.Digest) error {
	return tx.changeTokens(ctx, `DELETE FROM tokens WHERE digest = $1`, digest)
}

// RevokeTokensOf removes all of an owner's tokens except keep, which may be empty.
func (tx *Tx) RevokeTokensOf(ctx context.Context, owner TokenOwner, keep secret.Digest) error {
	return tx.changeTokens(ctx, `DELETE FROM tokens WHERE owner = $1 AND digest <> $2`, owner, keep)
}

// RevokeSessionsOf removes all of an account's portal sessions except keep, which may be empty.
func (tx *Tx) RevokeSessionsOf(ctx context.Context, account profile.ID, keep secret.Digest) error {
	return tx.changeTokens(ctx, `DELETE FROM tokens WHERE owner = $1 AND kind = $2 AND digest <> $3`,
		AccountOwner(account), PortalToken, keep)
}

// RevokeTokensFrom removes the tokens that were issued for one of an account's launcher passwords.
func (tx *Tx) RevokeTokensFrom(ctx context.Context, account profile.ID, passwordID SecretID) error {
	return tx.changeTokens(ctx, `DELETE FROM tokens WHERE owner = $1 AND pass_id = $2`, AccountOwner(account), passwordID)
}

func (tx *Tx) changeTokens(ctx context.Context, statement string, args ...any) error {
	digests, err := all(ctx, tx.Queries, scanValue[string], statement+` RETURNING digest`, args...)
	for _, digest := range digests {
		tx.changed(TopicToken, digest)
	}
	return err
}
