package help

import (
	"context"
	"errors"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// maxUnlinkOptions limits how many unlinks the help page previews for each verified identity.
const maxUnlinkOptions = 4

// LoginStatus is what would happen at a verified player's next login.
type LoginStatus struct {
	Proof
	// PlaysAs is zero unless Reason is empty.
	PlaysAs profile.Ref
	Reason  profile.Reason
	Ban     profile.Ban
	// Holder is who has the player's name. If that is the same person, they can verify Holder and link the two. For a
	// local account, the backend is profile.Local.
	Holder ownership.Who
	// HasAccount is whether an account owns their profile.
	HasAccount bool
	// Requested is whether the player has asked to be added to the allowlist.
	Requested bool
	Refusals  []store.Attempt
	Partings  []UnlinkOption
}

// MaySponsor reports whether the player may register an account. A name clash does not prevent that, because
// registering under another name resolves the clash.
func (status LoginStatus) MaySponsor() bool {
	return !status.HasAccount && (status.Reason == "" || status.Reason.IsNameClash())
}

// UnlinkOption is a link that the player can undo, and what that would do.
type UnlinkOption struct {
	Linked  *profile.Identity
	Effects ownership.Effects
}

// LinkOption is a way to link two verified identities. Both then play as the profile of Keeper.
type LinkOption struct {
	Keeper, Mover Proof
	Effects       ownership.Effects
}

// LoginStatuses returns the login status of each verified identity.
func (s *Service) LoginStatuses(ctx context.Context, verifications Proofs) ([]LoginStatus, error) {
	statuses := make([]LoginStatus, len(verifications))
	for i, verification := range verifications {
		verified, err := s.Proven(verifications, verification.Key().String())
		if err == nil {
			statuses[i], err = s.loginStatus(ctx, verification, verified)
		}
		if err != nil {
			return nil, err
		}
	}
	return statuses, nil
}

func (s *Service) loginStatus(ctx context.Context, verification Proof, verified ownership.Verified) (LoginStatus, error) {
	status := LoginStatus{Proof: verification}
	var obstacle, err error
	status.PlaysAs, obstacle = s.directory.Rehearse(ctx, verified.Backend, verification.Ref)
	if obstacle != nil {
		status.Reason, status.Ban = profile.ReasonOf(obstacle), profile.BanOf(obstacle)
	}
	if status.Reason == profile.ReasonNameTaken {
		if holder, _ := s.records.ProfileByName(ctx, verification.Name.Key()); holder != nil {
			status.Holder = holderOf(holder)
		}
	}
	if status.Requested, err = fault.Exists(s.records.Request(ctx, verification.Key())); err != nil {
		return status, err
	}
	if status.Refusals, err = s.records.RefusalsOf(ctx, verification.Key()); err != nil {
		return status, err
	}
	p, err := fault.Optional(s.records.ProfileByIdentity(ctx, verification.Key()))
	if p == nil {
		return status, err
	}
	status.HasAccount = !p.Account.IsZero()
	for i := 0; i < len(p.Identities) && len(status.Partings) < maxUnlinkOptions; i++ {
		linked := &p.Identities[i]
		if !ownership.MayUnlink(p, verification.Key(), linked.IdentityKey) {
			continue
		}
		if effects, refused := s.ownership.Preview().UnlinkVerified(ctx, verified, linked.IdentityKey); refused == nil {
			status.Partings = append(status.Partings, UnlinkOption{linked, effects})
		}
	}
	return status, err
}

// holderOf returns what a player must verify to link to a profile. It returns zero if only an operator can link to
// the profile.
func holderOf(p *profile.Profile) ownership.Who {
	if !p.Account.IsZero() {
		return ownership.Who{Backend: profile.Local}
	}
	for _, identity := range p.Identities {
		if identity.Home == p.ID {
			return ownership.Who{Backend: identity.Backend, Ref: profile.Ref{Name: identity.Name}}
		}
	}
	return ownership.Who{}
}

// LinkOptions lists the links that would succeed. If there are two players and no link would succeed, the error says why.
func (s *Service) LinkOptions(ctx context.Context, verifications Proofs) (options []LinkOption, obstacle error) {
	owners := make([]profile.ID, len(verifications))
	for i, verification := range verifications {
		owners[i], _ = s.records.Owner(ctx, verification.Key())
	}
	for k, keeper := range verifications {
		for m, mover := range verifications {
			if keeper.Key() == mover.Key() || !owners[k].IsZero() && owners[k] == owners[m] {
				continue
			}
			effects, err := s.link(ctx, s.ownership.Preview(), verifications, keeper.Key().String(), mover.Key().String())
			if err == nil {
				options = append(options, LinkOption{keeper, mover, effects})
			} else if obstacle == nil || errors.Is(obstacle, fault.Conflict) { // Any other error is more useful than a conflict.
				obstacle = err
			}
		}
	}
	if len(options) > 0 {
		return options, nil
	}
	return nil, obstacle
}

// Link carries out one of the LinkOptions. The identities are written as BACKEND:UUID.
func (s *Service) Link(ctx context.Context, verifications Proofs, keeper, mover string) (ownership.Effects, error) {
	return s.link(ctx, s.ownership, verifications, keeper, mover)
}

func (s *Service) link(
	ctx context.Context, service *ownership.Service, verifications Proofs, keeper, mover string,
) (ownership.Effects, error) {
	kept, err := s.Proven(verifications, keeper)
	if err != nil {
		return nil, err
	}
	moved, err := s.Proven(verifications, mover)
	if err != nil {
		return nil, err
	}
	return service.LinkVerified(ctx, kept, moved)
}
