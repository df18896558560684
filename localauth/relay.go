package localauth

import (
	"context"
	"encoding/json"
	"errors"
	"time"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/account/password"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

// relayTimeout limits a whole sign-in, which may take several requests to backends.
const relayTimeout = 15 * time.Second

// relay is the backend's session behind a token, for a sign-in that yggate forwarded. It is stored as JSON,
// encrypted with yggate's access token.
type relay struct {
	AccessToken secret.Token       `json:"accessToken"`
	ClientToken secret.ClientToken `json:"clientToken"`
	User        profile.ID         `json:"user"`
	// Choices maps the UUIDs offered to the launcher to the backend's own players.
	Choices map[profile.ID]profile.Ref `json:"choices,omitempty"`
}

func (r relay) session() backends.Session {
	return backends.Session{AccessToken: r.AccessToken, ClientToken: r.ClientToken, User: r.User}
}

func (r relay) encode() []byte {
	encoded, _ := json.Marshal(r) // These types always encode.
	return encoded
}

// launcherFor splits USERNAME#backend. The returned backend is nil unless the named backend accepts launcher
// sign-ins.
func (s *Service) launcherFor(login profile.Login) (backends.Launcher, profile.Login) {
	login, backend := login.SplitBackend()
	return backends.AsLauncher(s.directory.Backend(backend)), login
}

func relayedOwner(backend backends.Backend, session backends.Session) store.TokenOwner {
	return store.TokenOwner(profile.IdentityKey{Backend: backend.Settings().Name, ID: session.User}.String())
}

// explainBackendError replaces a backend's refusal with the error rejected. If the backend gave its own message
// for a refusal or a 429 reply, the player sees that message.
func explainBackendError(err, rejected error) error {
	if !errors.Is(err, fault.NotFound) {
		return fault.Requote(err, fault.RateLimited, err)
	}
	code, _ := fault.Describe(rejected)
	return fault.Requote(err, code, rejected)
}

// signInAt sends a password to one backend. The session's User is always set.
func (s *Service) signInAt(ctx context.Context, backend backends.Launcher, credentials Credentials) (session backends.Session, err error) {
	if credentials.Login == "" || len(credentials.Login) > profile.MaxLoginLength || len(credentials.Password) > password.MaxLength {
		return session, errBadCredentials
	}
	name := backend.Settings().Name
	key := account.LoginKey(credentials.Login)
	err = s.accounts.Throttled(ctx, name, cache.Key(name)+":"+key, func() (err error) {
		session, err = backend.SignIn(ctx, credentials.Login, credentials.Password)
		return explainBackendError(err, errBadCredentials)
	})
	if session.User.IsZero() {
		session.User, _ = profile.ParseID(string(key[:32]))
	}
	return session, err
}

func (s *Service) authenticateAt(
	ctx context.Context, backend backends.Launcher, credentials Credentials, clientToken secret.ClientToken,
) (Grant, error) {
	ctx, cancel := context.WithTimeout(ctx, relayTimeout)
	defer cancel()
	session, err := s.signInAt(ctx, backend, credentials)
	if err != nil {
		return Grant{}, err
	}
	if session.Selected.ID.IsZero() && len(session.Available) == 1 {
		session, err = backend.Renew(ctx, session, session.Available[0])
		if err != nil {
			return Grant{}, explainBackendError(err, errBadCredentials)
		}
	}
	token := store.Token{
		Kind: store.LauncherToken, Owner: relayedOwner(backend, session),
		Identity: profile.IdentityKey{Backend: backend.Settings().Name}, ClientToken: clientToken,
	}
	return s.grantRelayed(ctx, backend, session, token, nil)
}

// grantRelayed issues a token for a backend's session. If old is not nil, the new token replaces it.
func (s *Service) grantRelayed(
	ctx context.Context, backend backends.Backend, session backends.Session, token store.Token, old *store.Token,
) (Grant, error) {
	carried := relay{AccessToken: session.AccessToken, ClientToken: session.ClientToken, User: session.User}
	user := profile.IdentityKey{Backend: backend.Settings().Name + "/user", ID: session.User}
	grant := Grant{User: profile.DerivedID(user, 0), Available: []profile.Ref{}}
	asLookup := ctx // Textures are optional, so fetching them does not get the priority of a login.
	ctx = caller.ForLogin(ctx)
	if session.Selected.ID.IsZero() {
		if err := s.offerProfiles(caller.For(ctx, caller.Person(token.Owner)), backend, session.Available, &grant, &carried); err != nil {
			return Grant{}, err
		}
	} else {
		p, err := s.directory.Admit(ctx, backend, withTextures(asLookup, backend, session.Selected))
		if err != nil {
			return Grant{}, err
		}
		token.Profile, token.Identity.ID = p.ID, session.Selected.ID
		grant.Selected, grant.Available = p.Ref, []profile.Ref{p.Ref}
	}
	var err error
	grant.Bearer, err = s.renew(ctx, old, grant.Selected, carried.encode())
	if !errors.Is(err, store.ErrUnmet) {
		return grant, err
	}
	err = s.store.Write(ctx, func(tx *store.Tx) (err error) {
		if old != nil {
			if err := revokeForRefresh(ctx, tx, old); err != nil {
				return err
			}
		}
		if !token.Profile.IsZero() {
			if owner, _ := tx.Owner(ctx, token.Identity); owner != token.Profile {
				return fault.New(fault.Unavailable, "auth.profile_changed")
			}
		}
		grant.Bearer, err = s.issue(ctx, tx, token, carried.encode())
		return err
	})
	return grant, err
}

// withTextures fetches an identity's textures. If the request fails, it returns the identity without textures.
func withTextures(ctx context.Context, backend backends.Backend, selected profile.Ref) backends.Player {
	if player, err := backend.ByID(ctx, selected.ID); err == nil {
		return player
	}
	return backends.Player{Ref: selected, AskedAt: time.Now()}
}

// offerProfiles fills in the profiles that the launcher can choose from: each identity that would be admitted,
// with the name and UUID that it would have here.
func (s *Service) offerProfiles(ctx context.Context, backend backends.Backend, players []profile.Ref, grant *Grant, carried *relay) error {
	carried.Choices = map[profile.ID]profile.Ref{}
	var lastFailure error
	for _, player := range players {
		ours, err := s.directory.Predict(ctx, backend, player)
		if err != nil {
			lastFailure = err
			continue
		}
		if _, listed := carried.Choices[ours.ID]; !listed {
			carried.Choices[ours.ID] = player
			grant.Available = append(grant.Available, ours)
		}
	}
	if len(grant.Available) > 0 {
		return nil
	}
	return lastFailure
}

// refreshAt refreshes the backend's session too, so that a session that has ended at the backend also ends here.
func (s *Service) refreshAt(ctx context.Context, accessToken secret.Token, old *store.Token, choice *profile.ID) (Grant, error) {
	// Ignore cancellation, because the backend replaces its token even if the launcher disconnects.
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), relayTimeout)
	defer cancel()
	backend := backends.AsLauncher(s.directory.Backend(old.Identity.Backend))
	var carried relay
	opened, err := accessToken.Open(old.Relay)
	if backend == nil || err != nil || json.Unmarshal(opened, &carried) != nil {
		return Grant{}, errBadToken
	}
	var chosen profile.Ref
	if choice != nil {
		chosen = carried.Choices[*choice]
		if chosen.ID.IsZero() {
			return Grant{}, whyNotSelectable(s.directory.Profile(ctx, *choice))
		}
	}

	session, err := backend.Renew(ctx, carried.session(), chosen)
	if errors.Is(err, fault.NotFound) {
		// Mark the token as stale and do not revoke it, because this request may only have lost a race with another
		// refresh.
		unmarked := s.store.Write(ctx, func(tx *store.Tx) error { return tx.MarkTokenStale(ctx, old.Digest) })
		return Grant{}, errors.Join(explainBackendError(err, errBadToken), unmarked)
	}
	if err != nil {
		return Grant{}, explainBackendError(err, errBadToken)
	}
	grant, err := s.grantRenewed(ctx, backend, session, carried, old)
	if err != nil {
		// Store the backend's new token, so that the launcher's old token stays usable.
		carried.AccessToken = session.AccessToken
		err = errors.Join(err, s.store.Write(ctx, func(tx *store.Tx) error {
			return tx.SetTokenRelay(ctx, old.Digest, accessToken.Seal(carried.encode()))
		}))
	}
	return grant, err
}

func (s *Service) grantRenewed(
	ctx context.Context, backend backends.Backend, session backends.Session, carried relay, old *store.Token,
) (Grant, error) {
	if bound := old.Identity.ID; !bound.IsZero() && session.Selected.ID != bound {
		return Grant{}, errBadToken
	}
	for _, player := range carried.Choices {
		session.Available = append(session.Available, player)
	}
	return s.grantRelayed(ctx, backend, session, *old, old)
}
