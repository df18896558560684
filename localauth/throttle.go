package localauth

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
	// freeFailures are typos. Each failure after them doubles the gap.
	freeFailures  = 3
	maxGap        = 30 * time.Second
	failureWindow = 15 * time.Minute
	// maxGuesses is for one account from all clients, in one span of failureWindow. The
	// gaps let a client make about 40, so it takes several to get there.
	maxGuesses          = 200
	knownClientLifetime = 90 * 24 * time.Hour
)

var errThrottled = errors.New("too soon after the last password check")

// throttle spaces out each client's password checks of one account. Guesses from many
// clients close the account for a while to those that have never signed in to it.
type throttle struct {
	records cache.Tier
	// familiar is apart from records because it has to outlast a restart and a flood.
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
	// A digest, so that no address is stored.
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
	// What follows may be lost: the plain gap holds without it. It must not depend on the client waiting for its answer.
	ctx = context.WithoutCancel(ctx)
	switch {
	case err == nil:
		_ = t.records.Delete(ctx, failures)
		_ = t.knownClients.Set(ctx, "familiar:"+pair, nil, knownClientLifetime)
	case errors.Is(err, fault.BadCredentials):
		if count, _ := t.records.Count(ctx, failures, failureWindow); count > freeFailures {
			_ = t.records.Set(ctx, gap, nil, max(interval, min(interval<<min(count-freeFailures, 16), maxGap)))
		}
		t.countGuess(ctx, account)
	case errors.Is(err, fault.RateLimited):
		_ = t.records.Delete(ctx, gap) // or checks that cost nothing could push real records out of memory
	}
	return err
}

func (t throttle) countGuess(ctx context.Context, account cache.Key) {
	span := time.Now().Truncate(failureWindow)
	if count, _ := t.records.Count(ctx, cache.Key(fmt.Sprint("guesses:", account, ":", span.Unix())), failureWindow); count >= maxGuesses {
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
