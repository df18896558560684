package mail

import (
	"cmp"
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

const confirmationLifetime = 24 * time.Hour

// RequestConfirmation has a link sent that makes an address the session's account's. The caller has asked for a fresh secret.
func (s *Service) RequestConfirmation(ctx context.Context, session *store.Token, typed string, language Language) error {
	address, err := s.checkRequest(ctx, typed)
	if err != nil {
		return err
	}
	ok, err := s.withinLimit(ctx, confirmationKind, session.Account.String(), mailsPerHour)
	if ok {
		ok, err = s.withinLimit(ctx, confirmationKind, string(address.Key()), confirmationsPerAddress)
	}
	if !ok {
		return cmp.Or(err, fault.New(fault.RateLimited, "email.rate_limited", time.Until(time.Now().Truncate(time.Hour).Add(time.Hour)).Truncate(time.Minute)+time.Minute))
	}
	var code secret.Token
	err = s.store.Write(ctx, func(tx *store.Tx) error {
		earlier, err := tx.StoredSecretsOf(ctx, session.Account, store.AddressSecret)
		for _, stored := range earlier {
			err = cmp.Or(err, tx.DeleteSecret(ctx, store.AddressSecret, stored.ID))
		}
		if err = cmp.Or(err, tx.StillSignedIn(ctx, session.Digest), tx.SetLanguage(ctx, session.Account, language.javaLocale())); err != nil {
			return err
		}
		code, err = issueLinkCode(ctx, tx, store.StoredSecret{Kind: store.AddressSecret, Account: session.Account, Label: string(address)}, confirmationLifetime)
		return err
	})
	if err == nil {
		s.enqueue(s.confirmationLetter(address, language, code))
	}
	return err
}

// Proposed returns the address that a link would confirm. It works only for the account
// that asked, or a stranger who got a mistyped address's mail could take the account.
func Proposed(ctx context.Context, q store.Queries, account profile.ID, code secret.Token) (store.Address, error) {
	stored, err := q.StoredSecret(ctx, store.AddressSecret, code.Digest())
	if errors.Is(err, fault.NotFound) {
		return "", fault.BadInvite
	}
	if err == nil && stored.Account != account {
		return "", fault.New(fault.Forbidden, "email.other_account")
	}
	return store.Address(stored.Label), err
}

// Confirm spends a link.
func (s *Service) Confirm(ctx context.Context, session *store.Token, code secret.Token) error {
	return s.store.Write(ctx, func(tx *store.Tx) error {
		address, err := Proposed(ctx, tx.Queries, session.Account, code)
		if err != nil {
			return err
		}
		sharing, err := tx.AccountsAt(ctx, address, accountsPerAddress)
		if err != nil || len(sharing) == accountsPerAddress && !slices.Contains(sharing, session.Account) {
			return cmp.Or(err, fault.New(fault.Conflict, "email.too_many_accounts", accountsPerAddress))
		}
		return setAddress(ctx, tx, session, address, i18n.New("history.account_email_set"))
	})
}

// RemoveAddress stops mails to the session's account. The caller has asked for a fresh secret.
func (s *Service) RemoveAddress(ctx context.Context, session *store.Token) error {
	return s.store.Write(ctx, func(tx *store.Tx) error {
		return setAddress(ctx, tx, session, "", i18n.New("history.account_email_removed"))
	})
}

func setAddress(ctx context.Context, tx *store.Tx, session *store.Token, address store.Address, what i18n.Message) error {
	account, err := tx.Account(ctx, session.Account)
	if err = cmp.Or(tx.StillSignedIn(ctx, session.Digest), err); err != nil {
		return err
	}
	return cmp.Or(tx.SetAddress(ctx, account.ID, address), tx.RecordAccountChange(ctx, account, what))
}

// SetLanguage changes the language of an account's mails.
func (s *Service) SetLanguage(ctx context.Context, account store.Account, language Language) error {
	if !s.config.Load().SendsMail() || account.Language == language.javaLocale() {
		return nil
	}
	return s.store.Write(ctx, func(tx *store.Tx) error { return tx.SetLanguage(ctx, account.ID, language.javaLocale()) })
}
