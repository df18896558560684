package web_test

import (
	"cmp"
	"crypto/rsa"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/go-jose/go-jose/v4"
	"github.com/go-jose/go-jose/v4/jwt"

	"github.com/yggate/yggate/internal/account/connect"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/localauth"
)

const launchersScope = "openid offline_access Yggdrasil.PlayerProfiles.Select Yggdrasil.Server.Join"

// launcher finds its way from the metadata, as the real ones do.
type launcher struct {
	t *testing.T
	connect.Discovery
	connect.Prompt
}

func startLauncher(t *testing.T, g *testkit.Gateway) *launcher {
	t.Helper()
	metadata := testkit.Decode[struct {
		Meta struct {
			URL string `json:"feature.openid_configuration_url"`
		}
	}](g.Get("/"))
	discovery := testkit.Send(t, testkit.Request{URL: metadata.Meta.URL}).Want(http.StatusOK)
	l := &launcher{t: t, Discovery: testkit.Decode[connect.Discovery](discovery)}
	l.Prompt = testkit.Decode[connect.Prompt](l.post(l.Device, form{"scope": launchersScope}).Want(http.StatusOK))
	return l
}

func (l *launcher) post(endpoint config.URL, fields form) testkit.Reply {
	l.t.Helper()
	if fields["client_id"] == "" {
		fields["client_id"] = l.ClientID
	}
	return testkit.Send(l.t, formRequest(string(endpoint), "", fields))
}

func (l *launcher) poll() testkit.Reply {
	l.t.Helper()
	return l.post(l.Token, form{"grant_type": "urn:ietf:params:oauth:grant-type:device_code", "device_code": string(l.DeviceCode)})
}

func (l *launcher) refresh(old connect.Tokens) testkit.Reply {
	l.t.Helper()
	return l.post(l.Token, form{"grant_type": "refresh_token", "refresh_token": string(old.Refresh)})
}

func (l *launcher) page() string { return "/connect?code=" + string(l.UserCode) }

func (l *launcher) allowedBy(b *browser, p profile.Ref) *launcher {
	l.t.Helper()
	b.post(l.page(), form{"answer": "allow", "profile": p.ID.String()}).says("done.launcher_allowed")
	return l
}

// accept checks a reply as SJMCL and PCL-CE do: by the first key, with a kid, and with aud as text.
func (l *launcher) accept(reply testkit.Reply) (connect.Tokens, yggclient.Session) {
	l.t.Helper()
	tokens := testkit.Decode[connect.Tokens](reply.Want(http.StatusOK, `"token_type":"Bearer"`, `"expires_in":`))
	key := testkit.Decode[jose.JSONWebKeySet](testkit.Send(l.t, testkit.Request{URL: string(l.Keys)})).Keys[0]
	public, ok := key.Key.(*rsa.PublicKey)
	testkit.Equal(l.t, "the key is public, and not the textures'", ok && !public.Equal(testkit.Key("gateway").Public()), true)
	parsed, err := jwt.ParseSigned(string(tokens.ID), []jose.SignatureAlgorithm{jose.RS256})
	testkit.Must(l.t, err)
	testkit.Equal(l.t, "kid", parsed.Headers[0].KeyID == key.KeyID && key.KeyID != "", true)
	var claims connect.UserInfo
	var standard jwt.Claims
	testkit.Must(l.t, parsed.Claims(public, &claims, &standard))
	testkit.Must(l.t, standard.Validate(jwt.Expected{Issuer: string(l.Issuer), AnyAudience: jwt.Audience{l.ClientID}}))
	testkit.Equal(l.t, "userinfo", testkit.Decode[connect.UserInfo](l.userInfo(tokens.Access).Want(http.StatusOK)), claims)
	return tokens, yggclient.Session{AccessToken: tokens.Access, Selected: claims.Selected}
}

func (l *launcher) userInfo(access secret.Token) testkit.Reply {
	return testkit.Send(l.t, testkit.Request{URL: string(l.UserInfo), Token: access})
}

