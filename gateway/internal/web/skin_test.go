package web_test

import (
	"bytes"
	"encoding/base64"
	"image"
	"image/draw"
	"image/png"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

// slimSkin leaves blank what only classic arms use.
func slimSkin(t *testing.T, scale int) []byte {
	skin := image.NewNRGBA(image.Rect(0, 0, 64*scale, 64*scale))
	draw.Draw(skin, skin.Rect, image.White, image.Point{}, draw.Src)
	for _, area := range []image.Rectangle{
		image.Rect(50, 16, 56, 20), image.Rect(54, 20, 56, 32), image.Rect(42, 48, 48, 52), image.Rect(46, 52, 48, 64),
	} {
		draw.Draw(skin, image.Rectangle{Min: area.Min.Mul(scale), Max: area.Max.Mul(scale)}, image.Transparent, image.Point{}, draw.Src)
	}
	var file bytes.Buffer
	testkit.Must(t, png.Encode(&file, skin))
	return file.Bytes()
}

// serveSkin returns a skin's URL, and counts the requests for it.
func serveSkin(t *testing.T, file []byte) (string, *atomic.Int32) {
	var requests atomic.Int32
	host := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		requests.Add(1)
		_, _ = w.Write(file)
	}))
	t.Cleanup(host.Close)
	return host.URL + "/skin.png", &requests
}

func TestArmsSizesAndFormats(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	b, players := member(t, g, "ann", "Ann")
	at := profilePath(players[0]) + "/textures/skin"
	b.post(at, form{"model": "auto"}).says("error.no_source")
	for name, c := range map[string]struct {
		file     []byte
		model    string
		slim, hd bool
	}{
		"slim": {slimSkin(t, 1), "auto", true, false}, "slim in HD": {slimSkin(t, 2), "auto", true, true},
		"classic": {testkit.PNG(64, 64, 1), "auto", false, false}, "old": {testkit.PNG(64, 32, 1), "auto", false, false},
		"overruled": {slimSkin(t, 1), "classic", false, false},
	} {
		saved := b.upload(at, c.file, c.model).says("done.saved")
		testkit.Equal(t, name+" warns of HD", strings.Contains(saved.Body, `id="hd">`), c.hd)
		testkit.Equal(t, name+" is slim", g.WornBy(players[0].ID).Slim, c.slim)
		b.post(at, form{"model": "auto"}).says("done.saved") // with no new skin, it looks at the one that is worn
		testkit.Equal(t, name+" is found to be slim", g.WornBy(players[0].ID).Slim, c.slim || name == "overruled")
	}
	for _, language := range []string{"en", "zh-CN"} {
		b.get("/?lang=" + language)
		for format, file := range map[string]string{"JPEG": "\xff\xd8\xff\xe0", "WebP": "RIFF\x00\x00\x00\x00WEBPVP8 "} {
			want := i18n.Match(language).Text(i18n.New("image.other_format", format))
			b.upload(at, []byte(file), "auto").Want(http.StatusBadRequest, want)
		}
	}
}

func TestSkinByURL(t *testing.T) {
	t.Parallel()
	address, requests := serveSkin(t, slimSkin(t, 1))
	byURL := form{"source": address, "model": "auto"}

	guarded, players := member(t, testkit.StartGateway(t), "ann", "Ann")
	for _, action := range []string{"/preview", "/textures/skin"} {
		guarded.post(profilePath(players[0])+action, byURL).Want(http.StatusBadRequest, "fetch_allow")
	}
	testkit.Equal(t, "requests to a private address", requests.Load(), 0)

	g := testkit.StartGateway(t, testkit.FetchFromLoopback)
	b, players := member(t, g, "ann", "Ann")
	at := profilePath(players[0])
	b.get(at + "/textures/skin").Want(http.StatusNotFound)
	previewed := b.post(at+"/preview", byURL)
	previewed.Want(http.StatusOK, " data-slim")
	testkit.Equal(t, "the source to save", previewed.value("source"), address)
	testkit.Equal(t, "textures after a preview", g.WornBy(players[0].ID), profile.Textures[profile.URL]{})

	b.post(at+"/textures/skin", byURL).says("done.saved")
	testkit.Equal(t, "slim", g.WornBy(players[0].ID).Slim, true)
	download := b.get(at + "/textures/skin").Want(http.StatusOK)
	testkit.Equal(t, "disposition", download.Header.Get("Content-Disposition"), "attachment; filename=Ann-skin.png")
	testkit.Equal(t, "the preview", previewed.first(`data-unsaved="([^"]+)"`), base64.StdEncoding.EncodeToString([]byte(download.Body)))

	both := testkit.Request{Method: http.MethodPost, URL: at + "/textures/skin"}
	b.send(both.WithUpload(slimSkin(t, 1), form{"csrf": b.token(), "source": address})).says("error.two_sources")
}

