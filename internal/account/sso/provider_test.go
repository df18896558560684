package sso_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/go-jose/go-jose/v4"
	"github.com/go-jose/go-jose/v4/jwt"

	"github.com/yggate/yggate/internal/account/sso"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/finding"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/testkit"
)

const (
	rightSecret = "the-right-secret"
	inHeader    = "client_secret_basic"
	inForm      = "client_secret_post"
)

// provider is a stand-in that spends a code on its first use, and takes the client secret in only one way.
type provider struct {
	// wants is the way in which the secret must be sent, and lists is what the OpenID configuration says.
	wants string
	lists []string
	// codeFirst makes it check the code before the secret.
	codeFirst bool
	// These replace the usual values if they are set.
	issuer     string
	algorithms []string
	noKeys     bool

	url    string
	mu     sync.Mutex
	nonces map[string]string
	uses   map[string]int
}

func (p *provider) start(t *testing.T, kind config.ProviderType, clientSecret config.Secret) config.Provider {
	routes := http.NewServeMux()
	server := httptest.NewServer(routes)
	t.Cleanup(server.Close)
	p.url, p.nonces, p.uses = server.URL, map[string]string{}, map[string]int{}
	keys := jose.JSONWebKeySet{Keys: []jose.JSONWebKey{{Key: testkit.Key("provider").Public()}}}
	if p.noKeys {
		keys.Keys = nil
	}
	routes.Handle("/keys", testkit.RespondJSON(keys))
	routes.Handle("/.well-known/openid-configuration", testkit.RespondJSON(map[string]any{
		"issuer": p.url + p.issuer, "authorization_endpoint": p.url + "/authorize", "token_endpoint": p.url + "/token",
		"jwks_uri": p.url + "/keys", "token_endpoint_auth_methods_supported": p.lists, "id_token_signing_alg_values_supported": p.algorithms,
	}))
	routes.HandleFunc("/token", func(w http.ResponseWriter, r *http.Request) { p.token(r)(w, r) })
	routes.HandleFunc("/user", func(w http.ResponseWriter, r *http.Request) {
		if r.Header.Get("Authorization") != "Bearer granted" {
			w.WriteHeader(http.StatusUnauthorized)
		}
		_ = json.NewEncoder(w).Encode(map[string]string{"id": "7", "login": "小明"})
	})
	settings := config.Provider{Name: "test", Type: kind, Issuer: config.URL(p.url), ClientID: "client", ClientSecret: clientSecret}
	if kind == config.ProviderOAuth2 {
		root := settings.Issuer
		settings.AuthorizeURL, settings.TokenURL, settings.UserURL = root+"/authorize", root+"/token", root+"/user"
		settings.IDField, settings.NameField = "id", "login"
	}
	return settings
}

func (p *provider) token(r *http.Request) http.HandlerFunc {
	p.mu.Lock()
	defer p.mu.Unlock()
	code := r.PostFormValue("code")
	nonce, valid := p.nonces[code]
	delete(p.nonces, code)
	p.uses[code]++
	given := r.PostFormValue("client_secret")
	if p.wants == inHeader {
		_, given, _ = r.BasicAuth()
	}
	switch {
	case given != rightSecret && (valid || !p.codeFirst):
		return testkit.Respond(http.StatusUnauthorized, fmt.Sprintf(`{"error":"invalid_client","error_description":%q}`, given))
	case !valid:
		return testkit.Respond(http.StatusBadRequest, `{"error":"invalid_grant"}`)
	}
	signer, _ := jose.NewSigner(jose.SigningKey{Algorithm: jose.RS256, Key: testkit.Key("provider")}, nil)
	expiry := jwt.NewNumericDate(time.Now().Add(time.Hour))
	standard := jwt.Claims{Issuer: p.url, Subject: "7", Audience: jwt.Audience{"client"}, Expiry: expiry}
	// Like Janus, the stand-in sends a nickname and no other name.
	idToken, _ := jwt.Signed(signer).Claims(standard).Claims(map[string]any{"nonce": nonce, "nickname": "小明"}).Serialize()
	return testkit.RespondJSON(map[string]string{"access_token": "granted", "token_type": "Bearer", "id_token": idToken})
}

