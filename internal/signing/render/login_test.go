package render

import (
	"context"
	"encoding/json"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/prometheus/client_golang/prometheus/testutil"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/wire"
	"github.com/yggate/yggate/internal/signing"
	"github.com/yggate/yggate/internal/store"
)

func TestALoginDoesNotWaitInALongSigningQueue(t *testing.T) {
	key := newKey(t)
	synctest.Test(t, func(t *testing.T) {
		m, cfg := metrics.New(), config.Default()
		cfg.DataDir = t.TempDir()
		db, err := store.Open(t.Context(), cfg, m)
		if err != nil {
			t.Fatal(err)
		}
		defer db.Close()
		r := New(Options{Signer: signing.New(key, m), Store: db, Limits: cfg.Cache, Metrics: m})
		logIn := func(view profile.View) (player wire.Profile, body string) {
			encoded, err := r.ForLogin(t.Context(), view, time.Now(), 0)
			if err == nil {
				err = json.Unmarshal(encoded, &player)
			}
			if err != nil {
				t.Fatal(err)
			}
			return player, string(encoded)
		}
		regular := profile.View{Ref: profile.Ref{ID: profile.RandomID(), Name: "Regular"}}
		newcomer := profile.View{Ref: profile.Ref{ID: profile.RandomID(), Name: "Newcomer"}}
		logIn(regular)

		r.overload.waiting.Store(maxWaitingLogins)
		if player, body := logIn(newcomer); player.Ref != newcomer.Ref || !strings.Contains(body, `"properties":[]`) {
			t.Errorf("a newcomer in a long queue got %s", body)
		}
		if player, body := logIn(regular); len(player.Properties) == 0 {
			t.Errorf("a player whose response was already signed got %s", body)
		}

		ctx, stop := context.WithCancel(t.Context())
		var signer sync.WaitGroup
		signer.Go(func() { r.SignDeferred(ctx) })
		time.Sleep(2 * quietBeforeSigning)
		synctest.Wait()
		if player, body := logIn(newcomer); len(player.Properties) == 0 || player.Properties[0].Signature == "" {
			t.Errorf("at the next login, the newcomer got %s", body)
		}
		if skipped := testutil.ToFloat64(m.Load.UnsignedLogins); skipped != 1 {
			t.Errorf("%.0f logins were counted as having no skin, want 1", skipped)
		}
		stop()
		signer.Wait()
	})
}
