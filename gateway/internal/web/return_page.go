package web

import (
	"net/http"
	"regexp"
	"strings"
)

const (
	returnCookie = "yggate_return"
	// returnCookieSeconds is long enough for the visitor to register before returning.
	returnCookieSeconds = 15 * 60
)

// ownPage matches a path below /web and its query. The path has no dot or backslash, so it cannot lead out of the portal.
var ownPage = regexp.MustCompile(`^/[a-z][\w/-]{0,199}(\?[\w=&%.:+~*-]{0,1000})?$`)

// here returns the current page as a path below /web, with its query.
func (r *request) here() string {
	return strings.TrimSuffix(strings.TrimPrefix(r.c.Request.URL.Path, "/web")+"?"+r.c.Request.URL.Query().Encode(), "?")
}

// signInFirst redirects to the sign-in page. If remember is true, the visitor returns to the current page after signing in.
func (r *request) signInFirst(remember bool) error {
	if !remember || r.c.Request.Method != http.MethodGet || !ownPage.MatchString(r.here()) {
		return r.redirect("/login", "")
	}
	r.setCookie(returnCookie, r.here(), returnCookieSeconds)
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
