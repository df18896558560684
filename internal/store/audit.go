package store

import (
	"context"
	"encoding/json"
	"time"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
)

// Action is a kind of change in the audit log.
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
	ActionReplaceKey    Action = "replace_key"
)

// AuditEntry is one change, and who made it.
type AuditEntry struct {
	ID      int64        `json:"id"`
	At      time.Time    `json:"at"`
	Actor   caller.Actor `json:"actor"`
	Action  Action       `json:"action"`
	Profile profile.ID   `json:"profile,omitzero"`
	// Detail is in English.
	Detail string `json:"detail"`
	// Message is the detail in a form that can be translated. It is zero in rows from before schema 7.
	Message i18n.Message `json:"-"`
}

// Record adds a change to the audit log, as made by the caller in ctx. The subject may be zero.
func (tx *Tx) Record(ctx context.Context, action Action, subject profile.ID, detail i18n.Message) error {
	encoded, err := json.Marshal(detail)
	if err != nil {
		return err
	}
	actor := caller.From(ctx).Actor
	if actor == "" {
		actor = "gateway"
	}
	return tx.exec(ctx, `INSERT INTO audit (id, made_at, actor, action, profile_id, detail, message)
		VALUES ((SELECT COALESCE(MAX(id), 0) + 1 FROM audit), $1, $2, $3, $4, $5, $6)`,
		timeColumn(time.Now()), actor, action, idColumn(subject), detail.String(), string(encoded))
}

const selectAudit = `SELECT id, made_at, actor, action, profile_id, detail, message FROM audit `

func scanAuditEntry(row scanner) (e AuditEntry, err error) {
	var message string
	err = row.Scan(&e.ID, (*timeColumn)(&e.At), &e.Actor, &e.Action, (*idColumn)(&e.Profile), &e.Detail, &message)
	if err != nil || message == "" {
		return e, err
	}
	err = json.Unmarshal([]byte(message), &e.Message)
	return e, err
}

// AuditLog lists the changes to one profile, latest first. If subject is zero, it lists all changes.
func (q Queries) AuditLog(ctx context.Context, subject profile.ID, page Page) ([]AuditEntry, error) {
	filter, args := "", []any{page.Limit, page.Offset}
	if !subject.IsZero() {
		filter, args = `WHERE profile_id = $3`, append(args, idColumn(subject))
	}
	return all(ctx, q, scanAuditEntry, selectAudit+filter+` ORDER BY id DESC LIMIT $1 OFFSET $2`, args...)
}
