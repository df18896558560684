package mail

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

const resetTimeout = 10 * time.Second

type resetRequest struct {
	address store.Address
	// language is the language of the page. It is used if the account has no language.
	language Language
}

// RequestReset queues a reset link for each account that has the address. It also succeeds for an unknown address.
func (s *Service) RequestReset(ctx context.Context, typed string, language Language) error {
	address, err := s.checkRequest(ctx, typed)
	if err != nil {
		return err
	}
	select {
	case s.resets <- resetRequest{address, language}:
		return nil
	default:
		return errors.New("too many requests for reset links are waiting")
	}
}

func (s *Service) handleReset(ctx context.Context, request resetRequest) {
	ctx, cancel := context.WithTimeout(caller.As(ctx, "mail"), resetTimeout)
	defer cancel()
	if err := s.sendResets(ctx, request); err != nil {
		s.fail(resetKind, err)
	}
}

func (s *Service) sendResets(ctx context.Context, request resetRequest) error {
	accounts, err := s.accountsAt(ctx, request.address)
	if len(accounts) == 0 || err != nil {
		return err
	}
	allowed, err := s.withinLimit(ctx, resetKind, string(request.address.Key()), mailsPerHour)
	if err != nil || !allowed {
		return err
	}
	for _, id := range accounts {
		reset, err := s.accounts.IssueMailedReset(ctx, id, request.address)
		if err == nil {
			s.enqueue(s.resetLetter(reset.To, cmp.Or(Language(reset.Account.Language), request.language), reset.Account.Login, reset.Code))
		} else if !errors.Is(err, fault.NotFound) {
			return err
		}
	}
	return nil
}

func (s *Service) accountsAt(ctx context.Context, address store.Address) ([]profile.ID, error) {
	accounts, err := s.store.AccountsAt(ctx, address, account.AccountsPerAddress)
	if err != nil || !s.config.Load().Mail.TrustLogins {
		return accounts, err
	}
	named, err := s.store.AccountByLogin(ctx, profile.Login(address))
	if err == nil {
		_, err = s.store.AddressOf(ctx, named.ID)
		if errors.Is(err, fault.NotFound) {
			accounts = append(accounts, named.ID)
		}
	}
	return fault.Optional(accounts, err)
}
