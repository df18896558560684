package gateway_test

import (
	"encoding/json"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"

	"github.com/yggate/yggate/gateway"
	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/localauth"
)

// FuzzRequest sends a valid token as the bearer, and for TOKEN in the body. It can cause no outbound
// request: there is no backend, and the routes that fetch an image get no token.
func FuzzRequest(f *testing.F) {
	g := testkit.StartGateway(f, func(cfg *config.Config) {
		cfg.Log.Level, cfg.Accounts.Registration = slog.LevelError, config.RegistrationClosed
	})
	services, err := g.Services(f.Context())
	testkit.Must(f, err)
	handler := gateway.Public(services)
	owner, err := g.Accounts.Create(f.Context(), account.WithoutSession, "owner", testkit.Password, false)
	testkit.Must(f, err)

	const id, asJSON = "069a79f444e94726a5befca90e38aaf5", "application/json"
	own, err := profile.ParseID(id)
	testkit.Must(f, err)
	testkit.Must(f, testkit.ErrorOf(g.Auth.AddProfile(f.Context(), owner.ID, "Steve", own)))
	var session localauth.Grant
	methods := []string{http.MethodGet, http.MethodPost, http.MethodPut, http.MethodDelete}
	for _, path := range []string{
		"/", "/sessionserver/session/minecraft/hasJoined", "/sessionserver/session/minecraft/profile/" + id, "/textures/" + id + id,
		"/api/users/profiles/minecraft/Steve", "/minecraftservices/minecraft/profile/lookup/" + id, "/skins/MinecraftSkins/Steve.png",
		"/management/online", "/web/reset", "/web/help", "/web/static/x", "//authlib-injector/", "/api/yggdrasil/web/login",
		"/session/minecraft/hasJoined",
		"/minecraftservices/minecraft/profile", "/minecraftservices/player/attributes", "/connect/userinfo",
	} {
		f.Add(uint8(0), path, "username=Steve&serverId=-1f&ip=::1&unsigned=false&code=x", "", "")
	}
	for _, path := range []string{
		"/authserver/authenticate", "/authserver/refresh", "/sessionserver/session/minecraft/join", "/validate", "/management/register",
		"/minecraftservices/authentication/login_with_xbox",
	} {
		f.Add(uint8(1), path, "", asJSON, `{"username":"a@example.com","password":"p","accessToken":"TOKEN",`+
			`"selectedProfile":{"id":"`+id+`"},"serverId":"1","identityToken":"XBL3.0 x=1;t"}`)
	}
	f.Add(uint8(1), "/api/profiles/minecraft", "", asJSON, `["Steve","\u0000"]`)
	f.Add(uint8(1), "/minecraftservices/minecraft/profile/lookup/bulk/byname", "", asJSON, `["Steve"]`)
	f.Add(uint8(1), "/web/login", "", "application/x-www-form-urlencoded",
		"login=a&password=p&csrf="+url.QueryEscape(string(secret.Token("form browser").Digest())))
	f.Add(uint8(1), "/web/register", "", "multipart/form-data; boundary=b",
		"--b\r\nContent-Disposition: form-data; name=file\r\n\r\nx\r\n--b--\r\n")
	f.Add(uint8(1), "/auth/../session/session/minecraft/join", "", asJSON, `{"selectedProfile":{"id":1}}`)
	f.Add(uint8(1), "/session/session/minecraft/join", "", asJSON, `{"selectedProfile":{"id":1}}`)
	f.Add(uint8(1), "/connect/token", "", "application/x-www-form-urlencoded",
		"client_id=yggate&grant_type=device_code&device_code=AAAA-AAAA.x")
	f.Add(uint8(1), "/minecraftservices/player/attributes", "", asJSON, `{"profanityFilterPreferences":{"profanityFilterOn":true}}`)
	f.Add(uint8(2), "/minecraftservices/minecraft/profile/name/Stephen", "", "", "")
	upload := testkit.Request{}.WithUpload(testkit.PNG(64, 64, 1), map[string]string{"model": "slim"})
	f.Add(uint8(2), "/api/user/profile/"+id+"/skin", "", upload.Header.Get("Content-Type"), upload.Body)

	f.Fuzz(func(t *testing.T, method uint8, path, query, contentType, body string) {
		if _, err := g.Auth.Validate(t.Context(), session.Bearer); err != nil { // an earlier input has ended it
			session, err = g.Auth.Authenticate(t.Context(), localauth.Credentials{Login: "owner", Password: testkit.Password}, "")
			testkit.Must(t, err)
		}
		body = strings.ReplaceAll(body, "TOKEN", string(session.AccessToken))
		request := httptest.NewRequestWithContext(t.Context(), methods[int(method)%len(methods)], "/", strings.NewReader(body))
		request.URL.Path, request.URL.RawQuery = "/"+strings.TrimPrefix(path, "/"), query
		request.Header = http.Header{"Content-Type": {contentType}, "Cookie": {"yggate_form=browser"}}
		if request.Method != http.MethodPost || !strings.Contains(request.URL.Path, "/profile/") {
			request.Header.Set("Authorization", "Bearer "+string(session.AccessToken))
		}
		reply := httptest.NewRecorder()
		handler.ServeHTTP(reply, request)

		if reply.Code >= 500 && reply.Code != http.StatusNotImplemented {
			t.Fatalf("status %d %s\n%s", reply.Code, reply.Body, g.Logs)
		}
		if reply.Code < 400 || strings.HasPrefix(request.URL.Path, "/web/") {
			return
		}
		var failure struct {
			Error, ErrorMessage string
			Description         string `json:"error_description"`
		}
		if json.Unmarshal(reply.Body.Bytes(), &failure) != nil || failure.Error == "" || failure.ErrorMessage+failure.Description == "" {
			t.Fatalf("status %d with %q, want an error in JSON", reply.Code, reply.Body)
		}
	})
}
