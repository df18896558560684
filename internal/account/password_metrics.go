package account

import (
	"context"
	"errors"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

type checkOutcome string

const (
	checkAccepted    checkOutcome = "accepted"
	checkRejected    checkOutcome = "rejected"
	checkThrottled   checkOutcome = "throttled"
	checkUnavailable checkOutcome = "unavailable"
)

// StartSeries creates the password metrics of the configured backends, with the value zero.
func (s *Service) StartSeries() {
	s.startCodeSeries()
	names := []profile.Backend{profile.Local}
	for _, backend := range s.config.Load().Backends {
		if backend.LauncherLogin {
			names = append(names, backend.Name)
		}
	}
	for _, name := range names {
		for _, outcome := range []checkOutcome{checkAccepted, checkRejected, checkThrottled, checkUnavailable} {
			s.metrics.PasswordChecks.WithLabelValues(string(name), string(outcome))
		}
	}
}

// Throttled runs a password check unless the client is throttled, and counts the outcome. A throttled client
// gets the same error as for a wrong password.
func (s *Service) Throttled(ctx context.Context, backend profile.Backend, account cache.Key, verify func() error) error {
	err := s.throttle.check(ctx, account, verify)
	outcome := checkUnavailable
	switch {
	case err == nil:
		outcome = checkAccepted
	case errors.Is(err, errThrottled):
		outcome, err = checkThrottled, errBadCredentials
	case errors.Is(err, fault.RateLimited):
		outcome = checkThrottled
	case errors.Is(err, fault.BadCredentials):
		outcome = checkRejected
	}
	s.metrics.PasswordChecks.WithLabelValues(string(backend), string(outcome)).Inc()
	return err
}
