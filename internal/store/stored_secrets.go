package store

import (
	"context"
	"time"

	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
)

// SecretKind says what a stored secret is for.
type SecretKind string

// The kinds of secret. The values are stored in the database.
const (
	InviteSecret     SecretKind = "invite"      // lets one person register
	SetUpSecret      SecretKind = "set-up link" // creates the first administrator
	ResetSecret      SecretKind = "reset link"  // sets an account's password
	AdminTokenSecret SecretKind = "admin token" // gives access to the admin API
	// AddressSecret confirms an e-mail address. Its label is the address.
	AddressSecret SecretKind = "address link"
	// LauncherPasswordSecret replaces an account's password, but only in launchers.
	LauncherPasswordSecret SecretKind = "launcher password"
)

// name returns the translatable name of the kind.
func (k SecretKind) name() i18n.Message {
	switch k {
	case InviteSecret:
		return i18n.New("history.secret_kind.invite")
	case SetUpSecret:
		return i18n.New("history.secret_kind.set_up_link")
	case ResetSecret:
		return i18n.New("history.secret_kind.reset_link")
	case AdminTokenSecret:
		return i18n.New("history.secret_kind.admin_token")
	case AddressSecret:
		return i18n.New("history.secret_kind.address_link")
	case LauncherPasswordSecret:
		return i18n.New("history.secret_kind.launcher_password")
	}
	return i18n.Verbatim(string(k))
}

// SecretID identifies a secret in listings. It is the start of the secret's digest, so it does not reveal the
// secret.
type SecretID string

const secretIDLength = 12

// SecretIDOf returns the ID of the secret with that digest.
func SecretIDOf(digest secret.Digest) SecretID { return SecretID(digest[:secretIDLength]) }

// StoredSecret is the record of a secret that was issued. The database holds only the secret's digest.
type StoredSecret struct {
	ID        SecretID   `json:"id"`
	Kind      SecretKind `json:"-"`
	Label     string     `json:"label"`
	Account   profile.ID `json:"-"` // the account that it acts on, if any
	CreatedAt time.Time  `json:"created_at"`
	ExpiresAt time.Time  `json:"expires_at,omitzero"`
	Issuer    Issuer     `json:"issuer,omitzero"`
	// Scopes is set only for an admin token.
	Scopes Scopes `json:"scopes,omitzero"`
}

const selectLiveSecrets = `SELECT digest, kind, label, account_id, created_at, expires_at, issued_via, issued_by, scopes FROM passes
	WHERE kind = $1 AND (expires_at = 0 OR expires_at > $2) `

func scanStoredSecret(row scanner) (stored StoredSecret, err error) {
	var digest secret.Digest
	var scopes string
	err = row.Scan(&digest, &stored.Kind, &stored.Label, (*idColumn)(&stored.Account),
		(*timeColumn)(&stored.CreatedAt), (*timeColumn)(&stored.ExpiresAt), &stored.Issuer.Via, &stored.Issuer.ID, &scopes)
	if err != nil {
		return stored, err
	}
	stored.ID = SecretIDOf(digest)
	if stored.Kind == AdminTokenSecret {
		stored.Scopes = scopesFromColumn(scopes)
	}
	return stored, nil
}

// StoredSecret finds a secret that has not expired.
func (q Queries) StoredSecret(ctx context.Context, kind SecretKind, digest secret.Digest) (StoredSecret, error) {
	return one(ctx, q, scanStoredSecret, selectLiveSecrets+`AND digest = $3`, kind, timeColumn(time.Now()), digest)
}

// StoredSecretByID finds a secret that has not expired by its ID.
func (q Queries) StoredSecretByID(ctx context.Context, kind SecretKind, id SecretID) (StoredSecret, error) {
	return one(ctx, q, scanStoredSecret, selectLiveSecrets+`AND SUBSTR(digest, 1, $3) = $4`, kind, timeColumn(time.Now()), secretIDLength, id)
}

