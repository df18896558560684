package web

import (
	"bytes"
	"cmp"
	"errors"
	"html/template"
	"io/fs"
	"net/http"
	"net/url"
	"path"
	"slices"
	"strings"
	"time"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/skin/texture"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/localauth"
)

// These failures are the portal's own.
const (
	errUnconfirmed     fault.Code = "unconfirmed"
	errForged          fault.Code = "forged"
	errNoPasswordThere fault.Code = "no_password_there"
	errPasswordsDiffer fault.Code = "passwords_differ"
)

// vague are the failures whose translation needs the message beside it.
var vague = []fault.Code{fault.Invalid, fault.Conflict, fault.Forbidden, fault.RateLimited, fault.Banned, fault.BadPassword, fault.NotFound}

var statuses = edge.Yggdrasil.With(edge.Dialect{
	errForged: {Status: http.StatusForbidden}, errNoPasswordThere: {Status: http.StatusForbidden}, fault.Pending: {Status: http.StatusOK},
	errUnconfirmed: {Status: http.StatusForbidden}, fault.NotMember: {Status: http.StatusForbidden},
	fault.BadDeviceCode: {Status: http.StatusForbidden},
	fault.BadCode:       {Status: http.StatusForbidden}, fault.OtherBackend: {Status: http.StatusForbidden}, fault.Expired: {Status: http.StatusGone},
})

var templates = parseTemplates()

func parseTemplates() map[string]*template.Template {
	parsed := map[string]*template.Template{}
	names, _ := fs.Glob(files, "templates/*.html") // the pattern is valid
	for _, name := range names {
		parsed[strings.TrimSuffix(path.Base(name), ".html")] = template.Must(template.ParseFS(files, "templates/layout.html", name))
	}
	return parsed
}

// frame is what every template can use.
type frame struct {
	r       *request
	Name    string // of the page
	Base    string
	Config  *config.Config
	Visitor *localauth.Visitor
	Lang    string
	CSRF    secret.Digest
	// Done is a message of success. Problem is one of failure, which Detail may explain.
	Done, Problem, Detail string
}

// T translates.
func (f frame) T(key string, args ...any) (string, error) { return f.r.language.text(key, args...) }

// Typed returns what was entered in a field, so that a failed form keeps it. A link can fill it in too.
func (f frame) Typed(name string) string { return f.r.value(name) }

// Effects words what a change does.
func (f frame) Effects(effects ownership.Effects) (lines []string, err error) {
	for _, e := range effects {
		line, err := f.T("effect."+string(e.Kind), e.Profile.Name, cmp.Or(string(e.Identity.Name), e.Identity.ID.String()), f.Config.LabelOf(e.Identity.Backend), e.Outside.Name, e.Outside.Provider)
		if err != nil {
			return nil, err
		}
		lines = append(lines, line)
	}
	return lines, nil
}

// What words the detail of a change.
func (f frame) What(entry store.AuditEntry) string {
	return f.r.language.phrases.translate(topic(entry.Action), entry.Detail)
}

// Who words who made it.
func (f frame) Who(entry store.AuditEntry) string {
	return f.r.language.phrases.translate(actorTopic, string(entry.Actor))
}

// When words a time.
func (frame) When(t time.Time) string { return t.UTC().Format("2006-01-02 15:04") + " UTC" }

// Figure returns the address of a drawing of a profile.
func (f frame) Figure(id profile.ID, pose string) string {
	return f.Base + "/figures/" + id.String() + "/" + pose + ".png"
}

// With returns this page's address with one query parameter changed.
func (f frame) With(name, value string) string {
	if f.r.c.Request.Method != http.MethodGet {
		return f.Base + "/?" + url.Values{name: {value}}.Encode() // an action's address is no page
	}
	query := f.r.c.Request.URL.Query()
	query.Del("done")
	query.Set(name, value)
	return "?" + query.Encode()
}

// show renders a page.
func show[T any](r *request, name string, data T) error {
	f := frame{r: r, Name: name, Base: r.base(), Config: r.cfg, Visitor: r.visitor, Lang: r.language.Tag, CSRF: r.formToken}
	status := http.StatusOK
	if r.problem == nil {
		f.Done, _ = f.T("done." + r.c.Query("done")) // an unknown one shows nothing
	} else {
		code, message := fault.Describe(r.problem)
		if status = cmp.Or(statuses[code].Status, http.StatusBadRequest); code == fault.Unavailable {
			_ = r.c.Error(r.problem)
		}
		_, quoted := errors.AsType[*fault.Quote](r.problem)
		if format, named := errors.AsType[texture.FormatError](r.problem); named {
			f.Problem, _ = f.T("error.image_format", string(format))
		} else if code == fault.BadName && r.cfg.Accounts.NamePattern != "" {
			f.Problem, _ = f.T("hint.name_pattern", r.cfg.Accounts.NamePattern)
		} else if f.Problem, _ = f.T("error." + string(code)); f.Problem == "" || quoted {
			f.Problem = message
		} else if _, worded := errors.AsType[*fault.Error](r.problem); worded && (slices.Contains(vague, code) || code == fault.BadImage && r.language == english) {
			f.Detail = r.language.phrases.translate(failureTopic, message)
		}
	}
	var body bytes.Buffer
	err := templates[name].ExecuteTemplate(&body, "layout", struct {
		frame
		Data T
	}{f, data})
	if err == nil {
		r.c.Data(status, "text/html; charset=utf-8", body.Bytes())
	}
	return err
}
