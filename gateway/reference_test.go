package gateway_test

import (
	"net/http"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/testkit"
)

func TestReferenceListsEveryPublicRoute(t *testing.T) {
	page, err := os.ReadFile("../docs/reference/api.md")
	testkit.Must(t, err)
	unserved := map[string]bool{}
	for _, match := range regexp.MustCompile("`([A-Z]+ /[^`]*)`").FindAllStringSubmatch(string(page), -1) {
		unserved[match[1]] = true
	}
	listed := func(route string) bool {
		_, ok := unserved[route]
		if ok {
			unserved[route] = false
		}
		return ok
	}

	parameter := regexp.MustCompile(`[:*](\w+)`)
	for _, route := range testkit.StartGateway(t).PublicRoutes() {
		if strings.HasPrefix(route.Path+"/", "/web/") {
			continue
		}
		method, path := route.Method, parameter.ReplaceAllString(route.Path, "{$1}")
		if method == http.MethodHead {
			method = http.MethodGet
		}
		if !listed(method+" "+path) && !listed("ANY "+path) {
			t.Errorf("docs/reference/api.md lacks `%s %s`", method, path)
		}
	}
	for route, missing := range unserved {
		if missing {
			t.Errorf("docs/reference/api.md lists `%s`, which is not served", route)
		}
	}
}
