package yggdrasil_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/testkit"
)

const (
	hasJoinedPath = "/sessionserver/session/minecraft/hasJoined"
	joinPath      = "/sessionserver/session/minecraft/join"
	profilePath   = "/sessionserver/session/minecraft/profile/"
	namesPath     = "/api/profiles/minecraft"

	jsonType       = "application/json; charset=utf-8"
	badToken       = `{"error":"ForbiddenOperationException","errorMessage":"Invalid token."}`
	badCredentials = `{"error":"ForbiddenOperationException","errorMessage":"Invalid credentials. Invalid username or password."}`
	forbidden      = `"error":"ForbiddenOperationException"`
	illegal        = `"error":"IllegalArgumentException"`
)

var unsignedUUID = regexp.MustCompile(`^[0-9a-f]{32}$`)

// body is any request to /authserver.
type body struct {
	Login       profile.Login      `json:"username,omitempty"`
	Password    secret.Password    `json:"password,omitempty"`
	AccessToken secret.Token       `json:"accessToken,omitempty"`
	ClientToken secret.ClientToken `json:"clientToken,omitempty"`
	RequestUser bool               `json:"requestUser,omitempty"`
	Selected    profile.Ref        `json:"selectedProfile,omitzero"`
}

func auth(g *testkit.Gateway, route string, request body) testkit.Reply {
	encoded, _ := json.Marshal(request) // holds nothing that can fail
	return g.Post("/authserver/"+route, string(encoded))
}

func signIn(g *testkit.Gateway, login profile.Login) yggclient.Session {
	return granted(auth(g, "authenticate", body{Login: login, Password: testkit.Password}))
}

func granted(reply testkit.Reply) yggclient.Session {
	return testkit.Decode[yggclient.Session](reply.Want(http.StatusOK))
}

func joinRequest(g *testkit.Gateway, token secret.Token, id profile.ID, server profile.ServerID) testkit.Request {
	return testkit.Request{
		Method: http.MethodPost, URL: g.URL + joinPath,
		Body: fmt.Sprintf(`{"accessToken":%q,"selectedProfile":%q,"serverId":%q}`, string(token), id, server),
	}
}

func hasJoined(g *testkit.Gateway, name profile.Name, server profile.ServerID, ip string) testkit.Reply {
	query := url.Values{"username": {string(name)}, "serverId": {string(server)}}
	if ip != "" {
		query.Set("ip", ip)
	}
	return g.Get(hasJoinedPath + "?" + query.Encode())
}

func wantExactly(t *testing.T, reply testkit.Reply, status int, json string) {
	t.Helper()
	testkit.Equal(t, "body", reply.Want(status).Body, json)
	testkit.Equal(t, "Content-Type", reply.Header.Get("Content-Type"), jsonType)
}

// wantFields takes the names in alphabetical order, with spaces between.
func wantFields(t *testing.T, reply testkit.Reply, names string) {
	t.Helper()
	fields := testkit.Decode[map[string]json.RawMessage](reply.Want(http.StatusOK))
	testkit.Equal(t, "fields", strings.Join(slices.Sorted(maps.Keys(fields)), " "), names)
}

func wantLacks(t *testing.T, what, content string, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if strings.Contains(content, text) {
			t.Errorf("%s holds %q", what, text)
		}
	}
}
