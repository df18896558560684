package sso

import (
	"cmp"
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

// SignIn starts a portal session for the account that the proof's identity is attached to, or fails with fault.NotFound.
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
	// Detaching ends the sessions that exist, which this one may not have yet.
	if now, err := s.store.SSOIdentity(ctx, proof.OutsideKey); now.Account != account.ID {
		return "", cmp.Or(err, errDeclined)
	}
	return session, nil
}

// change runs edit on the visitor's account as the transaction sees it. A ban rules
// that out, or a banned player could free their identity and register with it anew.
func (s *Service) change(ctx context.Context, v *localauth.Visitor, edit func(*store.Tx, store.Account, []store.SSOIdentity) error) error {
	return s.store.Write(ctx, func(tx *store.Tx) error {
		if err := cmp.Or(tx.StillSignedIn(ctx, v.Token.Digest), ownership.CheckAccount(ctx, tx.Queries, v.ID)); err != nil {
			return err
		}
		account, accountErr := tx.Account(ctx, v.ID)
		attached, err := tx.SSOIdentitiesOf(ctx, v.ID)
		if err = cmp.Or(accountErr, err); err != nil {
			return err
		}
		return edit(tx, account, attached)
	})
}

// Attach lets the proof's identity sign in to the visitor's account. The caller has asked for a fresh secret.
func (s *Service) Attach(ctx context.Context, v *localauth.Visitor, proof Proof) error {
	return s.change(ctx, v, func(tx *store.Tx, account store.Account, attached []store.SSOIdentity) error {
		if len(attached) >= maxPerAccount {
			return fault.New(fault.Conflict, "sso.too_many", maxPerAccount)
		}
		proof.Account = v.ID
		if added, err := tx.AttachSSO(ctx, proof.OutsideIdentity); !added {
			return cmp.Or(err, fault.New(fault.Conflict, "sso.already_attached", proof.Label))
		}
		return tx.RecordAccountChange(ctx, account, i18n.New("history.account_sso_attached", proof.Subject, proof.Issuer))
	})
}

// Detach undoes Attach, and ends the account's other sessions. It leaves the account a way in.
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
		return cmp.Or(tx.DetachSSO(ctx, who), tx.RevokeSessionsOf(ctx, v.ID, v.Token.Digest),
			tx.RecordAccountChange(ctx, account, i18n.New("history.account_sso_detached", who.Subject, who.Issuer)))
	})
}

// DetachAll is an operator's way to take an account back from a thief. It removes every outside sign-in and
// the e-mail address, and what they may have given: tokens, launcher passwords and reset links.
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
		for _, identity := range attached {
			err = cmp.Or(err, tx.DetachSSO(ctx, identity.OutsideKey))
		}
		return cmp.Or(err, tx.SetAddress(ctx, id, ""), tx.DeleteSecretsOf(ctx, id), tx.RevokeTokensOf(ctx, store.AccountOwner(id), ""),
			tx.RecordAccountChange(ctx, account, i18n.New("history.account_detached_all")))
	})
}
