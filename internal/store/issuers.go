package store

import (
	"context"
	"slices"
	"time"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/profile"
)

// Channel says how a secret was issued.
type Channel string

// The channels. The values are stored in the database.
const (
	ViaCommand Channel = "command" // the command line, or yggate itself
	ViaPortal  Channel = "portal"
	ViaAPI     Channel = "api"
	ViaMail    Channel = "mail"
)

// Issuer says who issued a secret, and how. It is zero for the secrets of earlier releases.
type Issuer struct {
	Via Channel `json:"via"`
	// ID is the account's UUID for ViaPortal, and the admin token's ID for ViaAPI.
	ID string `json:"id,omitempty"`
}

// AccountIssuer is the Issuer for an account in the portal.
func AccountIssuer(account profile.ID) Issuer { return Issuer{ViaPortal, account.String()} }

// TokenIssuer is the Issuer for an admin token.
func TokenIssuer(token SecretID) Issuer { return Issuer{ViaAPI, string(token)} }

// SecretsIssuedBy lists the unexpired secrets of one kind that an issuer created, oldest first.
func (q Queries) SecretsIssuedBy(ctx context.Context, by Issuer, kind SecretKind) ([]StoredSecret, error) {
	return all(ctx, q, scanStoredSecret, selectLiveSecrets+`AND issued_via = $3 AND issued_by = $4 ORDER BY created_at, digest`,
		kind, timeColumn(time.Now()), by.Via, by.ID)
}

// RevokeIssuedBy revokes the secrets of the given kinds that an issuer created, and returns how many there were.
func (tx *Tx) RevokeIssuedBy(ctx context.Context, by Issuer, kinds ...SecretKind) (int, error) {
	var issued []StoredSecret
	for _, kind := range kinds {
		found, err := tx.SecretsIssuedBy(ctx, by, kind)
		if err != nil {
			return 0, err
		}
		issued = slices.Concat(issued, found)
	}
	for _, stored := range issued {
		if err := tx.RevokeSecret(ctx, stored.Kind, stored.ID); err != nil {
			return 0, err
		}
	}
	return len(issued), nil
}

// revokeAllIssuedBy revokes everything that an issuer created, because the issuer no longer exists.
func (tx *Tx) revokeAllIssuedBy(ctx context.Context, by Issuer) error {
	_, err := tx.RevokeIssuedBy(ctx, by, ResetSecret, InviteSecret, AdminTokenSecret)
	return err
}

// GrantsBy lists the audit rows in which an actor created or changed an account, issued a secret or linked an
// identity, latest first.
func (q Queries) GrantsBy(ctx context.Context, actor caller.Actor, limit int) ([]AuditEntry, error) {
	return all(ctx, q, scanAuditEntry, selectAudit+`WHERE actor = $1 AND action IN ($2, $3, $4, $5) ORDER BY id DESC LIMIT $6`,
		actor, ActionCreateAccount, ActionChangeAccount, ActionIssueSecret, ActionLink, limit)
}
