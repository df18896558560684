package store

import (
	"context"
	"database/sql"
	"time"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/profile"
)

// Action is a kind of change that is audited.
type Action string

// The audited actions.
const (
	ActionCreate        Action = "create"
	ActionRename        Action = "rename"
	ActionReleaseName   Action = "release_name"
	ActionDelete        Action = "delete"
	ActionLink          Action = "link"
	ActionUnlink        Action = "unlink"
	ActionAdopt         Action = "adopt"
	ActionRelinquish    Action = "relinquish"
	ActionDeactivate    Action = "set_aside"
	ActionReactivate    Action = "bring_back"
	ActionAllow         Action = "allow"
	ActionDisallow      Action = "disallow"
	ActionBan           Action = "ban"
	ActionUnban         Action = "unban"
	ActionSetTexture    Action = "set_texture"
	ActionRemoveTexture Action = "remove_texture"
	ActionImport        Action = "import"
	ActionIssueSecret   Action = "issue_pass"
	ActionRevokeSecret  Action = "revoke_pass"
	ActionCreateAccount Action = "create_account"
	ActionChangeAccount Action = "change_account"
	ActionDeleteAccount Action = "delete_account"
)

// AuditEntry is one change, and who made it.
type AuditEntry struct {
	ID      int64        `json:"id"`
	At      time.Time    `json:"at"`
	Actor   caller.Actor `json:"actor"`
	Action  Action       `json:"action"`
	Profile profile.ID   `json:"profile,omitzero"`
	Detail  string       `json:"detail"`
}

// Audit records a change as made by the caller in ctx. subject may be zero.
func (tx *Tx) Audit(ctx context.Context, action Action, subject profile.ID, detail string) error {
	actor := caller.From(ctx).Actor
	if actor == "" {
		actor = "gateway"
	}
	return tx.exec(ctx, `INSERT INTO audit (id, made_at, actor, action, profile_id, detail)
		VALUES ((SELECT COALESCE(MAX(id), 0) + 1 FROM audit), $1, $2, $3, $4, $5)`,
		timeColumn(time.Now()), actor, action, idColumn(subject), detail)
}

const selectAudit = `SELECT id, made_at, actor, action, profile_id, detail FROM audit `

func scanAuditEntry(rows *sql.Rows) (e AuditEntry, err error) {
	err = rows.Scan(&e.ID, (*timeColumn)(&e.At), &e.Actor, &e.Action, (*idColumn)(&e.Profile), &e.Detail)
	return e, err
}

// AuditLog lists the latest changes first: a profile's, or all if subject is zero.
func (q Queries) AuditLog(ctx context.Context, subject profile.ID, page Page) ([]AuditEntry, error) {
	filter, args := "", []any{page.Limit, page.Offset}
	if !subject.IsZero() {
		filter, args = `WHERE profile_id = $3`, append(args, idColumn(subject))
	}
	return all(ctx, q, scanAuditEntry, selectAudit+filter+` ORDER BY id DESC LIMIT $1 OFFSET $2`, args...)
}
