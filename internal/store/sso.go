package store

import (
	"context"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
)

// Subject is the permanent ID that a single sign-on (SSO) provider has for a user.
type Subject string

// MaxSubject is OpenID Connect's limit, in characters.
const MaxSubject = 255

// OutsideKey identifies one user of one SSO provider.
type OutsideKey struct {
	Issuer  config.URL `json:"issuer"`
	Subject Subject    `json:"subject"`
}

// SSOIdentity is a user of an SSO provider who can sign in to an account.
type SSOIdentity struct {
	OutsideKey
	Account profile.ID `json:"-"`
	Label   string     `json:"label"`
	AddedAt time.Time  `json:"added_at"`
}

const selectSSOIdentities = `SELECT issuer, subject, account_id, label, added_at FROM outside_identities `

func scanSSOIdentity(row scanner) (o SSOIdentity, err error) {
	err = row.Scan(&o.Issuer, &o.Subject, (*idColumn)(&o.Account), &o.Label, (*timeColumn)(&o.AddedAt))
	return o, err
}

// SSOIdentity finds an SSO identity that is attached to an account.
func (q Queries) SSOIdentity(ctx context.Context, who OutsideKey) (SSOIdentity, error) {
	return one(ctx, q, scanSSOIdentity, selectSSOIdentities+`WHERE issuer = $1 AND subject = $2`, who.Issuer, who.Subject)
}

// SSOIdentitiesOf lists an account's SSO identities, oldest first.
func (q Queries) SSOIdentitiesOf(ctx context.Context, account profile.ID) ([]SSOIdentity, error) {
	return all(ctx, q, scanSSOIdentity, selectSSOIdentities+`WHERE account_id = $1 ORDER BY added_at, issuer, subject`, idColumn(account))
}

// AttachSSO attaches an SSO identity to an account. It returns false if the identity is already attached to any
// account.
func (tx *Tx) AttachSSO(ctx context.Context, o SSOIdentity) (bool, error) {
	added, err := all(ctx, tx.Queries, scanID, `INSERT INTO outside_identities (issuer, subject, account_id, label, added_at)
		VALUES ($1, $2, $3, $4, $5)
		ON CONFLICT (issuer, subject) DO NOTHING RETURNING account_id`,
		o.Issuer, o.Subject, idColumn(o.Account), o.Label, timeColumn(time.Now()))
	return len(added) > 0, err
}

// DetachSSO removes an SSO identity, if it exists.
func (tx *Tx) DetachSSO(ctx context.Context, who OutsideKey) error {
	return tx.exec(ctx, `DELETE FROM outside_identities WHERE issuer = $1 AND subject = $2`, who.Issuer, who.Subject)
}
