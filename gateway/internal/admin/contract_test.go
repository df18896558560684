package admin_test

import (
	"io"
	"maps"
	"net/http"
	"net/http/httptest"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"
	"github.com/getkin/kin-openapi/routers/legacy"
	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/admin"
	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
)

const root = "/admin/v1"

func init() { openapi3filter.RegisterBodyDecoder("image/png", openapi3filter.FileBodyDecoder) }

// operations is a set of "METHOD /path".
type operations map[string]bool

func loadDocument(t *testing.T) (*openapi3.T, operations) {
	t.Helper()
	document, err := openapi3.NewLoader().LoadFromFile("openapi.yaml")
	testkit.Must(t, err)
	testkit.Must(t, document.Validate(t.Context()))
	described := operations{}
	for path, item := range document.Paths.Map() {
		for method := range item.Operations() {
			described[method+" "+path] = true
		}
	}
	return document, described
}

func (o operations) mustEqual(t *testing.T, described operations) {
	t.Helper()
	if !maps.Equal(o, described) {
		t.Errorf("got %q\nthe document has %q", slices.Sorted(maps.Keys(o)), slices.Sorted(maps.Keys(described)))
	}
}

func TestDocumentAndRouterAgree(t *testing.T) {
	gin.SetMode(gin.ReleaseMode)
	engine, served, parameter := gin.New(), operations{}, regexp.MustCompile(`:(\w+)`)
	admin.Mount(engine, &edge.Services{})
	for _, route := range engine.Routes() {
		served[route.Method+" "+parameter.ReplaceAllString(strings.TrimPrefix(route.Path, root), "{$1}")] = true
	}
	_, described := loadDocument(t)
	served.mustEqual(t, described)
}

// panel is a client that holds every exchange to the document.
type panel struct {
	*testkit.Gateway
	t                    *testing.T
	token                secret.Token
	tokenID              store.SecretID
	router               routers.Router
	described, succeeded operations
}

func startPanel(t *testing.T, options ...testkit.Option) *panel {
	t.Helper()
	g := testkit.StartGateway(t, options...)
	token, err := g.Accounts.IssueToken(t.Context(), account.WithoutSession, "panel", store.AllScopes, 0)
	testkit.Must(t, err)
	document, described := loadDocument(t)
	router, err := legacy.NewRouter(document)
	testkit.Must(t, err)
	return &panel{g, t, token.Code, token.ID, router, described, operations{}}
}

// call sends a request that the document allows.
func (p *panel) call(operation, body string) testkit.Reply {
	p.t.Helper()
	return p.exchange(operation, body, true)
}

// miscall sends a request that the document rules out.
func (p *panel) miscall(operation, body string) testkit.Reply {
	p.t.Helper()
	return p.exchange(operation, body, false)
}

func (p *panel) exchange(operation, body string, valid bool) testkit.Reply {
	p.t.Helper()
	method, path, _ := strings.Cut(operation, " ")
	request := httptest.NewRequestWithContext(p.t.Context(), method, root+path, strings.NewReader(body))
	request.Header.Set("Content-Type", "application/json")
	if strings.HasPrefix(body, "\x89PNG") {
		request.Header.Set("Content-Type", "image/png")
	}
	route, parameters, err := p.router.FindRoute(request)
	testkit.Must(p.t, err)
	options := &openapi3filter.Options{
		AuthenticationFunc: openapi3filter.NoopAuthenticationFunc, IncludeResponseStatus: true, SkipSettingDefaults: true,
	}
	input := &openapi3filter.RequestValidationInput{Request: request, PathParams: parameters, Route: route, Options: options}
	if err := openapi3filter.ValidateRequest(p.t.Context(), input); (err == nil) != valid {
		p.t.Fatalf("%s %.200s: want valid %t, but the document says: %v", operation, body, valid, err)
	}
	reply := testkit.Send(p.t, testkit.Request{Method: method, URL: p.AdminURL + root + path, Body: body, Token: p.token})
	if err := openapi3filter.ValidateResponse(p.t.Context(), &openapi3filter.ResponseValidationInput{
		RequestValidationInput: input, Status: reply.Status, Header: reply.Header,
		Body: io.NopCloser(strings.NewReader(reply.Body)), Options: options,
	}); err != nil {
		p.t.Fatalf("%s gave %d %.500s: %v", operation, reply.Status, reply.Body, err)
	}
	if reply.Status < http.StatusMultipleChoices {
		p.succeeded[method+" "+route.Path] = true
	}
	return reply
}