// signIn fails the test unless the code is sent exactly once.
func (p *provider) signIn(t *testing.T, g *testkit.Gateway, settings config.Provider) (sso.Proof, error) {
	t.Helper()
	flow, code := sso.Flow{Provider: settings, Seed: secret.NewToken()}, string(secret.NewToken())
	address, err := g.SSO.Begin(t.Context(), flow)
	testkit.Must(t, err)
	page, err := url.Parse(address)
	testkit.Must(t, err)
	p.mu.Lock()
	p.nonces[code] = page.Query().Get("nonce")
	p.mu.Unlock()
	proof, err := g.SSO.Finish(t.Context(), flow, url.Values{"code": {code}, "state": {page.Query().Get("state")}})
	p.mu.Lock()
	defer p.mu.Unlock()
	testkit.Equal(t, "uses of the code", p.uses[code], 1)
	return proof, err
}

func TestTheCodeIsSentOnceWithTheSecretInTheRightPlace(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	for _, wants := range []string{inHeader, inForm} {
		for _, kind := range []config.ProviderType{config.ProviderOIDC, config.ProviderOAuth2} {
			for _, lists := range [][]string{{wants}, {inHeader, inForm}, nil} {
				t.Run(fmt.Sprint(kind, " wants ", wants, " and lists ", lists), func(t *testing.T) {
					p := &provider{wants: wants, lists: lists}
					settings := p.start(t, kind, rightSecret)
					proof, err := p.signIn(t, g, settings)
					testkit.Must(t, err)
					testkit.Equal(t, "label", proof.Label, "小明")
					before := len(p.uses)
					testkit.Must(t, testkit.ErrorOf(p.signIn(t, g, settings)))
					testkit.Equal(t, "codes sent for the second sign-in", len(p.uses)-before, 1)
				})
			}
		}
	}
}

func TestAProviderThatGivesNoHintWorksAtTheSecondSignIn(t *testing.T) {
	t.Parallel()
	g, p := testkit.StartGateway(t), &provider{wants: inForm, codeFirst: true}
	settings := p.start(t, config.ProviderOIDC, rightSecret)
	testkit.Equal(t, "the first sign-in fails", testkit.ErrorOf(p.signIn(t, g, settings)) != nil, true)
	testkit.Must(t, testkit.ErrorOf(p.signIn(t, g, settings)))
}

func TestAWrongSecretIsNamedButNotQuoted(t *testing.T) {
	t.Parallel()
	g, p := testkit.StartGateway(t), &provider{wants: inHeader, codeFirst: true}
	_, err := p.signIn(t, g, p.start(t, config.ProviderOIDC, "mistyped"))
	if err == nil || !strings.Contains(err.Error(), "check client_id and client_secret") || strings.Contains(err.Error(), "mistyped") {
		t.Errorf("got %v", err)
	}
}

func TestDoctorNamesTheCause(t *testing.T) {
	t.Parallel()
	for name, test := range map[string]struct {
		provider     *provider
		kind         config.ProviderType
		clientSecret config.Secret
		fix          string
	}{
		"healthy":             {&provider{algorithms: []string{"HS256", "RS256"}}, config.ProviderOIDC, rightSecret, ""},
		"healthy OAuth 2":     {&provider{wants: inHeader}, config.ProviderOAuth2, rightSecret, ""},
		"only HS256":          {&provider{algorithms: []string{"HS256"}}, config.ProviderOIDC, rightSecret, "choose a Signing Key"},
		"no keys":             {&provider{noKeys: true}, config.ProviderOIDC, rightSecret, "choose a Signing Key"},
		"Entra's common":      {&provider{issuer: "/{tenantid}/v2.0"}, config.ProviderOIDC, rightSecret, "your tenant ID"},
		"another issuer":      {&provider{issuer: "/9188040d/v2.0"}, config.ProviderOIDC, rightSecret, "copy its issuer"},
		"wrong secret":        {&provider{}, config.ProviderOIDC, "mistyped", "Copy the client ID and the secret"},
		"wrong OAuth2 secret": {&provider{}, config.ProviderOAuth2, "mistyped", "Copy the client ID and the secret"},
	} {
		var fixes string
		found := sso.Examine(t.Context(), config.Default(), test.provider.start(t, test.kind, test.clientSecret))
		for _, f := range found {
			if f.Level == finding.Fault {
				fixes += f.Fix
			}
		}
		if (fixes == "") != (test.fix == "") || !strings.Contains(fixes, test.fix) || strings.Contains(fmt.Sprint(found), "mistyped") {
			t.Errorf("%s: got %+v, want the fix %q", name, found, test.fix)
		}
	}
}