func TestALauncherSignsInThroughTheBrowser(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	players, other := g.AddAccount("ann", "Ann", "Alt"), g.AddAccount("bob", "Bob")[0]
	l, b := startLauncher(t, g), visit(t, g)
	testkit.Equal(t, "the endpoint that MSAL works out", strings.Replace(string(l.Token), "/token", "/devicecode", 1), string(l.Device))
	l.poll().Want(http.StatusBadRequest, "authorization_pending")
	b.get(strings.TrimPrefix(string(l.FilledPage), g.URL+"/web")).isAt("/login")
	b.post("/login", form{"login": "ann", "password": password}).says("consent.warning").says("consent.means").
		Want(http.StatusOK, string(l.UserCode), "Alt")
	b.get("/connect?code=" + url.QueryEscape(strings.ToLower(strings.ReplaceAll(string(l.UserCode), "-", " ")))).says("title.consent")
	b.post(l.page(), form{"answer": "allow", "profile": other.ID.String()}).says("auth.choose_profile")
	l.poll().Want(http.StatusBadRequest, "authorization_pending")
	l.allowedBy(b, players[1])
	signedIn(t, g, "bob").post(l.page(), form{"answer": "allow", "profile": other.ID.String()}).says("error.bad_device_code")
	guess := form{"grant_type": "device_code", "device_code": string(l.UserCode) + ".guess"}
	l.post(l.Token, guess).Want(http.StatusBadRequest, "expired_token")

	first, session := l.accept(l.poll())
	l.poll().Want(http.StatusBadRequest, "invalid_grant")
	played, err := g.Play(session)
	testkit.Must(t, err)
	testkit.Equal(t, "the player", played.Ref, players[1])
	testkit.Must(t, g.Client.Validate(t.Context(), session))
	testkit.WantStatus(t, testkit.ErrorOf(g.Client.Refresh(t.Context(), session, profile.Ref{})), http.StatusForbidden)

	testkit.Must(t, testkit.ErrorOf(g.Ownership.Rename(t.Context(), ownership.Operator, players[1].ID, "Renamed")))
	l.userInfo(first.Access).Want(http.StatusUnauthorized, "invalid_token")
	second, renewed := l.accept(l.refresh(first))
	testkit.Equal(t, "the name", renewed.Selected.Name, "Renamed")
	l.refresh(first).Want(http.StatusBadRequest, "invalid_grant")
	l.refresh(connect.Tokens{Refresh: second.Access}).Want(http.StatusBadRequest, "invalid_grant")
	l.refresh(connect.Tokens{}).Want(http.StatusBadRequest, "invalid_grant")
	ended := testkit.ErrorOf(g.Auth.Inspect(t.Context(), localauth.Bearer{AccessToken: first.Access})) != nil
	testkit.Equal(t, "the token from before the rename has ended", ended, true)
	testkit.WantStatus(t, g.Client.Validate(t.Context(), yggclient.Session{AccessToken: second.Refresh}), http.StatusForbidden)

	testkit.Must(t, testkit.ErrorOf(g.Ownership.Ban(t.Context(), players[1].ID, 0, "")))
	testkit.WantStatus(t, testkit.ErrorOf(g.Play(renewed)), http.StatusForbidden)
	b.post("/account/revoke", form{"digest": b.get("/account").says("account.by_browser").value("digest")}).says("done.revoked")
	l.refresh(second).Want(http.StatusBadRequest, "invalid_grant")
}

func TestWhatEndsABrowserSignIn(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t, func(cfg *config.Config) { cfg.Accounts.MaxTokens = 2 })
	b, players := member(t, g, "ann", "Ann")
	l := startLauncher(t, g)
	b.post(l.page(), form{"answer": "deny"}).says("done.denied")
	l.poll().Want(http.StatusBadRequest, "access_denied")

	l = startLauncher(t, g).allowedBy(b, players[0])
	capped, _ := l.accept(l.poll())
	playsAs(t, g, "ann", players[0])
	playsAs(t, g, "ann", players[0])
	l.refresh(capped).Want(http.StatusBadRequest, "invalid_grant")

	l = startLauncher(t, g).allowedBy(b, players[0])
	old, _ := l.accept(l.poll())
	backdate(t, g, old.Access.Digest(), g.Config.Load().Accounts.TokenExpiresAfter)
	l.refresh(old).Want(http.StatusBadRequest, "invalid_grant")

	l = startLauncher(t, g).allowedBy(b, players[0])
	b.post("/account/password", form{"current": password, "password": password, "again": password}).says("done.password")
	l.poll().Want(http.StatusBadRequest, "access_denied")

	l = startLauncher(t, g).allowedBy(b, players[0])
	testkit.Must(t, g.Auth.SignOut(t.Context(), localauth.Credentials{Login: "ann", Password: testkit.Password}))
	l.poll().Want(http.StatusBadRequest, "access_denied")
}

