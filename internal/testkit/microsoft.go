package testkit

import (
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/secret"
)

const azureClientID = "00001111-aaaa-2222-bbbb-3333cccc4444"

// MicrosoftAnswer is the result of a person entering a code at Microsoft.
type MicrosoftAnswer struct {
	// Declined is for someone who does not consent.
	Declined bool
	// XErr is why XSTS refuses the account, if it does.
	XErr    int64
	Account XboxAccount
}

// deviceSignIn is one sign-in, with the secret of each of its stages.
type deviceSignIn struct {
	userCode, userHash         string
	device, access, user, xsts secret.Token
	answer                     *MicrosoftAnswer
	redeemed                   bool
}

// Microsoft is a strict stand-in for the device-code sign-in, Xbox Live and XSTS.
type Microsoft struct {
	t        testing.TB
	url      string
	services *Services
	mu       sync.Mutex
	signIns  []*deviceSignIn
}

// StartMicrosoft serves until the test ends. The Mojang upstream accepts the identities that it issues.
func StartMicrosoft(t testing.TB, mojang *Upstream) *Microsoft {
	m := &Microsoft{t: t, services: mojang.ServeServices()}
	routes := http.NewServeMux()
	for path, answer := range map[string]func(*http.Request) http.HandlerFunc{
		"/login/consumers/oauth2/v2.0/devicecode": m.deviceCode, "/login/consumers/oauth2/v2.0/token": m.token,
		"/user/user/authenticate": m.authenticate, "/xsts/xsts/authorize": m.authorize,
	} {
		routes.HandleFunc("POST "+path, func(w http.ResponseWriter, r *http.Request) {
			m.mu.Lock()
			defer m.mu.Unlock()
			answer(r)(w, r)
		})
	}
	server := httptest.NewServer(routes)
	t.Cleanup(server.Close)
	m.url = server.URL
	return m
}

// Configure is the Option that points a gateway here.
func (m *Microsoft) Configure(cfg *config.Config) {
	root := config.URL(m.url)
	cfg.Portal.Microsoft = config.Microsoft{ClientID: azureClientID, Login: root + "/login", XboxUser: root + "/user", XSTS: root + "/xsts"}
}

// Enter simulates a person who enters the user code that a page shows.
func (m *Microsoft) Enter(page string, answer MicrosoftAnswer) {
	m.t.Helper()
	m.mu.Lock()
	defer m.mu.Unlock()
	s := m.find(func(s *deviceSignIn) bool { return strings.Contains(page, s.userCode) })
	if s == nil {
		m.t.Fatalf("no user code in %s", page)
		return
	}
	s.answer = &answer
}

// Secrets returns every device code and token of the sign-ins so far, Mojang's too.
func (m *Microsoft) Secrets() []secret.Token {
	m.mu.Lock()
	defer m.mu.Unlock()
	secrets := m.services.Issued()
	for _, s := range m.signIns {
		secrets = append(secrets, s.device, s.access, s.user, s.xsts)
	}
	return secrets
}

func (m *Microsoft) find(matches func(*deviceSignIn) bool) *deviceSignIn {
	if at := slices.IndexFunc(m.signIns, matches); at >= 0 {
		return m.signIns[at]
	}
	return nil
}

func oauthError(code string) http.HandlerFunc {
	return Respond(http.StatusBadRequest, fmt.Sprintf(`{"error":%q}`, code))
}

func (m *Microsoft) deviceCode(r *http.Request) http.HandlerFunc {
	switch {
	case r.PostFormValue("client_id") != azureClientID:
		return oauthError("unauthorized_client")
	case !slices.Contains(strings.Fields(r.PostFormValue("scope")), "XboxLive.signin"):
		return oauthError("invalid_scope")
	}
	s := &deviceSignIn{
		userCode: fmt.Sprintf("CODE%04d", len(m.signIns)), userHash: fmt.Sprint(1000 + len(m.signIns)),
		device: secret.NewToken(), access: secret.NewToken(), user: secret.NewToken(), xsts: secret.NewToken(),
	}
	m.signIns = append(m.signIns, s)
	return Respond(http.StatusOK, fmt.Sprintf(`{"device_code":%q,"user_code":%q,"verification_uri":%q,"expires_in":900,"interval":5}`,
		string(s.device), s.userCode, m.url+"/link"))
}

func (m *Microsoft) token(r *http.Request) http.HandlerFunc {
	s := m.find(func(s *deviceSignIn) bool { return string(s.device) == r.PostFormValue("device_code") })
	switch {
	case r.PostFormValue("client_id") != azureClientID:
		return oauthError("unauthorized_client")
	case r.PostFormValue("grant_type") != "urn:ietf:params:oauth:grant-type:device_code":
		return oauthError("unsupported_grant_type")
	case s == nil || s.redeemed:
		return oauthError("bad_verification_code")
	case s.answer == nil:
		return oauthError("authorization_pending")
	case s.answer.Declined:
		return oauthError("authorization_declined")
	}
	s.redeemed = true
	return Respond(http.StatusOK, fmt.Sprintf(`{"token_type":"Bearer","scope":"XboxLive.signin","expires_in":3600,"access_token":%q}`,
		string(s.access)))
}

// sender finds the sign-in that sent r. The request must match the documented one exactly, including the case of its
// field names.
func (m *Microsoft) sender(r *http.Request, documented func(*deviceSignIn) string) *deviceSignIn {
	body, _ := io.ReadAll(r.Body) // A broken body matches nothing.
	return m.find(func(s *deviceSignIn) bool {
		var got, want any
		return s.redeemed && r.Header.Get("Content-Type") == "application/json" &&
			json.Unmarshal(body, &got) == nil && json.Unmarshal([]byte(documented(s)), &want) == nil && reflect.DeepEqual(got, want)
	})
}

func xboxToken(token secret.Token, userHash string) http.HandlerFunc {
	return Respond(http.StatusOK, fmt.Sprintf(`{"Token":%q,"DisplayClaims":{"xui":[{"uhs":%q}]}}`, string(token), userHash))
}

func (m *Microsoft) authenticate(r *http.Request) http.HandlerFunc {
	s := m.sender(r, func(s *deviceSignIn) string {
		return `{"Properties":{"AuthMethod":"RPS","SiteName":"user.auth.xboxlive.com","RpsTicket":"d=` + string(s.access) + `"},` +
			`"RelyingParty":"http://auth.xboxlive.com","TokenType":"JWT"}`
	})
	if s == nil {
		return Respond(http.StatusBadRequest, "")
	}
	return xboxToken(s.user, s.userHash)
}

func (m *Microsoft) authorize(r *http.Request) http.HandlerFunc {
	s := m.sender(r, func(s *deviceSignIn) string {
		return `{"Properties":{"SandboxId":"RETAIL","UserTokens":["` + string(s.user) + `"]},` +
			`"RelyingParty":"rp://api.minecraftservices.com/","TokenType":"JWT"}`
	})
	switch {
	case s == nil:
		return Respond(http.StatusBadRequest, "")
	case s.answer.XErr != 0:
		return Respond(http.StatusUnauthorized, fmt.Sprintf(`{"Identity":"0","XErr":%d,"Message":""}`, s.answer.XErr))
	}
	m.services.Add(s.userHash, s.xsts, s.answer.Account)
	return xboxToken(s.xsts, s.userHash)
}
