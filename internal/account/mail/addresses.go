package mail

import (
	"context"
	"time"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/store"
)

// SendConfirmation sends a link that confirms an address for the account that re-authenticated.
func (s *Service) SendConfirmation(ctx context.Context, by account.Reauth, typed string, language Language) error {
	address, err := s.checkRequest(ctx, typed)
	if err != nil {
		return err
	}
	if err := s.limitConfirmations(ctx, by.Account().ID.String(), mailsPerHour); err != nil {
		return err
	}
	if err := s.limitConfirmations(ctx, string(address.Key()), confirmationsPerAddress); err != nil {
		return err
	}
	code, err := s.accounts.ProposeAddress(ctx, by, address, language.javaLocale())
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

// SetLanguage changes the language of an account's mails.
func (s *Service) SetLanguage(ctx context.Context, a store.Account, language Language) error {
	if !s.config.Load().SendsMail() || a.Language == language.javaLocale() {
		return nil
	}
	return s.accounts.SetLanguage(ctx, a.ID, language.javaLocale())
}
