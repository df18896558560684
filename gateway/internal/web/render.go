package web

import (
	"bytes"
	"html/template"
	"io/fs"
	"net/http"
	"net/url"
	"path"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/localauth"
)

// templates parses each page when it is first shown, so that commands and unused pages take no memory for it.
var templates = findTemplates()

func findTemplates() map[string]func() *template.Template {
	found := map[string]func() *template.Template{}
	names, _ := fs.Glob(files, "templates/*.html") // The pattern is valid.
	for _, name := range names {
		found[strings.TrimSuffix(path.Base(name), ".html")] = sync.OnceValue(func() *template.Template {
			return template.Must(template.ParseFS(files, "templates/layout.html", name))
		})
	}
	return found
}

// pageContext holds the fields and methods that every template can use.
type pageContext struct {
	r       *request
	Name    string // the template's name
	Base    string
	Config  *config.Config
	Visitor *localauth.Visitor
	Lang    i18n.Tag
	CSRF    secret.Digest
	// Done and Problem are the success message and the error message at the top of the page.
	Done, Problem string
}

// Typed returns a form field or query parameter, so that a form keeps its input after an error and a link can fill it in.
func (f pageContext) Typed(name string) string { return f.r.value(name) }

// Effects describes each effect of a change in one sentence.
func (f pageContext) Effects(effects ownership.Effects) (lines []string) {
	for _, effect := range effects {
		isNamesake := func(other ownership.Effect) bool {
			return other.Profile.ID != effect.Profile.ID && other.Profile.Name.Key() == effect.Profile.Name.Key()
		}
		if effect.Profile.Name != "" && slices.ContainsFunc(effects, isNamesake) {
			// The start of the UUID shows the reader that these are two profiles.
			effect.Profile.Name += profile.Name(" (" + effect.Profile.ID.String()[:8] + ")")
		}
		lines = append(lines, f.r.language.Text(effect.Message(f.Config)))
	}
	return lines
}

// When formats a time in UTC. portal.js converts this format to the browser's time zone.
func (pageContext) When(t time.Time) string { return t.UTC().Format("2006-01-02 15:04") + " UTC" }

// Avatar returns the URL of a picture of a profile.
func (f pageContext) Avatar(id profile.ID, pose string) string {
	return f.Base + "/figures/" + id.String() + "/" + pose + ".png"
}

// With returns this page's address with one query parameter changed.
func (f pageContext) With(name, value string) string {
	if f.r.c.Request.Method != http.MethodGet {
		return f.Base + "/?" + url.Values{name: {value}}.Encode() // An action's URL cannot be opened with GET.
	}
	query := f.r.c.Request.URL.Query()
	query.Del("done")
	query.Set(name, value)
	return "?" + query.Encode()
}

// show renders a page.
func show[T any](r *request, name string, data T) error {
	f := pageContext{r: r, Name: name, Base: r.base(), Config: r.cfg, Visitor: r.visitor, Lang: r.language.Tag, CSRF: r.formToken}
	status := http.StatusOK
	if r.problem == nil {
		f.Done, _ = f.T("done." + r.c.Query("done")) // An unknown value shows no message.
	} else {
		code, _ := fault.Describe(r.problem)
		if code == fault.Unavailable {
			_ = r.c.Error(r.problem) // The page does not show the cause, so pass it to the request log.
		}
		status = errorStatus(code)
		f.Problem = r.language.Text(errorMessage(r.problem))
	}
	var body bytes.Buffer
	err := templates[name]().ExecuteTemplate(&body, "layout", struct {
		pageContext
		Data T
	}{f, data})
	if err == nil {
		r.c.Data(status, "text/html; charset=utf-8", body.Bytes())
	}
	return err
}
