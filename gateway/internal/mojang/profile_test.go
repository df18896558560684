package mojang_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

type ownTexture struct{ ID, State, URL, Variant, Alias string }

type ownProfile struct {
	profile.Ref
	Skins, Capes []ownTexture
}

func TestSkinUploadAndReset(t *testing.T) {
	c, session := signIn(t, testkit.StartGateway(t))
	id := session.Selected.ID
	c.get(ownPath).Want(200, id.String(), `"name":"Ann"`, `"skins":[]`, `"capes":[]`)
	for variant, reset := range map[string]string{
		"slim": ownPath + "/skins/active", "classic": "/api/user/profile/" + id.String() + "/skin",
	} {
		skin := testkit.Decode[ownProfile](c.upload(testkit.PNG(64, 64, 1), variant).Want(200)).Skins[0]
		testkit.Equal(t, "skin", skin.State+" "+skin.Variant, "ACTIVE "+strings.ToUpper(variant))
		c.upload(testkit.PNG(64, 64, 2), "wide").Want(400, "slim or classic")
		c.upload(testkit.PNG(10, 10, 2), variant).Want(400)
		c.upload([]byte("text"), variant).Want(400)
		testkit.Equal(t, "URL", c.g.WornBy(id).Images[profile.Skin], profile.URL(skin.URL))
		testkit.Equal(t, "slim", c.g.WornBy(id).Slim, variant == "slim")
		testkit.Equal(t, "class of status", c.send("DELETE", reset, "").Status/100, 2)
		c.get(ownPath).Want(200, `"skins":[]`)
		testkit.Equal(t, "URL", c.g.WornBy(id).Images[profile.Skin], "")
	}
	c.send("DELETE", "/api/user/profile/"+profile.RandomID().String()+"/skin", "").Want(403)
}

func TestSkinByURL(t *testing.T) {
	site := testkit.StartUpstream(t, "site", testkit.Standard)
	c, session := signIn(t, testkit.StartGateway(t))
	set := func(variant string, address profile.URL) testkit.Reply {
		return c.send("POST", ownPath+"/skins", fmt.Sprintf(`{"variant":%q,"url":%q}`, variant, address))
	}
	set("slim", site.ImageURL()).Want(400)
	testkit.Equal(t, "downloads from a private address", len(site.Received(testkit.RouteImage)), 0)
	own := c.g.Dress(session.Selected.ID, profile.Skin, 3)
	set("slim", own).Want(200, string(own), "SLIM")

	c.g = c.g.Restart(testkit.FetchFromLoopback)
	skin := testkit.Decode[ownProfile](set("CLASSIC", site.ImageURL()).Want(200, "CLASSIC")).Skins[0]
	if skin.URL == string(own) || strings.HasPrefix(skin.URL, site.URL+"/") {
		t.Errorf("the skin is %s, want our copy of the new one", skin.URL)
	}
	set("wide", site.ImageURL()).Want(400, "slim or classic")
	set("slim", "").Want(400)
	set("slim", profile.URL(site.URL+"/missing")).Want(400)
	site.Override(testkit.Page(200), testkit.RouteImage)
	set("slim", site.ImageURL()).Want(400)
	c.send("POST", ownPath+"/skins", "").Want(415)
	c.get(ownPath).Want(200, skin.URL, "CLASSIC")
}

func TestCapes(t *testing.T) {
	const active = ownPath + "/capes/active"
	c, session := signIn(t, testkit.StartGateway(t))
	id := session.Selected.ID
	c.send("PUT", active, `{"capeId":""}`).Want(400, "profile does not own cape")
	c.send("DELETE", active, "").Want(200, `"capes":[]`)

	address := c.g.Dress(id, profile.Cape, 1)
	cape := testkit.Decode[ownProfile](c.get(ownPath).Want(200, `"ACTIVE"`, string(address))).Capes[0]
	c.send("DELETE", active, "").Want(200, `"INACTIVE"`, cape.ID)
	c.send("PUT", active, `{"capeId":"`+profile.RandomID().Dashed()+`"}`).Want(400, "profile does not own cape")
	testkit.Equal(t, "hidden cape", c.g.WornBy(id).Images[profile.Cape], "")
	c.send("PUT", active, `{"capeId":"`+cape.ID+`"}`).Want(200, `"ACTIVE"`)
	testkit.Equal(t, "shown cape", c.g.WornBy(id).Images[profile.Cape], address)
}

