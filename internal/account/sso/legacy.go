package sso

import (
	"context"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/localauth"
)

// gateway.Services exposes these methods, so they stay. The product calls package account instead.

// Deprecated: Use account.Service.SignInBySSO.
func (s *Service) SignIn(ctx context.Context, proof Proof) (secret.Token, error) {
	return s.accounts.SignInBySSO(ctx, proof.OutsideKey)
}

// Deprecated: Use account.Service.AttachSSO.
func (s *Service) Attach(ctx context.Context, v *localauth.Visitor, proof Proof) error {
	by, err := s.accounts.AssumeReauthenticated(ctx, v.Token)
	if err != nil {
		return err
	}
	return s.accounts.AttachSSO(ctx, by, proof.OutsideIdentity)
}

// Deprecated: Use account.Service.DetachSSO, which also gives the session a new secret.
func (s *Service) Detach(ctx context.Context, v *localauth.Visitor, who store.OutsideKey) error {
	by, err := s.accounts.AssumeReauthenticated(ctx, v.Token)
	if err != nil {
		return err
	}
	_, err = s.accounts.DetachSSO(ctx, by, who)
	return err
}

// Deprecated: Use account.Service.DetachAll.
func (s *Service) DetachAll(ctx context.Context, id profile.ID) error {
	return s.accounts.DetachAll(ctx, account.WithoutSession, id)
}

// Deprecated: Use account.Service.ConfirmBySSO.
func (s *Service) Confirm(ctx context.Context, v *localauth.Visitor, proof Proof) (secret.Token, error) {
	return s.accounts.ConfirmBySSO(ctx, v.Token, proof.OutsideIdentity)
}

// Deprecated: Use account.Service.ConfirmedBySSO.
func (s *Service) Confirmed(ctx context.Context, v *localauth.Visitor, ticket secret.Token) (bool, error) {
	return s.accounts.ConfirmedBySSO(ctx, v.Token, ticket)
}