// StoredSecrets lists the unexpired secrets of one kind, latest first.
func (q Queries) StoredSecrets(ctx context.Context, kind SecretKind, page Page) ([]StoredSecret, error) {
	return all(ctx, q, scanStoredSecret, selectLiveSecrets+`ORDER BY created_at DESC, digest LIMIT $3 OFFSET $4`,
		kind, timeColumn(time.Now()), page.Limit, page.Offset)
}

// StoredSecretsOf lists an account's unexpired secrets of one kind, oldest first.
func (q Queries) StoredSecretsOf(ctx context.Context, account profile.ID, kind SecretKind) ([]StoredSecret, error) {
	return all(ctx, q, scanStoredSecret, selectLiveSecrets+`AND account_id = $3 ORDER BY created_at, digest`,
		kind, timeColumn(time.Now()), idColumn(account))
}

// AddSecret stores the record of a secret under the secret's digest.
func (tx *Tx) AddSecret(ctx context.Context, digest secret.Digest, stored StoredSecret) error {
	return tx.exec(ctx, `INSERT INTO passes (digest, kind, label, account_id, created_at, expires_at, issued_via, issued_by, scopes)
		VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)`,
		digest, stored.Kind, stored.Label, idColumn(stored.Account), timeColumn(stored.CreatedAt), timeColumn(stored.ExpiresAt),
		stored.Issuer.Via, stored.Issuer.ID, stored.Scopes.column())
}

// DeleteSecret removes a secret. It returns fault.NotFound if there is none.
func (tx *Tx) DeleteSecret(ctx context.Context, kind SecretKind, id SecretID) error {
	_, err := one(ctx, tx.Queries, scanValue[string], `DELETE FROM passes WHERE kind = $1 AND SUBSTR(digest, 1, $2) = $3 RETURNING kind`,
		kind, secretIDLength, id)
	return err
}

// IssueSecret stores a secret and records that in the audit log. The audit row includes about, which is not
// translated.
func (tx *Tx) IssueSecret(ctx context.Context, digest secret.Digest, stored StoredSecret, about string) error {
	if err := tx.AddSecret(ctx, digest, stored); err != nil {
		return err
	}
	detail := i18n.New("history.secret", stored.Kind.name(), SecretIDOf(digest))
	if about != "" {
		detail = i18n.New("history.secret_about", stored.Kind.name(), SecretIDOf(digest), about)
	}
	return tx.Record(ctx, ActionIssueSecret, profile.ID{}, detail)
}

// RevokeSecret removes a secret and records that in the audit log. For an admin token, it also revokes the secrets
// that the token issued.
func (tx *Tx) RevokeSecret(ctx context.Context, kind SecretKind, id SecretID) error {
	if err := tx.DeleteSecret(ctx, kind, id); err != nil {
		return err
	}
	if kind == AdminTokenSecret {
		if err := tx.revokeAllIssuedBy(ctx, TokenIssuer(id)); err != nil {
			return err
		}
	}
	return tx.Record(ctx, ActionRevokeSecret, profile.ID{}, i18n.New("history.secret", kind.name(), id))
}

// DeleteSetUpLinks removes every setup link. Call it when an administrator is removed, because an old setup link would
// work again once no administrator is left.
func (tx *Tx) DeleteSetUpLinks(ctx context.Context) error {
	return tx.exec(ctx, `DELETE FROM passes WHERE kind = $1`, SetUpSecret)
}

// DeleteSecretsOf removes all secrets that belong to an account.
func (tx *Tx) DeleteSecretsOf(ctx context.Context, account profile.ID) error {
	return tx.exec(ctx, `DELETE FROM passes WHERE account_id = $1`, idColumn(account))
}

// DeleteLinksOf removes an account's reset and confirmation links.
func (tx *Tx) DeleteLinksOf(ctx context.Context, account profile.ID) error {
	return tx.exec(ctx, `DELETE FROM passes WHERE account_id = $1 AND kind IN ($2, $3)`, idColumn(account), ResetSecret, AddressSecret)
}
