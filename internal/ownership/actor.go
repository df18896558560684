package ownership

import (
	"context"
	"errors"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/federation"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

var (
	errSignedOut = fault.New(fault.BadToken, "protocol.invalid_token")
	errNotYours  = fault.New(fault.Forbidden, "ownership.not_your_profile")
)

// Actor is the person who requests a change. The zero value is not allowed to change anything.
type Actor struct {
	operator bool
	token    secret.Digest
	// A player acts for an account. A player without an account acts for a single profile.
	account, profile profile.ID
}

// Operator may change anything.
var Operator = Actor{operator: true}

// Bearer returns the Actor for a token that the caller has validated. The change fails if the token is revoked
// before the transaction starts.
func Bearer(token secret.Digest) Actor { return Actor{token: token} }

// PlayerOf returns the Actor for a profile's player, whom the caller has authenticated. The change fails if the
// profile has been removed from its account since p was read.
func PlayerOf(p *profile.Profile) Actor { return Actor{account: p.Account, profile: p.ID} }

// IsOperator reports whether a is Operator.
func (a Actor) IsOperator() bool { return a.operator }

// reread looks up the actor's token inside the transaction, and fails if the token has been revoked.
func (a Actor) reread(ctx context.Context, tx *store.Tx) (Actor, error) {
	if a.token == "" {
		return a, nil
	}
	token, err := tx.Token(ctx, a.token)
	if errors.Is(err, fault.NotFound) {
		err = errSignedOut
	}
	return Actor{account: token.Account, profile: token.Profile}, err
}

func (a Actor) mayChange(p *profile.Profile) bool {
	if a.account.IsZero() {
		return a.operator || a.profile == p.ID
	}
	return a.account == p.Account
}

// Edit saves a change to a profile's appearance or preferences, if the actor is allowed to change the profile.
func Edit(ctx context.Context, tx *store.Tx, by Actor, id profile.ID, edit func(*profile.Profile) error) error {
	by, err := by.reread(ctx, tx)
	if err != nil {
		return err
	}
	return federation.Edit(ctx, tx, id, func(p *profile.Profile) error {
		if !by.mayChange(p) {
			return errNotYours
		}
		return edit(p)
	})
}
