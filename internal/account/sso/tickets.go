package sso

import (
	"context"
	"errors"
	"time"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/secret"
)

const (
	// HoldFor is how long a user has to fill in the form that follows a sign-in at a provider.
	HoldFor = 15 * time.Minute
	// FreshFor is how long a sign-in at a provider counts as re-authentication, in place of the password.
	FreshFor = account.FreshFor
)

// Hold stores a verified identity, and returns the ticket with which any replica can read it.
func (s *Service) Hold(ctx context.Context, proof Proof) (secret.Token, error) {
	ticket := secret.NewToken()
	return ticket, s.held.Put(ctx, ticket.Digest(), proof)
}

// Held returns what Hold stored. It fails if the provider has been removed or given another issuer since then.
func (s *Service) Held(ctx context.Context, ticket secret.Token) (proof Proof, provider config.Provider, err error) {
	proof, err = s.held.Get(ctx, ticket.Digest())
	provider, _ = s.config.Load().Provider(proof.Provider)
	if errors.Is(err, fault.NotFound) || err == nil && provider.Issuer != proof.Issuer {
		err = errDeclined
	}
	return proof, provider, err
}

// Drop deletes a ticket before it expires.
func (s *Service) Drop(ctx context.Context, ticket secret.Token) error {
	return s.held.Delete(ctx, ticket.Digest())
}
