package importer

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/yggate/yggate/internal/account/launcherpass"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/textfile"
)

func (w *writer) account(ctx context.Context, a Account) error {
	if a.ID.IsZero() {
		w.Skip(a.Row, "it has no UUID")
		return nil
	}
	here, err := w.tx.Account(ctx, a.ID)
	if free, err := absent(err); !free {
		w.accounts[a.ID] = true
		w.AccountCount.Here++
		if err != nil || here.PasswordHash != "" {
			return err
		}
		return w.catchUp(ctx, a)
	}
	obstacle, err := w.loginObstacle(ctx, a.Login)
	if err != nil {
		return err
	}
	// Leaving the account out would cost its players their UUIDs.
	if obstacle != "" {
		a.Login = profile.Login("imported-" + a.ID.String())
		w.Note("%s has the login %s, because %s. A player's name works as a login too.", a.Row, a.Login, obstacle)
	}
	w.accounts[a.ID] = true
	w.AccountCount.Added++
	a.CreatedAt = cmp.Or(a.CreatedAt, time.Now())
	if err := w.tx.SaveAccount(ctx, a.Account); err != nil {
		return err
	}
	return w.addWaysIn(ctx, a)
}

// loginObstacle says why a new account cannot have a login, or is empty.
func (w *writer) loginObstacle(ctx context.Context, login profile.Login) (string, error) {
	if unusable := login.Check(); unusable != nil {
		return fmt.Sprint(unusable), nil //nolint:nilerr // it is the answer
	}
	other, err := w.tx.AccountByLogin(ctx, login)
	if free, err := absent(err); free || err != nil {
		return "", err
	}
	return fmt.Sprintf("another account has the login %q", other.Login), nil
}

// catchUp is for an account that an earlier release imported with no way in. Any other may have ended the source's on purpose.
func (w *writer) catchUp(ctx context.Context, a Account) error {
	attached, attachedErr := w.tx.SSOIdentitiesOf(ctx, a.ID)
	passwords, passwordsErr := w.tx.StoredSecretsOf(ctx, a.ID, store.LauncherPasswordSecret)
	if err := cmp.Or(attachedErr, passwordsErr); err != nil || len(attached)+len(passwords) > 0 {
		return err
	}
	return w.addWaysIn(ctx, a)
}

func (w *writer) addWaysIn(ctx context.Context, a Account) error {
	for _, who := range a.Outside {
		added, err := w.tx.AttachSSO(ctx, store.SSOIdentity{OutsideKey: who, Account: a.ID, Label: fmt.Sprintf("%.64s", textfile.OneLine(string(who.Subject)))})
		if err != nil {
			return err
		}
		if added {
			w.OutsideCount++
		} else {
			w.Skip(a.Row, "only its sign-in at %s: another account has that", who.Issuer)
		}
	}
	if a.LauncherPassword == "" {
		return nil
	}
	w.LauncherPasswordCount++
	return launcherpass.Add(ctx, w.tx, a.ID, "Minecraft Token", a.LauncherPassword)
}
