// Package launcherpass keeps the released field gateway.Services.LauncherPasswords working. Package account manages
// launcher passwords.
package launcherpass

import (
	"context"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

// Keeper issues and revokes launcher passwords for a user who is signed in to the portal.
type Keeper struct {
	Store    *store.Store
	accounts *account.Service
}

// NewKeeper returns a Keeper that calls accounts.
func NewKeeper(db *store.Store, accounts *account.Service) Keeper { return Keeper{db, accounts} }

// Issue returns a new launcher password. The caller must have re-authenticated the user.
//
// Deprecated: Use account.Service.IssueLauncherPassword.
func (k Keeper) Issue(ctx context.Context, session *store.Token, label string) (secret.Password, error) {
	by, err := k.accounts.AssumeReauthenticated(ctx, session)
	if err != nil {
		return "", err
	}
	return k.accounts.IssueLauncherPassword(ctx, by, label)
}

// Revoke revokes a launcher password, and signs out the launchers that used it.
//
// Deprecated: Use account.Service.RevokeLauncherPassword.
func (k Keeper) Revoke(ctx context.Context, session *store.Token, id store.SecretID) error {
	return k.accounts.RevokeLauncherPassword(ctx, session, id)
}
