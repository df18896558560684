package web

import (
	"net/url"
	"regexp"
	"strings"
)

const (
	returnCookie = "yggate_return"
	// returnCookieSeconds is long enough for the visitor to register before returning.
	returnCookieSeconds = 15 * 60
	// launcherCookie holds the code of a launcher that is waiting for the visitor's consent. It is separate from
	// returnCookie, because the visitor may have to attach a provider or create a profile first.
	launcherCookie        = "yggate_launcher"
	launcherCookieSeconds = 10 * 60
	maxUserCode           = 20
)

// ownPage matches a path below /web and its query. The path has no dot or backslash, so it cannot lead out of the portal.
var ownPage = regexp.MustCompile(`^/[a-z][\w/-]{0,199}(\?[\w=&%.:+~*-]{0,1000})?$`)

// here returns the current page as a path below /web, with its query.
func (r *request) here() string {
	return strings.TrimSuffix(strings.TrimPrefix(r.c.Request.URL.Path, "/web")+"?"+r.c.Request.URL.Query().Encode(), "?")
}

// signInFirst redirects to the sign-in page. If remember is true, the visitor returns to the current page after signing in.
func (r *request) signInFirst(remember bool) error {
	if !remember || !ownPage.MatchString(r.here()) {
		return r.redirect("/login", "")
	}
	r.setCookie(returnCookie, r.here(), returnCookieSeconds)
	if r.c.Request.URL.Path == "/web/connect" {
		r.rememberLauncher()
	}
	return r.redirect("/login", "sign_in_first")
}

// afterSignIn returns the page to show after a sign-in.
func (r *request) afterSignIn() string {
	if page := string(r.cookie(returnCookie)); ownPage.MatchString(page) {
		r.setCookie(returnCookie, "", -1)
		return page
	}
	if r.cookie(verificationsCookie) != "" { // The visitor came from the help page in order to link an identity.
		return "/link"
	}
	return "/account"
}

func (r *request) rememberLauncher() {
	if code := r.userCode(); code != "" && len(code) <= maxUserCode {
		r.setCookie(launcherCookie, string(code), launcherCookieSeconds)
	}
}

func (r *request) forgetLauncher() {
	if r.cookie(launcherCookie) != "" {
		r.setCookie(launcherCookie, "", -1)
	}
}

// waitingLauncher returns the consent page of the launcher that is waiting for this browser, or "".
func (r *request) waitingLauncher() string {
	if code := r.cookie(launcherCookie); code != "" {
		return "/connect?code=" + url.QueryEscape(string(code))
	}
	return ""
}

// WaitingLauncher lets a page link back to the consent page. It returns "" if no launcher is waiting.
func (f pageContext) WaitingLauncher() string { return f.r.waitingLauncher() }

// resumeOrRedirect returns to the consent page if a launcher is waiting. Otherwise it works like redirect.
func (r *request) resumeOrRedirect(path, done string) error {
	if page := r.waitingLauncher(); page != "" {
		return r.redirect(page+"&done="+done, "")
	}
	return r.redirect(path, done)
}
