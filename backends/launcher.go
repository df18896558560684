package backends

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"regexp"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/metrics/dropped"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
)

const (
	maxSessionToken    = 4 << 10
	maxSessionProfiles = 32
)

// Launcher is a Backend that the gateway can sign in to, as a launcher does. Its methods return fault.NotFound if the
// backend rejects the password or the token.
type Launcher interface {
	Backend
	SignIn(ctx context.Context, login profile.Login, password secret.Password) (Session, error)
	// Renew refreshes a session, and binds it to choice unless that is zero.
	Renew(ctx context.Context, session Session, choice profile.Ref) (Session, error)
	// Revoke ends a session.
	Revoke(ctx context.Context, session Session) error
}

// Session is a sign-in at a backend.
type Session struct {
	AccessToken secret.Token
	ClientToken secret.ClientToken
	// User is the backend's ID of the account, if it gave one.
	User      profile.ID
	Selected  profile.Ref
	Available []profile.Ref
}

// AsLauncher returns backend as a Launcher. It returns nil if backend is nil, lacks launcher_login, or does not accept
// passwords.
func AsLauncher(backend Backend) Launcher {
	launcher, ok := backend.(Launcher)
	if !ok || !backend.Settings().LauncherLogin || backend.Settings().Type != config.TypeAuthlibInjector {
		return nil
	}
	return launcher
}

var _ Launcher = (*upstream)(nil)

type agent struct {
	Name    string `json:"name"`
	Version int    `json:"version"`
}

type authRequest struct {
	Agent       agent              `json:"agent,omitzero"`
	Username    profile.Login      `json:"username,omitempty"`
	Password    secret.Password    `json:"password,omitempty"`
	AccessToken secret.Token       `json:"accessToken,omitempty"`
	ClientToken secret.ClientToken `json:"clientToken"`
	Selected    profile.Ref        `json:"selectedProfile,omitzero"`
	RequestUser bool               `json:"requestUser,omitempty"`
}

func (u *upstream) SignIn(ctx context.Context, login profile.Login, password secret.Password) (Session, error) {
	return u.authenticate(ctx, "/authenticate", authRequest{
		Agent: agent{"Minecraft", 1}, Username: login, Password: password,
		ClientToken: secret.ClientToken(profile.RandomID().String()), RequestUser: true,
	})
}

func (u *upstream) Renew(ctx context.Context, session Session, choice profile.Ref) (Session, error) {
	renewed, err := u.authenticate(ctx, "/refresh", authRequest{
		AccessToken: session.AccessToken, ClientToken: session.ClientToken, Selected: choice,
	})
	renewed.User, renewed.Available = session.User, session.Available
	return renewed, err
}

func (u *upstream) Revoke(ctx context.Context, session Session) error {
	if err := u.guard.pay(ctx, opSignIn); err != nil {
		return err
	}
	_, err := ask(ctx, u, opSignIn, func(ctx context.Context, info *backendInfo) (reply, error) {
		return u.client.send(ctx, jsonRequest(info.Auth+"/invalidate", authRequest{
			AccessToken: session.AccessToken, ClientToken: session.ClientToken,
		}))
	})
	return err
}

// authenticate checks the caller's limits only after it has a slot. In a burst of password guesses, the later guesses
// therefore count the earlier failures.
func (u *upstream) authenticate(ctx context.Context, path string, payload authRequest) (Session, error) {
	return ask(ctx, u, opSignIn, func(ctx context.Context, info *backendInfo) (session Session, err error) {
		exchange := func() (err error) {
			if err = u.guard.budgets.take(ctx, opSignIn); err == nil {
				session, err = u.sendSignIn(ctx, info.Auth+path, payload)
			}
			return err
		}
		if payload.Username == "" {
			err = exchange()
		} else {
			err = u.guard.budgets.guess(ctx, exchange)
		}
		return session, err
	})
}

func (u *upstream) sendSignIn(ctx context.Context, address string, payload authRequest) (Session, error) {
	reply, err := u.client.send(ctx, jsonRequest(address, payload))
	if err != nil {
		return Session{}, u.quoting(reply, err)
	}
	rejected := u.quoting(reply, fault.NotFound)
	if reply.repeated {
		rejected = errRepeatedNo
	}
	if reply.status != http.StatusNoContent && reply.saysNo(http.StatusBadRequest, http.StatusUnauthorized, http.StatusForbidden) {
		return Session{}, rejected
	}
	var body struct {
		AccessToken secret.Token `json:"accessToken"`
		Selected    playerBody   `json:"selectedProfile"`
		Available   []playerBody `json:"availableProfiles"`
		User        playerBody   `json:"user"`
		Error       string       `json:"error"`
	}
	if err := reply.decode(&body); err != nil {
		return Session{}, err
	}
	if body.Error != "" {
		return Session{}, rejected
	}
	if body.AccessToken == "" || len(body.AccessToken) > maxSessionToken {
		return Session{}, errors.New("the reply has no usable accessToken")
	}
	session := Session{
		AccessToken: body.AccessToken, ClientToken: payload.ClientToken, User: body.User.ref().ID, Selected: body.Selected.ref(),
	}
	for i, player := range body.Available {
		if i == maxSessionProfiles {
			u.dropped.Note(dropped.Player, string(player.ref().Name),
				fmt.Sprint("only the first ", maxSessionProfiles, " of an account's players are offered"))
			break
		}
		session.Available = append(session.Available, u.refOf(player))
	}
	return session, nil
}

var stockRefusal = regexp.MustCompile(`^Invalid (token|credentials(\. Invalid \w+ or password)?)\.?$`)

// quoting adds the backend's error message to err, unless it is the standard message for a wrong password or token.
func (u *upstream) quoting(r reply, err error) error {
	said := r.message()
	if said == "" || stockRefusal.MatchString(said) {
		return err
	}
	return &fault.Quote{Cause: err, Text: fmt.Sprintf("%s says: %s", u.settings.Name, said)}
}
