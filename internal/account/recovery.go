package account

import (
	"context"
	"errors"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

// Recovery is the result of Recover.
type Recovery struct {
	// ResetLink lets the owner set a new password. It is empty if the portal is disabled.
	ResetLink secret.Token
	// Locked is true if the account was already locked. It stays locked.
	Locked bool
	// Remaining lists who can still log in as the account's profiles, or reset its password.
	Remaining ownership.Effects
	// Grants lists the access that the account gave out, latest first.
	Grants []Grant
}

// Recover takes a stolen account away from the thief. In one transaction, it removes the password and every other
// credential, and creates a reset link for the owner. Nobody can sign in until that link is used, so the account
// needs no lock.
func (s *Service) Recover(ctx context.Context, by Reauth, id profile.ID) (recovery Recovery, err error) {
	cfg := s.config.Load()
	var login profile.Login
	err = s.manage(ctx, by, id, func(tx *store.Tx, account store.Account) error {
		login, recovery.Locked, account.PasswordHash = account.Login, account.Locked, ""
		if err := save(ctx, tx, account, i18n.New("history.account_recovered")); err != nil {
			return err
		}
		if err := revoke(ctx, tx, id, theft); err != nil {
			return err
		}
		// The account may have issued the request's own admin token, which has then just been revoked.
		err := tx.CheckAuthority(ctx, store.AuthorityOf(ctx))
		if errors.Is(err, fault.BadToken) {
			return fault.New(fault.Conflict, "account.recover_own_credential", account.Login)
		}
		if err != nil || !cfg.Portal.Enabled {
			return err
		}
		code, err := issueResetCode(ctx, tx, id)
		recovery.ResetLink = resetLink(cfg, code)
		return err
	})
	if err != nil {
		return Recovery{}, err
	}
	recovery.Remaining, err = s.ownership.RemainingAccess(ctx, id)
	if err != nil {
		return Recovery{}, err
	}
	recovery.Grants, err = s.grantsBy(ctx, login)
	return recovery, err
}
