package web

import (
	"cmp"
	"context"
	"crypto/subtle"
	"errors"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/localauth"
)

const (
	sessionCookie  = "yggate_session"
	formCookie     = "yggate_form"
	languageCookie = "yggate_language"
)

// access says who may use a route.
type access int

const (
	anyone access = iota
	signedIn
	// signedInAndReturn is for a page that a mail or a launcher opens. The visitor returns to the page after signing in.
	signedInAndReturn
	admin
)

// request holds the state of one HTTP request to a page or an action.
type request struct {
	*portal
	c   *gin.Context
	ctx context.Context
	cfg *config.Config
	// visitor is nil for someone who is not signed in.
	visitor  *localauth.Visitor
	language *i18n.Language
	// formToken is the CSRF token in every form. It is bound to the browser and to its session.
	formToken secret.Digest
	// problem is the error that the page shows, if any.
	problem error
}

type handler func(*request) error

// routeGroup adds routes that have the same access rule.
type routeGroup struct {
	*portal
	router gin.IRouter
	access access
}

// page adds a GET route.
func (a routeGroup) page(path string, show handler) { a.router.GET(path, a.handle(show)) }

// form adds a page and an action at the same path.
func (a routeGroup) form(path string, show, act handler) {
	a.page(path, show)
	a.action(path, show, act)
}

// action adds a POST route. If act fails, show renders a page with the error.
func (a routeGroup) action(path string, show, act handler) {
	a.router.POST(path, a.handle(func(r *request) error {
		r.problem = r.readForm()
		// A client can delay its form until its rights have ended. It must then not see the page with the error either.
		if err := r.Records.CheckAuthority(r.ctx, store.AuthorityOf(r.ctx)); err != nil {
			return err
		}
		if r.problem == nil {
			r.problem = act(r)
		}
		if r.problem == nil {
			return nil
		}
		return show(r)
	}))
}

func (a routeGroup) handle(serve handler) gin.HandlerFunc {
	return func(c *gin.Context) {
		r := &request{portal: a.portal, c: c, ctx: c.Request.Context(), cfg: a.Config.Load()}
		err := r.identify()
		switch {
		case err != nil:
		case a.access != anyone && r.visitor == nil:
			err = r.signInFirst(a.access == signedInAndReturn)
		case a.access == admin && !r.visitor.Admin:
			err = fault.New(fault.Forbidden, "portal.admins_only")
		default:
			if a.access != anyone {
				r.ctx = store.WithAuthority(r.ctx, store.Authority{Session: r.visitor.Token.Digest, Admin: a.access == admin})
			}
			err = r.serveIfEnrolled(a.access, serve)
		}
		if err != nil {
			r.problem = err
			_ = show(r, "problem", struct{}{}) // This template loads no data, so it cannot fail.
		}
	}
}

// identify finds the language, the CSRF token and the signed-in visitor.
func (r *request) identify() (err error) {
	r.language = r.chooseLanguage()
	browser, session := r.cookie(formCookie), r.cookie(sessionCookie)
	if browser == "" {
		browser = secret.NewToken()
		r.setCookie(formCookie, string(browser), 0)
	}
	r.formToken = formToken(browser, session)
	if session == "" {
		return nil
	}
	r.visitor, err = r.Auth.Visitor(r.ctx, session)
	if errors.Is(err, fault.BadToken) {
		return nil // The session has ended, so the visitor is anonymous.
	}
	if err != nil {
		return err
	}
	r.ctx = caller.As(r.ctx, caller.Account(r.visitor.Login))
	if r.c.Query("lang") != "" {
		_ = r.Mail.SetLanguage(r.ctx, r.visitor.Account, r.mailLanguage()) // Show the page even if this fails.
	}
	return nil
}

// useNewSecret continues the visitor's session under the secret that has replaced its old secret.
func (r *request) useNewSecret(session secret.Token) error {
	remaining := r.cfg.Accounts.TokenStaleAfter - time.Since(r.visitor.Token.IssuedAt)
	r.setCookie(sessionCookie, string(session), max(int(remaining.Seconds()), 1))
	r.formToken = formToken(r.cookie(formCookie), session)
	r.ctx = store.WithAuthority(r.ctx, store.Authority{Session: session.Digest()})
	visitor, err := r.Auth.Visitor(r.ctx, session)
	if err == nil {
		r.visitor = visitor
	}
	return err
}

func formToken(browser, session secret.Token) secret.Digest {
	return ("form " + browser + session).Digest()
}

// readForm parses the form and protects against cross-site request forgery. It checks both the origin
// that the browser reports and the CSRF token.
func (r *request) readForm() error {
	origins, public := http.NewCrossOriginProtection(), r.cfg.PublicURL.Parsed()
	if origins.AddTrustedOrigin(public.Scheme+"://"+public.Host) != nil || origins.Check(r.c.Request) != nil {
		return errForged
	}
	if err := edge.ReadForm(r.c); err != nil {
		return err
	}
	if subtle.ConstantTimeCompare([]byte(r.field("csrf")), []byte(r.formToken)) != 1 {
		return errForged
	}
	return nil
}

func (r *request) cookie(name string) secret.Token {
	value, _ := r.c.Cookie(name) // A missing cookie is empty.
	return secret.Token(value)
}

// setCookie sets a cookie for the given number of seconds. Zero means until the browser closes, and a negative number deletes it.
func (r *request) setCookie(name, value string, seconds int) {
	http.SetCookie(r.c.Writer, &http.Cookie{
		Name: name, Value: url.QueryEscape(value), Path: r.base(), MaxAge: seconds,
		HttpOnly: true, SameSite: http.SameSiteLaxMode, Secure: r.cfg.PublicURL.Parsed().Scheme == "https",
	})
}

// field returns a form's field, trimmed.
func (r *request) field(name string) string { return strings.TrimSpace(r.c.Request.PostForm.Get(name)) }

// value returns a form's field, or else the query parameter of that name.
func (r *request) value(name string) string {
	return cmp.Or(r.field(name), strings.TrimSpace(r.c.Query(name)))
}

func (r *request) password(name string) secret.Password {
	return secret.Password(r.c.Request.PostForm.Get(name))
}

func (r *request) credentials() localauth.Credentials {
	return localauth.Credentials{Login: profile.Login(r.field("login")), Password: r.password("password")}
}

// newPassword returns the new password, if both of its fields match.
func (r *request) newPassword() (secret.Password, error) {
	if r.password("password") != r.password("again") {
		return "", errPasswordsDiffer
	}
	return r.password("password"), nil
}

// id returns the UUID in the path. An invalid UUID becomes zero, which matches no profile or account.
func (r *request) id() profile.ID {
	id, _ := profile.ParseID(r.c.Param("id"))
	return id
}

// number returns a query parameter as a number from 0 to about a million. It returns zero for invalid text.
func (r *request) number(name string) int {
	n, _ := strconv.ParseUint(r.c.Query(name), 10, 20)
	return int(n)
}

// redirect sends the browser to a page, which shows the message "done.<done>" unless done is empty.
func (r *request) redirect(path, done string) error {
	if done != "" && !strings.Contains(path, "?") {
		path += "?done=" + done
	}
	r.c.Redirect(http.StatusSeeOther, r.base()+path)
	return nil
}

// finish redirects unless the action failed.
func (r *request) finish(err error, path, done string) error {
	if err != nil {
		return err
	}
	return r.redirect(path, done)
}
