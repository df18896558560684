package signing_test

import (
	"testing"

	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/signing"
	"github.com/yggate/yggate/internal/testkit"
)

func BenchmarkRSA4096(b *testing.B) {
	der, err := signing.GenerateKey()
	testkit.Must(b, err)
	key, err := signing.ParsePrivateKey(der)
	testkit.Must(b, err)
	s, property := signing.New(key, metrics.New()), profile.Signed{Value: "a value"}
	b.Run("sign", func(b *testing.B) {
		for b.Loop() {
			property.Signature, err = s.Sign(b.Context(), []byte(property.Value))
			testkit.Must(b, err)
		}
	})
	b.Run("verify", func(b *testing.B) {
		for b.Loop() {
			testkit.Equal(b, "verifies", s.PublicKey().Verifies(property), true)
		}
	})
}
