package localauth

import (
	"context"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

// AuthenticateWithXbox forwards an Xbox identity token to the Mojang backend that has launcher_login. The access
// token that it issues cannot be refreshed, so launchers sign in again instead.
func (s *Service) AuthenticateWithXbox(ctx context.Context, identityToken secret.Token) (Grant, error) {
	var backend backends.Xbox
	for _, settings := range s.config.Load().Backends {
		if backend == nil && settings.LauncherLogin {
			backend = backends.AsXbox(s.directory.Backend(settings.Name))
		}
	}
	switch {
	case backend == nil:
		return Grant{}, fault.New(fault.NotFound, "auth.no_microsoft_backend")
	case identityToken == "":
		return Grant{}, fault.New(fault.Invalid, "auth.identity_token_missing")
	}
	if err := s.xboxSignIns.Take(ctx, caller.From(ctx).Network(), 1, limit.MicrosoftSignInRate); err != nil {
		return Grant{}, err
	}
	ctx, cancel := context.WithTimeout(ctx, relayTimeout)
	defer cancel()
	player, err := backend.SignInWithXbox(ctx, identityToken)
	if err != nil {
		return Grant{}, err
	}
	if player.ID.IsZero() {
		return Grant{}, fault.New(fault.Unavailable, "auth.mojang_bad_uuid")
	}
	session := backends.Session{User: player.ID, Selected: player}
	token := store.Token{
		Kind:     store.LauncherToken,
		Owner:    relayedOwner(backend, session),
		Identity: profile.IdentityKey{Backend: backend.Settings().Name},
	}
	return s.grantRelayed(ctx, backend, session, token, nil)
}
