package sso

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/localauth"
)

const (
	// HoldFor is the time to fill in the form that a proof is for.
	HoldFor = 15 * time.Minute
	// FreshFor is how long a provider's word stands in for the account's password.
	FreshFor = 5 * time.Minute
)

func heldKey(ticket secret.Token) cache.Key { return "outside:" + cache.Key(ticket.Digest()) }

// Hold keeps a proof for whoever has the ticket, on every replica.
func (s *Service) Hold(ctx context.Context, proof Proof) (secret.Token, error) {
	ticket := secret.NewToken()
	encoded, _ := json.Marshal(proof) // holds nothing that can fail
	return ticket, s.store.TTLStore().Set(ctx, heldKey(ticket), encoded, HoldFor)
}

// Held undoes Hold, while the provider is still configured as it was.
func (s *Service) Held(ctx context.Context, ticket secret.Token) (proof Proof, provider config.Provider, err error) {
	encoded, err := s.store.TTLStore().Get(ctx, heldKey(ticket))
	if err == nil {
		err = json.Unmarshal(encoded, &proof)
	}
	provider, _ = s.config.Load().Provider(proof.Provider)
	if errors.Is(err, fault.NotFound) || err == nil && provider.Issuer != proof.Issuer {
		err = errDeclined
	}
	return proof, provider, err
}

// Drop ends a ticket early.
func (s *Service) Drop(ctx context.Context, ticket secret.Token) error {
	return s.store.TTLStore().Delete(ctx, heldKey(ticket))
}

// freshKey takes a ticket besides the session, so that a copy of the session that was stolen earlier gains nothing.
func freshKey(v *localauth.Visitor, ticket secret.Token) cache.Key {
	return "fresh:" + cache.Key((secret.Token(v.Token.Digest) + ticket).Digest())
}

// Confirm takes a proof in place of the visitor's password, if it is of one of their identities.
func (s *Service) Confirm(ctx context.Context, v *localauth.Visitor, proof Proof) (secret.Token, error) {
	if attached, err := fault.Optional(s.store.SSOIdentity(ctx, proof.OutsideKey)); attached.Account != v.ID {
		return "", cmp.Or(err, fault.New(fault.Forbidden, "sso.not_attached", proof.Label))
	}
	ticket := secret.NewToken()
	return ticket, s.store.TTLStore().Set(ctx, freshKey(v, ticket), nil, FreshFor)
}

// Confirmed reports whether ticket is what Confirm has lately given the visitor.
func (s *Service) Confirmed(ctx context.Context, v *localauth.Visitor, ticket secret.Token) (bool, error) {
	if ticket == "" {
		return false, nil
	}
	return fault.Exists(s.store.TTLStore().Get(ctx, freshKey(v, ticket)))
}
