package sso

import (
	"context"
	"errors"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/localauth"
)

const (
	// HoldFor is how long a user has to fill in the form that follows a sign-in at a provider.
	HoldFor = 15 * time.Minute
	// FreshFor is how long a sign-in at a provider counts as re-authentication, in place of the password.
	FreshFor = 5 * time.Minute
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

// confirmationID depends on the ticket as well as the session, so that someone who stole the session
// earlier gains nothing when its owner re-authenticates.
func confirmationID(v *localauth.Visitor, ticket secret.Token) secret.Digest {
	return (secret.Token(v.Token.Digest) + ticket).Digest()
}

// Confirm re-authenticates the visitor with an identity that is attached to their account. It returns a ticket for
// Confirmed.
func (s *Service) Confirm(ctx context.Context, v *localauth.Visitor, proof Proof) (secret.Token, error) {
	attached, err := fault.Optional(s.store.SSOIdentity(ctx, proof.OutsideKey))
	if err != nil {
		return "", err
	}
	if attached.Account != v.ID {
		return "", fault.New(fault.Forbidden, "sso.not_attached", proof.Label)
	}
	ticket := secret.NewToken()
	return ticket, s.confirmed.Put(ctx, confirmationID(v, ticket), struct{}{})
}

// Confirmed reports whether Confirm gave this ticket to the visitor within the last FreshFor.
func (s *Service) Confirmed(ctx context.Context, v *localauth.Visitor, ticket secret.Token) (bool, error) {
	if ticket == "" {
		return false, nil
	}
	return fault.Exists(s.confirmed.Get(ctx, confirmationID(v, ticket)))
}
