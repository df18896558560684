package ownership

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// Who is an operator's way of naming a backend's player: by name or by UUID.
type Who struct {
	Backend profile.Backend `json:"backend"`
	// An operator gives one of its ID and Name.
	profile.Ref
}

// ParseWho reads BACKEND:NAME or BACKEND:UUID.
func ParseWho(text string) (Who, error) {
	backend, player, _ := strings.Cut(text, ":")
	who := Who{Backend: profile.Backend(strings.ToLower(backend))}
	who.ID, _ = profile.ParseID(player) // The ID stays zero if the text is a name.
	if who.ID.IsZero() {
		who.Name = profile.Name(player)
	}
	if !who.Backend.Valid() || who.ID.IsZero() && !who.Name.Playable() {
		return Who{}, fault.New(fault.Invalid, "identity.bad_format", fmt.Sprintf("%.100q", text))
	}
	return who, nil
}

func (w Who) String() string {
	if w.Name != "" {
		return string(w.Backend) + ":" + string(w.Name)
	}
	return w.Key().String()
}

// Key returns the identity's key. It requires the UUID to be known.
func (w Who) Key() profile.IdentityKey { return profile.IdentityKey{Backend: w.Backend, ID: w.ID} }

func (s *Service) configured(name profile.Backend) (backends.Backend, error) {
	if backend := s.directory.Backend(name); backend != nil {
		return backend, nil
	}
	var names []profile.Backend
	for _, backend := range s.config.Load().Backends {
		names = append(names, backend.Name)
	}
	return nil, fault.New(fault.Invalid, "identity.unknown_backend", fmt.Sprintf("%q", name), names)
}

// Resolve asks the backend which player is meant, because a name can pass to another player. If the backend cannot
// be reached, Resolve falls back to an identity that is stored here.
func (s *Service) Resolve(ctx context.Context, who Who) (backends.Player, error) {
	backend, err := s.configured(who.Backend)
	if err != nil {
		return backends.Player{}, err
	}
	player := backends.Player{Ref: who.Ref}
	if who.ID.IsZero() {
		player.Ref, err = backend.ByName(ctx, who.Name)
	}
	if err == nil {
		var full backends.Player
		if full, err = backend.ByID(ctx, player.ID); err == nil {
			return full, nil
		}
		if player.Name != "" {
			return player, nil // The textures are fetched at the next login.
		}
	}
	if errors.Is(err, fault.NotFound) {
		return player, fault.New(fault.NotFound, "identity.not_at_backend", who.Backend, who)
	}
	if identity, unknown := s.Identity(ctx, who); unknown == nil {
		return backends.Player{Ref: profile.Ref{ID: identity.ID, Name: identity.Name}}, nil
	}
	return player, fault.New(fault.Unavailable, "identity.lookup_failed", who, err)
}

// Identity finds an identity that is known here, without asking its backend.
func (s *Service) Identity(ctx context.Context, who Who) (*profile.Identity, error) {
	keys := []profile.IdentityKey{who.Key()}
	if who.ID.IsZero() {
		use, err := fault.Optional(s.store.NameUse(ctx, who.Name.Key()))
		if err != nil {
			return nil, err
		}
		keys = nil
		for _, member := range use.Identities {
			if member.Backend == who.Backend {
				keys = append(keys, member.IdentityKey)
			}
		}
	}
	if len(keys) > 1 {
		return nil, fault.New(fault.Conflict, "identity.ambiguous", who, keys)
	}
	for _, key := range keys {
		if p, err := fault.Optional(s.store.ProfileByIdentity(ctx, key)); err != nil {
			return nil, err
		} else if p != nil {
			return p.Identity(key), nil
		}
	}
	return nil, fault.New(fault.NotFound, "identity.unknown", who)
}
