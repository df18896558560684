package signing_test

import (
	"crypto/x509"
	"encoding/base64"
	"encoding/pem"
	"testing"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/signing"
	"github.com/yggate/yggate/internal/testkit"
)

func FuzzPublicKey(f *testing.F) {
	key := signing.PublicKey{PublicKey: &testkit.Key("fuzz").PublicKey}
	f.Add([]byte(key.PEM()))
	f.Add(key.DER())
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, text := range []string{string(data), base64.StdEncoding.EncodeToString(data)} {
			key, err := signing.ParsePublicKey(text)
			if err != nil {
				continue
			}
			if again, err := signing.ParsePublicKey(key.PEM()); err != nil || !again.Equal(key.PublicKey) {
				t.Fatalf("the key changed when written and read again (%v)", err)
			}
			if key.Verifies(profile.Signed{Value: "value", Signature: base64.StdEncoding.EncodeToString(make([]byte, key.Size()))}) {
				t.Fatal("a signature of zeros verifies")
			}
		}
	})
}

func FuzzPrivateKey(f *testing.F) {
	pkcs8, err := x509.MarshalPKCS8PrivateKey(testkit.Key("fuzz"))
	testkit.Must(f, err)
	f.Add(pkcs8)
	f.Add(x509.MarshalPKCS1PrivateKey(testkit.Key("fuzz")))
	f.Add(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: pkcs8}))
	f.Fuzz(func(t *testing.T, data []byte) {
		key, err := signing.ParsePrivateKey(data)
		if err != nil {
			return
		}
		testkit.Must(t, key.Validate())
		if bits := key.N.BitLen(); bits < 2048 || bits > 6144 {
			t.Fatalf("accepted %d bits", bits)
		}
	})
}
