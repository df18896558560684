package store

import (
	"context"
	"time"

	"github.com/yggate/yggate/internal/account/password"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
)

// Account is a local account on yggate.
type Account struct {
	ID           profile.ID    `json:"id"`
	Login        profile.Login `json:"login"`
	PasswordHash password.Hash `json:"-"`
	Admin        bool          `json:"admin"`
	Locked       bool          `json:"locked"`
	// Suspended is true while the account lacks the required Discord membership. Only SetSuspended changes it.
	Suspended bool      `json:"suspended,omitempty"`
	Language  string    `json:"language,omitempty"` // a Java locale such as zh_CN
	CreatedAt time.Time `json:"created_at"`
}

const selectAccounts = `SELECT id, login, password_hash, admin, locked, suspended, language, created_at FROM accounts `

func scanAccount(row scanner) (a Account, err error) {
	err = row.Scan((*idColumn)(&a.ID), &a.Login, &a.PasswordHash, &a.Admin, &a.Locked, &a.Suspended, &a.Language,
		(*timeColumn)(&a.CreatedAt))
	return a, err
}

// Account finds an account by its UUID.
func (q Queries) Account(ctx context.Context, id profile.ID) (Account, error) {
	return one(ctx, q, scanAccount, selectAccounts+`WHERE id = $1`, idColumn(id))
}

// AccountByLogin finds an account by its username, ignoring case.
func (q Queries) AccountByLogin(ctx context.Context, login profile.Login) (Account, error) {
	return one(ctx, q, scanAccount, selectAccounts+`WHERE login_key = $1`, login.Key())
}

// HasAdmin reports whether any account is an administrator.
func (q Queries) HasAdmin(ctx context.Context) (bool, error) {
	found, err := all(ctx, q, scanID, `SELECT id FROM accounts WHERE admin LIMIT 1`)
	return len(found) > 0, err
}

// SaveAccount creates or replaces an account.
func (tx *Tx) SaveAccount(ctx context.Context, a Account) error {
	if err := tx.publishAccountChange(ctx, a); err != nil {
		return err
	}
	return tx.exec(ctx, `INSERT INTO accounts (id, login, login_key, password_hash, admin, locked, language, created_at)
		VALUES ($1, $2, $3, $4, $5, $6, $7, $8)
		ON CONFLICT (id) DO UPDATE SET login = excluded.login, login_key = excluded.login_key,
			password_hash = excluded.password_hash, admin = excluded.admin, locked = excluded.locked, language = excluded.language`,
		idColumn(a.ID), a.Login, a.Login.Key(), a.PasswordHash, a.Admin, a.Locked, a.Language, timeColumn(a.CreatedAt))
}

// RecordAccountChange adds a change to an account to the audit log.
func (tx *Tx) RecordAccountChange(ctx context.Context, a Account, what i18n.Message) error {
	return tx.Record(ctx, ActionChangeAccount, profile.ID{}, i18n.New("history.account_change", a.Login, what))
}

// SetLanguage changes an account's language, and nothing else.
func (tx *Tx) SetLanguage(ctx context.Context, account profile.ID, language string) error {
	return tx.exec(ctx, `UPDATE accounts SET language = $2 WHERE id = $1`, idColumn(account), language)
}

// DeleteAccount removes an account with all its credentials, and revokes the secrets that it issued. The account must
// own no profiles.
func (tx *Tx) DeleteAccount(ctx context.Context, id profile.ID) error {
	if err := tx.CheckAdminRemoval(ctx, id); err != nil {
		return err
	}
	account, err := fault.Optional(tx.Account(ctx, id))
	if err == nil && account.Admin {
		err = tx.DeleteSetUpLinks(ctx)
	}
	if err != nil {
		return err
	}
	if err := tx.revokeAllIssuedBy(ctx, AccountIssuer(id)); err != nil {
		return err
	}
	if err := tx.RevokeTokensOf(ctx, AccountOwner(id), ""); err != nil {
		return err
	}
	return tx.exec(ctx, `DELETE FROM accounts WHERE id = $1`, idColumn(id))
}
