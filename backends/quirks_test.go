package backends_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor"
	"github.com/yggate/yggate/internal/metrics/dropped"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/wire"
	"github.com/yggate/yggate/internal/signing"
	"github.com/yggate/yggate/internal/testkit"
)

func TestANameIsSentAsItWasAskedFor(t *testing.T) {
	t.Parallel()
	site, other := testkit.StartUpstream(t, "site", testkit.BlessingSkin), testkit.StartUpstream(t, "other", testkit.Standard)
	g := testkit.StartGateway(t, testkit.With(site.Backend(func(b *config.Backend) { b.ReserveNames = true }), other.Backend()))
	steve := site.Add("Steve")
	g.Post("/api/profiles/minecraft", `["steve"]`).Want(200, "[]")
	g.Post("/api/profiles/minecraft", `["STEVE","Steve"]`).Want(200, steve.ID.String())
	testkit.WantStatus(t, testkit.ErrorOf(g.LogIn(other, other.Add("Steve").Name)), http.StatusNoContent)
	testkit.Equal(t, "refusals", g.Metric("yggate_refusals_total", `reason="name_reserved"`), 1)
}

func TestABackendIsAskedOnlyAboutUUIDsThatItCanHave(t *testing.T) {
	t.Parallel()
	mojang, site := testkit.StartUpstream(t, "mojang", testkit.Mojang), testkit.StartUpstream(t, "site", testkit.BlessingSkin)
	g := testkit.StartGateway(t, testkit.With(mojang.Backend(), site.Backend()))
	npc := profile.RandomID()
	npc[6] = 0x20
	for _, id := range []profile.ID{profile.OfflineID("[Mod]"), npc, profile.DerivedID(profile.IdentityKey{}, 0), {15: 1}} {
		testkit.WantStatus(t, testkit.ErrorOf(g.Client.Profile(t.Context(), id)), http.StatusNoContent)
	}
	testkit.Equal(t, "asked of the site", len(site.Received(testkit.RouteProfile)), 2)
	g.MustLogIn(site, site.Add("Alex").Name)
	testkit.Equal(t, "asked of Mojang", len(mojang.Received(testkit.RouteProfile)), 0)
}

func TestDraslsOfflineUUIDsCostNobodyTheirs(t *testing.T) {
	t.Parallel()
	drasl, site := testkit.StartUpstream(t, "drasl", testkit.Drasl), testkit.StartUpstream(t, "site", testkit.BlessingSkin)
	g := testkit.StartGateway(t, testkit.With(drasl.Backend(), site.Backend()))
	drasl.Add("Twin")
	twin, real := site.Add("Twin"), drasl.Put(testkit.Player{Ref: profile.Ref{ID: profile.OfflineID("Real"), Name: "Real"}})
	testkit.Equal(t, "the site's Twin", g.MustLogIn(site, "Twin").Ref, twin.Ref)
	site.Put(testkit.Player{Ref: profile.Ref{ID: real.ID, Name: "Copy"}})
	testkit.Equal(t, "a UUID that Drasl did issue is kept from others", g.MustLogIn(site, "Copy").ID.IsDerived(), true)
}

func TestANameThatItsPlayerLeftIsNotServedFromTheCache(t *testing.T) {
	t.Parallel()
	g, up, alex := pair(t, testkit.Standard)
	g.Post("/api/profiles/minecraft", `["Alex"]`).Want(200, alex.ID.String())
	alex.Name = "Sunny"
	g.MustLogIn(up, up.Put(alex).Name)
	heir := up.Add("Alex")
	for range 2 {
		g.Post("/api/profiles/minecraft", `["Alex"]`).Want(200, heir.ID.String())
	}
	testkit.Equal(t, "requests", len(up.Received(testkit.RouteNames)), 2)
}

func metadataOf(up *testkit.Upstream, location, body string) {
	up.Override(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set(wire.APILocationHeader, location)
		testkit.Respond(http.StatusOK, body)(w, r)
	}, testkit.RouteMetadata)
}

func TestOptionalMetadataIsNeverFatal(t *testing.T) {
	t.Parallel()
	otherKey := signing.PublicKey{PublicKey: &testkit.Key("other").PublicKey}.PEM()
	for name, c := range map[string]struct {
		location, more string
		failure        http.HandlerFunc
	}{
		"hint to nowhere": {location: "/nowhere"}, "hint of another scheme": {location: "ftp://127.0.0.1/"},
		"both spellings of the key": {more: fmt.Sprintf(`,"signaturePublicKey":%q`, otherKey)},
		"metadata fails":            {failure: testkit.Page(500)}, "metadata hangs": {failure: testkit.Hang},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			up := testkit.StartUpstream(t, "up", testkit.Standard)
			alex := up.Add("Alex")
			metadataOf(up, c.location, fmt.Sprintf(`{"skinDomains":["127.0.0.1"],"signaturePublickey":%q%s}`, up.PublicKey().PEM(), c.more))
			if c.failure != nil {
				up.Override(c.failure, testkit.RouteMetadata)
				alex.Textures = profile.Textures[profile.URL]{} // they cannot be verified
			}
			g := testkit.StartGateway(t, testkit.With(up.Backend()))
			testkit.Equal(t, "textures", g.Wears(g.MustLogIn(up, "Alex")), alex.Textures)
		})
	}
}

