// Package launcherpass manages launcher passwords: generated passwords that work only in launchers, for accounts
// that use single sign-on. They are long and random, so they are stored as a fast digest, like tokens.
package launcherpass

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/textfile"
)

const (
	ownPrefix, draslPrefix = "yg_", "MC_"
	// minLength is the length of the launcher passwords that are imported from Drasl.
	minLength     = 19
	maxPerAccount = 20
	maxLabel      = 100
)

// Plausible reports whether plain has the form of a launcher password.
func Plausible(plain secret.Password) bool {
	return len(plain) >= minLength && (strings.HasPrefix(string(plain), ownPrefix) || strings.HasPrefix(string(plain), draslPrefix))
}

func digest(account profile.ID, plain secret.Password) secret.Digest {
	return secret.Token(account.String() + strings.TrimSpace(string(plain))).Digest()
}

// Match returns the ID of the account's launcher password that equals plain, or "" if there is none.
func Match(ctx context.Context, q store.Queries, account profile.ID, plain secret.Password) (store.SecretID, error) {
	if !Plausible(plain) {
		return "", nil
	}
	stored, err := fault.Optional(q.StoredSecret(ctx, store.LauncherPasswordSecret, digest(account, plain)))
	return stored.ID, err
}

// Add stores an imported launcher password. The password must be Plausible.
func Add(ctx context.Context, tx *store.Tx, account profile.ID, label string, plain secret.Password) error {
	return tx.AddSecret(ctx, digest(account, plain), newSecret(account, label))
}

func newSecret(account profile.ID, label string) store.StoredSecret {
	return store.StoredSecret{Kind: store.LauncherPasswordSecret, Label: label, Account: account, CreatedAt: time.Now().UTC()}
}

// Keeper issues and revokes launcher passwords for a user who is signed in to the portal.
type Keeper struct{ Store *store.Store }

// Issue returns a new launcher password, which cannot be shown again. The caller must have re-authenticated the
// user.
func (k Keeper) Issue(ctx context.Context, session *store.Token, label string) (secret.Password, error) {
	if label == "" || !textfile.IsLine(label, maxLabel) {
		return "", fault.New(fault.Invalid, "launcher_password.bad_name", maxLabel)
	}
	plain := secret.Password(ownPrefix + string(secret.NewToken()))
	return plain, k.Store.Write(ctx, func(tx *store.Tx) error {
		if err := tx.StillSignedIn(ctx, session.Digest); err != nil {
			return err
		}
		existing, err := tx.StoredSecretsOf(ctx, session.Account, store.LauncherPasswordSecret)
		if err != nil {
			return err
		}
		if len(existing) >= maxPerAccount {
			return fault.New(fault.Conflict, "launcher_password.too_many", maxPerAccount)
		}
		if slices.ContainsFunc(existing, func(p store.StoredSecret) bool { return p.Label == label }) { // The page may have been reloaded.
			return fault.New(fault.Conflict, "launcher_password.name_taken")
		}
		return tx.IssueSecret(ctx, digest(session.Account, plain), newSecret(session.Account, label), label)
	})
}

// Revoke revokes a launcher password, and signs out the launchers that used it.
func (k Keeper) Revoke(ctx context.Context, session *store.Token, id store.SecretID) error {
	return k.Store.Write(ctx, func(tx *store.Tx) error {
		own, err := tx.StoredSecretsOf(ctx, session.Account, store.LauncherPasswordSecret)
		if err != nil {
			return err
		}
		if !slices.ContainsFunc(own, func(p store.StoredSecret) bool { return p.ID == id }) {
			return fault.NotFound
		}
		if err := tx.RevokeSecret(ctx, store.LauncherPasswordSecret, id); err != nil {
			return err
		}
		return tx.RevokeTokensFrom(ctx, session.Account, id)
	})
}
