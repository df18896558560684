package mojang_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

type discovery struct {
	Discovery map[string]struct {
		Endpoints map[string]struct {
			URI       string
			ValidURIs []string
		}
	}
}

func discover(g *testkit.Gateway) discovery {
	return testkit.Decode[discovery](g.Get("/discovery/minecraft/client").Want(200, `"environment":"prod"`, `"product":"minecraft"`))
}

func TestEveryDiscoveredURLIsServed(t *testing.T) {
	g := testkit.StartGateway(t, func(cfg *config.Config) { cfg.PublicURL += "/auth" })
	ann := g.AddAccount("ann", "Ann")[0]
	type call struct {
		method string
		status int
	}
	calls := map[string]call{
		"authentication.getPublicKeys": {"GET", 200}, "authentication.loginXbox": {"POST", 415},
		"session.join": {"POST", 400}, "session.verify": {"GET", 204}, "session.getProfileById": {"GET", 200},
		"player.getCertificates": {"POST", 401}, "player.getBlocklist": {"GET", 401},
		"player.getAttributes": {"GET", 401}, "player.updateAttributes": {"POST", 401},
		"player.sendReport": {"POST", 501}, "player.updatePresence": {"POST", 501},
		"player.getFriends": {"GET", 501}, "player.updateFriends": {"PUT", 501},
		"profiles.getManyByName": {"POST", 400}, "profiles.getByName": {"GET", 200},
		"telemetry.sendEvents": {"POST", 501},
	}
	fill := strings.NewReplacer("{name}", "Ann", "{profileId}", ann.ID.String())
	for service, listed := range discover(g).Discovery {
		for name, endpoint := range listed.Endpoints {
			if name == "getTexture" {
				continue
			}
			key := service + "." + name
			if !strings.HasPrefix(endpoint.URI, g.URL+"/auth/") {
				t.Fatalf("%s is at %s", key, endpoint.URI)
			}
			reply := testkit.Send(t, testkit.Request{Method: calls[key].method, URL: fill.Replace(endpoint.URI) + "?username=Ann&serverId=1"})
			testkit.Equal(t, key, reply.Status, calls[key].status)
			delete(calls, key)
		}
	}
	if len(calls) > 0 {
		t.Errorf("not listed: %v", calls)
	}
}

func TestDiscoveryAllowsEverySkin(t *testing.T) {
	site, mojang := testkit.StartUpstream(t, "site", testkit.Standard), testkit.StartUpstream(t, "mojang", testkit.Mojang)
	g := testkit.StartGateway(t, testkit.With(mojang.Backend(), site.Backend()))
	sam := site.Add("Sam")
	sam.Textures.Images[profile.Skin] = "https://cdn.site.test/a/1"
	site.Put(sam)
	g.MustLogIn(site, "Sam")
	valid := discover(g).Discovery["profiles"].Endpoints["getTexture"].ValidURIs
	for _, uri := range valid {
		if !strings.HasPrefix(uri, "http") || !strings.HasSuffix(uri, "/{textureId}") {
			t.Errorf("%q is not an absolute prefix", uri)
		}
	}
	for address, want := range map[profile.URL]bool{
		g.Skins.ImageURL("1"): true, site.ImageURL(): true, mojang.ImageURL(): true, sam.Textures.Images[profile.Skin]: true,
		"https://other.test/1": false,
	} {
		allows := func(uri string) bool {
			return strings.HasPrefix(string(address), strings.TrimSuffix(uri, "{textureId}"))
		}
		testkit.Equal(t, string(address), slices.ContainsFunc(valid, allows), want)
	}
}
