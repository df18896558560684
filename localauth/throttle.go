package localauth

import (
	"context"
	"errors"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
)

const (
	// freeFailures are typos. Each failure after them doubles the gap.
	freeFailures   = 3
	maxGap         = 30 * time.Second
	forgetFailures = 15 * time.Minute
)

var errThrottled = errors.New("too soon after the last password check")

// throttle spaces out the password checks of one account, whoever asks for them.
type throttle struct {
	records cache.Tier
	config  *config.Live
}

// check runs verify unless it is too soon. verify returns fault.BadCredentials for a wrong password.
func (t throttle) check(ctx context.Context, account cache.Key, verify func() error) error {
	interval := t.config.Load().Accounts.LoginInterval
	if interval == 0 {
		return verify()
	}
	gap, failures := "gap:"+account, "failures:"+account
	if free, err := t.records.Claim(ctx, gap, interval); err != nil {
		return err
	} else if !free {
		return errThrottled
	}
	err := verify()
	switch {
	case err == nil:
		_ = t.records.Delete(ctx, failures) // it expires anyway
	case errors.Is(err, fault.BadCredentials):
		if count, _ := t.records.Count(ctx, failures, forgetFailures); count > freeFailures {
			_ = t.records.Set(ctx, gap, nil, max(interval, min(interval<<min(count-freeFailures, 16), maxGap))) // the plain gap holds without it
		}
	}
	return err
}
