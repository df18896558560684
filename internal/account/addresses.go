package account

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

const (
	// AccountsPerAddress lets a family share one e-mail address.
	AccountsPerAddress   = 5
	confirmationLifetime = 24 * time.Hour
	// mailedResetLifetime must be at least the hour of the rate limit on mails. Then, if someone uses up an address's
	// limit, its owner still has a link that works.
	mailedResetLifetime = time.Hour
)

// ProposeAddress returns the code of a link that confirms an address. Earlier confirmation links stop working.
// locale becomes the language of the account's mails.
func (s *Service) ProposeAddress(ctx context.Context, by Reauth, address store.Address, locale string) (code secret.Token, err error) {
	err = s.writeOwn(ctx, by, func(tx *store.Tx, account store.Account) error {
		if _, err := (revocation{tx: tx, account: account.ID}).endSecrets(ctx, store.AddressSecret); err != nil {
			return err
		}
		if err := tx.SetLanguage(ctx, account.ID, locale); err != nil {
			return err
		}
		link := store.StoredSecret{
			Kind: store.AddressSecret, Account: account.ID, Label: string(address), Issuer: store.AccountIssuer(account.ID),
		}
		issued, err := issue(ctx, tx, link, confirmationLifetime, account.ID.String())
		code = issued.Code
		return err
	})
	return code, err
}

// ProposedAddress returns the address that a link would confirm. The link works only for the account that requested it.
// Otherwise, whoever received the mail for a mistyped address could take over the account.
func ProposedAddress(ctx context.Context, q store.Queries, account profile.ID, code secret.Token) (store.Address, error) {
	stored, err := q.StoredSecret(ctx, store.AddressSecret, code.Digest())
	if errors.Is(err, fault.NotFound) {
		return "", fault.BadInvite
	}
	if err == nil && stored.Account != account {
		return "", fault.New(fault.Forbidden, "email.other_account")
	}
	return store.Address(stored.Label), err
}

// ConfirmAddress uses up a confirmation link, and sets the account's address.
func (s *Service) ConfirmAddress(ctx context.Context, session *store.Token, code secret.Token) error {
	return s.writeInSession(ctx, session, func(tx *store.Tx, account store.Account) error {
		address, err := ProposedAddress(ctx, tx.Queries, account.ID, code)
		if err != nil {
			return err
		}
		current, err := fault.Optional(tx.AddressOf(ctx, account.ID))
		if err != nil {
			return err
		}
		if current == address {
			return consumeSecret(ctx, tx, store.AddressSecret, code)
		}
		sharing, err := tx.AccountsAt(ctx, address, AccountsPerAddress)
		if err != nil {
			return err
		}
		if len(sharing) == AccountsPerAddress && !slices.Contains(sharing, account.ID) {
			return fault.New(fault.Conflict, "email.too_many_accounts", AccountsPerAddress)
		}
		return setAddress(ctx, tx, account, address, i18n.New("history.account_email_set"))
	})
}

// RemoveAddress removes the account's address, and any address that is waiting for confirmation. It fails if reset
// links would still go to the same address because of mail.trust_logins.
func (s *Service) RemoveAddress(ctx context.Context, by Reauth) error {
	return s.writeOwn(ctx, by, func(tx *store.Tx, account store.Account) error {
		cancelled, err := revocation{tx: tx, account: account.ID}.endSecrets(ctx, store.AddressSecret)
		if err != nil {
			return err
		}
		settings := s.config.Load().Mail
		current, err := tx.ResetAddressOf(ctx, account, settings)
		if err != nil || current == "" {
			return err
		}
		if !settings.TrustLogins || current.Key() != store.Address(account.Login).Key() {
			return setAddress(ctx, tx, account, "", i18n.New("history.account_email_removed"))
		}
		if cancelled > 0 {
			return nil
		}
		return fault.New(fault.Conflict, "account.address_is_username")
	})
}

func setAddress(ctx context.Context, tx *store.Tx, account store.Account, address store.Address, what i18n.Message) error {
	if err := revoke(ctx, tx, account.ID, addressChange); err != nil {
		return err
	}
	if err := tx.SetAddress(ctx, account.ID, address); err != nil {
		return err
	}
	return tx.RecordAccountChange(ctx, account, what)
}

// MailedReset is a reset code, with the account that it is for and the address to send it to.
type MailedReset struct {
	Account store.Account
	// To is the stored address, never the address as it was typed.
	To   store.Address
	Code secret.Token
}

// IssueMailedReset creates a reset code for an account that receives its reset links at the requested address. The
// error is fault.NotFound if the account is gone, is locked or has another address now.
func (s *Service) IssueMailedReset(ctx context.Context, id profile.ID, requested store.Address) (reset MailedReset, err error) {
	err = s.store.Write(ctx, func(tx *store.Tx) error {
		account, err := tx.Account(ctx, id)
		if err != nil {
			return err
		}
		address, err := tx.ResetAddressOf(ctx, account, s.config.Load().Mail)
		if err != nil {
			return err
		}
		if account.Locked || address == "" || address.Key() != requested.Key() {
			return fault.NotFound
		}
		link := store.StoredSecret{Kind: store.ResetSecret, Account: id, Label: id.String(), Issuer: store.Issuer{Via: store.ViaMail}}
		issued, err := issue(ctx, tx, link, mailedResetLifetime, id.String())
		reset = MailedReset{account, address, issued.Code}
		return err
	})
	return reset, err
}
