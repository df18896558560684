package help

import (
	"context"
	"errors"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// maxUnlinkOptions bounds the links that one page tries undoing, for each proof.
const maxUnlinkOptions = 4

// LoginStatus is what would happen at a proven player's next login.
type LoginStatus struct {
	Proof
	// PlaysAs is zero unless Reason is empty.
	PlaysAs profile.Ref
	Reason  profile.Reason
	Ban     profile.Ban
	// Holder is whom they must prove, if the name is their own at another sign-in. An account is profile.Local.
	Holder ownership.Who
	// HasAccount is whether an account owns their profile.
	HasAccount bool
	// Requested is whether they have asked to be allowed.
	Requested bool
	Refusals  []store.Attempt
	Partings  []UnlinkOption
}

// MaySponsor is whether only a name, at most, is in the player's way. Registering under another is one way out of that.
func (s LoginStatus) MaySponsor() bool {
	return !s.HasAccount && (s.Reason == "" || s.Reason.IsNameClash())
}

// UnlinkOption is a link that the player can undo, and what that would do.
type UnlinkOption struct {
	Linked  *profile.Identity
	Effects ownership.Effects
}

// LinkOption is a way to make two proven identities one player.
type LinkOption struct {
	Keeper, Mover Proof
	Effects       ownership.Effects
}

// LoginStatuses describes each proof's player.
func (d *Service) LoginStatuses(ctx context.Context, proofs Proofs) ([]LoginStatus, error) {
	standings := make([]LoginStatus, len(proofs))
	for i, proof := range proofs {
		proven, err := d.Proven(proofs, proof.Key().String())
		if err == nil {
			standings[i], err = d.loginStatus(ctx, proof, proven)
		}
		if err != nil {
			return nil, err
		}
	}
	return standings, nil
}

func (d *Service) loginStatus(ctx context.Context, proof Proof, proven ownership.Verified) (LoginStatus, error) {
	s := LoginStatus{Proof: proof}
	var obstacle, err error
	s.PlaysAs, obstacle = d.directory.Rehearse(ctx, proven.Backend, proof.Ref)
	if obstacle != nil {
		s.Reason, s.Ban = profile.ReasonOf(obstacle), profile.BanOf(obstacle)
	}
	if s.Reason == profile.ReasonNameTaken {
		if holder, _ := d.records.ProfileByName(ctx, proof.Name.Key()); holder != nil {
			s.Holder = wayInto(holder)
		}
	}
	if s.Requested, err = fault.Exists(d.records.Request(ctx, proof.Key())); err != nil {
		return s, err
	}
	if s.Refusals, err = d.records.RefusalsOf(ctx, proof.Key()); err != nil {
		return s, err
	}
	p, err := fault.Optional(d.records.ProfileByIdentity(ctx, proof.Key()))
	if p == nil {
		return s, err
	}
	s.HasAccount = !p.Account.IsZero()
	for i := 0; i < len(p.Identities) && len(s.Partings) < maxUnlinkOptions; i++ {
		linked := &p.Identities[i]
		if !ownership.MayUnlink(p, proof.Key(), linked.IdentityKey) {
			continue
		}
		if effects, refused := d.roster.Preview().UnlinkVerified(ctx, proven, linked.IdentityKey); refused == nil {
			s.Partings = append(s.Partings, UnlinkOption{linked, effects})
		}
	}
	return s, err
}

// wayInto is zero for a profile that only an operator can link to.
func wayInto(p *profile.Profile) ownership.Who {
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

// LinkOptions lists the links that would work. If there are two players and none would, the error says why.
func (d *Service) LinkOptions(ctx context.Context, proofs Proofs) (unions []LinkOption, obstacle error) {
	owners := make([]profile.ID, len(proofs))
	for i, proof := range proofs {
		owners[i], _ = d.records.Owner(ctx, proof.Key())
	}
	for k, keeper := range proofs {
		for m, mover := range proofs {
			if keeper.Key() == mover.Key() || !owners[k].IsZero() && owners[k] == owners[m] {
				continue
			}
			effects, err := d.link(ctx, d.roster.Preview(), proofs, keeper.Key().String(), mover.Key().String())
			if err == nil {
				unions = append(unions, LinkOption{keeper, mover, effects})
			} else if obstacle == nil || errors.Is(obstacle, fault.Conflict) { // any other says more
				obstacle = err
			}
		}
	}
	if len(unions) > 0 {
		return unions, nil
	}
	return nil, obstacle
}

// Link carries out one of Unions. The identities are written as BACKEND:UUID.
func (d *Service) Link(ctx context.Context, proofs Proofs, keeper, mover string) (ownership.Effects, error) {
	return d.link(ctx, d.roster, proofs, keeper, mover)
}

func (d *Service) link(ctx context.Context, r *ownership.Service, proofs Proofs, keeper, mover string) (ownership.Effects, error) {
	kept, err := d.Proven(proofs, keeper)
	if err != nil {
		return nil, err
	}
	moved, err := d.Proven(proofs, mover)
	if err != nil {
		return nil, err
	}
	return r.LinkVerified(ctx, kept, moved)
}
