package account

import (
	"context"
	"errors"
	"slices"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

const maxSSOIdentities = 16

// SignInBySSO starts a portal session for the account that a verified identity is attached to. It fails with
// fault.NotFound if there is no such account, and with CodeNeeded if the account has a second factor.
func (s *Service) SignInBySSO(ctx context.Context, verified store.OutsideKey) (session secret.Token, err error) {
	var account store.Account
	err = s.store.Write(ctx, func(tx *store.Tx) error {
		attached, err := tx.SSOIdentity(ctx, verified)
		if err != nil {
			return err
		}
		account, err = tx.Account(ctx, attached.Account)
		if err != nil {
			return err
		}
		if account.Locked {
			return fault.New(fault.Forbidden, "sso.account_locked")
		}
		if err := refuseSecondFactor(ctx, tx, account.ID); err != nil {
			return err
		}
		session, err = s.addPortalSession(ctx, tx, account.ID)
		return err
	})
	if errors.Is(err, errCodeNeeded) {
		return "", s.askForCode(ctx, account, verified)
	}
	return session, err
}

// changeableIdentities lists an account's SSO identities. It refuses a banned player, who could otherwise detach an
// identity and register a new account with it.
func changeableIdentities(ctx context.Context, tx *store.Tx, id profile.ID) ([]store.SSOIdentity, error) {
	if err := ownership.CheckAccount(ctx, tx.Queries, id); err != nil {
		return nil, err
	}
	return tx.SSOIdentitiesOf(ctx, id)
}

// AttachSSO lets an identity that the caller has verified sign in to the account.
func (s *Service) AttachSSO(ctx context.Context, by Reauth, verified store.SSOIdentity) error {
	return s.writeOwn(ctx, by, func(tx *store.Tx, account store.Account) error {
		attached, err := changeableIdentities(ctx, tx, account.ID)
		if err != nil {
			return err
		}
		if len(attached) >= maxSSOIdentities {
			return fault.New(fault.Conflict, "sso.too_many", maxSSOIdentities)
		}
		if err := ownership.CheckSSOIdentity(ctx, tx.Queries, verified.OutsideKey); err != nil {
			return err
		}
		verified.Account = account.ID
		added, err := tx.AttachSSO(ctx, verified)
		if err != nil {
			return err
		}
		if !added {
			return fault.New(fault.Conflict, "sso.already_attached", verified.Label)
		}
		return tx.RecordAccountChange(ctx, account, i18n.New("history.account_sso_attached", verified.Subject, verified.Issuer))
	})
}

// DetachSSO removes an identity from the account, and ends the account's other portal sessions. It refuses to remove
// the last sign-in method. It returns the new secret of the current session.
func (s *Service) DetachSSO(ctx context.Context, by Reauth, who store.OutsideKey) (session secret.Token, err error) {
	// The rate limit does not apply, because a thief could use it up. Attaching an identity is limited instead.
	err = s.store.Write(ctx, func(tx *store.Tx) error {
		account, err := by.Recheck(ctx, tx)
		if err != nil {
			return err
		}
		attached, err := changeableIdentities(ctx, tx, account.ID)
		if err != nil {
			return err
		}
		if !slices.ContainsFunc(attached, func(o store.SSOIdentity) bool { return o.OutsideKey == who }) {
			return fault.NotFound
		}
		if err := checkMembershipRemains(s.config.Load(), attached, who); err != nil {
			return err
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
		session, err = revokeOthers(ctx, tx, by, providerDetach)
		if err != nil {
			return err
		}
		return tx.RecordAccountChange(ctx, account, i18n.New("history.account_sso_detached", who.Subject, who.Issuer))
	})
	return session, err
}

// DetachAll removes every SSO identity and the e-mail address of an account, for an operator. It also revokes what
// a thief could have obtained with them.
func (s *Service) DetachAll(ctx context.Context, by Reauth, id profile.ID) error {
	return s.manage(ctx, by, id, func(tx *store.Tx, account store.Account) error {
		if account.PasswordHash == "" && !account.Locked {
			return fault.New(fault.Conflict, "sso.detach_needs_lock", account.Login)
		}
		ended, err := revocation{tx: tx, account: id}.apply(ctx, fullDetach)
		if err != nil || ended == 0 {
			return err
		}
		return tx.RecordAccountChange(ctx, account, i18n.New("history.account_detached_all"))
	})
}
