package render_test

import (
	"crypto/rsa"
	"encoding/base64"
	"encoding/json"
	"testing"
	"testing/synctest"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/wire"
	"github.com/yggate/yggate/internal/signing"
	"github.com/yggate/yggate/internal/signing/render"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
)

// ages returns a function that renders one player and gives the age of the timestamp.
func ages(t *testing.T, key *rsa.PrivateKey) func() time.Duration {
	m := metrics.New()
	s := signing.New(key, m)
	cfg := config.Default()
	cfg.DataDir = t.TempDir()
	db, err := store.Open(t.Context(), cfg, m)
	testkit.Must(t, err)
	t.Cleanup(func() { _ = db.Close() })
	renderer := render.New(render.Options{Signer: s, Store: db, Limits: config.Default().Cache, Metrics: m})
	view := profile.View{Ref: profile.Ref{ID: profile.RandomID(), Name: "Alex"}}
	return func() time.Duration {
		body, err := renderer.Signed(t.Context(), view)
		testkit.Must(t, err)
		var player wire.Profile
		testkit.Must(t, json.Unmarshal(body, &player))
		textures := player.Properties[0]
		testkit.Equal(t, "verifies", s.PublicKey().Verifies(profile.Signed{Value: textures.Value, Signature: textures.Signature}), true)
		decoded, err := base64.StdEncoding.DecodeString(textures.Value)
		testkit.Must(t, err)
		var value struct{ Timestamp int64 }
		testkit.Must(t, json.Unmarshal(decoded, &value))
		synctest.Wait() // for any renewal
		return time.Since(time.UnixMilli(value.Timestamp))
	}
}

func TestRenewalKeepsNobodyWaiting(t *testing.T) {
	key := testkit.Key("render")
	synctest.Test(t, func(t *testing.T) {
		age := ages(t, key)
		testkit.Equal(t, "age at first", age(), 0)
		time.Sleep(5 * time.Hour)
		testkit.Equal(t, "age before renewal is due", age(), 5*time.Hour)
		time.Sleep(2 * time.Hour)
		testkit.Equal(t, "age while renewing", age(), 7*time.Hour)
		testkit.Equal(t, "age once renewed", age(), 0)
	})
}

func TestADayOldResponseIsRenewedFirst(t *testing.T) {
	key := testkit.Key("render")
	synctest.Test(t, func(t *testing.T) {
		age := ages(t, key)
		age()
		time.Sleep(24 * time.Hour)
		testkit.Equal(t, "age", age(), 0)
	})
}
