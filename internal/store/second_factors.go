package store

import (
	"context"
	"time"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
)

// SecondFactor is an account's TOTP secret, and the state that protects it.
type SecondFactor struct {
	Account profile.ID
	// Secret is in Base32, as authenticator apps take it.
	Secret secret.Token
	// LastStep is the time step of the last code that was accepted.
	LastStep int64
	// Failures counts the wrong codes since the last correct code. No code is checked before RetryAt.
	Failures int
	RetryAt  time.Time
	AddedAt  time.Time
}

// SecondFactor returns an account's second factor.
func (q Queries) SecondFactor(ctx context.Context, account profile.ID) (SecondFactor, error) {
	return one(ctx, q, func(row scanner) (SecondFactor, error) {
		f := SecondFactor{Account: account}
		err := row.Scan(&f.Secret, &f.LastStep, &f.Failures, (*timeColumn)(&f.RetryAt), (*timeColumn)(&f.AddedAt))
		return f, err
	}, `SELECT secret, last_step, failures, retry_at, added_at FROM second_factors WHERE account_id = $1`, idColumn(account))
}

// SaveSecondFactor adds a second factor, or updates the state of the existing one.
func (tx *Tx) SaveSecondFactor(ctx context.Context, f SecondFactor) error {
	return tx.exec(ctx, `INSERT INTO second_factors (account_id, secret, last_step, failures, retry_at, added_at)
		VALUES ($1, $2, $3, $4, $5, $6)
		ON CONFLICT (account_id) DO UPDATE SET last_step = excluded.last_step, failures = excluded.failures, retry_at = excluded.retry_at`,
		idColumn(f.Account), string(f.Secret), f.LastStep, f.Failures, timeColumn(f.RetryAt), timeColumn(f.AddedAt))
}

// DeleteSecondFactor removes an account's second factor and its recovery codes. It returns how many second factors
// there were, which is 0 or 1.
func (tx *Tx) DeleteSecondFactor(ctx context.Context, account profile.ID) (int, error) {
	deleted, err := all(ctx, tx.Queries, scanID, `DELETE FROM second_factors WHERE account_id = $1 RETURNING account_id`, idColumn(account))
	return len(deleted), err
}

// RecoveryCodes lists the digests of an account's unused recovery codes.
func (q Queries) RecoveryCodes(ctx context.Context, account profile.ID) ([]secret.Digest, error) {
	return all(ctx, q, scanValue[secret.Digest], `SELECT digest FROM recovery_codes WHERE account_id = $1`, idColumn(account))
}

// SetRecoveryCodes replaces all of an account's recovery codes.
func (tx *Tx) SetRecoveryCodes(ctx context.Context, account profile.ID, digests []secret.Digest) error {
	if err := tx.exec(ctx, `DELETE FROM recovery_codes WHERE account_id = $1`, idColumn(account)); err != nil {
		return err
	}
	for _, digest := range digests {
		if err := tx.exec(ctx, `INSERT INTO recovery_codes (account_id, digest) VALUES ($1, $2)`, idColumn(account), digest); err != nil {
			return err
		}
	}
	return nil
}

// UseRecoveryCode deletes a recovery code, and reports whether the account had it.
func (tx *Tx) UseRecoveryCode(ctx context.Context, account profile.ID, digest secret.Digest) (bool, error) {
	used, err := all(ctx, tx.Queries, scanID,
		`DELETE FROM recovery_codes WHERE account_id = $1 AND digest = $2 RETURNING account_id`, idColumn(account), digest)
	return len(used) > 0, err
}

// AdminsWithoutSecondFactor lists the usernames of the unlocked administrators who have no second factor.
func (q Queries) AdminsWithoutSecondFactor(ctx context.Context) ([]profile.Login, error) {
	return all(ctx, q, scanValue[profile.Login],
		`SELECT login FROM accounts WHERE admin AND NOT locked AND id NOT IN (SELECT account_id FROM second_factors) ORDER BY login`)
}
