package gateway_test

import (
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/testkit"
)

// launcher is how one builds its requests. These were written after the source of each, at the
// commit named; no launcher is run. A $WORD in a body stands for that value.
type launcher struct {
	// slash is what the launcher leaves between the API root and "/authserver".
	slash       string
	contentType string
	signIn      string
	// choose is the refresh that selects one of several profiles. XMCL has none.
	choose, refresh, validate string
	// dress makes the player wear the slim skin. PCL and SJMCL upload nothing to such a server.
	dress func(r *replay, skin []byte)
}

const (
	clientToken = "5d1c0f6e8b7a4c3d9e2f1a0b4c5d6e7f"
	utf8JSON    = "application/json; charset=utf-8"
)

var launchers = map[string]launcher{
	"HMCL 083dbb18ad": {
		contentType: utf8JSON,
		signIn: `{"agent":{"name":"Minecraft","version":1},"password":"$PASSWORD",` +
			`"clientToken":"$CLIENT","requestUser":true,"username":"$LOGIN"}`,
		choose:   `{"clientToken":"$CLIENT","requestUser":true,"selectedProfile":{"id":"$ID","name":"$NAME"},"accessToken":"$TOKEN"}`,
		refresh:  `{"clientToken":"$CLIENT","requestUser":true,"accessToken":"$TOKEN"}`,
		validate: `{"clientToken":"$CLIENT","accessToken":"$TOKEN"}`,
		dress:    dressAsHMCL,
	},
	// It uses the address as typed, a final slash included, and names its profile in every refresh.
	"PCL 639de1b4": {
		slash:       "/",
		contentType: utf8JSON,
		signIn:      `{"agent":{"name":"Minecraft","version":1},"username":"$LOGIN","password":"$PASSWORD","requestUser":true}`,
		choose:      `{"selectedProfile":{"name":"$NAME","id":"$ID"},"accessToken":"$TOKEN","requestUser":true}`,
		refresh:     `{"selectedProfile":{"name":"$NAME","id":"$ID"},"accessToken":"$TOKEN","requestUser":true}`,
		validate:    `{"accessToken":"$TOKEN","clientToken":"$CLIENT","requestUser":true}`,
	},
	// It parses the API-location header as a URL, which gives a bare host a slash, and sends nulls.
	"SJMCL 90e85dd7": {
		slash:       "/",
		contentType: "application/json",
		signIn:      `{"username":"$LOGIN","password":"$PASSWORD","agent":{"name":"Minecraft","version":1}}`,
		choose:      `{"accessToken":"$TOKEN","selectedProfile":{"id":"$ID","name":"$NAME"},"availableProfiles":null}`,
		refresh:     `{"accessToken":"$TOKEN","selectedProfile":null,"availableProfiles":null}`,
		validate:    `{"accessToken":"$TOKEN"}`,
	},
	"XMCL b0cf753c0": {
		contentType: utf8JSON,
		signIn: `{"agent":{"name":"Minecraft","version":1},"requestUser":true,` +
			`"username":"$LOGIN","password":"$PASSWORD","clientToken":"$CLIENT"}`,
		refresh:  `{"accessToken":"$TOKEN","clientToken":"$CLIENT","requestUser":true}`,
		validate: `{"accessToken":"$TOKEN","clientToken":"$CLIENT"}`,
		dress:    dressAsXMCL,
	},
	// Qt sorts and indents. It refreshes without validating.
	"Fjord bf48b45ff": {
		contentType: "application/json",
		signIn: "{\n    \"agent\": {\n        \"name\": \"Minecraft\",\n        \"version\": 1\n    },\n    \"clientToken\": \"$CLIENT\",\n" +
			"    \"password\": \"$PASSWORD\",\n    \"requestUser\": false,\n    \"username\": \"$LOGIN\"\n}\n",
		choose: "{\n    \"accessToken\": \"$TOKEN\",\n    \"clientToken\": \"$CLIENT\",\n    \"requestUser\": false,\n" +
			"    \"selectedProfile\": {\n        \"id\": \"$ID\",\n        \"name\": \"$NAME\"\n    }\n}\n",
		refresh: "{\n    \"accessToken\": \"$TOKEN\",\n    \"clientToken\": \"$CLIENT\",\n    \"requestUser\": false\n}\n",
		dress:   dressAsFjord,
	},
}

// replay is one launcher with one player.
type replay struct {
	launcher
	t       *testing.T
	g       *testkit.Gateway
	login   profile.Login
	session yggclient.Session
}

