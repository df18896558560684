package account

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

// Launcher passwords are generated, and work only in launchers. They are long and random, so they are stored as a
// fast digest, like tokens.
const (
	ownPrefix, draslPrefix = "yg_", "MC_"
	// minLauncherPassword is the length of the launcher passwords that are imported from Drasl.
	minLauncherPassword  = 19
	maxLauncherPasswords = 20
)

// IsLauncherPassword reports whether plain has the form of a launcher password.
func IsLauncherPassword(plain secret.Password) bool {
	return len(plain) >= minLauncherPassword && (strings.HasPrefix(string(plain), ownPrefix) || strings.HasPrefix(string(plain), draslPrefix))
}

func launcherPasswordDigest(account profile.ID, plain secret.Password) secret.Digest {
	return secret.Token(account.String() + strings.TrimSpace(string(plain))).Digest()
}

// matchLauncherPassword returns the ID of the account's launcher password that equals plain, or "" if there is none.
func matchLauncherPassword(ctx context.Context, q store.Queries, account profile.ID, plain secret.Password) (store.SecretID, error) {
	if !IsLauncherPassword(plain) {
		return "", nil
	}
	stored, err := fault.Optional(q.StoredSecret(ctx, store.LauncherPasswordSecret, launcherPasswordDigest(account, plain)))
	return stored.ID, err
}

// ImportLauncherPassword stores a launcher password from another server. It must pass IsLauncherPassword.
func ImportLauncherPassword(ctx context.Context, tx *store.Tx, account profile.ID, label string, plain secret.Password) error {
	return tx.AddSecret(ctx, launcherPasswordDigest(account, plain), launcherPasswordRecord(account, label))
}

func launcherPasswordRecord(account profile.ID, label string) store.StoredSecret {
	return store.StoredSecret{Kind: store.LauncherPasswordSecret, Label: label, Account: account, CreatedAt: time.Now().UTC()}
}

// IssueLauncherPassword returns a new launcher password, which cannot be shown again.
func (s *Service) IssueLauncherPassword(ctx context.Context, by Reauth, label string) (secret.Password, error) {
	if label == "" || !textfile.IsLine(label, maxLabel) {
		return "", fault.New(fault.Invalid, "launcher_password.bad_name", maxLabel)
	}
	plain := secret.Password(ownPrefix + string(secret.NewToken()))
	return plain, s.writeOwn(ctx, by, func(tx *store.Tx, account store.Account) error {
		existing, err := tx.StoredSecretsOf(ctx, account.ID, store.LauncherPasswordSecret)
		if err != nil {
			return err
		}
		if len(existing) >= maxLauncherPasswords {
			return fault.New(fault.Conflict, "launcher_password.too_many", maxLauncherPasswords)
		}
		if slices.ContainsFunc(existing, func(p store.StoredSecret) bool { return p.Label == label }) { // The page may have been reloaded.
			return fault.New(fault.Conflict, "launcher_password.name_taken")
		}
		return tx.IssueSecret(ctx, launcherPasswordDigest(account.ID, plain), launcherPasswordRecord(account.ID, label), label)
	})
}

// RevokeLauncherPassword revokes a launcher password, and signs out the launchers that used it.
func (s *Service) RevokeLauncherPassword(ctx context.Context, session *store.Token, id store.SecretID) error {
	return s.writeInSession(ctx, session, func(tx *store.Tx, account store.Account) error {
		own, err := tx.StoredSecretsOf(ctx, account.ID, store.LauncherPasswordSecret)
		if err != nil {
			return err
		}
		if !slices.ContainsFunc(own, func(p store.StoredSecret) bool { return p.ID == id }) {
			return fault.NotFound
		}
		if err := tx.RevokeSecret(ctx, store.LauncherPasswordSecret, id); err != nil {
			return err
		}
		return tx.RevokeTokensFrom(ctx, account.ID, id)
	})
}
