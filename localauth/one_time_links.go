package localauth

import (
	"context"
	"time"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

// linkLifetime applies to the setup link and to the reset links that an operator creates.
const linkLifetime = 24 * time.Hour

// IssueSetUpCode returns a code for SetUp, or "" if there is an administrator.
func (s *Service) IssueSetUpCode(ctx context.Context) (secret.Token, error) {
	if done, err := s.store.HasAdmin(ctx); done || err != nil {
		return "", err
	}
	code, _, err := s.IssuePass(ctx, store.SetUpSecret, "", linkLifetime)
	return code, err
}

var errSetUpDone = fault.New(fault.BadInvite, "auth.setup_done")

// CheckSetUpCode fails for a code that SetUp would refuse.
func (s *Service) CheckSetUpCode(ctx context.Context, code secret.Token) error {
	if _, err := s.CheckPass(ctx, store.SetUpSecret, code); err != nil {
		return err
	}
	done, err := s.store.HasAdmin(ctx)
	if done {
		return errSetUpDone
	}
	return err
}

// SetUp registers the first administrator, ignoring accounts.registration. The setup code goes in r.Invite.
func (s *Service) SetUp(ctx context.Context, r Registration) (store.Account, error) {
	if err := s.CheckSetUpCode(ctx, r.Invite); err != nil {
		return store.Account{}, err
	}
	return s.register(ctx, r, func(tx *store.Tx, account *store.Account) error {
		done, err := tx.HasAdmin(ctx)
		if done {
			return errSetUpDone
		}
		if err == nil {
			_, err = consumeSecret(ctx, tx, store.SetUpSecret, r.Invite)
		}
		account.Admin = true
		return err
	})
}

// IssueResetCode returns a code with which ResetPassword sets an account's password.
func (s *Service) IssueResetCode(ctx context.Context, account store.Account) (secret.Token, error) {
	stored := store.StoredSecret{Kind: store.ResetSecret, Account: account.ID, Label: account.ID.String()}
	code, _, err := s.issueSecret(ctx, stored, linkLifetime)
	return code, err
}

// IssueResetLink returns a link to the portal that contains a new reset code.
func (s *Service) IssueResetLink(ctx context.Context, account store.Account) (secret.Token, error) {
	cfg := s.config.Load()
	if !cfg.Portal.Enabled {
		return "", fault.New(fault.Conflict, "auth.reset_needs_portal")
	}
	code, err := s.IssueResetCode(ctx, account)
	return secret.Token(cfg.PublicURL+"/web/reset?code=") + code, err
}

// ResetPassword uses up a reset code, sets the password, and revokes the account's tokens.
func (s *Service) ResetPassword(ctx context.Context, code secret.Token, plain secret.Password) error {
	if _, err := s.CheckPass(ctx, store.ResetSecret, code); err != nil {
		return err
	}
	hash, err := s.hashNew(ctx, plain)
	if err != nil {
		return err
	}
	return s.store.Write(ctx, func(tx *store.Tx) error {
		stored, err := consumeSecret(ctx, tx, store.ResetSecret, code)
		if err != nil {
			return err
		}
		return replacePassword(caller.As(ctx, "reset link"), tx, stored.Account, hash, "")
	})
}
