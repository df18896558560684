package localauth

import (
	"context"
	"errors"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

var (
	errProfileAssigned = fault.New(fault.ProfileAssigned, "protocol.profile_assigned")
	errNoSuchProfile   = fault.New(fault.Invalid, "auth.selected_profile_missing")
	errOthersProfile   = fault.New(fault.Forbidden, "auth.selected_profile_not_yours")
)

// Grant is a new access token, with the user and the profiles that it is for.
type Grant struct {
	Bearer
	// Selected is zero until the launcher chooses among Available.
	Selected  profile.Ref
	Available []profile.Ref
	User      profile.ID
	Language  string
}

// Authenticate checks a password and issues a launcher's token. clientToken may be empty.
func (s *Service) Authenticate(ctx context.Context, credentials Credentials, clientToken secret.ClientToken) (Grant, error) {
	if len(clientToken) > maxClientToken {
		return Grant{}, fault.New(fault.Invalid, "auth.client_token_too_long", maxClientToken)
	}
	if backend, login := s.launcherFor(credentials.Login); backend != nil {
		return s.authenticateAt(ctx, backend, Credentials{login, credentials.Password}, clientToken)
	}
	c, err := s.accounts.CheckPassword(ctx, credentials.typed(account.InLauncher))
	if err != nil {
		return Grant{}, err
	}
	return s.grantLocal(ctx, c, clientToken)
}

// RegisterAndSignIn registers an account, and then issues a launcher's token for it.
func (s *Service) RegisterAndSignIn(ctx context.Context, r Registration) (Grant, error) {
	match, err := s.accounts.Register(ctx, r.request())
	if err != nil {
		return Grant{}, err
	}
	return s.grantLocal(ctx, match, "")
}

func (s *Service) grantLocal(ctx context.Context, c account.Match, clientToken secret.ClientToken) (grant Grant, err error) {
	err = s.store.Write(ctx, func(tx *store.Tx) error {
		stored, err := c.Recheck(ctx, tx)
		if err != nil {
			return err
		}
		grant, err = describeGrant(ctx, tx.Queries, c.Account().ID, c.Named())
		if err != nil {
			return err
		}
		if len(grant.Available) == 1 {
			grant.Selected = grant.Available[0]
		}
		token := store.AccountToken(store.LauncherToken, c.Account().ID, grant.Selected.ID, clientToken)
		token.Pass = stored
		grant.Bearer, err = s.issue(ctx, tx, token, nil)
		return err
	})
	return grant, err
}

// describeGrant returns a Grant that has no token yet. Selected stays zero unless the account owns that profile.
func describeGrant(ctx context.Context, db store.Queries, id, selected profile.ID) (Grant, error) {
	owner, err := db.Account(ctx, id)
	if err != nil {
		return Grant{}, err
	}
	owned, err := db.ProfilesInPlay(ctx, id)
	grant := Grant{User: id, Language: owner.Language, Available: []profile.Ref{}}
	for _, p := range owned {
		grant.Available = append(grant.Available, p.Ref)
		if p.ID == selected {
			grant.Selected = p.Ref
		}
	}
	return grant, err
}

// Refresh replaces a valid or stale token. If choice is not nil, the new token is bound to that profile. A token
// that is already bound can choose only its own profile. If Refresh fails, the old token is unchanged.
func (s *Service) Refresh(ctx context.Context, bearer Bearer, choice *profile.ID) (Grant, error) {
	old, err := s.Inspect(ctx, bearer)
	if err != nil {
		return Grant{}, err
	}
	// A Yggdrasil Connect token is renewed only with its refresh token, because the game and its mods can see the access token.
	if old.Refresh != "" {
		return Grant{}, errBadToken
	}
	next := *old
	switch {
	case choice == nil:
	case old.Profile.IsZero():
		next.Profile = *choice
	case old.Profile == *choice:
		choice = nil // PCL and HomeEntity's clients always name their profile
	default:
		return Grant{}, errProfileAssigned
	}
	if old.Identity.Backend != profile.Local {
		return s.refreshAt(ctx, bearer.AccessToken, old, choice)
	}
	var grant Grant
	if choice == nil {
		grant, err = describeGrant(ctx, s.store.Queries, old.Account, old.Profile)
		if err == nil {
			grant.Bearer, err = s.renew(ctx, old, grant.Selected, nil)
			if !errors.Is(err, store.ErrUnmet) {
				return grant, err
			}
		}
	}
	err = s.store.Write(ctx, func(tx *store.Tx) (err error) {
		if err := revokeForRefresh(ctx, tx, old); err != nil {
			return err
		}
		grant, err = describeGrant(ctx, tx.Queries, old.Account, next.Profile)
		if err != nil {
			return err
		}
		if choice != nil && grant.Selected.ID.IsZero() {
			return whyNotSelectable(tx.Profile(ctx, *choice))
		}
		grant.Bearer, err = s.issue(ctx, tx, next, nil)
		return err
	})
	return grant, err
}

func whyNotSelectable(_ *profile.Profile, err error) error {
	switch {
	case errors.Is(err, fault.NotFound):
		return errNoSuchProfile
	case err != nil:
		return err
	}
	return errOthersProfile
}

// SignOut checks a password and revokes every token of its account. A launcher password ends no portal session.
func (s *Service) SignOut(ctx context.Context, credentials Credentials) error {
	backend, login := s.launcherFor(credentials.Login)
	if backend == nil {
		match, err := s.accounts.CheckPassword(ctx, credentials.typed(account.InLauncher))
		if err != nil {
			return err
		}
		return s.accounts.SignOut(ctx, match)
	}
	session, err := s.signInAt(ctx, backend, Credentials{login, credentials.Password})
	if err != nil {
		return err
	}
	_ = backend.Revoke(ctx, session) // A failure is harmless, because nobody has this session's token.
	return s.store.Write(ctx, func(tx *store.Tx) error { return tx.RevokeTokensOf(ctx, relayedOwner(backend, session), "") })
}