func (r *replay) send(method, path, contentType, body string) testkit.Reply {
	r.t.Helper()
	request := testkit.Request{Method: method, URL: r.g.URL + r.slash + path, Body: body, Header: http.Header{"Content-Type": nil}}
	if contentType != "" {
		request.Header.Set("Content-Type", contentType)
	}
	if !strings.HasPrefix(path, "/authserver/") && !strings.HasPrefix(path, "/sessionserver/") {
		request.Token = r.session.AccessToken
	}
	return testkit.Send(r.t, request)
}

func (r *replay) post(route, template string) testkit.Reply {
	r.t.Helper()
	return r.send("POST", "/authserver/"+route, r.contentType, strings.NewReplacer(
		"$LOGIN", string(r.login), "$PASSWORD", string(testkit.Password), "$CLIENT", string(r.session.ClientToken),
		"$TOKEN", string(r.session.AccessToken), "$ID", r.session.Selected.ID.String(), "$NAME", string(r.session.Selected.Name),
	).Replace(template))
}

// obtain keeps the new token, after the checks that launchers make on the reply.
func (r *replay) obtain(route, template string) {
	r.t.Helper()
	reply := r.post(route, template).Want(200, `"accessToken":"`, `"clientToken":"`)
	if strings.Contains(template, `"requestUser":true`) {
		reply.Want(200, `"user":{"id":"`, `"properties":[`)
	}
	next := testkit.Decode[yggclient.Session](reply)
	if route == "refresh" || strings.Contains(template, "$CLIENT") {
		testkit.Equal(r.t, "client token", next.ClientToken, r.session.ClientToken)
	}
	r.session = next
}

func (r *replay) lookUp() testkit.Reply {
	r.t.Helper()
	return r.send("GET", "/sessionserver/session/minecraft/profile/"+r.session.Selected.ID.String(), "", "").Want(200, `"name":"textures"`)
}

func (r *replay) wears() profile.Textures[profile.URL] {
	r.t.Helper()
	player, err := r.g.Play(r.session)
	testkit.Must(r.t, err)
	testkit.Equal(r.t, "who plays", player.Ref, r.session.Selected)
	return r.g.Wears(player)
}

func (r *replay) slot(kind string) string {
	return "/api/user/profile/" + r.session.Selected.ID.String() + "/" + kind
}

// form joins parts, each its headers, a blank line and its content.
func form(boundary string, parts ...string) string {
	return "--" + boundary + "\r\n" + strings.Join(parts, "\r\n--"+boundary+"\r\n") + "\r\n--" + boundary + "--\r\n"
}

func field(name, value string) string {
	return "Content-Disposition: form-data; name=\"" + name + "\"\r\n\r\n" + value
}

func file(name, contentType string, content []byte) string {
	return "Content-Disposition: form-data; name=\"file\"; filename=\"" + name + "\"\r\n" +
		"Content-Type: " + contentType + "\r\n\r\n" + string(content)
}

// HMCL offers an upload only if the profile says so. It has stars in the boundary, an empty
// model for wide arms, the file's own name unescaped, and a type made from its extension.
func dressAsHMCL(r *replay, skin []byte) {
	r.lookUp().Want(200, `"name":"uploadableTextures","value":"skin`)
	const boundary = "*****1787319728000*****"
	for _, model := range []string{"", "slim"} {
		body := form(boundary, field("model", model), file("我的 皮肤 (1); 100%.PNG", "image/PNG", skin))
		r.send("PUT", r.slot("skin"), "multipart/form-data; boundary="+boundary, body).Want(204)
		testkit.Equal(r.t, "slim", r.wears().Slim, model == "slim")
	}
}

// XMCL calls wide arms "steve", even on a cape. For an image that has a URL it sends only that, in the query.
func dressAsXMCL(r *replay, skin []byte) {
	const boundary = "----formdata-undici-012345678901"
	for kind, image := range map[string][]byte{"skin": skin, "cape": testkit.PNG(64, 32, 9)} {
		body := form(boundary, field("model", "steve"), file("Steve.png", "image/png", image))
		r.send("PUT", r.slot(kind), "multipart/form-data; boundary="+boundary, body).Want(204)
	}
	uploaded := r.wears()
	for _, kind := range []string{"skin", "cape"} {
		r.send("DELETE", r.slot(kind), "", "").Want(204)
	}
	r.send("POST", r.slot("cape")+"?model=&url="+url.QueryEscape(string(uploaded.Images[profile.Cape])), "", "").Want(204)
	r.send("POST", r.slot("skin")+"?model=slim&url="+url.QueryEscape(string(uploaded.Images[profile.Skin])), "", "").Want(204)
	testkit.Equal(r.t, "images", r.wears().Images, uploaded.Images)
}

