package account

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/secret"
)

const (
	// freeFailures allows for typing mistakes. Each further failure doubles the wait before the next attempt.
	freeFailures  = 3
	maxGap        = 30 * time.Second
	failureWindow = 15 * time.Minute
	// maxGuesses limits the wrong passwords for one account, from all clients together, in one failureWindow. The
	// waits allow a single client about 40 attempts, so it takes several clients to reach this limit.
	maxGuesses          = 200
	knownClientLifetime = 90 * 24 * time.Hour
)

var errThrottled = errors.New("too soon after the last password check")

// throttle makes each client wait between password checks for one account. If many clients guess the password, the
// throttle temporarily blocks all clients that have never signed in to that account.
type throttle struct {
	records cache.Tier
	// knownClients records successful sign-ins. It is separate from records, because it must survive a restart or a
	// flood of guesses.
	knownClients cache.Records
	config       *config.Live
	meter        limit.Meter
}

// check runs verify unless it is too soon. verify returns fault.BadCredentials for a wrong password.
func (t throttle) check(ctx context.Context, account cache.Key, verify func() error) error {
	interval := t.config.Load().Accounts.LoginInterval
	if interval == 0 {
		return verify()
	}
	// The key is a digest, so that no IP address is stored.
	pair := cache.Key(secret.Token(fmt.Sprint(account, " ", caller.From(ctx).Network())).Digest())
	gap, failures := "gap:"+pair, "failures:"+pair
	free, err := t.records.Claim(ctx, gap, interval)
	if err != nil {
		return err
	}
	if !free || t.isBlocked(ctx, account, pair) {
		t.meter.Count()
		return errThrottled
	}
	err = verify()
	// Ignore cancellation, so that a client cannot avoid the penalty by disconnecting. The errors below are ignored,
	// because the basic interval applies even if these writes fail.
	ctx = context.WithoutCancel(ctx)
	switch {
	case err == nil:
		_ = t.records.Delete(ctx, failures)
		_ = t.knownClients.Set(ctx, "familiar:"+pair, nil, knownClientLifetime)
	case errors.Is(err, fault.BadCredentials):
		count, _ := t.records.Count(ctx, failures, failureWindow)
		if count > freeFailures {
			_ = t.records.Set(ctx, gap, nil, max(interval, min(interval<<min(count-freeFailures, 16), maxGap)))
		}
		t.countGuess(ctx, account)
	case errors.Is(err, fault.RateLimited):
		// No password was checked. Keeping such cheap records would let a client push real ones out of memory.
		_ = t.records.Delete(ctx, gap)
	}
	return err
}

func (t throttle) countGuess(ctx context.Context, account cache.Key) {
	span := time.Now().Truncate(failureWindow)
	count, _ := t.records.Count(ctx, cache.Key(fmt.Sprint("guesses:", account, ":", span.Unix())), failureWindow)
	if count >= maxGuesses {
		_ = t.records.Set(ctx, "closed:"+account, nil, time.Until(span.Add(failureWindow)))
	}
}

func (t throttle) isBlocked(ctx context.Context, account, pair cache.Key) bool {
	if _, err := t.records.Get(ctx, "closed:"+account); err != nil {
		return false
	}
	_, err := t.knownClients.Get(ctx, "familiar:"+pair)
	return err != nil
}
