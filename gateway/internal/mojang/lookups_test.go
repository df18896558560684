package mojang_test

import (
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

var (
	singleLookups = []string{"/api/users/profiles/minecraft/", "/api/minecraft/profile/lookup/name/", ownPath + "/lookup/name/"}
	idLookups     = []string{"/api/minecraft/profile/lookup/", ownPath + "/lookup/"}
	bulkLookups   = []string{"/api/minecraft/profile/lookup/bulk/byname", ownPath + "/lookup/bulk/byname"}
)

func TestLookups(t *testing.T) {
	mojang := testkit.StartUpstream(t, "mojang", testkit.Mojang)
	g := testkit.StartGateway(t, testkit.With(mojang.Backend()))
	players := []profile.Ref{g.AddAccount("ann", "Ann")[0], mojang.Add("Alex").Ref}
	for _, player := range players {
		want := fmt.Sprintf(`{"id":%q,"name":%q}`, player.ID, player.Name)
		for _, path := range singleLookups {
			testkit.Equal(t, path, g.Get(path+strings.ToLower(string(player.Name))).Want(200).Body, want)
		}
		for _, path := range idLookups {
			g.Get(path+player.ID.String()).Want(200, want)
			g.Get(path+player.ID.Dashed()).Want(200, want)
		}
	}
	for _, path := range singleLookups {
		g.Get(path+"Nobody").Want(404, "name Nobody")
		g.Get(path + "no%20such%00name").Want(404)
	}
	for _, path := range idLookups {
		g.Get(path + profile.RandomID().String()).Want(404)
		g.Get(path+"xyz").Want(400, "IllegalArgumentException")
	}
	for _, path := range append([]string{"/api/profiles/minecraft"}, bulkLookups...) {
		found := testkit.Decode[[]profile.Ref](g.Post(path, `["ann","ALEX","alex","Nobody","not a name"]`).Want(200))
		if len(found) != 2 || !slices.Contains(found, players[0]) || !slices.Contains(found, players[1]) {
			t.Errorf("%s found %v, want %v", path, found, players)
		}
		testkit.Equal(t, path, g.Post(path, `["Nobody"]`).Want(200).Body, "[]")
	}
}

func TestBulkLookupErrors(t *testing.T) {
	g := testkit.StartGateway(t)
	for _, path := range bulkLookups {
		g.Post(path, `[`+strings.Repeat(`"a",`, 9)+`"a"]`).Want(200)
		g.Post(path, `[`+strings.Repeat(`"a",`, 10)+`"a"]`).Want(400, "CONSTRAINT_VIOLATION", "size must be between 1 and 10")
		g.Post(path, `[]`).Want(400, "CONSTRAINT_VIOLATION", "size must be between 1 and 10")
		g.Post(path, `["a",""]`).Want(400, "CONSTRAINT_VIOLATION", "Invalid profile name")
		g.Post(path, `[`).Want(400, "JsonParseException")
		g.Post(path, `{}`).Want(400, "MismatchedInputException")
		g.Get(path).Want(405, "Method Not Allowed")
		testkit.Send(t, testkit.Request{Method: "POST", URL: g.URL + path, Body: `["a"]`, Header: http.Header{"Content-Type": {"text/plain"}}}).
			Want(415, "Unsupported Media Type")
	}
}

func TestAnOutageIsNotAMiss(t *testing.T) {
	site := testkit.StartUpstream(t, "site", testkit.Standard)
	site.Override(testkit.Page(502), testkit.RouteNames, testkit.RouteProfile)
	g := testkit.StartGateway(t, testkit.With(site.Backend()))
	for _, reply := range []testkit.Reply{
		g.Get(singleLookups[0] + "Alex"), g.Get(idLookups[0] + profile.RandomID().String()),
		g.Post(bulkLookups[0], `["Alex"]`), g.Get("/skins/MinecraftSkins/Alex.png"),
	} {
		testkit.Equal(t, "body", reply.Want(503).Body, "")
	}
}

func TestLegacySkins(t *testing.T) {
	const skins = "/skins/MinecraftSkins/"
	site := testkit.StartUpstream(t, "site", testkit.Standard)
	g := testkit.StartGateway(t, testkit.With(site.Backend()))
	ann := g.AddAccount("ann", "Ann")[0]
	g.Get(skins + "Ann.png").Want(404)
	image := testkit.Send(t, testkit.Request{URL: string(g.Dress(ann.ID, profile.Skin, 7))}).Want(200).Body
	testkit.Equal(t, "type", g.Get(skins+"ann.png").Want(200, image).Header.Get("Content-Type"), "image/png")
	head := testkit.Send(t, testkit.Request{Method: "HEAD", URL: g.URL + skins + "Ann.png"}).Want(200)
	testkit.Equal(t, "length", head.Header.Get("Content-Length"), strconv.Itoa(len(image)))
	for _, reply := range []testkit.Reply{head, g.Get(skins + "Ann.png"), g.Get(skins + "Nobody.png")} {
		testkit.Equal(t, "CORS", reply.Header.Get("Access-Control-Allow-Origin"), "*")
	}
	g.Get(skins + "Ann").Want(404)
	g.Get(skins + "Nobody.png").Want(404)

	site.Add("Alex")
	g.Get(skins+"Alex.png").Want(200, "\x89PNG")
	g.Get(skins+"Alex.png").Want(200, "\x89PNG")
	testkit.Equal(t, "downloads", len(site.Received(testkit.RouteImage)), 1)

	sam := site.Add("Sam")
	site.Override(testkit.Page(502), testkit.RouteImage)
	testkit.Equal(t, "redirect", g.Get(skins+"Sam.png").Want(302).Header.Get("Location"), string(sam.Textures.Images[profile.Skin]))
}
