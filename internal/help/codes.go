package help

import (
	"context"
	"errors"
	"time"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/ownership/link"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
)

const codeLifetime = 5 * time.Minute

var (
	errBadCode      = fault.New(fault.BadCode, "verification.bad_code")
	errOtherBackend = fault.New(fault.OtherBackend, "verification.other_backend")
)

// Issue returns a single-use verification code for a player whom their backend has just confirmed.
func (s *Service) Issue(ctx context.Context, who ownership.Who) (secret.Code, error) {
	code := secret.NewCode()
	if err := s.codes.Put(ctx, code.Digest(), link.Verification{Who: who, At: time.Now()}); err != nil {
		return "", err
	}
	s.issued.Inc()
	return code, nil
}

// RedeemCode uses up a verification code. The verification dates from when the code was issued.
//
// The player must first say which backend they use. A malicious backend can confirm anyone's login, and the player could
// otherwise link their inventory to its identity by mistake.
func (s *Service) RedeemCode(ctx context.Context, meant profile.Backend, code secret.Code) (link.Verification, error) {
	return s.redeem(ctx, code, func(backend profile.Backend) bool { return backend == meant })
}

// Identified is the player whom a verification code belongs to.
type Identified struct {
	Identity ownership.Who `json:"identity"`
	// Profile is zero before the identity's first login.
	Profile profile.Ref `json:"profile,omitzero"`
	// Refusal is empty if the identity passes the admission check.
	Refusal profile.Reason `json:"refusal,omitempty"`
}

// Identify uses up a verification code for a bot. If meant is empty, the code may be from any backend.
func (s *Service) Identify(ctx context.Context, meant profile.Backend, code secret.Code) (Identified, error) {
	verification, err := s.redeem(ctx, code, func(backend profile.Backend) bool { return meant == "" || backend == meant })
	if err != nil {
		return Identified{}, err
	}
	found := Identified{Identity: verification.Who}
	p, err := s.directory.CheckAdmission(ctx, s.records, verification.Key())
	if profile.IsRefusal(err) {
		found.Refusal = profile.ReasonOf(err)
	} else if err != nil {
		return Identified{}, err
	}
	if p != nil {
		found.Profile = p.Ref
	}
	return found, nil
}

func (s *Service) redeem(ctx context.Context, code secret.Code, accepts func(profile.Backend) bool) (link.Verification, error) {
	client := caller.From(ctx).Network()
	if err := s.guesses.Take(ctx, client, 1, limit.WrongCodeRate); err != nil {
		return link.Verification{}, err
	}
	verification, err := s.codes.TakeOnce(ctx, code.Digest())
	if errors.Is(err, fault.NotFound) {
		err = errBadCode
	}
	if !errors.Is(err, errBadCode) {
		s.guesses.Charge(client, -1, limit.WrongCodeRate)
	}
	if err == nil && !accepts(verification.Backend) {
		err = errOtherBackend
	}
	if err != nil {
		s.rejected.Inc()
		return link.Verification{}, err
	}
	s.accepted.Inc()
	return verification, nil
}
