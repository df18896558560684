package localauth

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
	"time"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/account/microsoft"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/ownership/link"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
)

// stepLifetime matches the lifetime of Microsoft's device codes.
const stepLifetime = 15 * time.Minute

var errStepExpired = fault.New(fault.Expired, "auth.verification_expired")

// Step identifies a visitor's progress towards a link. It is valid only in that visitor's session.
type Step string

// savePrompt stores a Microsoft sign-in on the server, where the visitor cannot forge it. The value is encrypted with
// the visitor's session token, so a copy of the database does not reveal it.
func (s *Service) savePrompt(ctx context.Context, v *Visitor, prompt microsoft.Prompt) (Step, error) {
	encoded, err := json.Marshal(prompt)
	if err != nil {
		return "", err
	}
	step := Step(secret.NewToken())
	return step, s.microsoftPrompts.Put(ctx, stepID(v, step), v.session.Seal(encoded))
}

func (s *Service) loadPrompt(ctx context.Context, v *Visitor, step Step) (value microsoft.Prompt, err error) {
	sealed, err := s.microsoftPrompts.Get(ctx, stepID(v, step))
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

func stepID(v *Visitor, step Step) secret.Digest {
	return (v.session + secret.Token(step)).Digest()
}

// PlayersAt signs in to a backend once, and returns the user's identities there. It needs no local account.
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
	_ = backend.Revoke(ctx, session) // A failure is harmless, because nobody has this session's token.
	if !session.Selected.ID.IsZero() {
		session.Available = []profile.Ref{session.Selected}
	}
	return playableProfiles(session.Available)
}

// startLink stores the verification of players whom a backend has just confirmed. The result is a link.Step.
func (s *Service) startLink(ctx context.Context, v *Visitor, backend profile.Backend, players ...profile.Ref) (Step, error) {
	verifications, err := link.Confirmed(backend, players...)
	if err != nil {
		return "", err
	}
	step, err := s.links.Start(ctx, v.Token.Digest, verifications)
	return Step(step), err
}

func playableProfiles(players []profile.Ref) ([]profile.Ref, error) {
	players = slices.DeleteFunc(players, func(player profile.Ref) bool { return player.ID.IsZero() || !player.Name.Playable() })
	if len(players) == 0 {
		return nil, fault.New(fault.NoProfile, "auth.no_usable_profile")
	}
	return players, nil
}

// MicrosoftBackend returns the backend whose identities can be verified through Microsoft, or nil.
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
	if err := s.xboxSignIns.Take(ctx, caller.From(ctx).Network(), 1, limit.MicrosoftSignInRate); err != nil {
		return "", err
	}
	ctx, cancel := context.WithTimeout(ctx, relayTimeout)
	defer cancel()
	prompt, err := microsoft.Start(ctx, s.config.Load().Portal.Microsoft)
	if err != nil {
		return "", err
	}
	return s.savePrompt(ctx, v, prompt)
}

// MicrosoftPrompt returns the page that the visitor must open, and the code to type there.
func (s *Service) MicrosoftPrompt(ctx context.Context, v *Visitor, step Step) (url, code string, err error) {
	prompt, err := s.loadPrompt(ctx, v, step)
	return prompt.URL, prompt.UserCode, err
}

// ProveWithMicrosoft finishes a device-code sign-in, or fails with fault.Pending.
func (s *Service) ProveWithMicrosoft(ctx context.Context, v *Visitor, step Step) (Step, error) {
	backend := s.MicrosoftBackend()
	if backend == nil {
		return "", fault.NotFound
	}
	prompt, err := s.loadPrompt(ctx, v, step)
	if err != nil {
		return "", err
	}
	if err := s.xboxSignIns.Take(ctx, caller.From(ctx).Network(), 1, limit.MicrosoftSignInRate); err != nil {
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
	return s.startLink(ctx, v, backend.Settings().Name, player)
}
