package signing_test

import (
	"crypto/ed25519"
	"crypto/rsa"
	"crypto/x509"
	"encoding/base64"
	"encoding/pem"
	"math/big"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/signing"
	"github.com/yggate/yggate/internal/testkit"
)

func armour(label string, der []byte) string {
	return string(pem.EncodeToMemory(&pem.Block{Type: label, Bytes: der}))
}

func TestParsePrivateKey(t *testing.T) {
	key := testkit.Key("signer")
	pkcs1 := x509.MarshalPKCS1PrivateKey(key)
	pkcs8, err := x509.MarshalPKCS8PrivateKey(key)
	testkit.Must(t, err)
	for form, text := range map[string]string{
		"PKCS#1 DER": string(pkcs1), "PKCS#1 PEM": armour("RSA PRIVATE KEY", pkcs1),
		"PKCS#8 DER": string(pkcs8), "PKCS#8 PEM": armour("PRIVATE KEY", pkcs8),
		"from Notepad": "\ufeff" + strings.ReplaceAll(armour("PRIVATE KEY", pkcs8), "\n", "\r\n"),
	} {
		if parsed, err := signing.ParsePrivateKey([]byte(text)); err != nil || !parsed.Equal(key) {
			t.Errorf("%s was not read: %v", form, err)
		}
	}

	short, err := rsa.GenerateKey(nil, 1024)
	testkit.Must(t, err)
	notRSA, err := x509.MarshalPKCS8PrivateKey(ed25519.NewKeyFromSeed(make([]byte, ed25519.SeedSize)))
	testkit.Must(t, err)
	for text, cause := range map[string]string{
		"": "RSA private key", string(notRSA): "RSA private key", signing.PublicKey{PublicKey: &key.PublicKey}.PEM(): "RSA private key",
		string(x509.MarshalPKCS1PrivateKey(short)): "1024 bits",
	} {
		if _, err := signing.ParsePrivateKey([]byte(text)); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want an error about %s", err, cause)
		}
	}
}

func TestParsePublicKey(t *testing.T) {
	key := signing.PublicKey{PublicKey: &testkit.Key("signer").PublicKey}
	for _, text := range []string{key.PEM(), strings.ReplaceAll(key.PEM(), "\n", ""),
		strings.ReplaceAll(key.PEM(), "\n", "\r\n"), base64.StdEncoding.EncodeToString(key.DER())} {
		if parsed, err := signing.ParsePublicKey(text); err != nil || !parsed.Equal(key.PublicKey) {
			t.Errorf("%q was not read: %v", text, err)
		}
	}
	huge := signing.PublicKey{PublicKey: &rsa.PublicKey{N: new(big.Int).SetBit(big.NewInt(1), 8192, 1), E: 65537}}
	for _, text := range []string{"", "!", "AAAA", huge.PEM()} {
		if _, err := signing.ParsePublicKey(text); err == nil {
			t.Errorf("%.40q was accepted", text)
		}
	}
}