func TestHostsAreSpeltAsJavaReadsThem(t *testing.T) {
	t.Parallel()
	up := testkit.StartUpstream(t, "up", testkit.Standard)
	metadataOf(up, "", fmt.Sprintf(`{"skinDomains":["::2","例え.test"],"signaturePublickey":%q}`, up.PublicKey().PEM()))
	g := testkit.StartGateway(t, testkit.With(up.Backend()), func(cfg *config.Config) { cfg.PublicURL = "http://[::1]:8080" })
	alex := up.Add("Alex")
	alex.Textures.Images = [3]profile.URL{"http://[::2]/a", "https://例え.test/b"} // resign fetches neither
	up.Put(alex)
	testkit.Equal(t, "images", g.Wears(g.MustLogIn(up, "Alex")).Images, [3]profile.URL{"http://[::2]/a", "https://xn--r8jz45g.test/b"})
	g.Get("/").Want(200, `"[::1]"`, `"[::2]"`, `"xn--r8jz45g.test"`)
}

func TestNothingIsDroppedWithoutATrace(t *testing.T) {
	t.Parallel()
	up := testkit.StartUpstream(t, "up", testkit.Standard)
	metadataOf(up, "", fmt.Sprintf(`{"skinDomains":["https://skins.test/"],"signaturePublickey":%q}`, up.PublicKey().PEM()))
	g := testkit.StartGateway(t, testkit.With(up.Backend()))
	alex, long := up.Add("Alex"), up.Add("SeventeenLetters1")
	g.MustLogIn(up, "Alex")
	testkit.WantStatus(t, testkit.ErrorOf(g.LogIn(up, long.Name)), http.StatusNoContent)
	testkit.WantStatus(t, testkit.ErrorOf(g.Client.Profile(t.Context(), long.ID)), http.StatusNoContent)
	g.Get("/sessionserver/session/minecraft/hasJoined?username=Alex&serverId=1&ip=nonsense").Want(http.StatusNoContent)

	var findings strings.Builder
	_ = doctor.Run(t.Context(), g.Config.Load(), &findings) // only its words matter
	for what, c := range map[dropped.What]struct {
		count    float64
		value    string
		inDoctor bool
	}{
		dropped.SkinDomain: {1, "https://skins.test/", true}, dropped.ImageURL: {2, string(alex.Textures.Images[profile.Skin]), true},
		dropped.Player: {2, string(long.Name), false}, dropped.Question: {1, "nonsense", false},
	} {
		testkit.Equal(t, string(what), g.Metric("yggate_dropped_total", fmt.Sprintf("what=%q", what)), c.count)
		testkit.Equal(t, c.value+" is logged", strings.Contains(g.Logs.String(), c.value), true)
		testkit.Equal(t, c.value+" is in "+findings.String(), strings.Contains(findings.String(), c.value), c.inDoctor)
	}
}

func TestABackendsOwnWordsReachThePlayer(t *testing.T) {
	t.Parallel()
	g, up, alex := pair(t, testkit.ElyBy, testkit.LauncherLogin)
	session, err := g.Client.Authenticate(t.Context(), alex.Login+"#up", testkit.Password)
	testkit.Must(t, err)
	for _, c := range []struct {
		status, want int
		says, shown  string
	}{
		{403, 403, "Invalid credentials. Invalid email or password.", "Invalid "},
		{401, 403, "Account protected with two factor auth.", "up says: Account protected with two factor auth."},
		{403, 403, `账号已被封禁\n§k` + strings.Repeat("x", 5000), "up says: 账号已被封禁"},
		{429, 429, "Too fast.", "up says: Too fast."},
	} {
		up.Override(testkit.Respond(c.status, `{"error":"ForbiddenOperationException","errorMessage":"`+c.says+`"}`), testkit.RouteAuth)
		for path, body := range map[string]string{"authenticate": `{"username":"x#up","password":"y"}`,
			"refresh": `{"accessToken":"` + string(session.AccessToken) + `"}`} {
			g = g.Restart() // a 429 pauses the next
			shown := c.shown
			if path == "refresh" && c.want == http.StatusForbidden {
				shown = `Invalid token."` // The specification defines this reply.
			}
			if reply := g.Post("/authserver/"+path, body).Want(c.want, `"errorMessage":"`+shown); len(reply.Body) > 400 ||
				strings.Contains(reply.Body, "§") {
				t.Errorf("got %s", reply.Body)
			}
		}
	}
}
