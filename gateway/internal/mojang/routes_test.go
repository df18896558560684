package mojang_test

import (
	"crypto"
	"crypto/rsa"
	"crypto/sha1"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/testkit"
)

func TestConstantRoutes(t *testing.T) {
	c, _ := signIn(t, testkit.StartGateway(t))
	for _, route := range []struct {
		method, path string
		status       int
		body         string
	}{
		{"GET", mc + "/privacy/blocklist", 200, `{"blockedProfiles":[]}`},
		{"GET", "/api/user/security/location", 204, ""},
		{"POST", "/api/user/security/location", 204, ""},
		{"GET", "/api/user/security/challenges", 200, "[]"},
		{"POST", "/api/user/security/challenges", 204, ""},
		{"GET", mc + "/rollout/v1/msamigration", 200, `{"feature":"msamigration","rollout":false}`},
		{"POST", mc + "/twofactorauth/migration/otp", 201, `"otpId"`},
		{"POST", mc + "/twofactorauth/migration/otp/1/verify", 204, ""},
		{"POST", mc + "/migration/token", 200, "{}"},
		{"GET", mc + "/productvoucher/giftcode", 404, "no gift codes"},
	} {
		c.send(route.method, route.path, "").Want(route.status, route.body)
		client{t, c.g, ""}.send(route.method, route.path, "").Want(401)
	}
}

func TestPlayerRoutesNeedATokenWithAProfile(t *testing.T) {
	g := testkit.StartGateway(t)
	g.AddAccount("nobody")
	session, err := g.Client.Authenticate(t.Context(), "nobody", testkit.Password)
	testkit.Must(t, err)
	unbound := client{t, g, session.AccessToken}
	for _, route := range [][2]string{
		{"GET", ownPath}, {"GET", ownPath + "/namechange"}, {"GET", mc + "/profile/namechange"}, {"PUT", ownPath + "/name/Ann"},
		{"POST", ownPath + "/skins"}, {"DELETE", ownPath + "/skins/active"}, {"PUT", ownPath + "/capes/active"},
		{"DELETE", ownPath + "/capes/active"},
		{"GET", mc + "/player/attributes"}, {"POST", mc + "/player/attributes"}, {"GET", mc + "/privileges"},
		{"POST", mc + "/player/certificates"},
	} {
		for _, token := range []secret.Token{"", "wrong"} {
			client{t, g, token}.send(route[0], route[1], "").Want(401, "Unauthorized", "The request requires user authentication")
		}
		unbound.send(route[0], route[1], "").Want(404, "no profile selected")
	}
	unbound.get(mc+"/entitlements/mcstore").Want(200, `"items":[]`)
	g.Get(mc + "/entitlements/mcstore").Want(401)
	g.Get(ownPath + "/name/Ann/available").Want(401)
}

func TestEntitlementsAreSigned(t *testing.T) {
	c, session := signIn(t, testkit.StartGateway(t))
	type signed struct{ Name, Signature string }
	reply := testkit.Decode[struct {
		Items     []signed
		Signature string
	}](c.get(mc+"/entitlements/mcstore").Want(200, "product_minecraft", "game_minecraft"))
	for _, item := range append(reply.Items, signed{"entitlements", reply.Signature}) {
		parts := strings.Split(item.Signature, ".")
		testkit.Equal(t, "parts", len(parts), 3)
		claims, err := base64.RawURLEncoding.DecodeString(parts[1])
		testkit.Must(t, err)
		signature, err := base64.RawURLEncoding.DecodeString(parts[2])
		testkit.Must(t, err)
		digest := sha256.Sum256([]byte(parts[0] + "." + parts[1]))
		testkit.Must(t, rsa.VerifyPKCS1v15(c.g.Key.PublicKey, crypto.SHA256, digest[:], signature))
		if !strings.Contains(string(claims), item.Name) || !strings.Contains(string(claims), session.Selected.ID.String()) {
			t.Errorf("the claims of %s are %s", item.Name, claims)
		}
	}
}

func TestBlockedServers(t *testing.T) {
	const path = "/sessionserver/blockedservers"
	g := testkit.StartGateway(t)
	testkit.Equal(t, "list", g.Get(path).Want(200).Body, "")
	g = g.Restart(func(cfg *config.Config) {
		cfg.BlockedServers = []config.ServerPattern{"*.Example.com", config.ServerPattern(strings.Repeat("AB", 20))}
	})
	testkit.Equal(t, "list", g.Get(path).Want(200).Body, fmt.Sprintf("%x\n%s\n", sha1.Sum([]byte("*.example.com")), strings.Repeat("ab", 20)))
}
