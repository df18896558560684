package backends

import (
	"context"
	"errors"
	"net/http"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
)

// Xbox is a Backend that exchanges an Xbox identity token for a player.
type Xbox interface {
	Backend
	// SignInWithXbox returns the player for an identity token, and stores no token. It fails with:
	//
	//   - fault.BadCredentials if Mojang rejects the token.
	//   - fault.NoGame or fault.NoProfile if the account has no game or no player name.
	//   - fault.Forbidden if Mojang has not approved the token's application, or the account may not play online.
	SignInWithXbox(ctx context.Context, identityToken secret.Token) (profile.Ref, error)
}

// AsXbox returns nil unless backend is Mojang.
func AsXbox(backend Backend) Xbox {
	if xbox, ok := backend.(Xbox); ok && backend.Settings().Type == config.TypeMojang {
		return xbox
	}
	return nil
}

var _ Xbox = (*upstream)(nil)

func (u *upstream) SignInWithXbox(ctx context.Context, identityToken secret.Token) (profile.Ref, error) {
	var granted struct {
		AccessToken secret.Token `json:"access_token"`
	}
	status, err := u.callServices(ctx,
		jsonRequest("/authentication/login_with_xbox", map[string]secret.Token{"identityToken": identityToken}), &granted)
	switch {
	case status == http.StatusForbidden:
		return profile.Ref{}, fault.New(fault.Forbidden, "mojang.application_not_approved")
	case errors.Is(err, fault.NotFound):
		return profile.Ref{}, fault.New(fault.BadCredentials, "mojang.token_rejected")
	case err != nil:
		return profile.Ref{}, err
	}
	var player playerBody
	status, err = u.callServices(ctx, request{url: "/minecraft/profile", bearer: granted.AccessToken}, &player)
	if status == http.StatusNotFound {
		return profile.Ref{}, u.whyNoProfile(ctx, granted.AccessToken)
	}
	if err == nil {
		err = u.checkMayPlay(ctx, granted.AccessToken)
	}
	if errors.Is(err, fault.NotFound) {
		err = errors.New("the token that Mojang had just issued was rejected")
	}
	return player.ref(), err
}

// checkMayPlay checks that the account may play online. Mojang normally checks this at each join, but it never sees the
// joins of a player who signs in here.
func (u *upstream) checkMayPlay(ctx context.Context, accessToken secret.Token) error {
	var attributes struct {
		Privileges struct {
			Multiplayer *struct {
				Enabled bool `json:"enabled"`
			} `json:"multiplayerServer"`
		} `json:"privileges"`
		BanStatus struct {
			Scopes struct {
				Multiplayer *struct{} `json:"MULTIPLAYER"`
			} `json:"bannedScopes"`
		} `json:"banStatus"`
	}
	_, err := u.callServices(ctx, request{url: "/player/attributes", bearer: accessToken}, &attributes)
	switch {
	case err != nil:
		return err
	case attributes.BanStatus.Scopes.Multiplayer != nil:
		return fault.New(fault.Forbidden, "mojang.multiplayer_banned")
	case attributes.Privileges.Multiplayer == nil:
		return errors.New("the account's attributes do not say whether it may play online")
	case !attributes.Privileges.Multiplayer.Enabled:
		return fault.New(fault.Forbidden, "mojang.multiplayer_off")
	}
	return nil
}

// whyNoProfile reads the entitlements to explain a missing profile. They cannot be used to check ownership in general,
// because Game Pass players have a profile and no entitlements.
func (u *upstream) whyNoProfile(ctx context.Context, accessToken secret.Token) error {
	var entitlements struct {
		Items []struct{} `json:"items"`
	}
	_, err := u.callServices(ctx, request{url: "/entitlements/mcstore", bearer: accessToken}, &entitlements)
	if err != nil && !errors.Is(err, fault.NotFound) {
		return err
	}
	if len(entitlements.Items) > 0 {
		return fault.New(fault.NoProfile, "mojang.no_profile")
	}
	return fault.New(fault.NoGame, "mojang.no_game")
}

// callServices sends a request whose URL is a path on the services host. A refusal is fault.NotFound.
func (u *upstream) callServices(ctx context.Context, r request, into any) (status int, err error) {
	if err := u.guard.pay(ctx, opSignIn); err != nil {
		return 0, err
	}
	return ask(ctx, u, opSignIn, func(ctx context.Context, info *backendInfo) (int, error) {
		r.url = info.Services + r.url
		reply, err := u.client.send(ctx, r)
		if err != nil {
			return 0, err
		}
		if reply.saysNo(http.StatusBadRequest, http.StatusUnauthorized, http.StatusForbidden, http.StatusNotFound) {
			return reply.status, fault.NotFound
		}
		return 0, reply.decode(into)
	})
}
