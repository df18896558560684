package chat_test

import (
	"bytes"
	"crypto"
	"crypto/rsa"
	"crypto/sha1"
	"crypto/x509"
	"encoding/base64"
	"encoding/binary"
	"encoding/pem"
	"fmt"
	"net/http"
	"slices"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/signing/chat"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
)

func certificate(t *testing.T, g *testkit.Gateway, token secret.Token) chat.Certificate {
	t.Helper()
	return testkit.Decode[chat.Certificate](testkit.Send(t, testkit.Request{
		Method: "POST", URL: g.URL + "/minecraftservices/player/certificates", Token: token,
		Header: http.Header{"Content-Type": {"application/json"}},
	}).Want(200, `Z","refreshedAfter"`, `Z"}`))
}

func unwrap(t *testing.T, text, label string) []byte {
	t.Helper()
	block, _ := pem.Decode([]byte(text))
	if block == nil || block.Type != label {
		t.Fatalf("not a PEM block labelled %s", label)
	}
	return block.Bytes
}

// verify checks a certificate as the game does, rebuilding the signed bytes from the key alone.
func verify(t *testing.T, g *testkit.Gateway, player profile.ID, c chat.Certificate) {
	t.Helper()
	parsed, err := x509.ParsePKCS8PrivateKey(unwrap(t, c.KeyPair.Private, "RSA PRIVATE KEY"))
	testkit.Must(t, err)
	public, err := x509.MarshalPKIXPublicKey(&parsed.(*rsa.PrivateKey).PublicKey)
	testkit.Must(t, err)
	testkit.Equal(t, "the keys are a pair", bytes.Equal(public, unwrap(t, c.KeyPair.Public, "RSA PUBLIC KEY")), true)

	first := fmt.Appendf(nil, "%d-----BEGIN RSA PUBLIC KEY-----\n", c.ExpiresAt.UnixMilli())
	for line := range slices.Chunk([]byte(base64.StdEncoding.EncodeToString(public)), 76) {
		first = fmt.Appendf(first, "%s\n", line)
	}
	first = append(first, "-----END RSA PUBLIC KEY-----\n"...)
	second := append(binary.BigEndian.AppendUint64(player[:], uint64(c.ExpiresAt.UnixMilli())), public...)
	testkit.Equal(t, "bytes signed", len(second), 318)
	for text, signed := range map[string][]byte{c.Signature: first, c.SignatureV2: second} {
		signature, err := base64.StdEncoding.DecodeString(text)
		testkit.Must(t, err)
		digest := sha1.Sum(signed)
		testkit.Must(t, rsa.VerifyPKCS1v15(g.Key.PublicKey, crypto.SHA1, digest[:], signature))
	}
	if !c.RefreshedAfter.After(time.Now()) || !c.ExpiresAt.After(c.RefreshedAfter) {
		t.Errorf("refresh after %s, expiry at %s", c.RefreshedAfter, c.ExpiresAt)
	}
}

func TestAUUIDKeepsItsLeadingZeroByte(t *testing.T) {
	g := testkit.StartGateway(t)
	g.AddAccount("ann")
	account, err := g.Store.AccountByLogin(t.Context(), "ann")
	testkit.Must(t, err)
	id := profile.RandomID()
	id[0] = 0
	_, err = g.Auth.AddProfile(t.Context(), account.ID, "Ann", id)
	testkit.Must(t, err)
	session, err := g.Client.Authenticate(t.Context(), "ann", testkit.Password)
	testkit.Must(t, err)
	verify(t, g, id, certificate(t, g, session.AccessToken))
}

func TestAKeyIsReusedUntilDue(t *testing.T) {
	g := testkit.StartGateway(t)
	ann := g.AddPlayer("Ann")
	id := ann.Selected.ID
	first := certificate(t, g, ann.AccessToken)
	verify(t, g, id, first)
	testkit.Equal(t, "reused", certificate(t, g, ann.AccessToken) == first, true)
	g = g.Restart()
	testkit.Equal(t, "reused after a restart", certificate(t, g, ann.AccessToken) == first, true)

	// The key falls due shortly, so that the running gateway has it cached by then.
	g = g.Restart()
	key, err := g.Store.ChatKey(t.Context(), id)
	testkit.Must(t, err)
	key.IssuedAt = time.Now().Add(time.Second - first.RefreshedAfter.Sub(key.IssuedAt))
	testkit.Must(t, g.Store.Write(t.Context(), func(tx *store.Tx) error { return tx.RenewChatKey(t.Context(), id, key, time.Now()) }))
	var renewed chat.Certificate
	testkit.Eventually(t, "the key is renewed", func() bool {
		renewed = certificate(t, g, ann.AccessToken)
		return renewed.KeyPair != first.KeyPair
	})
	verify(t, g, id, renewed)
	testkit.Equal(t, "expires before the old one", renewed.ExpiresAt.Before(first.ExpiresAt), false)
	testkit.Equal(t, "a replica has the same", certificate(t, g.Replica(), ann.AccessToken) == renewed, true)
}
