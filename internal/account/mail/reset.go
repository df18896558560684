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
	// resetLifetime is no shorter than the limit's hour, so whoever uses up an address's mails has sent its owner a link that works.
	resetLifetime = time.Hour
	// accountsPerAddress allows for a family.
	accountsPerAddress = 5
	resetTimeout       = 10 * time.Second
)

type resetRequest struct {
	address store.Address
	// language is the page's, for an account that has none.
	language Language
}

// RequestReset has a reset link sent for each account at an address, if there is any.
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
	if ok, err := s.withinLimit(ctx, resetKind, string(request.address.Key()), mailsPerHour); !ok {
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
		if _, err = s.store.AddressOf(ctx, account.ID); errors.Is(err, fault.NotFound) {
			accounts = append(accounts, account.ID)
		}
	}
	return fault.Optional(accounts, err)
}

// issueReset writes to the address as it is stored, never as it was typed. It fails with fault.NotFound if no mail is due after all.
func (s *Service) issueReset(ctx context.Context, tx *store.Tx, id profile.ID, request resetRequest) (letter, error) {
	account, accountErr := tx.Account(ctx, id)
	address, err := tx.ResetAddressOf(ctx, account, s.config.Load().Mail)
	if err = cmp.Or(accountErr, err); err != nil || account.Locked || address.Key() != request.address.Key() {
		return letter{}, cmp.Or(err, error(fault.NotFound))
	}
	code, err := issueLinkCode(ctx, tx, store.StoredSecret{Kind: store.ResetSecret, Account: id, Label: id.String()}, resetLifetime)
	return s.resetLetter(address, cmp.Or(Language(account.Language), request.language), account.Login, code), err
}

func issueLinkCode(ctx context.Context, tx *store.Tx, stored store.StoredSecret, lifetime time.Duration) (secret.Token, error) {
	code := secret.NewToken()
	stored.CreatedAt = time.Now().UTC()
	stored.ExpiresAt = stored.CreatedAt.Add(lifetime)
	return code, tx.IssueSecret(ctx, code.Digest(), stored, stored.Account.String())
}
