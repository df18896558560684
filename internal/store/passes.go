package store

import (
	"context"
	"database/sql"
	"fmt"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
)

// PassKind is what a pass is good for.
type PassKind string

// The kinds of pass.
const (
	InvitePass PassKind = "invite"      // lets one person register
	SetUpPass  PassKind = "set-up link" // makes the first administrator
	ResetPass  PassKind = "reset link"  // sets an account's password
	AdminPass  PassKind = "admin token" // opens the admin API
	// AddressPass confirms the e-mail address that is its label.
	AddressPass PassKind = "address link"
	// LauncherPass stands in for an account's password, in launchers alone.
	LauncherPass PassKind = "launcher password"
)

// PassID names a pass in listings. It is the start of its digest, so it gives nothing away.
type PassID string

const passIDLength = 12

// PassIDOf returns the ID of the pass with that digest.
func PassIDOf(digest secret.Digest) PassID { return PassID(digest[:passIDLength]) }

// Pass is what is kept of a secret that was handed out.
type Pass struct {
	ID        PassID     `json:"id"`
	Kind      PassKind   `json:"-"`
	Label     string     `json:"label"`
	Account   profile.ID `json:"-"` // the account that it acts on, if any
	CreatedAt time.Time  `json:"created_at"`
	ExpiresAt time.Time  `json:"expires_at,omitzero"`
}

const selectLivePasses = `SELECT digest, kind, label, account_id, created_at, expires_at FROM passes
	WHERE kind = $1 AND (expires_at = 0 OR expires_at > $2) `

func scanPass(rows *sql.Rows) (p Pass, err error) {
	var digest secret.Digest
	if err = rows.Scan(&digest, &p.Kind, &p.Label, (*idColumn)(&p.Account), (*timeColumn)(&p.CreatedAt), (*timeColumn)(&p.ExpiresAt)); err == nil {
		p.ID = PassIDOf(digest)
	}
	return p, err
}

// Pass finds a pass that has not expired.
func (q Queries) Pass(ctx context.Context, kind PassKind, digest secret.Digest) (Pass, error) {
	return one(ctx, q, scanPass, selectLivePasses+`AND digest = $3`, kind, timeColumn(time.Now()), digest)
}

// Passes lists those of a kind that have not expired, latest first.
func (q Queries) Passes(ctx context.Context, kind PassKind, page Page) ([]Pass, error) {
	return all(ctx, q, scanPass, selectLivePasses+`ORDER BY created_at DESC, digest LIMIT $3 OFFSET $4`, kind, timeColumn(time.Now()), page.Limit, page.Offset)
}

// PassesOf lists an account's of one kind that have not expired, oldest first.
func (q Queries) PassesOf(ctx context.Context, account profile.ID, kind PassKind) ([]Pass, error) {
	return all(ctx, q, scanPass, selectLivePasses+`AND account_id = $3 ORDER BY created_at, digest`, kind, timeColumn(time.Now()), idColumn(account))
}

// AddPass stores a pass under the digest of its secret.
func (tx *Tx) AddPass(ctx context.Context, digest secret.Digest, p Pass) error {
	return tx.exec(ctx, `INSERT INTO passes (digest, kind, label, account_id, created_at, expires_at) VALUES ($1, $2, $3, $4, $5, $6)`,
		digest, p.Kind, p.Label, idColumn(p.Account), timeColumn(p.CreatedAt), timeColumn(p.ExpiresAt))
}

// DeletePass removes a pass.
func (tx *Tx) DeletePass(ctx context.Context, kind PassKind, id PassID) error {
	_, err := one(ctx, tx.Queries, scanValue[string], `DELETE FROM passes WHERE kind = $1 AND SUBSTR(digest, 1, $2) = $3 RETURNING kind`, kind, passIDLength, id)
	return err
}

// IssuePass is AddPass with an entry in the audit log, which ends in about.
func (tx *Tx) IssuePass(ctx context.Context, digest secret.Digest, p Pass, about string) error {
	if err := tx.AddPass(ctx, digest, p); err != nil {
		return err
	}
	return tx.Audit(ctx, ActionIssuePass, profile.ID{}, strings.TrimSpace(fmt.Sprintf("%s %s %s", p.Kind, PassIDOf(digest), about)))
}

// RevokePass is DeletePass with an entry in the audit log.
func (tx *Tx) RevokePass(ctx context.Context, kind PassKind, id PassID) error {
	if err := tx.DeletePass(ctx, kind, id); err != nil {
		return err
	}
	return tx.Audit(ctx, ActionRevokePass, profile.ID{}, fmt.Sprintf("%s %s", kind, id))
}

// DeletePassesOf removes the passes that act on an account.
func (tx *Tx) DeletePassesOf(ctx context.Context, account profile.ID) error {
	return tx.exec(ctx, `DELETE FROM passes WHERE account_id = $1`, idColumn(account))
}

// DeleteLinksOf removes an account's reset and confirmation links.
func (tx *Tx) DeleteLinksOf(ctx context.Context, account profile.ID) error {
	return tx.exec(ctx, `DELETE FROM passes WHERE account_id = $1 AND kind IN ($2, $3)`, idColumn(account), ResetPass, AddressPass)
}
