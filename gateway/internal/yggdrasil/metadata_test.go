package yggdrasil_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

func TestMetadata(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t, func(cfg *config.Config) { cfg.Name = "Our network" })
	reply := testkit.Send(t, testkit.Request{URL: g.URL + "/", Header: http.Header{"Accept": {"text/html, image/gif, */*; q=.2"}}})
	wantFields(t, reply, "meta signaturePublickey skinDomains")
	testkit.Equal(t, "Content-Type", reply.Header.Get("Content-Type"), jsonType)
	reply.Want(http.StatusOK, `"serverName":"Our network"`, `"implementationName":"yggate"`, `"feature.non_email_login":true`,
		`"skinDomains":["127.0.0.1"]`, `"signaturePublickey":"-----BEGIN PUBLIC KEY-----\n`, `\n-----END PUBLIC KEY-----\n"`)
	testkit.Equal(t, "the key is that of signing_key", g.Key.Equal(&testkit.Key("gateway").PublicKey), true)
}

func TestEveryResponseNamesTheRoot(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	for _, reply := range []testkit.Reply{
		g.Get("/").Want(http.StatusOK),
		testkit.Send(t, testkit.Request{Method: http.MethodHead, URL: g.URL}).Want(http.StatusOK),
		g.Get(hasJoinedPath).Want(http.StatusNoContent),
		g.Post("/authserver/validate", `{}`).Want(http.StatusForbidden),
		g.Get("/nowhere").Want(http.StatusNotFound, `"error":"Not Found"`),
		g.Get("/authserver/validate").Want(http.StatusMethodNotAllowed, `"error":"Method Not Allowed"`),
	} {
		testkit.Equal(t, "API location", reply.Header.Get("X-Authlib-Injector-API-Location"), g.URL)
	}
}

func TestPublicURLWithAPath(t *testing.T) {
	t.Parallel()
	for _, prefix := range []string{"/mc/auth", "/api", "/api/yggdrasil", "/authserver", "/sessionserver", "/textures"} {
		t.Run(prefix, func(t *testing.T) {
			t.Parallel()
			root := "https://example.test:8443" + prefix
			g := testkit.StartGateway(t, func(cfg *config.Config) { cfg.PublicURL = config.URL(root) })
			alex := g.AddAccount("alex", "Alex")[0]
			image, below := strings.CutPrefix(string(g.Dress(alex.ID, profile.Skin, 1)), root)
			testkit.Equal(t, "the image is below public_url", below, true)
			// A reverse proxy may strip the path or leave it.
			for _, base := range []string{prefix, ""} {
				for _, slash := range []string{"", "/"} {
					reply := g.Get(base+slash).Want(http.StatusOK, `"skinDomains":["example.test"]`)
					testkit.Equal(t, "API location", reply.Header.Get("X-Authlib-Injector-API-Location"), root)
				}
				g.Post(base+namesPath, `["Alex"]`).Want(http.StatusOK, alex.ID.String())
				g.Post(base+"/authserver/invalidate", `{}`).Want(http.StatusNoContent)
				g.Get(base + profilePath + alex.ID.String()).Want(http.StatusOK)
				g.Get(base + image).Want(http.StatusOK)
			}
			g.Get(prefix + "x").Want(http.StatusNotFound)
		})
	}
}
