package help

import (
	"context"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/ownership/link"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// LoginStatus is what would happen at a verified player's next login.
type LoginStatus struct {
	link.Verification
	// PlaysAs is zero unless Reason is empty.
	PlaysAs profile.Ref
	Reason  profile.Reason
	// Ban is zero if only the player's future UUID is banned, because that ban may be on another person.
	Ban profile.Ban
	// Holder is who has the player's name. If that is the same person, they can verify Holder and link the two. For a
	// local account, the backend is profile.Local.
	Holder ownership.Who
	// HasAccount is whether an account owns their profile.
	HasAccount bool
	// Requested is whether the player has asked to be added to the allowlist.
	Requested bool
	Refusals  []store.Attempt

	mayRegister bool
}

// MaySponsor reports whether the player may register an account with this verification.
func (status LoginStatus) MaySponsor() bool { return status.mayRegister }

// LoginStatuses returns the login status of each verified identity.
func (s *Service) LoginStatuses(ctx context.Context, verifications link.Verifications) ([]LoginStatus, error) {
	var statuses []LoginStatus
	for _, verification := range verifications {
		status, err := s.loginStatus(ctx, verification)
		if err != nil {
			return nil, err
		}
		statuses = append(statuses, status)
	}
	return statuses, nil
}

func (s *Service) loginStatus(ctx context.Context, verification link.Verification) (LoginStatus, error) {
	status := LoginStatus{Verification: verification}
	verified, err := s.links.Resolve(verification)
	if err != nil {
		return status, err
	}
	p, err := fault.Optional(s.records.ProfileByIdentity(ctx, verification.Key()))
	if err != nil {
		return status, err
	}
	if p != nil {
		status.HasAccount = !p.Account.IsZero()
		if stored := p.Identity(verification.Key()); stored.ReportedAt.After(verification.At) {
			status.Name = stored.Name // The player has logged in since the verification, possibly with a new name.
		}
	}
	var obstacle error
	status.PlaysAs, obstacle = s.directory.Rehearse(ctx, verified.Backend, status.Ref)
	if obstacle != nil {
		status.Reason, status.Ban = profile.ReasonOf(obstacle), profile.BanOf(obstacle)
	}
	if status.Reason == profile.ReasonNameTaken {
		if holder, _ := s.records.ProfileByName(ctx, status.Name.Key()); holder != nil {
			status.Holder = holderOf(holder)
		}
	}
	status.mayRegister = s.ownership.CheckSponsor(ctx, s.records, verified) == nil
	status.Requested, err = fault.Exists(s.records.Request(ctx, verification.Key()))
	if err != nil {
		return status, err
	}
	status.Refusals, err = s.records.RefusalsOf(ctx, verification.Key())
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
