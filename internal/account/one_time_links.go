package account

import (
	"context"
	"time"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

// linkLifetime applies to the setup link and to the reset links that an operator creates.
const linkLifetime = 24 * time.Hour

var errSetUpDone = fault.New(fault.BadInvite, "auth.setup_done")

// IssueSetUpCode returns a code for SetUp, or "" if there is an administrator.
func (s *Service) IssueSetUpCode(ctx context.Context) (secret.Token, error) {
	var issued Issued
	err := s.store.Write(ctx, func(tx *store.Tx) error {
		done, err := tx.HasAdmin(ctx)
		if done || err != nil {
			return err
		}
		issued, err = issueForOperator(ctx, tx, store.StoredSecret{Kind: store.SetUpSecret}, linkLifetime)
		return err
	})
	return issued.Code, err
}

// CheckSetUpCode fails for a code that SetUp would refuse.
func (s *Service) CheckSetUpCode(ctx context.Context, code secret.Token) error {
	if _, err := s.CheckSecret(ctx, store.SetUpSecret, code); err != nil {
		return err
	}
	return checkNoAdmin(ctx, s.store.Queries)
}

func checkNoAdmin(ctx context.Context, q store.Queries) error {
	done, err := q.HasAdmin(ctx)
	if done {
		return errSetUpDone
	}
	return err
}

// SetUp registers the first administrator, ignoring accounts.registration. The setup code goes in r.Invite.
func (s *Service) SetUp(ctx context.Context, r Registration) (Match, error) {
	if err := s.CheckSetUpCode(ctx, r.Invite); err != nil {
		return Match{}, err
	}
	return s.register(ctx, r, func(tx *store.Tx, account *store.Account) error {
		if err := checkNoAdmin(ctx, tx.Queries); err != nil {
			return err
		}
		account.Admin = true
		return consumeSecret(ctx, tx, store.SetUpSecret, r.Invite)
	})
}

// IssueResetCode returns a code with which ResetPassword sets an account's password.
func (s *Service) IssueResetCode(ctx context.Context, by Reauth, id profile.ID) (code secret.Token, err error) {
	err = s.manage(ctx, by, id, func(tx *store.Tx, _ store.Account) (err error) {
		code, err = issueResetCode(ctx, tx, id)
		return err
	})
	return code, err
}

func issueResetCode(ctx context.Context, tx *store.Tx, id profile.ID) (secret.Token, error) {
	issued, err := issueForOperator(ctx, tx, store.StoredSecret{Kind: store.ResetSecret, Account: id, Label: id.String()}, linkLifetime)
	return issued.Code, err
}

// IssueResetLink returns a link to the portal that contains a new reset code.
func (s *Service) IssueResetLink(ctx context.Context, by Reauth, id profile.ID) (secret.Token, error) {
	cfg := s.config.Load()
	if !cfg.Portal.Enabled {
		return "", fault.New(fault.Conflict, "auth.reset_needs_portal")
	}
	code, err := s.IssueResetCode(ctx, by, id)
	if err != nil {
		return "", err
	}
	return resetLink(cfg, code), nil
}

func resetLink(cfg *config.Config, code secret.Token) secret.Token {
	return secret.Token(cfg.PublicURL+"/web/reset?code=") + code
}

// ResetPassword uses up a reset code and sets the password. It returns the ID of the account.
func (s *Service) ResetPassword(ctx context.Context, code secret.Token, plain secret.Password) (profile.ID, error) {
	link, err := s.CheckSecret(ctx, store.ResetSecret, code)
	if err != nil {
		return profile.ID{}, err
	}
	hash, err := s.hashNew(ctx, plain)
	if err != nil {
		return profile.ID{}, err
	}
	return link.Account, s.store.Write(ctx, func(tx *store.Tx) error {
		if err := consumeSecret(ctx, tx, store.ResetSecret, code); err != nil {
			return err
		}
		account, err := tx.Account(ctx, link.Account)
		if err != nil {
			return err
		}
		return replacePassword(caller.As(ctx, "reset link"), tx, &account, hash)
	})
}