func TestANewProfileGetsNoFreshQuota(t *testing.T) {
	t.Parallel()
	address, _ := serveSkin(t, slimSkin(t, 1))
	b, players := member(t, testkit.StartGateway(t, testkit.FetchFromLoopback), "ann", "Ann")
	// previews counts those that are allowed. The quota refills slowly, so the count varies a little.
	previews := func(at string) (n int) {
		for ; n < 100 && b.post(at+"/preview", form{"source": address}).Status == http.StatusOK; n++ {
		}
		return n
	}
	first := previews(profilePath(players[0]))
	b.post(profilePath(players[0])+"/delete", form{"current": password}).says("done.profile_deleted")
	if second := previews(b.post("/account/profiles", form{"name": "Ann"}).path); first < 20 || first == 100 || second >= 20 {
		t.Errorf("%d previews, and %d more with a new profile", first, second)
	}
}

func TestCopyingASkin(t *testing.T) {
	t.Parallel()
	site := testkit.StartUpstream(t, "site", testkit.Standard)
	g := testkit.StartGateway(t, testkit.With(site.Backend()))
	b, players := member(t, g, "ann", "Ann")
	ann, bob := players[0], g.AddAccount("bob", "Bob")[0]
	copyFrom := func(name string) page {
		return b.post(profilePath(ann)+"/textures/skin", form{"source": name, "model": "auto"})
	}
	copyFrom("Nobody").says("error.no_player")
	copyFrom(strings.Repeat("n", 3000)).says("error.no_player")
	copyFrom("Bob").says("error.no_skin")
	skin := g.Dress(bob.ID, profile.Skin, 7)
	copyFrom("bob").says("done.saved")
	g.Dress(bob.ID, profile.Skin, 8)
	testkit.Equal(t, "the copy", g.WornBy(ann.ID).Images[profile.Skin], skin)

	alex := site.Add("Alex")
	alex.Textures.Slim = true
	site.Put(alex)
	copyFrom("Alex").says("done.saved")
	worn := g.WornBy(ann.ID)
	testkit.Equal(t, "slim, as Alex is", worn.Slim, true)
	testkit.Send(t, testkit.Request{URL: string(worn.Images[profile.Skin])}).Want(http.StatusOK, g.Get("/skins/MinecraftSkins/Alex.png").Body)
	testkit.Equal(t, "stored here", strings.HasPrefix(string(worn.Images[profile.Skin]), g.URL), true)
}

func TestDeletingAProfile(t *testing.T) {
	t.Parallel()
	site := testkit.StartUpstream(t, "site", testkit.Standard)
	g := testkit.StartGateway(t, testkit.With(site.Backend(testkit.LauncherLogin)))
	b, players := member(t, g, "ann", "Ann", "Spare")
	ann, spare, sure := players[0], players[1], form{"current": password}
	remove := profilePath(ann) + "/delete"

	// A ban on any of the account's profiles rules it out.
	_, err := g.Ownership.Ban(t.Context(), spare.ID, time.Hour, "griefing")
	testkit.Must(t, err)
	for _, p := range players {
		b.post(profilePath(p)+"/delete", sure).says("ban.temporary_with_reason")
	}
	g.Unban(spare.ID)

	b.get(profilePath(spare)).Want(http.StatusOK, profilePath(spare)+"/delete")
	b.get(profilePath(spare)+"/delete").Want(http.StatusOK, "The profile Spare is deleted")
	b.post(profilePath(spare)+"/delete", form{"current": "wrong"}).says("error.bad_credentials")
	b.post(profilePath(spare)+"/delete", sure).isAt("/account").says("done.profile_deleted")
	b.get(profilePath(spare)).Want(http.StatusNotFound)

	// So does an operator's link.
	guest := site.Add("Guest")
	administrator(t, g).post(playerPath(ann)+"/link", form{"who": who(site, guest), "current": password})
	joinsAs(t, g, site, "Guest", ann)
	b.get(profilePath(ann)).says("profile.shared")
	b.post(remove, sure).Want(http.StatusConflict, "Guest at site")
	b.post(profilePath(ann)+"/unlink", form{"who": who(site, guest), "current": password}).says("done.unlinked")

	// The account's own link ends, and the identity returns to its original profile.
	alex := site.Add("Alex")
	home := g.MustLogIn(site, "Alex").Ref
	linkKeeping := func(kept profile.Ref) {
		b.choose(b.prove(site, "Alex"), alex, kept == home).says("done.linked")
		joinsAs(t, g, site, "Alex", kept)
	}
	linkKeeping(ann)
	b.get(remove).Want(http.StatusOK, "The profile Ann is deleted", "Alex at site plays as Alex")
	b.post(remove, sure).says("done.profile_deleted")
	joinsAs(t, g, site, "Alex", home)

	// The account cannot delete an identity's original profile, but can delete its own inactive profile.
	aside := b.post("/account/profiles", form{"name": "Later"}).path
	linkKeeping(home)
	b.post(profilePath(home)+"/delete", sure).Want(http.StatusConflict, "created by an account at site")
	b.post(aside+"/delete", sure).says("done.profile_deleted")
	playsAs(t, g, "ann", home)
}
