package homeentity_test

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/testkit"
)

func credentials(login string, password secret.Password) string {
	return fmt.Sprintf(`{"username":%q,"password":%q}`, login, string(password))
}

func bearer(session yggclient.Session) string {
	return fmt.Sprintf(`{"accessToken":%q,"clientToken":%q,"selectedProfile":{"id":%q,"name":%q}}`,
		string(session.AccessToken), session.ClientToken, session.Selected.ID, session.Selected.Name)
}

func TestTokenLife(t *testing.T) {
	g := testkit.StartGateway(t)
	ann := g.AddAccount("ann", "Ann")[0]
	body := fmt.Sprintf(`{"agent":{"name":"minecraft","version":1},"clientToken":null,"requestUser":true,`+
		`"username":"ann","password":%q}`, string(testkit.Password))
	g.Post("/authenticate", strings.Replace(body, "minecraft", "scrolls", 1)).Want(406, `"error"`, `"errorMessage"`, `"cause"`)
	g.Post("/authenticate", credentials("ann", "wrong")).Want(403, "ForbiddenOperationException", `"cause"`)
	first := testkit.Decode[yggclient.Session](g.Post("/authenticate", body).Want(200, `"user":{`))
	testkit.Equal(t, "selected", first.Selected, ann)
	g.Post("/validate", bearer(first)).Want(204)

	other := first
	other.ClientToken = "another"
	for _, path := range []string{"/validate", "/refresh", "/invalidate"} {
		g.Post(path, bearer(other)).Want(403)
	}
	second := testkit.Decode[yggclient.Session](g.Post("/refresh", bearer(first)).Want(200))
	testkit.Equal(t, "client token", second.ClientToken, first.ClientToken)
	if !slices.Equal(second.Available, []profile.Ref{ann}) {
		t.Errorf("refresh lists %v, want %v", second.Available, ann)
	}
	for _, path := range []string{"/validate", "/refresh", "/invalidate"} {
		g.Post(path, bearer(first)).Want(403)
	}
	_, err := g.Play(second)
	testkit.Must(t, err)
	g.Post("/invalidate", bearer(second)).Want(204)
	g.Post("/validate", bearer(second)).Want(403)

	third := testkit.Decode[yggclient.Session](g.Post("/authenticate", body).Want(200))
	g.Post("/logout", credentials("ann", "wrong")).Want(403)
	g.Post("/validate", bearer(third)).Want(204)
	g.Post("/logout", credentials("ann", testkit.Password)).Want(200)
	g.Post("/validate", bearer(third)).Want(403)
}

func TestBodiesMustBeLabelledJSON(t *testing.T) {
	g := testkit.StartGateway(t)
	for _, path := range []string{
		"/authenticate", "/refresh", "/validate", "/invalidate", "/logout", "/management/login", "/management/register",
	} {
		testkit.Send(t, testkit.Request{Method: "POST", URL: g.URL + path, Body: "{}", Header: http.Header{"Content-Type": {"text/plain"}}}).
			Want(400, "Content-Type", `"cause"`)
		g.Post(path, "{").Want(400, "not valid JSON", `"cause"`)
		g.Get(path).Want(405)
	}
}
