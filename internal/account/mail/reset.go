package mail

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

const (
	// resetLifetime must be at least the rate limit's hour. Then, if someone uses up an address's limit, its owner
	// still has a link that works.
	resetLifetime = time.Hour
	// accountsPerAddress lets a family share one address.
	accountsPerAddress = 5
	resetTimeout       = 10 * time.Second
)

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
		var reset letter
		err := s.store.Write(ctx, func(tx *store.Tx) (err error) {
			reset, err = s.issueReset(ctx, tx, id, request)
			return err
		})
		if err == nil {
			s.enqueue(reset)
		} else if !errors.Is(err, fault.NotFound) {
			return err
		}
	}
	return nil
}

func (s *Service) accountsAt(ctx context.Context, address store.Address) ([]profile.ID, error) {
	accounts, err := s.store.AccountsAt(ctx, address, accountsPerAddress)
	if err != nil || !s.config.Load().Mail.TrustLogins {
		return accounts, err
	}
	account, err := s.store.AccountByLogin(ctx, profile.Login(address))
	if err == nil {
		_, err = s.store.AddressOf(ctx, account.ID)
		if errors.Is(err, fault.NotFound) {
			accounts = append(accounts, account.ID)
		}
	}
	return fault.Optional(accounts, err)
}

// issueReset creates a reset link, and returns its mail. The mail goes to the stored address, never to the
// address as it was typed. The error is fault.NotFound if the account is gone, is locked or has another address now.
func (s *Service) issueReset(ctx context.Context, tx *store.Tx, id profile.ID, request resetRequest) (letter, error) {
	account, err := tx.Account(ctx, id)
	if err != nil {
		return letter{}, err
	}
	address, err := tx.ResetAddressOf(ctx, account, s.config.Load().Mail)
	if err != nil {
		return letter{}, err
	}
	if account.Locked || address.Key() != request.address.Key() {
		return letter{}, fault.NotFound
	}
	code, err := issueLinkCode(ctx, tx, store.StoredSecret{Kind: store.ResetSecret, Account: id, Label: id.String()}, resetLifetime)
	if err != nil {
		return letter{}, err
	}
	return s.resetLetter(address, cmp.Or(Language(account.Language), request.language), account.Login, code), nil
}

func issueLinkCode(ctx context.Context, tx *store.Tx, stored store.StoredSecret, lifetime time.Duration) (secret.Token, error) {
	code := secret.NewToken()
	stored.CreatedAt = time.Now().UTC()
	stored.ExpiresAt = stored.CreatedAt.Add(lifetime)
	return code, tx.IssueSecret(ctx, code.Digest(), stored, stored.Account.String())
}
