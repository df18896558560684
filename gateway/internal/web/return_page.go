package web

import (
	"net/http"
	"regexp"
	"strings"
)

const (
	returnCookie = "yggate_return"
	// returnWithin is in seconds, and allows for registering on the way.
	returnCookieSeconds = 15 * 60
)

// ownPage is a path below /web, with its query. It has no dot or backslash before that, so it cannot lead elsewhere.
var ownPage = regexp.MustCompile(`^/[a-z][\w/-]{0,199}(\?[\w=&%.:+~*-]{0,1000})?$`)

// here is the page that the visitor sees, as a path below /web.
func (r *request) here() string {
	return strings.TrimSuffix(strings.TrimPrefix(r.c.Request.URL.Path, "/web")+"?"+r.c.Request.URL.Query().Encode(), "?")
}

// signInFirst remembers a page that a link from outside the portal leads to, so that signing in ends there.
func (r *request) signInFirst(remember bool) error {
	if !remember || r.c.Request.Method != http.MethodGet || !ownPage.MatchString(r.here()) {
		return r.redirect("/login", "")
	}
	r.setCookie(returnCookie, r.here(), returnCookieSeconds)
	return r.redirect("/login", "sign_in_first")
}

// afterSignIn returns the page to go on to.
func (r *request) afterSignIn() string {
	if page := string(r.cookie(returnCookie)); ownPage.MatchString(page) {
		r.setCookie(returnCookie, "", -1)
		return page
	}
	if r.cookie(verificationsCookie) != "" { // they came from the help page, to link
		return "/link"
	}
	return "/account"
}
