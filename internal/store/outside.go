package store

import (
	"context"
	"database/sql"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
)

// Subject is a provider's lasting name for one of its users.
type Subject string

// MaxSubject is OpenID Connect's limit, in characters.
const MaxSubject = 255

// OutsideKey names one user of one provider.
type OutsideKey struct {
	Issuer  config.URL `json:"issuer"`
	Subject Subject    `json:"subject"`
}

// OutsideIdentity is a provider's user, who signs in to an account.
type OutsideIdentity struct {
	OutsideKey
	Account profile.ID `json:"-"`
	Label   string     `json:"label"`
	AddedAt time.Time  `json:"added_at"`
}

const selectOutside = `SELECT issuer, subject, account_id, label, added_at FROM outside_identities `

func scanOutside(rows *sql.Rows) (o OutsideIdentity, err error) {
	err = rows.Scan(&o.Issuer, &o.Subject, (*idColumn)(&o.Account), &o.Label, (*timeColumn)(&o.AddedAt))
	return o, err
}

// OutsideIdentity finds one that is attached to an account.
func (q Queries) OutsideIdentity(ctx context.Context, who OutsideKey) (OutsideIdentity, error) {
	return one(ctx, q, scanOutside, selectOutside+`WHERE issuer = $1 AND subject = $2`, who.Issuer, who.Subject)
}

// OutsideIdentitiesOf lists an account's, oldest first.
func (q Queries) OutsideIdentitiesOf(ctx context.Context, account profile.ID) ([]OutsideIdentity, error) {
	return all(ctx, q, scanOutside, selectOutside+`WHERE account_id = $1 ORDER BY added_at, issuer, subject`, idColumn(account))
}

// AttachOutside reports false if an account has the identity already.
func (tx *Tx) AttachOutside(ctx context.Context, o OutsideIdentity) (bool, error) {
	added, err := all(ctx, tx.Queries, scanID, `INSERT INTO outside_identities (issuer, subject, account_id, label, added_at) VALUES ($1, $2, $3, $4, $5)
		ON CONFLICT (issuer, subject) DO NOTHING RETURNING account_id`, o.Issuer, o.Subject, idColumn(o.Account), o.Label, timeColumn(time.Now()))
	return len(added) > 0, err
}

// DetachOutside removes an identity, if it is there.
func (tx *Tx) DetachOutside(ctx context.Context, who OutsideKey) error {
	return tx.exec(ctx, `DELETE FROM outside_identities WHERE issuer = $1 AND subject = $2`, who.Issuer, who.Subject)
}
