package sso

import (
	"context"
	"slices"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/localauth"
)

const maxPerAccount = 16

// SignIn starts a portal session for the account that the verified identity is attached to. It fails with
// fault.NotFound if there is no such account.
func (s *Service) SignIn(ctx context.Context, proof Proof) (secret.Token, error) {
	attached, err := s.store.SSOIdentity(ctx, proof.OutsideKey)
	if err != nil {
		return "", err
	}
	account, err := s.store.Account(ctx, attached.Account)
	if err != nil {
		return "", err
	}
	if account.Locked {
		return "", fault.New(fault.Forbidden, "sso.account_locked")
	}
	session, err := s.auth.StartSession(ctx, account)
	if err != nil {
		return "", err
	}
	// Check again. If the identity was detached just before the session was stored, that did not revoke the session.
	attached, err = s.store.SSOIdentity(ctx, proof.OutsideKey)
	if err != nil {
		return "", err
	}
	if attached.Account != account.ID {
		return "", errDeclined
	}
	return session, nil
}

// change calls edit in a transaction, with the visitor's current account and identities. It refuses a banned
// player, who could otherwise detach an identity and register a new account with it.
func (s *Service) change(ctx context.Context, v *localauth.Visitor, edit func(*store.Tx, store.Account, []store.SSOIdentity) error) error {
	return s.store.Write(ctx, func(tx *store.Tx) error {
		if err := tx.StillSignedIn(ctx, v.Token.Digest); err != nil {
			return err
		}
		if err := ownership.CheckAccount(ctx, tx.Queries, v.ID); err != nil {
			return err
		}
		account, err := tx.Account(ctx, v.ID)
		if err != nil {
			return err
		}
		attached, err := tx.SSOIdentitiesOf(ctx, v.ID)
		if err != nil {
			return err
		}
		return edit(tx, account, attached)
	})
}

// Attach lets a verified identity sign in to the visitor's account. The caller must have re-authenticated the
// visitor.
func (s *Service) Attach(ctx context.Context, v *localauth.Visitor, proof Proof) error {
	return s.change(ctx, v, func(tx *store.Tx, account store.Account, attached []store.SSOIdentity) error {
		if len(attached) >= maxPerAccount {
			return fault.New(fault.Conflict, "sso.too_many", maxPerAccount)
		}
		proof.Account = v.ID
		added, err := tx.AttachSSO(ctx, proof.OutsideIdentity)
		if err != nil {
			return err
		}
		if !added {
			return fault.New(fault.Conflict, "sso.already_attached", proof.Label)
		}
		return tx.RecordAccountChange(ctx, account, i18n.New("history.account_sso_attached", proof.Subject, proof.Issuer))
	})
}

// Detach removes an identity from the visitor's account, and ends the account's other portal sessions. It refuses
// to remove the account's last sign-in method.
func (s *Service) Detach(ctx context.Context, v *localauth.Visitor, who store.OutsideKey) error {
	return s.change(ctx, v, func(tx *store.Tx, account store.Account, attached []store.SSOIdentity) error {
		if !slices.ContainsFunc(attached, func(o store.SSOIdentity) bool { return o.OutsideKey == who }) {
			return fault.NotFound
		}
		stillWorks := func(o store.SSOIdentity) bool {
			_, configured := s.config.Load().ProviderOf(o.Issuer)
			return configured && o.OutsideKey != who
		}
		if account.PasswordHash == "" && !slices.ContainsFunc(attached, stillWorks) {
			return fault.New(fault.Conflict, "sso.last_sign_in_method")
		}
		if err := tx.DetachSSO(ctx, who); err != nil {
			return err
		}
		if err := tx.RevokeSessionsOf(ctx, v.ID, v.Token.Digest); err != nil {
			return err
		}
		return tx.RecordAccountChange(ctx, account, i18n.New("history.account_sso_detached", who.Subject, who.Issuer))
	})
}

// DetachAll lets an operator recover a stolen account. It removes every SSO identity and the e-mail address. It
// also revokes what a thief could have obtained with them: tokens, launcher passwords and reset links.
func (s *Service) DetachAll(ctx context.Context, id profile.ID) error {
	return s.store.Write(ctx, func(tx *store.Tx) error {
		account, err := tx.Account(ctx, id)
		if err != nil {
			return err
		}
		if account.PasswordHash == "" && !account.Locked {
			return fault.New(fault.Conflict, "sso.detach_needs_lock", account.Login)
		}
		attached, err := tx.SSOIdentitiesOf(ctx, id)
		if err != nil {
			return err
		}
		for _, identity := range attached {
			if err := tx.DetachSSO(ctx, identity.OutsideKey); err != nil {
				return err
			}
		}
		if err := tx.SetAddress(ctx, id, ""); err != nil {
			return err
		}
		if err := tx.DeleteSecretsOf(ctx, id); err != nil {
			return err
		}
		if err := tx.RevokeTokensOf(ctx, store.AccountOwner(id), ""); err != nil {
			return err
		}
		return tx.RecordAccountChange(ctx, account, i18n.New("history.account_detached_all"))
	})
}
