package ownership_test

import (
	"cmp"
	"fmt"
	"html"
	"maps"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"sync"

	"github.com/yggate/yggate/internal/ownership/link"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/testkit"
)

var (
	csrfField    = regexp.MustCompile(`name="csrf" value="([^"]+)"`)
	alertText    = regexp.MustCompile(`role="alert">(.*?)</p>`)
	profileRoute = regexp.MustCompile(`/profiles/(\w+)`)
)

type form map[string]string

// browser is the cookies and the CSRF token of one visitor to the portal.
type browser struct {
	session, verifications secret.Token
	csrf                   string
}

// kept holds each account's latest browser, and all launcher sessions, whether or not they still work.
type kept struct {
	mu        sync.Mutex
	browsers  map[profile.Login]browser
	launchers []yggclient.Session
}

func (k *kept) browser(login profile.Login) browser {
	k.mu.Lock()
	defer k.mu.Unlock()
	return k.browsers[login]
}

func (k *kept) addLauncher(session yggclient.Session) {
	k.mu.Lock()
	defer k.mu.Unlock()
	k.launchers = append(k.launchers, session)
}

// cookie returns the value of a cookie that the reply sets, or "".
func (o outcome) cookie(name string) secret.Token {
	for _, cookie := range (&http.Response{Header: o.Header}).Cookies() {
		if cookie.Name == name {
			return secret.Token(cookie.Value)
		}
	}
	return ""
}

func firstMatch(pattern *regexp.Regexp, text string) string {
	if match := pattern.FindStringSubmatch(text); match != nil {
		return html.UnescapeString(match[1])
	}
	return ""
}

func (o outcome) String() string {
	if o.ok {
		return "done"
	}
	return fmt.Sprintf("refused (%d %.160s)", o.Status, cmp.Or(firstMatch(alertText, o.Body), strings.TrimSpace(o.Body)))
}

// visit makes a request below /web.
func (w *world) visit(b browser, r testkit.Request) outcome {
	r.URL, r.Header = w.g.URL+"/web"+r.URL, copyOf(r.Header)
	r.Header.Set("Cookie", "yggate_form=test; yggate_session="+string(b.session)+"; yggate_proofs="+string(b.verifications))
	reply := testkit.Send(w.t, r)
	next := reply.Header.Get("Location")
	id, _ := profile.ParseID(firstMatch(profileRoute, next)) // The ID stays zero for any other page.
	return outcome{Reply: reply, ok: reply.Status < 400 && next != "/web/login", profile: id}
}

func (w *world) get(b browser, path string) outcome { return w.visit(b, testkit.Request{URL: path}) }

func (f form) values() url.Values {
	values := url.Values{}
	for name, value := range f {
		values.Set(name, value)
	}
	return values
}

func (w *world) post(b browser, path string, fields form) outcome {
	values := fields.values()
	values.Set("csrf", b.csrf)
	header := http.Header{"Content-Type": {"application/x-www-form-urlencoded"}}
	return w.visit(b, testkit.Request{Method: http.MethodPost, URL: path, Body: values.Encode(), Header: header})
}

func (w *world) openBrowser(session secret.Token) browser {
	return browser{session: session, csrf: firstMatch(csrfField, w.get(browser{session: session}, "/login").Body)}
}

// enter sends a form that starts a session.
func (w *world) enter(b browser, path string, login profile.Login, fields form) outcome {
	fields["login"] = string(login)
	return w.keepSession(login, w.post(b, path, fields))
}

// keepSession makes the session that a successful reply has set the account's latest browser.
func (w *world) keepSession(login profile.Login, result outcome) outcome {
	result.token = result.cookie("yggate_session")
	if result.ok {
		opened := w.openBrowser(result.token)
		w.kept.mu.Lock()
		defer w.kept.mu.Unlock()
		w.kept.browsers[login] = opened
	}
	return result
}

// confirmation previews a change that asks for the password, and returns the operation that confirms it.
// The portal offers the change if the preview succeeds, or if the page at from has a link to it.
func (w *world) confirmation(b browser, password secret.Password, from, path string, fields form) *operation {
	w.previewed = true
	page, _ := url.QueryUnescape(path + "?" + fields.values().Encode()) // Links in pages do not escape the colon.
	page = strings.TrimSuffix(page, "?")
	preview := w.get(b, page)
	offered := preview.ok || strings.Contains(w.get(b, from).Body, `href="/web`+page+`"`)
	typed := form{"current": string(password)}
	maps.Copy(typed, fields)
	return &operation{
		offered: offered, announced: w.announcedByPage(preview.Body), hashes: true,
		send: func() outcome { return w.post(b, path, typed) },
	}
}

// call makes a request to the admin API.
func (w *world) call(method, path, body string) outcome {
	reply := testkit.Send(w.t, testkit.Request{Method: method, URL: w.g.AdminURL + "/admin/v1" + path, Body: body, Token: w.adminToken})
	return outcome{Reply: reply, ok: reply.Status < 300}
}

// fromGame is the outcome of a Yggdrasil call. An error without a status counts as a server error.
func fromGame(err error) outcome {
	if err == nil {
		return outcome{ok: true}
	}
	return outcome{Reply: testkit.Reply{Status: cmp.Or(yggclient.Status(err), http.StatusInternalServerError), Body: err.Error()}}
}

func (w *world) join(p *upstreamPlayer) outcome {
	player, err := w.g.LogIn(p.at, p.name)
	result := fromGame(err)
	result.profile = player.ID
	return result
}

// predict returns the profile that the help page would promise a player, or zero.
func (w *world) predict(p *upstreamPlayer) profile.Ref {
	verifications, err := link.Confirmed(p.Backend, profile.Ref{ID: p.ID, Name: p.name})
	if err != nil {
		w.t.Error(err)
	}
	statuses, err := w.g.Help.LoginStatuses(w.t.Context(), verifications)
	if err != nil {
		return profile.Ref{} // The backend has been removed.
	}
	return statuses[0].PlaysAs
}
