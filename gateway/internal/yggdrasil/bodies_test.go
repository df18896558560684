package yggdrasil_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/testkit"
)

func TestBadBodies(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	for _, path := range []string{
		"/authserver/authenticate", "/authserver/refresh", "/authserver/validate", "/authserver/signout", joinPath, namesPath,
	} {
		for _, bad := range []string{"", "null", "7", `{"username":`, `{} {}`, `[1]`, `{"username":1,"accessToken":1}`} {
			g.Post(path, bad).Want(http.StatusBadRequest, illegal)
		}
		g.Post(path, strings.Repeat(" ", 16<<10)+"{}").Want(http.StatusRequestEntityTooLarge, "16 KiB")
	}
	auth(g, "authenticate", body{ClientToken: secret.ClientToken(strings.Repeat("x", 1025))}).Want(http.StatusBadRequest, "clientToken")
	g.Post("/authserver/refresh", `{"selectedProfile":{"id":"x"}}`).Want(http.StatusBadRequest, "selectedProfile.id")
}

func TestBodiesAreReadWhateverTheirLabel(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	wantExactly(t, testkit.Send(t, testkit.Request{
		Method: http.MethodPost, URL: g.URL + "/authserver/validate", Header: http.Header{"Content-Type": {"text/plain"}},
		Body: "\ufeff" + `{"accessToken":"x","clientToken":null,"selectedProfile":null,"unknown":1}`,
	}), http.StatusForbidden, badToken)
}
