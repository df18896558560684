package mojang_test

import (
	"testing"

	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/testkit"
)

const (
	mc      = "/minecraftservices"
	ownPath = mc + "/minecraft/profile"
)

// client calls a gateway with one token.
type client struct {
	t     *testing.T
	g     *testkit.Gateway
	token secret.Token
}

// signIn adds the player Ann.
func signIn(t *testing.T, g *testkit.Gateway) (client, yggclient.Session) {
	t.Helper()
	session := g.AddPlayer("Ann")
	return client{t, g, session.AccessToken}, session
}

func (c client) send(method, path, body string) testkit.Reply {
	c.t.Helper()
	return testkit.Send(c.t, testkit.Request{Method: method, URL: c.g.URL + path, Body: body, Token: c.token})
}

func (c client) get(path string) testkit.Reply {
	c.t.Helper()
	return c.send("GET", path, "")
}

func (c client) upload(file []byte, variant string) testkit.Reply {
	c.t.Helper()
	request := testkit.Request{Method: "POST", URL: c.g.URL + ownPath + "/skins", Token: c.token}
	return testkit.Send(c.t, request.WithUpload(file, map[string]string{"variant": variant}))
}
