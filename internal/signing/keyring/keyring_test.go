package keyring_test

import (
	"bytes"
	"crypto/x509"
	"errors"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/wire"
	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/signing"
	"github.com/yggate/yggate/internal/signing/chat"
	"github.com/yggate/yggate/internal/signing/keyring"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/servers"
)

func der(t *testing.T, name string) []byte {
	encoded, err := x509.MarshalPKCS8PrivateKey(testkit.Key(name))
	testkit.Must(t, err)
	return encoded
}

func public(name string) signing.PublicKey { return signing.PublicKeyOf(testkit.Key(name)) }

// start runs a gateway whose key, "old", is in the database.
func start(t *testing.T, options ...testkit.Option) *testkit.Gateway {
	g := testkit.StartGateway(t, options...)
	testkit.Must(t, keyring.ReplaceNow(t.Context(), g.Store, der(t, "old"), der(t, "old connect")))
	return g.Restart(func(cfg *config.Config) { cfg.SigningKey, cfg.Chat = "", config.ChatSigned })
}

// awaitKeys waits until a gateway publishes exactly the named keys, and signs with the first.
func awaitKeys(t *testing.T, g *testkit.Gateway, names ...string) {
	t.Helper()
	testkit.Eventually(t, "the keys are published", func() bool {
		keys := testkit.Decode[wire.PublicKeys](g.Get("/minecraftservices/publickeys")).PlayerCertificate
		return slices.EqualFunc(keys, names, func(k wire.PublishedKey, name string) bool { return k.Key.ID() == public(name).ID() })
	})
	var err error
	g.Key, err = g.Client.PublicKey(t.Context())
	testkit.Must(t, err)
	testkit.Equal(t, "the key in the metadata", g.Key.ID(), public(names[0]).ID())
}

type signedReplies struct {
	certificate               chat.Certificate
	entitlements, connectKeys string
}

// fetchSigned requests everything that is signed, and checks the profile's signatures against the current key.
func fetchSigned(t *testing.T, g *testkit.Gateway, session yggclient.Session) signedReplies {
	t.Helper()
	player, err := g.Play(session)
	testkit.Must(t, err)
	g.Wears(player)
	reply := g.Get("/sessionserver/session/minecraft/profile/" + session.Selected.ID.String() + "?unsigned=false")
	properties := testkit.Decode[wire.Profile](reply).Properties
	testkit.Equal(t, "signed properties", len(properties), 2)
	for _, p := range properties {
		testkit.Equal(t, p.Value+" verifies", g.Key.Verifies(profile.Signed{Value: p.Value, Signature: p.Signature}), true)
	}
	send := func(method, path string) testkit.Reply {
		return testkit.Send(t, testkit.Request{Method: method, URL: g.URL + path, Token: session.AccessToken}).Want(http.StatusOK)
	}
	return signedReplies{
		certificate:  testkit.Decode[chat.Certificate](send(http.MethodPost, "/minecraftservices/player/certificates")),
		entitlements: send(http.MethodGet, "/minecraftservices/entitlements/mcstore").Body,
		connectKeys:  send(http.MethodGet, "/connect/keys").Body,
	}
}

func checkImmediateReplacement(t *testing.T, g *testkit.Gateway) {
	replica, session := g.Replica(), g.AddPlayer("Ann")
	before := fetchSigned(t, g, session)
	fetchSigned(t, replica, session)
	testkit.Must(t, keyring.Plan(t.Context(), g.Store, der(t, "planned"), time.Now().Add(time.Hour)))
	testkit.Must(t, keyring.ReplaceNow(t.Context(), g.Store, der(t, "new"), der(t, "new connect")))
	for _, each := range []*testkit.Gateway{g, replica} {
		awaitKeys(t, each, "new")
		after := fetchSigned(t, each, session)
		testkit.Equal(t, "the player's chat key", after.certificate.KeyPair, before.certificate.KeyPair)
		testkit.Equal(t, "its expiry", after.certificate.ExpiresAt, before.certificate.ExpiresAt)
		testkit.Equal(t, "the certificate is signed again", after.certificate.SignatureV2 != before.certificate.SignatureV2, true)
		testkit.Equal(t, "the entitlements are signed again", after.entitlements != before.entitlements, true)
		testkit.Equal(t, "Connect has a new key", after.connectKeys != before.connectKeys, true)
	}
}

func TestImmediateReplacementOnSQLite(t *testing.T) {
	t.Parallel()
	// Two gateways on one SQLite file do not share joins, but each test login uses only one of them.
	g := start(t)
	checkImmediateReplacement(t, g)
	files, err := filepath.Glob(store.SQLitePath(g.Config.Load().DataDir) + "*")
	testkit.Must(t, err)
	var stored []byte
	for _, file := range files {
		content, err := os.ReadFile(file)
		testkit.Must(t, err)
		stored = append(stored, content...)
	}
	for name, want := range map[string]bool{"old": false, "old connect": false, "new": true} {
		testkit.Equal(t, "the files contain the key "+name, bytes.Contains(stored, testkit.Key(name).D.Bytes()[:32]), want)
	}
}

func TestImmediateReplacementOnPostgreSQL(t *testing.T) {
	t.Parallel()
	database := config.Secret(servers.StartPostgres(t).NewDatabase())
	checkImmediateReplacement(t, start(t, func(cfg *config.Config) { cfg.Database = database }))
}

func TestAPlannedKeyIsPublishedButDoesNotSignYet(t *testing.T) {
	t.Parallel()
	g := start(t)
	session := g.AddPlayer("Ann")
	testkit.Must(t, keyring.Plan(t.Context(), g.Store, der(t, "new"), time.Now().Add(keyring.AnnounceFor)))
	awaitKeys(t, g, "old", "new")
	fetchSigned(t, g, session)
	err := keyring.Plan(t.Context(), g.Store, der(t, "planned"), time.Now())
	testkit.Equal(t, "a second plan is refused", errors.Is(err, keyring.ErrPlanned), true)
	awaitKeys(t, g.Restart(), "old", "new")
}

func TestReplicasSwitchWhenThePlanIsDue(t *testing.T) {
	t.Parallel()
	g := start(t)
	replica, session := g.Replica(), g.AddPlayer("Ann")
	before := fetchSigned(t, replica, session)
	testkit.Must(t, keyring.Plan(t.Context(), g.Store, der(t, "new"), time.Now().Add(time.Second)))
	awaitKeys(t, g, "new", "old")
	awaitKeys(t, replica, "new", "old")
	testkit.Equal(t, "Connect's key", fetchSigned(t, replica, session).connectKeys, before.connectKeys)
	keys, err := keyring.Read(t.Context(), g.Store.Queries)
	testkit.Must(t, err)
	testkit.Equal(t, "a key is still planned", keys.Next != nil, false)
	testkit.Equal(t, "the old key stays published for", time.Until(keys.Retired[0].Until).Round(time.Hour), 56*time.Hour)
}

func TestARetiredKeyIsNotPublishedAfterItsTime(t *testing.T) {
	t.Parallel()
	signer := signing.New(testkit.Key("new"), metrics.New())
	retired := []signing.RetiredKey{{Key: public("old"), Until: time.Now().Add(-time.Second)}}
	signing.SetKeys(signer, testkit.Key("new"), signing.PublicKey{}, retired)
	testkit.Equal(t, "published keys", len(signer.Published()), 1)
}
