package render

import (
	"crypto/rand"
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
	"github.com/yggate/yggate/internal/store"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func equal[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Fatalf("%s = %v, want %v", what, got, want)
	}
}

func newKey(t *testing.T) *rsa.PrivateKey {
	key, err := rsa.GenerateKey(rand.Reader, 1024)
	must(t, err)
	return key
}

// ages returns a function that renders one player and gives the age of the timestamp.
func ages(t *testing.T, key *rsa.PrivateKey) func() time.Duration {
	m := metrics.New()
	s := signing.New(key, m)
	cfg := config.Default()
	cfg.DataDir = t.TempDir()
	db, err := store.Open(t.Context(), cfg, m)
	must(t, err)
	t.Cleanup(func() { _ = db.Close() })
	renderer := New(Options{Signer: s, Store: db, Limits: config.Default().Cache, Metrics: m})
	view := profile.View{Ref: profile.Ref{ID: profile.RandomID(), Name: "Alex"}}
	return func() time.Duration {
		body, err := renderer.Signed(t.Context(), view)
		must(t, err)
		var player wire.Profile
		must(t, json.Unmarshal(body, &player))
		textures := player.Properties[0]
		equal(t, "verifies", s.PublicKey().Verifies(profile.Signed{Value: textures.Value, Signature: textures.Signature}), true)
		decoded, err := base64.StdEncoding.DecodeString(textures.Value)
		must(t, err)
		var value struct{ Timestamp int64 }
		must(t, json.Unmarshal(decoded, &value))
		synctest.Wait() // for any renewal
		return time.Since(time.UnixMilli(value.Timestamp))
	}
}

func TestRenewalKeepsNobodyWaiting(t *testing.T) {
	key := newKey(t)
	synctest.Test(t, func(t *testing.T) {
		age := ages(t, key)
		equal(t, "age at first", age(), 0)
		time.Sleep(5 * time.Hour)
		equal(t, "age before renewal is due", age(), 5*time.Hour)
		time.Sleep(2 * time.Hour)
		equal(t, "age while renewing", age(), 7*time.Hour)
		equal(t, "age once renewed", age(), 0)
	})
}

func TestADayOldResponseIsRenewedFirst(t *testing.T) {
	key := newKey(t)
	synctest.Test(t, func(t *testing.T) {
		age := ages(t, key)
		age()
		time.Sleep(24 * time.Hour)
		equal(t, "age", age(), 0)
	})
}