func TestNames(t *testing.T) {
	site := testkit.StartUpstream(t, "site", testkit.Standard)
	site.Add("Alex")
	g := testkit.StartGateway(t, testkit.With(site.Backend(func(b *config.Backend) { b.ReserveNames = true })))
	c, session := signIn(t, g)
	site.Add("Sam")
	g.MustLogIn(site, "Sam")
	for name, status := range map[string]string{
		"Free": "AVAILABLE", "ann": "DUPLICATE", "sam": "DUPLICATE", "Alex": "DUPLICATE", "a-b": "NOT_ALLOWED",
		strings.Repeat("a", 17): "NOT_ALLOWED",
	} {
		testkit.Equal(t, name, c.get(ownPath+"/name/"+name+"/available").Want(200).Body, `{"status":"`+status+`"}`)
	}
	type history struct{ ChangedAt, CreatedAt time.Time }
	before := testkit.Decode[history](c.get(ownPath+"/namechange").Want(200, `"nameChangeAllowed":true`))
	c.send("PUT", ownPath+"/name/a-b", "").Want(400, "CONSTRAINT_VIOLATION", "changeProfileName.profileName: Invalid profile name")
	for _, taken := range []string{"SAM", "Alex"} {
		c.send("PUT", ownPath+"/name/"+taken, "").Want(403, "Could not change name for profile", `"details":{"status":"DUPLICATE"}`)
	}
	c.send("PUT", ownPath+"/name/Anna", "").Want(200, `"name":"Anna"`, session.Selected.ID.String())
	g.Get(singleLookups[0] + "Ann").Want(404)

	c.get(ownPath).Want(401)
	refresh := func() {
		var err error
		session, err = g.Client.Refresh(t.Context(), session, profile.Ref{})
		testkit.Must(t, err)
		c.token = session.AccessToken
	}
	refresh()
	after := testkit.Decode[history](c.get(mc + "/profile/namechange").Want(200))
	if before.CreatedAt.IsZero() || !after.CreatedAt.Equal(before.CreatedAt) || !after.ChangedAt.After(before.ChangedAt) {
		t.Errorf("the history went from %v to %v", before, after)
	}
	for range 7 {
		c.send("PUT", ownPath+"/name/Sam", "").Want(403)
	}
	c.send("PUT", ownPath+"/name/Free", "").Want(429)
}

func TestAttributesAndBans(t *testing.T) {
	const path, filterOn = mc + "/player/attributes", `"profanityFilterPreferences":{"profanityFilterOn":true}`
	c, session := signIn(t, testkit.StartGateway(t))
	for _, path := range []string{path, mc + "/privileges"} {
		c.get(path).Want(200, `"onlineChat":{"enabled":true}`, `"multiplayerServer":{"enabled":true}`,
			`"telemetry":{"enabled":false}`, `"profanityFilterOn":false`, `"bannedScopes":{}`)
	}
	c.send("POST", path, "{"+filterOn+"}").Want(200, filterOn)
	c.send("POST", path, `{}`).Want(200, filterOn)
	c.send("POST", path, `{"profanityFilterPreferences":{}}`).Want(200, filterOn)
	c.send("POST", path, `{"profanityFilterPreferences":1}`).Want(400, "MismatchedInputException")
	c.get(path).Want(200, filterOn)

	testkit.Must(t, testkit.ErrorOf(c.g.Ownership.Ban(t.Context(), session.Selected.ID, time.Hour, "griefing")))
	c.get(path).Want(200, `"MULTIPLAYER":{"banId":"`, `"expires":"`, `Z","reason":"1000","reasonMessage":"griefing"`)
	testkit.Must(t, testkit.ErrorOf(c.g.Ownership.Ban(t.Context(), session.Selected.ID, time.Hour, "20261220011538")))
	c.get(path).Want(200, `"reason":"1000","reasonMessage":"20261220011538"`)
	c.get(ownPath+"/namechange").Want(200, `"nameChangeAllowed":false`)
	c.send("PUT", ownPath+"/name/Other", "").Want(403)
	testkit.Must(t, testkit.ErrorOf(c.g.Ownership.Ban(t.Context(), session.Selected.ID, 0, "")))
	testkit.Equal(t, "a ban for good expires", strings.Contains(c.get(path).Want(200, "MULTIPLAYER", `"reason":""`).Body, "expires"), false)
	c.g.Unban(session.Selected.ID)
	c.get(path).Want(200, `"bannedScopes":{}`)
}