// Fjord uses Mojang's routes. Qt quotes the boundary, and labels no body unless told to.
func dressAsFjord(r *replay, skin []byte) {
	const own, boundary = "/minecraftservices/minecraft/profile", "boundary_.oOo._Zm9v+mFy/mJhemZvb2JhcmJhemZvb2Jh"
	r.send("DELETE", own+"/skins/active", "", "").Want(200)
	cape := r.g.Dress(r.session.Selected.ID, profile.Cape, 9)
	headers := "Content-Type: image/png\r\nContent-Disposition: form-data; name=\"file\"; filename=\"skin.png\"\r\n\r\n"
	body := form(boundary, headers+string(skin), field("variant", "SLIM"))
	owned := testkit.Decode[struct{ Capes []struct{ ID string } }](r.send("POST", own+"/skins",
		`multipart/form-data; boundary="`+boundary+`"`, body).Want(200))
	r.send("DELETE", own+"/capes/active", "", "").Want(200)
	testkit.Equal(r.t, "hidden cape", r.wears().Images[profile.Cape], "")
	r.send("PUT", own+"/capes/active", "", fmt.Sprintf(`{"capeId":%q}`, owned.Capes[0].ID)).Want(200)
	testkit.Equal(r.t, "cape", r.wears().Images[profile.Cape], cape)
}

func TestLaunchers(t *testing.T) {
	for name, l := range launchers {
		t.Run(name, func(t *testing.T) {
			site := testkit.StartGateway(t, func(cfg *config.Config) { cfg.SigningKey = testkit.KeyFile(t, "site") })
			backend := site.Backend("site")
			backend.LauncherLogin = true
			g := testkit.StartGateway(t, testkit.With(backend))
			skinURL := g.Dress(g.AddPlayer("Model").Selected.ID, profile.Skin, 7) // the same pixels get the same URL

			for login, want := range map[profile.Login]profile.Ref{
				"one@example.com":      g.AddAccount("one@example.com", "Steve")[0],
				"two@example.com":      g.AddAccount("two@example.com", "Ari", "Kai")[1],
				"one@example.com#site": site.AddAccount("one@example.com", "Alex")[0],
				"two@example.com#site": site.AddAccount("two@example.com", "Efe", "Noor")[1],
			} {
				t.Run(string(login), func(t *testing.T) {
					r := &replay{launcher: l, t: t, g: g, login: login, session: yggclient.Session{ClientToken: clientToken}}
					r.signInAs(want)
					for range 2 {
						if l.validate != "" {
							r.post("validate", l.validate).Want(204)
						}
						old := r.session
						r.obtain("refresh", l.refresh)
						testkit.Equal(t, "profile", r.session.Selected, want)
						testkit.WantStatus(t, g.Client.Validate(t.Context(), old), 403)
					}
					r.lookUp()
					testkit.Equal(t, "skin at first", r.wears().Images[profile.Skin], "")
					if l.dress != nil {
						l.dress(r, testkit.PNG(64, 32, 7))
						worn := r.wears()
						testkit.Equal(t, "skin", worn.Images[profile.Skin], skinURL)
						testkit.Equal(t, "slim", worn.Slim, true)
					}
				})
			}
		})
	}
}

func (r *replay) signInAs(want profile.Ref) {
	r.t.Helper()
	r.obtain("authenticate", r.signIn)
	testkit.Equal(r.t, "the profile is offered", slices.Contains(r.session.Available, want), true)
	if !r.session.Selected.ID.IsZero() {
		return
	}
	r.session.Selected = want
	if r.choose != "" {
		r.obtain("refresh", r.choose)
		return
	}
	// The launcher starts the game regardless. The reply must be the specification's, so only the log has the advice.
	body := fmt.Sprintf(`{"accessToken":%q,"selectedProfile":%q,"serverId":"1"}`, string(r.session.AccessToken), want.ID)
	r.g.Post("/sessionserver/session/minecraft/join", body).Want(403, "ForbiddenOperationException", "Invalid token.")
	testkit.Eventually(r.t, "the log has the way out", func() bool { return strings.Contains(r.g.Logs.String(), "the profile's name") })
	_, account, _ := strings.Cut(string(r.login), "example.com")
	r.login = profile.Login(string(want.Name) + account)
	r.obtain("authenticate", r.signIn)
}
