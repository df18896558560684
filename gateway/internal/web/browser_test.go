package web_test

import (
	"html"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

const password = string(testkit.Password)

type form = map[string]string

// browser is someone using the portal without JavaScript.
type browser struct {
	t   *testing.T
	g   *testkit.Gateway
	jar *cookiejar.Jar
}

// page is where a browser ended up. Its path is below /web.
type page struct {
	testkit.Reply
	t    *testing.T
	path string
}

func visit(t *testing.T, g *testkit.Gateway) *browser {
	jar, _ := cookiejar.New(nil)
	return &browser{t, g, jar}
}

// member makes an account and signs it in.
func member(t *testing.T, g *testkit.Gateway, login profile.Login, names ...profile.Name) (*browser, []profile.Ref) {
	t.Helper()
	players := g.AddAccount(login, names...)
	return signedIn(t, g, login), players
}

func administrator(t *testing.T, g *testkit.Gateway) *browser {
	t.Helper()
	_, err := g.Accounts.Create(t.Context(), account.WithoutSession, "root", testkit.Password, true)
	testkit.Must(t, err)
	return signedIn(t, g, "root")
}

func signedIn(t *testing.T, g *testkit.Gateway, login profile.Login) *browser {
	t.Helper()
	b := visit(t, g)
	b.post("/login", form{"login": string(login), "password": password}).isAt("/account")
	return b
}

// send follows redirects. The request's URL is a path below /web.
func (b *browser) send(r testkit.Request) page {
	b.t.Helper()
	address, err := url.Parse(b.g.URL + "/web" + r.URL)
	testkit.Must(b.t, err)
	carrier := http.Request{Header: http.Header{}}
	for name, values := range r.Header {
		carrier.Header[name] = values
	}
	for _, cookie := range b.jar.Cookies(address) {
		carrier.AddCookie(cookie)
	}
	r.URL, r.Header = address.String(), carrier.Header
	reply := testkit.Send(b.t, r)
	b.jar.SetCookies(address, (&http.Response{Header: reply.Header}).Cookies())
	if reply.Status == http.StatusSeeOther && strings.HasPrefix(reply.Header.Get("Location"), "/web") {
		return b.get(strings.TrimPrefix(reply.Header.Get("Location"), "/web"))
	}
	return page{reply, b.t, strings.TrimPrefix(address.Path, "/web")}
}

func (b *browser) get(path string) page {
	b.t.Helper()
	return b.send(testkit.Request{URL: path})
}

func (b *browser) token() string {
	b.t.Helper()
	return b.get("/login").value("csrf")
}

func formRequest(path, token string, fields form) testkit.Request {
	values := url.Values{"csrf": {token}}
	for name, value := range fields {
		values.Set(name, value)
	}
	header := http.Header{"Content-Type": {"application/x-www-form-urlencoded"}}
	return testkit.Request{Method: http.MethodPost, URL: path, Body: values.Encode(), Header: header}
}

func (b *browser) post(path string, fields form) page {
	b.t.Helper()
	return b.send(formRequest(path, b.token(), fields))
}

func (b *browser) upload(path string, file []byte, model string) page {
	b.t.Helper()
	return b.send(testkit.Request{Method: http.MethodPost, URL: path}.WithUpload(file, form{"csrf": b.token(), "model": model}))
}

// english returns a catalogue entry in English. Without arguments, the text keeps its placeholders.
func english(key i18n.Key, args ...any) string { return i18n.New(key, args...).String() }

var quotedPlaceholder = regexp.MustCompile(`\\\{\d+\\\}`)

// says fails the test unless the page shows the English message of that key, with any arguments.
func (p page) says(key i18n.Key) page {
	p.t.Helper()
	pattern := regexp.MustCompile(quotedPlaceholder.ReplaceAllString(regexp.QuoteMeta(english(key)), ".+"))
	if !i18n.Has(key) || !pattern.MatchString(html.UnescapeString(p.Body)) {
		p.t.Fatalf("%s (%d) does not say %s: %s", p.path, p.Status, key, p.main())
	}
	return p
}

func (p page) isAt(path string) page {
	p.t.Helper()
	if p.Status != http.StatusOK || !strings.HasPrefix(p.path, path) {
		p.t.Fatalf("at %s (%d), want %s: %s", p.path, p.Status, path, p.main())
	}
	return p
}

func (p page) main() string {
	_, content, _ := strings.Cut(p.Body, "<main")
	return content[:min(len(content), 400)]
}

func (p page) all(pattern string) (found []string) {
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(p.Body, -1) {
		found = append(found, html.UnescapeString(match[1]))
	}
	return found
}

func (p page) first(pattern string) string {
	p.t.Helper()
	found := p.all(pattern)
	if len(found) == 0 {
		p.t.Fatalf("%s (%d) lacks %s: %s", p.path, p.Status, pattern, p.main())
	}
	return found[0]
}

// value returns the value of the first control with the name.
func (p page) value(name string) string {
	p.t.Helper()
	return p.first(`name="` + name + `"[^>]* value="([^"]*)"`)
}

// oneTimeLink returns the link that an administrator is shown.
func (p page) oneTimeLink() string {
	p.t.Helper()
	return p.first(`value="http[^"]*/web(/\w+\?code=[^"]+)"`)
}

// playsAs fails the test unless signing in with the account joins a game server as that profile.
func playsAs(t *testing.T, g *testkit.Gateway, login profile.Login, want profile.Ref) {
	t.Helper()
	session, err := g.Client.Authenticate(t.Context(), login, testkit.Password)
	testkit.Must(t, err)
	player, err := g.Play(session)
	testkit.Must(t, err)
	testkit.Equal(t, "the account's player", player.Ref, want)
}

func joinsAs(t *testing.T, g *testkit.Gateway, at *testkit.Upstream, name profile.Name, want profile.Ref) {
	t.Helper()
	testkit.Equal(t, "the upstream's player", g.MustLogIn(at, name).Ref, want)
}

func profilePath(p profile.Ref) string { return "/profiles/" + p.ID.String() }

func who(at *testkit.Upstream, p testkit.Player) string { return string(at.Name) + ":" + p.ID.String() }
