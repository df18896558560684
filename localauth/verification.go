package localauth

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/account/microsoft"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
)

// stepLifetime is as long as Microsoft's codes last.
const stepLifetime = 15 * time.Minute

var errStepExpired = fault.New(fault.Expired, "auth.verification_expired")

// Step names what a visitor has done so far towards a link. It is good in their session alone.
type Step string

// proof is the players that a visitor has shown to be theirs at a backend.
type verification struct {
	Backend profile.Backend
	Players []profile.Ref
}

// keep holds a value on our side, where the visitor cannot forge it, and sealed,
// so that the database cannot give it away.
func saveStep[T verification | microsoft.Prompt](ctx context.Context, s *Service, v *Visitor, value T) (Step, error) {
	step := Step(secret.NewToken())
	encoded, _ := json.Marshal(value) // holds nothing that can fail
	return step, s.notes.Set(ctx, stepKey[T](v, step), v.session.Seal(encoded), stepLifetime)
}

func loadStep[T verification | microsoft.Prompt](ctx context.Context, s *Service, v *Visitor, step Step) (value T, err error) {
	sealed, err := s.notes.Get(ctx, stepKey[T](v, step))
	if errors.Is(err, fault.NotFound) {
		return value, errStepExpired
	}
	if err != nil {
		return value, err
	}
	encoded, err := v.session.Open(sealed)
	if err == nil {
		err = json.Unmarshal(encoded, &value)
	}
	return value, err
}

func stepKey[T verification | microsoft.Prompt](v *Visitor, step Step) cache.Key {
	return cache.Key(fmt.Sprintf("step:%T:%s", *new(T), (v.session + secret.Token(step)).Digest()))
}

// ProveWithPassword signs in to a backend once, and keeps neither the password nor the session.
func (s *Service) ProveWithPassword(ctx context.Context, v *Visitor, name profile.Backend, credentials Credentials) (Step, error) {
	players, err := s.PlayersAt(ctx, name, credentials)
	if err != nil {
		return "", err
	}
	return s.AcceptProof(ctx, v, name, players...)
}

// PlayersAt is ProveWithPassword for someone who has no account here.
func (s *Service) PlayersAt(ctx context.Context, name profile.Backend, credentials Credentials) ([]profile.Ref, error) {
	backend := backends.AsLauncher(s.directory.Backend(name))
	if backend == nil {
		return nil, fault.NotFound
	}
	ctx, cancel := context.WithTimeout(ctx, relayTimeout)
	defer cancel()
	session, err := s.signInAt(ctx, backend, credentials)
	if err != nil {
		return nil, err
	}
	_ = backend.Revoke(ctx, session) // nobody holds it, so it is harmless if it lives on
	if !session.Selected.ID.IsZero() {
		session.Available = []profile.Ref{session.Selected}
	}
	return playableProfiles(session.Available)
}

// AcceptProof starts a link for players whom the caller has seen the visitor prove.
func (s *Service) AcceptProof(ctx context.Context, v *Visitor, backend profile.Backend, players ...profile.Ref) (Step, error) {
	players, err := playableProfiles(players)
	if err != nil {
		return "", err
	}
	return saveStep(ctx, s, v, verification{backend, players})
}

func playableProfiles(players []profile.Ref) ([]profile.Ref, error) {
	players = slices.DeleteFunc(players, func(player profile.Ref) bool { return player.ID.IsZero() || !player.Name.Playable() })
	if len(players) == 0 {
		return nil, fault.New(fault.NoProfile, "auth.no_usable_profile")
	}
	return players, nil
}

// MicrosoftBackend returns the backend whose players can prove themselves through Microsoft, or nil.
func (s *Service) MicrosoftBackend() backends.Xbox {
	cfg := s.config.Load()
	for _, settings := range cfg.Backends {
		if backend := backends.AsXbox(s.directory.Backend(settings.Name)); backend != nil && cfg.Portal.Microsoft.ClientID != "" {
			return backend
		}
	}
	return nil
}

// StartMicrosoft begins a device-code sign-in.
func (s *Service) StartMicrosoft(ctx context.Context, v *Visitor) (Step, error) {
	if s.MicrosoftBackend() == nil {
		return "", fault.NotFound
	}
	if err := s.xboxSignIns.Take(ctx, caller.From(ctx).Network(), 1, xboxSignIns); err != nil {
		return "", err
	}
	ctx, cancel := context.WithTimeout(ctx, relayTimeout)
	defer cancel()
	prompt, err := microsoft.Start(ctx, s.config.Load().Portal.Microsoft)
	if err != nil {
		return "", err
	}
	return saveStep(ctx, s, v, prompt)
}

// MicrosoftPrompt returns where the visitor is to go, and the code to type there.
func (s *Service) MicrosoftPrompt(ctx context.Context, v *Visitor, step Step) (url, code string, err error) {
	prompt, err := loadStep[microsoft.Prompt](ctx, s, v, step)
	return prompt.URL, prompt.UserCode, err
}

// ProveWithMicrosoft finishes a device-code sign-in, or fails with fault.Pending.
func (s *Service) ProveWithMicrosoft(ctx context.Context, v *Visitor, step Step) (Step, error) {
	backend := s.MicrosoftBackend()
	if backend == nil {
		return "", fault.NotFound
	}
	prompt, err := loadStep[microsoft.Prompt](ctx, s, v, step)
	if err == nil {
		err = s.xboxSignIns.Take(ctx, caller.From(ctx).Network(), 1, xboxSignIns)
	}
	if err != nil {
		return "", err
	}
	ctx, cancel := context.WithTimeout(ctx, relayTimeout)
	defer cancel()
	identityToken, err := microsoft.Finish(ctx, s.config.Load().Portal.Microsoft, prompt)
	if err != nil {
		return "", err
	}
	player, err := backend.SignInWithXbox(ctx, identityToken)
	if err != nil {
		return "", err
	}
	return s.AcceptProof(ctx, v, backend.Settings().Name, player)
}
