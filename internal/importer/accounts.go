package importer

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/textfile"
)

func (w *writer) account(ctx context.Context, a Account) error {
	if a.ID.IsZero() {
		w.Skip(a.Row, "it has no UUID")
		return nil
	}
	existing, err := w.tx.Account(ctx, a.ID)
	isNew, err := absent(err)
	if err != nil {
		return err
	}
	if !isNew {
		w.accounts[a.ID] = true
		w.AccountCount.Here++
		if existing.PasswordHash != "" {
			return nil
		}
		return w.addMissingCredentials(ctx, a)
	}
	problem, err := w.usernameProblem(ctx, a.Login)
	if err != nil {
		return err
	}
	// Use a generated username instead of skipping the account, because its players would lose their UUIDs.
	if problem != "" {
		a.Login = profile.Login("imported-" + a.ID.String())
		w.Note("%s was given the username %s, and can also sign in with a profile's name. The original username could not be used: %s",
			a.Row, a.Login, problem)
	}
	w.accounts[a.ID] = true
	w.AccountCount.Added++
	a.CreatedAt = cmp.Or(a.CreatedAt, time.Now())
	if err := w.tx.SaveAccount(ctx, a.Account); err != nil {
		return err
	}
	return w.addCredentials(ctx, a)
}

// usernameProblem returns the reason why a new account cannot have the username, or "" if it can.
func (w *writer) usernameProblem(ctx context.Context, login profile.Login) (string, error) {
	if unusable := login.Check(); unusable != nil {
		return fmt.Sprint(unusable), nil //nolint:nilerr // the error's text is the result
	}
	other, err := w.tx.AccountByLogin(ctx, login)
	if free, err := absent(err); free || err != nil {
		return "", err
	}
	return fmt.Sprintf("another account has the username %q", other.Login), nil
}

// addMissingCredentials completes an account that an earlier release imported without any credentials. It skips an account
// that has some, because the owner may have removed the others on purpose.
func (w *writer) addMissingCredentials(ctx context.Context, a Account) error {
	attached, err := w.tx.SSOIdentitiesOf(ctx, a.ID)
	if err != nil {
		return err
	}
	passwords, err := w.tx.StoredSecretsOf(ctx, a.ID, store.LauncherPasswordSecret)
	if err != nil {
		return err
	}
	if len(attached)+len(passwords) > 0 {
		return nil
	}
	return w.addCredentials(ctx, a)
}

func (w *writer) addCredentials(ctx context.Context, a Account) error {
	for _, who := range a.SSOIdentities {
		label := fmt.Sprintf("%.64s", textfile.OneLine(string(who.Subject)))
		added, err := w.tx.AttachSSO(ctx, store.SSOIdentity{OutsideKey: who, Account: a.ID, Label: label})
		if err != nil {
			return err
		}
		if added {
			w.SSOCount++
		} else {
			w.Skip(a.Row, "only its SSO identity at %s: that identity belongs to another account", who.Issuer)
		}
	}
	if a.LauncherPassword == "" {
		return nil
	}
	w.LauncherPasswordCount++
	return account.ImportLauncherPassword(ctx, w.tx, a.ID, "Minecraft Token", a.LauncherPassword)
}
