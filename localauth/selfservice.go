package localauth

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
	Credentials
	// Name is the name of the first profile. It defaults to the username, unless that is an e-mail address.
	Name profile.Name
	// WithoutProfile skips the first profile, for a player who will link an existing profile.
	WithoutProfile bool
	Invite         secret.Token
	// Sponsor is an identity that the caller has verified. With `registration: players`, it replaces Invite.
	Sponsor *ownership.Verified
	// Outside is a single sign-on identity that the caller has verified. If it is set, the account has no password.
	Outside *store.SSOIdentity
	// OutsidePolicy is the provider's registration policy. It replaces accounts.registration if Outside is set.
	OutsidePolicy config.Registration
}

// Register creates an account and its first profile, if accounts.registration allows it. It creates both or
// neither, and uses up the invite only if it succeeds.
func (s *Service) Register(ctx context.Context, r Registration) (store.Account, error) {
	settings := s.config.Load().Accounts
	if r.Outside != nil {
		settings.Registration = r.OutsidePolicy
	}
	if settings.Registration == config.RegistrationClosed {
		return store.Account{}, fault.New(fault.Forbidden, "auth.registration_closed")
	}
	if perHour := settings.RegistrationsPerHour; perHour > 0 {
		rule := limit.RegistrationRate(perHour)
		if err := s.registrations.Take(ctx, caller.From(ctx).Network(), 1, rule); err != nil {
			return store.Account{}, err
		}
	}
	if settings.Registration == config.RegistrationOpen {
		return s.register(ctx, r, func(*store.Tx, *store.Account) error { return nil })
	}
	if settings.Registration == config.RegistrationPlayers && r.Sponsor != nil && r.Invite == "" {
		return s.register(ctx, r, func(tx *store.Tx, account *store.Account) error {
			return ownership.Sponsor(ctx, tx, *r.Sponsor, account.ID)
		})
	}
	// Check the invite before anything else, so that someone without an invite cannot find out which usernames exist.
	if _, err := s.CheckPass(ctx, store.InviteSecret, r.Invite); err != nil {
		return store.Account{}, err
	}
	return s.register(ctx, r, func(tx *store.Tx, _ *store.Account) error {
		_, err := consumeSecret(ctx, tx, store.InviteSecret, r.Invite)
		return err
	})
}

// register creates the account. It calls permit in the same transaction, and stops if permit fails.
func (s *Service) register(ctx context.Context, r Registration, permit func(*store.Tx, *store.Account) error) (store.Account, error) {
	account, err := blankAccount(r.Login)
	if r.Outside == nil {
		account, err = s.newAccount(ctx, r.Credentials)
	}
	if err != nil {
		return account, err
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
		if err := createAccount(ctx, tx, account); err != nil || r.Outside == nil {
			return account.ID, err
		}
		identity := *r.Outside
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
	ctx = caller.As(ctx, AccountActor(account.Login))
	if r.Name != "" {
		_, err = s.ownership.Add(ctx, ownership.Actor{}, ownership.NewProfile{Name: r.Name, Owner: create})
		return account, err
	}
	return account, s.store.Write(ctx, func(tx *store.Tx) error {
		_, err := create(tx)
		return err
	})
}

// AccountActor is how the audit log names an account's owner.
func AccountActor(login profile.Login) caller.Actor { return caller.Account(login) }

// ChangePassword replaces the password of the token's account, and revokes its other tokens.
func (s *Service) ChangePassword(ctx context.Context, token *store.Token, current, wanted secret.Password) error {
	if token.Account.IsZero() {
		return fault.New(fault.Forbidden, "auth.password_at_backend", token.Identity.Backend)
	}
	account, err := s.store.Account(ctx, token.Account)
	if err != nil {
		return err
	}
	if err := s.confirmPassword(ctx, &account, current); err != nil {
		return err
	}
	return s.setPassword(ctx, account, token, wanted)
}

func (s *Service) setPassword(ctx context.Context, account store.Account, token *store.Token, wanted secret.Password) error {
	hash, err := s.hashNew(ctx, wanted)
	if err != nil {
		return err
	}
	return s.store.Write(ctx, func(tx *store.Tx) error {
		if err := checkAccountUnchanged(ctx, tx, account); err != nil {
			return err
		}
		if err := tx.StillSignedIn(ctx, token.Digest); err != nil {
			return err
		}
		return replacePassword(caller.As(ctx, AccountActor(account.Login)), tx, account.ID, hash, token.Digest)
	})
}

// CheckRename returns an error if the profile's own player may not rename it.
func CheckRename(p *profile.Profile) error { return ownership.CheckRename(p) }

// RenameAs renames a profile for its player. It fails if the actor has lost the profile or been signed out
// meanwhile.
func (s *Service) RenameAs(ctx context.Context, by ownership.Actor, p *profile.Profile, name profile.Name) (ownership.Effects, error) {
	if err := CheckRename(p); err != nil {
		return nil, err
	}
	if err := s.config.Load().Accounts.NamePattern.Check(name); err != nil {
		return nil, err
	}
	if err := s.renames.Take(ctx, p.ID, 1, limit.RenameRate); err != nil {
		return nil, err
	}
	if caller.From(ctx).Actor == "" {
		ctx = caller.As(ctx, "player")
	}
	return s.ownership.Rename(ctx, by, p.ID, name)
}
