package gateway_test

import (
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/servers"
)

// behindPanelCache starts nginx as a hosting panel configures it when its cache is switched on.
func behindPanelCache(t *testing.T, upstream string) string {
	return servers.StartNginx(t, `location / {
		proxy_pass `+upstream+`;
		proxy_set_header Host $http_host;
		proxy_ignore_headers Set-Cookie Cache-Control Expires;
		proxy_cache panel;
		proxy_cache_key $host$uri$is_args$args;
		proxy_cache_valid any 10m;
		proxy_hide_header X-Cache;
		add_header X-Cache $upstream_cache_status always;
	}`)
}

func cookiesOf(reply testkit.Reply) string {
	var pairs []string
	for _, cookie := range (&http.Response{Header: reply.Header}).Cookies() {
		pairs = append(pairs, cookie.Name+"="+cookie.Value)
	}
	return strings.Join(pairs, "; ")
}

// portalCookies signs in to the portal, and returns the value of the Cookie header.
func portalCookies(t *testing.T, root, login string) string {
	page := testkit.Send(t, testkit.Request{URL: root + "/web/login"}).Want(http.StatusOK)
	form := url.Values{"login": {login}, "password": {string(testkit.Password)}}
	for _, field := range regexp.MustCompile(`type="hidden" name="([^"]+)" value="([^"]*)"`).FindAllStringSubmatch(page.Body, -1) {
		form.Set(field[1], field[2])
	}
	signedIn := testkit.Send(t, testkit.Request{Method: http.MethodPost, URL: root + "/web/login", Body: form.Encode(), Header: http.Header{
		"Content-Type": {"application/x-www-form-urlencoded"}, "Cookie": {cookiesOf(page)},
	}})
	return cookiesOf(signedIn.Want(http.StatusSeeOther))
}

func TestNginxCachesOnlyPublicReplies(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	steve, alex := g.AddPlayer("Steve"), g.AddPlayer("Alex")
	skin := strings.TrimPrefix(string(g.Dress(steve.Selected.ID, profile.Skin, 1)), g.URL)
	cookies := portalCookies(t, g.URL, "Steve@example.com")
	// The first nginx removes X-Accel-Expires, so the second one depends on Vary.
	for _, root := range []string{behindPanelCache(t, g.URL), behindPanelCache(t, behindPanelCache(t, g.URL))} {
		testkit.Send(t, testkit.Request{URL: root + "/web/account", Header: http.Header{"Cookie": {cookies}}}).Want(http.StatusOK, "Steve")
		testkit.Send(t, testkit.Request{URL: root + "/web/account"}).Want(http.StatusSeeOther)

		own := root + "/minecraftservices/minecraft/profile"
		testkit.Send(t, testkit.Request{URL: own, Token: steve.AccessToken}).Want(http.StatusOK, "Steve")
		testkit.Send(t, testkit.Request{URL: own, Token: alex.AccessToken}).Want(http.StatusOK, "Alex")

		secondRequest := func(path string) string {
			testkit.Send(t, testkit.Request{URL: root + path})
			return testkit.Send(t, testkit.Request{URL: root + path}).Header.Get("X-Cache")
		}
		for _, path := range []string{skin, "/web/static/portal.css"} {
			testkit.Equal(t, "the cache status of "+path, secondRequest(path), "HIT")
		}
		for _, path := range []string{
			"/", "/nothing", "/web/static/nothing.css", "/textures/" + strings.Repeat("0", 64), "/skins/MinecraftSkins/Steve.png",
		} {
			testkit.Equal(t, "the cache status of "+path, secondRequest(path), "MISS")
		}
	}
}

func TestEveryRouteForbidsCachingByDefault(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	parameter := regexp.MustCompile(`[:*]\w+`)
	for _, route := range g.Routes() {
		for _, root := range []string{g.URL, g.AdminURL} {
			header := testkit.Send(t, testkit.Request{Method: route.Method, URL: root + parameter.ReplaceAllString(route.Path, "x")}).Header
			got := header.Get("Cache-Control") + " " + header.Get("X-Accel-Expires") + " " + header.Get("Vary")
			testkit.Equal(t, "the cache headers of "+route.Method+" "+route.Path, got, "no-store 0 *")
		}
	}
}

func TestAMissingPortalPageUnderAPublicPathIsAPage(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t, func(cfg *config.Config) { cfg.PublicURL += "/mc" })
	for path, want := range map[string]string{
		"/mc/web/nothing": "text/html", "/web/nothing": "text/html", "/mc/nothing": "application/json",
	} {
		got, _, _ := strings.Cut(g.Get(path).Want(http.StatusNotFound).Header.Get("Content-Type"), ";")
		testkit.Equal(t, "the type of "+path, got, want)
	}
}
