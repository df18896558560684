package help

import (
	"context"
	"errors"
	"time"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
)

const codeLifetime = 5 * time.Minute

var (
	wrongCodes = limit.Every(6*time.Second, 10)

	errBadCode      = fault.New(fault.BadCode, "verification.bad_code")
	errOtherBackend = fault.New(fault.OtherBackend, "verification.other_backend")
)

// Issue returns a code that proves an identity, once. It is for a player whom their backend has just confirmed.
func (s *Service) Issue(ctx context.Context, who ownership.Who) (secret.Code, error) {
	code := secret.NewCode()
	if err := s.codes.Put(ctx, code.Digest(), who); err != nil {
		return "", err
	}
	s.issued.Inc()
	return code, nil
}

// Redeem spends a code. The player names the backend first, since a rogue one can answer for
// anybody: they would otherwise take its identity for their own, and link their inventory to it.
func (s *Service) Redeem(ctx context.Context, meant profile.Backend, code secret.Code) (ownership.Who, error) {
	client := caller.From(ctx).Network()
	if err := s.guesses.Take(ctx, client, 1, wrongCodes); err != nil {
		return ownership.Who{}, err
	}
	who, err := s.codes.TakeOnce(ctx, code.Digest())
	if errors.Is(err, fault.NotFound) {
		err = errBadCode
	}
	if !errors.Is(err, errBadCode) {
		s.guesses.Charge(client, -1, wrongCodes)
	}
	if err == nil && who.Backend != meant {
		err = errOtherBackend
	}
	if err != nil {
		s.rejected.Inc()
		return ownership.Who{}, err
	}
	s.accepted.Inc()
	return who, nil
}
