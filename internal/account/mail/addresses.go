package mail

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

const confirmationLifetime = 24 * time.Hour

// RequestConfirmation sends a link that confirms an address for the session's account. Earlier
// confirmation links stop working. The caller must have re-authenticated the user.
func (s *Service) RequestConfirmation(ctx context.Context, session *store.Token, typed string, language Language) error {
	address, err := s.checkRequest(ctx, typed)
	if err != nil {
		return err
	}
	if err := s.limitConfirmations(ctx, session.Account.String(), mailsPerHour); err != nil {
		return err
	}
	if err := s.limitConfirmations(ctx, string(address.Key()), confirmationsPerAddress); err != nil {
		return err
	}
	var code secret.Token
	err = s.store.Write(ctx, func(tx *store.Tx) error {
		if err := tx.StillSignedIn(ctx, session.Digest); err != nil {
			return err
		}
		earlier, err := tx.StoredSecretsOf(ctx, session.Account, store.AddressSecret)
		if err != nil {
			return err
		}
		for _, link := range earlier {
			if err := tx.DeleteSecret(ctx, store.AddressSecret, link.ID); err != nil {
				return err
			}
		}
		if err := tx.SetLanguage(ctx, session.Account, language.javaLocale()); err != nil {
			return err
		}
		link := store.StoredSecret{Kind: store.AddressSecret, Account: session.Account, Label: string(address)}
		code, err = issueLinkCode(ctx, tx, link, confirmationLifetime)
		return err
	})
	if err != nil {
		return err
	}
	s.enqueue(s.confirmationLetter(address, language, code))
	return nil
}

func (s *Service) limitConfirmations(ctx context.Context, whom string, most int) error {
	allowed, err := s.withinLimit(ctx, confirmationKind, whom, most)
	if err != nil || allowed {
		return err
	}
	untilNextHour := time.Until(time.Now().Truncate(time.Hour).Add(time.Hour))
	return fault.New(fault.RateLimited, "email.rate_limited", untilNextHour.Truncate(time.Minute)+time.Minute)
}

// Proposed returns the address that a link would confirm. The link works only for the account that requested it.
// Otherwise, whoever received the mail for a mistyped address could take over the account.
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

// Confirm uses up a confirmation link, and sets the account's address.
func (s *Service) Confirm(ctx context.Context, session *store.Token, code secret.Token) error {
	return s.store.Write(ctx, func(tx *store.Tx) error {
		address, err := Proposed(ctx, tx.Queries, session.Account, code)
		if err != nil {
			return err
		}
		sharing, err := tx.AccountsAt(ctx, address, accountsPerAddress)
		if err != nil {
			return err
		}
		if len(sharing) == accountsPerAddress && !slices.Contains(sharing, session.Account) {
			return fault.New(fault.Conflict, "email.too_many_accounts", accountsPerAddress)
		}
		return setAddress(ctx, tx, session, address, i18n.New("history.account_email_set"))
	})
}

// RemoveAddress removes the address of the session's account. The caller must have re-authenticated the user.
func (s *Service) RemoveAddress(ctx context.Context, session *store.Token) error {
	return s.store.Write(ctx, func(tx *store.Tx) error {
		return setAddress(ctx, tx, session, "", i18n.New("history.account_email_removed"))
	})
}

func setAddress(ctx context.Context, tx *store.Tx, session *store.Token, address store.Address, what i18n.Message) error {
	if err := tx.StillSignedIn(ctx, session.Digest); err != nil {
		return err
	}
	account, err := tx.Account(ctx, session.Account)
	if err != nil {
		return err
	}
	if err := tx.SetAddress(ctx, account.ID, address); err != nil {
		return err
	}
	return tx.RecordAccountChange(ctx, account, what)
}

// SetLanguage changes the language of an account's mails.
func (s *Service) SetLanguage(ctx context.Context, account store.Account, language Language) error {
	if !s.config.Load().SendsMail() || account.Language == language.javaLocale() {
		return nil
	}
	return s.store.Write(ctx, func(tx *store.Tx) error { return tx.SetLanguage(ctx, account.ID, language.javaLocale()) })
}
