package web_test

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
	"golang.org/x/oauth2"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/testkit"
)

const (
	clientSecret = "the-clients-secret"
	// providersToken starts every access token that the stand-in gives.
	providersToken = "providers-token-"
)

// provider stands in for an OpenID provider, Discord and GitHub, and can misbehave. e2e has a real one.
type provider struct {
	*httptest.Server
	t *testing.T

	mu     sync.Mutex
	grants map[string]url.Values
	// forge changes the next ID tokens, and returns the name of the key that signs them.
	forge func(*idToken) string
}

type idToken struct {
	jwt.Claims
	Nonce    string `json:"nonce"`
	Email    string `json:"email"`
	Party    string `json:"azp,omitempty"`
	AuthTime int64  `json:"auth_time,omitempty"`
}

func startProvider(t *testing.T) *provider {
	p, routes := &provider{t: t, grants: map[string]url.Values{}, forge: func(*idToken) string { return "provider" }}, http.NewServeMux()
	p.Server = httptest.NewServer(routes)
	t.Cleanup(p.Close)
	routes.HandleFunc("/.well-known/openid-configuration", func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprintf(w, `{"issuer":"%[1]s/","authorization_endpoint":"%[1]s/authorize",`+
			`"token_endpoint":"%[1]s/api/oauth2/token","jwks_uri":"%[1]s/keys"}`, p.URL)
	})
	routes.HandleFunc("/bare/.well-known/openid-configuration", func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprintf(w, `{"issuer":"%s/bare"}`, p.URL)
	})
	routes.HandleFunc("/keys", func(w http.ResponseWriter, _ *http.Request) {
		_ = json.NewEncoder(w).Encode(jose.JSONWebKeySet{Keys: []jose.JSONWebKey{{Key: testkit.Key("provider").Public()}}})
	})
	routes.HandleFunc("/api/oauth2/token", p.exchange)
	withUser := func(path string, answer func(http.ResponseWriter, string)) {
		routes.HandleFunc(path, func(w http.ResponseWriter, r *http.Request) {
			if user, ok := strings.CutPrefix(r.Header.Get("Authorization"), "Bearer "+providersToken); ok {
				answer(w, user)
			} else {
				w.WriteHeader(http.StatusUnauthorized)
			}
		})
	}
	withUser("/user", func(w http.ResponseWriter, user string) { fmt.Fprintf(w, `{"id":%s,"login":"<b>octo"}`, user) })
	withUser("/api/v10/users/@me", func(w http.ResponseWriter, user string) { fmt.Fprintf(w, `{"id":%q,"username":"wumpus"}`, user) })
	withUser("/api/v10/users/@me/guilds/1/member", func(w http.ResponseWriter, user string) {
		members := map[string]string{"member": `{"roles":["3"]}`, "player": `{"roles":["3","2"]}`, "pending": `{"roles":["2"],"pending":true}`}
		member, ok := members[user]
		if !ok {
			w.WriteHeader(http.StatusNotFound)
		}
		fmt.Fprint(w, member)
	})
	return p
}

func (p *provider) exchange(w http.ResponseWriter, r *http.Request) {
	p.mu.Lock()
	defer p.mu.Unlock()
	w.Header().Set("Content-Type", "application/json")
	grant := p.grants[r.PostFormValue("code")]
	delete(p.grants, r.PostFormValue("code"))
	if _, given, _ := r.BasicAuth(); given != clientSecret && r.PostFormValue("client_secret") != clientSecret {
		http.Error(w, fmt.Sprintf(`{"error":"invalid_client","error_description":%q}`, r.PostForm.Encode()), http.StatusUnauthorized)
		return
	}
	challenge := oauth2.S256ChallengeFromVerifier(r.PostFormValue("code_verifier"))
	if grant.Get("code_challenge") != challenge || grant.Get("redirect_uri") != r.PostFormValue("redirect_uri") {
		w.WriteHeader(http.StatusBadRequest)
		fmt.Fprint(w, `{"error":"invalid_grant"}`)
		return
	}
	expiry := jwt.NewNumericDate(time.Now().Add(time.Hour))
	standard := jwt.Claims{Issuer: p.URL + "/", Subject: grant.Get("user"), Audience: jwt.Audience{"client"}, Expiry: expiry}
	claims := idToken{standard, grant.Get("nonce"), "ann@example.com", "", 0}
	signer, _ := jose.NewSigner(jose.SigningKey{Algorithm: jose.RS256, Key: testkit.Key(p.forge(&claims))}, nil)
	signed, _ := jwt.Signed(signer).Claims(claims).Serialize()
	fmt.Fprintf(w, `{"access_token":%q,"token_type":"Bearer","id_token":%q}`, providersToken+grant.Get("user"), signed)
}

// as configures the stand-in once for each set of keys, in which URL is its address.
func (p *provider) as(keys ...string) testkit.Option {
	text := "portal:\n  providers:\n"
	for _, more := range keys {
		if !strings.Contains(more, "client_secret") {
			more += ", client_secret: " + clientSecret
		}
		text += "  - {client_id: client, " + strings.ReplaceAll(more, "URL", p.URL) + "}\n"
	}
	parsed, err := config.Parse([]byte(text), nil)
	testkit.Must(p.t, err)
	return func(cfg *config.Config) { cfg.Portal.Providers = parsed.Portal.Providers }
}

const openID = `name: sso, issuer: "URL", registration: open`

// approve follows a link to the provider as a user, and returns the path to which that sends the browser back.
func (p *provider) approve(b *browser, start, user string) string {
	p.t.Helper()
	sent, err := url.Parse(b.get(strings.TrimPrefix(start, "/web")).Want(http.StatusSeeOther).Header.Get("Location"))
	testkit.Must(p.t, err)
	grant, code := sent.Query(), string(secret.NewToken())
	grant.Set("user", user)
	p.mu.Lock()
	defer p.mu.Unlock()
	p.grants[code] = grant
	_, back, _ := strings.Cut(grant.Get("redirect_uri"), "/web")
	return back + "?" + url.Values{"code": {code}, "state": {grant.Get("state")}}.Encode()
}

func (p *provider) through(b *browser, start, user string) page {
	p.t.Helper()
	return b.get(p.approve(b, start, user))
}

// newcomer registers through the provider sso, as the player of that name, and returns a later session.
func (p *provider) newcomer(g *testkit.Gateway, name string) *browser {
	p.t.Helper()
	b := visit(p.t, g)
	p.through(b, "/providers/sso/start", name).isAt("/register/provider")
	b.post("/register/provider", form{"login": name, "name": name}).says("done.registered").says("providers.confirmed")
	later := visit(p.t, g)
	p.through(later, "/providers/sso/start", name).isAt("/account")
	return later
}

// confirm follows the page's own link for a fresh secret.
func (p *provider) confirm(b *browser, path, user string) page {
	p.t.Helper()
	return p.through(b, b.get(path).first(`href="([^"]*to=confirm[^"]*)"`), user)
}
