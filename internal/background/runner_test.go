package background

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"github.com/yggate/yggate/internal/profile"
)

func TestHungBackendDoesNotBlockJobsOfOtherBackends(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := New(1000)
		start := func(backend profile.Backend, work func(context.Context)) {
			c.Start(Key{Who: profile.IdentityKey{Backend: backend, ID: profile.RandomID()}}, time.Minute, work)
		}
		for range 2 * maxJobs {
			start("hung", func(ctx context.Context) { <-ctx.Done() })
		}
		ran := false
		start("well", func(context.Context) { ran = true })
		c.Stop()
		if !ran {
			t.Error("the other backend's job was dropped")
		}
	})
}
