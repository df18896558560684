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
	if err == nil && verification.Backend != meant {
		err = errOtherBackend
	}
	if err != nil {
		s.rejected.Inc()
		return link.Verification{}, err
	}
	s.accepted.Inc()
	return verification, nil
}
