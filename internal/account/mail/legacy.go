package mail

import (
	"context"

	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

// gateway.Services exposes these methods, so they stay. The product does not call them.

// Deprecated: Use SendConfirmation.
func (s *Service) RequestConfirmation(ctx context.Context, session *store.Token, typed string, language Language) error {
	by, err := s.accounts.AssumeReauthenticated(ctx, session)
	if err != nil {
		return err
	}
	return s.SendConfirmation(ctx, by, typed, language)
}

// Deprecated: Use account.Service.ConfirmAddress.
func (s *Service) Confirm(ctx context.Context, session *store.Token, code secret.Token) error {
	return s.accounts.ConfirmAddress(ctx, session, code)
}

// Deprecated: Use account.Service.RemoveAddress.
func (s *Service) RemoveAddress(ctx context.Context, session *store.Token) error {
	by, err := s.accounts.AssumeReauthenticated(ctx, session)
	if err != nil {
		return err
	}
	return s.accounts.RemoveAddress(ctx, by)
}
