package store

import (
	"context"
	"time"

	"github.com/yggate/yggate/internal/secret"
)

// maxEarlierTokens limits the earlier tokens of one session. It allows for a refresh every five minutes for three days.
const maxEarlierTokens = 1000

// EarlierToken is an access token that a Yggdrasil Connect session had before a refresh. It ends with that session.
type EarlierToken struct {
	// Current is the digest of the session's current access token.
	Current  secret.Digest
	IssuedAt time.Time
}

// EarlierToken finds an earlier token by its digest, however old it is.
func (q Queries) EarlierToken(ctx context.Context, digest secret.Digest) (EarlierToken, error) {
	return one(ctx, q, func(row scanner) (t EarlierToken, err error) {
		err = row.Scan(&t.Current, (*timeColumn)(&t.IssuedAt))
		return t, err
	}, `SELECT current_digest, issued_at FROM earlier_tokens WHERE digest = $1`, digest)
}

// RefreshConnectToken gives a Yggdrasil Connect session a new access token and refresh token. The old access token
// becomes an earlier token. Earlier tokens that were issued before keepSince are deleted, and so are all earlier tokens
// of a stale session.
func (tx *Tx) RefreshConnectToken(ctx context.Context, old Token, access, refresh secret.Digest, keepSince time.Time) error {
	tx.changed(TopicToken, string(old.Digest))
	err := tx.exec(ctx, `UPDATE tokens SET digest = $2, refresh_digest = $3, stale = FALSE, issued_at = $4, session_id = $5
		WHERE digest = $1`, old.Digest, access, refresh, timeColumn(time.Now()), old.SessionID())
	if err != nil {
		return err
	}
	if old.Stale {
		return tx.exec(ctx, `DELETE FROM earlier_tokens WHERE current_digest = $1`, access)
	}
	err = tx.exec(ctx, `INSERT INTO earlier_tokens (digest, current_digest, issued_at) VALUES ($1, $2, $3)`,
		old.Digest, access, timeColumn(old.IssuedAt))
	if err != nil {
		return err
	}
	return tx.exec(ctx, `DELETE FROM earlier_tokens WHERE current_digest = $1 AND digest NOT IN
		(SELECT digest FROM earlier_tokens WHERE current_digest = $1 AND issued_at >= $2 ORDER BY issued_at DESC LIMIT $3)`,
		access, timeColumn(keepSince), maxEarlierTokens)
}

// RevokeEarlierToken ends an earlier token, but not its session.
func (tx *Tx) RevokeEarlierToken(ctx context.Context, digest secret.Digest) error {
	return tx.exec(ctx, `DELETE FROM earlier_tokens WHERE digest = $1`, digest)
}