func backdate(t *testing.T, g *testkit.Gateway, digest secret.Digest, by time.Duration) {
	testkit.Must(t, g.Store.Write(t.Context(), func(tx *store.Tx) error {
		token, err := tx.Token(t.Context(), digest)
		token.IssuedAt = token.IssuedAt.Add(-by)
		return cmp.Or(err, tx.RevokeToken(t.Context(), digest), tx.AddToken(t.Context(), token, 10))
	}))
}

func TestAnOlderSessionNeedsThePasswordToLetALauncherIn(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t, testkit.Limited, func(cfg *config.Config) { cfg.Accounts.LoginInterval = 0 })
	b, players := member(t, g, "ann", "Ann")
	account, err := g.Accounts.Find(t.Context(), "ann")
	testkit.Must(t, err)
	sessions, err := g.Store.TokensOf(t.Context(), store.AccountOwner(account.ID), store.PortalToken)
	testkit.Must(t, err)
	backdate(t, g, sessions[0].Digest, time.Hour)
	l := startLauncher(t, g)
	b.send(testkit.Request{URL: l.page(), Header: http.Header{"X-Forwarded-For": {"192.0.2.1"}}}).says("consent.elsewhere")
	b.post(l.page(), form{"answer": "allow", "profile": players[0].ID.String()}).says("portal.confirm_again").
		Want(http.StatusForbidden, `name="current"`)
	b.post(l.page(), form{"answer": "allow", "profile": players[0].ID.String(), "current": password}).says("done.launcher_allowed")
	for range 12 {
		b.get("/connect?code=AAAA-AAAA")
	}
	b.get(startLauncher(t, g).page()).says("limit.wrong_codes")
}

func TestOfRacingPollsAndRefreshesOneWins(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	b, players := member(t, g, "ann", "Ann")
	l := startLauncher(t, g).allowedBy(b, players[0])
	race := func(ask func() testkit.Reply) (winner testkit.Reply) {
		var asking sync.WaitGroup
		var won atomic.Int32
		for range 8 {
			asking.Go(func() {
				if reply := ask(); reply.Status == http.StatusOK && won.Add(1) == 1 {
					winner = reply
				}
			})
		}
		asking.Wait()
		testkit.Equal(t, "winners", won.Load(), 1)
		return winner
	}
	tokens, _ := l.accept(race(l.poll))
	l.accept(race(func() testkit.Reply { return l.refresh(tokens) }))
}

func TestConnectRefusesInOAuthsTerms(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	l := startLauncher(t, g)
	l.post(l.Device, form{"scope": launchersScope + " profile"}).Want(http.StatusOK)
	for _, scope := range []string{"openid", launchersScope + " Yggdrasil.PlayerProfiles.Read"} {
		l.post(l.Device, form{"scope": scope}).Want(http.StatusBadRequest, "invalid_scope")
	}
	l.post(l.Device, form{"client_id": "another"}).Want(http.StatusBadRequest, "invalid_client")
	g.Post("/connect/devicecode", `{"client_id":"yggate"}`).Want(http.StatusBadRequest, "as a form")
	l.post(l.Token, form{"grant_type": "password"}).Want(http.StatusBadRequest, "unsupported_grant_type")
	l.post(l.Token, form{"grant_type": "device_code", "device_code": "AAAA-AAAA.gone"}).Want(http.StatusBadRequest, "expired_token")
	l.userInfo(g.AddPlayer("Ann").AccessToken).Want(http.StatusUnauthorized)

	off := testkit.StartGateway(t, func(cfg *config.Config) { cfg.Portal.Enabled = false })
	testkit.Equal(t, "it is offered without the portal", strings.Contains(off.Get("/").Body, "openid"), false)
	off.Post("/connect/devicecode", "").Want(http.StatusNotFound)
}
