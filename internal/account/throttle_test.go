package account

import (
	"errors"
	"net/netip"
	"testing"
	"testing/synctest"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/metrics"
)

func TestFailuresWidenTheGapUntilASuccess(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		cfg := config.Default()
		cfg.Accounts.LoginInterval = time.Second
		limit := newThrottle(cfg)
		wantGap := func(result error, seconds time.Duration) {
			t.Helper()
			verify := func() error { return result }
			if err := limit.check(t.Context(), "a", verify); !errors.Is(err, result) {
				t.Fatalf("got %v, want %v", err, result)
			}
			time.Sleep(seconds*time.Second - time.Millisecond)
			if err := limit.check(t.Context(), "a", verify); !errors.Is(err, errThrottled) {
				t.Fatalf("just before %d s: got %v", seconds, err)
			}
			time.Sleep(time.Millisecond)
		}
		for _, seconds := range []time.Duration{1, 1, 1, 2, 4, 8, 16, 30, 30} {
			wantGap(errBadCredentials, seconds)
		}
		wantGap(fault.Unavailable, 1)
		wantGap(nil, 1)
		wantGap(errBadCredentials, 1)
	})
}

func newThrottle(cfg *config.Config) throttle {
	return throttle{cache.NewMemory(1000), cache.NewMemory(8), config.NewLive(cfg), limit.NewMeter(limit.Guesses, metrics.New())}
}

func TestGuessesFromManyClientsBlockOnlyUnknownClients(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		limit := newThrottle(config.Default())
		try := func(client byte, result, want error) {
			t.Helper()
			ctx := caller.With(t.Context(), caller.Caller{Addr: netip.AddrFrom4([4]byte{192, 0, 2, client})})
			if err := limit.check(ctx, "a", func() error { return result }); !errors.Is(err, want) {
				t.Fatalf("client %d got %v, want %v", client, err, want)
			}
		}
		const owner, newcomer = 250, 251
		try(owner, nil, nil)
		for client := range byte(maxGuesses) {
			try(client, errBadCredentials, errBadCredentials)
		}
		time.Sleep(time.Second)
		try(newcomer, nil, errThrottled)
		try(owner, nil, nil)
		time.Sleep(failureWindow)
		try(newcomer, nil, nil)
	})
}
