package account

import (
	"context"
	"strconv"
	"strings"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

// Registration is a person's request for an account.
type Registration struct {
	Login    profile.Login
	Password secret.Password
	// Name is the name of the first profile. It defaults to the username, unless that is an e-mail address.
	Name profile.Name
	// WithoutProfile skips the first profile, for a player who will link an existing profile.
	WithoutProfile bool
	Invite         secret.Token
	// Sponsor is an identity that the caller has verified. With `registration: players`, it replaces Invite.
	Sponsor *ownership.Verified
	// SSO is a single sign-on identity that the caller has verified. If it is set, the account has no password.
	SSO *store.SSOIdentity
	// SSOPolicy is the provider's registration policy. It replaces accounts.registration if SSO is set.
	SSOPolicy config.Registration
}

// Register creates an account and its first profile, if accounts.registration allows it. It creates both or
// neither, and uses up the invite only if it succeeds.
func (s *Service) Register(ctx context.Context, r Registration) (Match, error) {
	settings := s.config.Load().Accounts
	if r.SSO != nil {
		settings.Registration = r.SSOPolicy
	}
	if settings.Registration == config.RegistrationClosed {
		return Match{}, fault.New(fault.Forbidden, "auth.registration_closed")
	}
	if perHour := settings.RegistrationsPerHour; perHour > 0 {
		rule := limit.RegistrationRate(perHour)
		if err := s.registrations.Take(ctx, caller.From(ctx).Network(), 1, rule); err != nil {
			return Match{}, err
		}
	}
	if settings.Registration == config.RegistrationOpen {
		return s.register(ctx, r, func(*store.Tx, *store.Account) error { return nil })
	}
	if settings.Registration == config.RegistrationPlayers && r.Sponsor != nil && r.Invite == "" {
		return s.register(ctx, r, func(tx *store.Tx, account *store.Account) error {
			return s.ownership.Sponsor(ctx, tx, *r.Sponsor, account.ID)
		})
	}
	// Check the invite before anything else, so that someone without an invite cannot find out which usernames exist.
	if _, err := s.CheckSecret(ctx, store.InviteSecret, r.Invite); err != nil {
		return Match{}, err
	}
	return s.register(ctx, r, func(tx *store.Tx, _ *store.Account) error {
		return consumeSecret(ctx, tx, store.InviteSecret, r.Invite)
	})
}

// register creates the account. It calls permit in the same transaction, and stops if permit fails.
func (s *Service) register(ctx context.Context, r Registration, permit func(*store.Tx, *store.Account) error) (Match, error) {
	account, err := blankAccount(r.Login)
	if r.SSO == nil {
		account, err = s.newAccount(ctx, r.Login, r.Password)
	}
	if err != nil {
		return Match{}, err
	}
	if r.WithoutProfile || s.config.Load().Accounts.MaxProfiles == 0 {
		r.Name = ""
	} else if r.Name == "" && !strings.Contains(string(r.Login), "@") {
		r.Name = profile.Name(r.Login)
	}
	create := func(tx *store.Tx) (profile.ID, error) {
		if err := permit(tx, &account); err != nil {
			return account.ID, err
		}
		// At sign-in, a username takes priority over a profile's name. This username would therefore stop the profile's
		// owner from signing in with that name.
		if other, _ := tx.ProfileByName(ctx, profile.Name(r.Login).Key()); other != nil && !other.Account.IsZero() {
			return account.ID, fault.New(fault.LoginTaken, "auth.username_is_profile_name", strconv.Quote(string(r.Login)))
		}
		if err := createAccount(ctx, tx, account); err != nil || r.SSO == nil {
			return account.ID, err
		}
		if err := ownership.CheckSSOIdentity(ctx, tx.Queries, r.SSO.OutsideKey); err != nil {
			return account.ID, err
		}
		identity := *r.SSO
		identity.Account = account.ID
		attached, err := tx.AttachSSO(ctx, identity)
		if err != nil {
			return account.ID, err
		}
		if !attached {
			return account.ID, fault.New(fault.Conflict, "sso.already_attached", identity.Label)
		}
		return account.ID, nil
	}
	ctx = caller.As(ctx, caller.Account(account.Login))
	if r.Name != "" {
		_, err = s.ownership.Add(ctx, ownership.Actor{}, ownership.NewProfile{Name: r.Name, Owner: create})
	} else {
		err = s.store.Write(ctx, func(tx *store.Tx) error {
			_, err := create(tx)
			return err
		})
	}
	if err != nil {
		return Match{}, err
	}
	return Match{account: account}, nil
}
