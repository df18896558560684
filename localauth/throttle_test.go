package localauth

import (
	"errors"
	"testing"
	"testing/synctest"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
)

func TestFailuresWidenTheGapUntilASuccess(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		cfg := config.Default()
		cfg.Accounts.LoginInterval = time.Second
		limit := throttle{cache.NewMemory(8), config.NewLive(cfg)}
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
