package admin_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
)

// withScopes returns a client with a new token, which p creates.
func (p *panel) withScopes(scopes ...string) *panel {
	p.t.Helper()
	created := testkit.Decode[struct {
		ID    store.SecretID
		Token secret.Token
	}](p.call("POST /tokens", `{"label":"bot","scopes":["`+strings.Join(scopes, `","`)+`"]}`).Want(http.StatusCreated))
	limited := *p
	limited.token, limited.tokenID = created.Token, created.ID
	return &limited
}

// demoteByCommand removes the admin right as the command line does, which may remove the last administrator.
func demoteByCommand(p *panel, id profile.ID) {
	_, err := p.Accounts.Change(p.t.Context(), account.WithoutSession, id, account.Change{Admin: new(false)})
	testkit.Must(p.t, err)
}

func tokensAndRecovery(p *panel) {
	bot := p.withScopes("invites")
	p.call("GET /tokens", "").Want(http.StatusOK, `"scopes":["invites"]`, `"issuer":{"via":"api","id":"`+string(p.tokenID)+`"}`)
	p.miscall("POST /tokens", `{}`).Want(http.StatusBadRequest, "at least one scope")
	p.miscall("POST /tokens", `{"scopes":["root"]}`).Want(http.StatusBadRequest, "is not a scope")
	p.call("POST /tokens", `{"scopes":["read"],"duration":"soon"}`).Want(http.StatusBadRequest, "duration")
	p.call("DELETE /tokens/"+string(bot.tokenID), "").Want(http.StatusNoContent)
	bot.call("GET /invites", "").Want(http.StatusUnauthorized)
	p.AddAccount("robbed")
	p.call("POST /accounts/robbed/recover", "").Want(http.StatusOK, "/web/reset?code=", `"grants":[]`)
}

func TestEachScopeAllowsOnlyItsOwnRoutes(t *testing.T) {
	t.Parallel()
	p := startPanel(t)
	for _, scope := range store.AllScopes.Names() {
		token := p.withScopes(scope).token
		for operation := range p.described {
			method, path, _ := strings.Cut(operation, " ")
			if path == "/openapi.yaml" {
				continue
			}
			address := p.AdminURL + root + strings.NewReplacer("{", "", "}", "").Replace(path)
			reply := testkit.Send(t, testkit.Request{Method: method, URL: address, Token: token})
			if reply.Status == http.StatusForbidden {
				if strings.HasPrefix(path, "/"+scope) && method == http.MethodGet {
					t.Errorf("the scope %s does not allow %s", scope, operation)
				}
				continue
			}
			switch {
			case scope == "read" && method == http.MethodGet && path != "/tokens":
			case strings.HasPrefix(path, "/"+scope), scope == "accounts" && operation == "POST /profiles":
			case scope == "allowlist" && operation == "POST /verifications":
			default:
				t.Errorf("the scope %s allows %s (status %d)", scope, operation, reply.Status)
			}
		}
	}
	reader := p.withScopes("read")
	for _, path := range []string{"/accounts", "/profiles", "/allowlist", "/bans", "/invites", "/audit"} {
		reader.call("GET "+path, "").Want(http.StatusOK)
	}
}

func TestALimitedTokenCannotBecomeAnAdministrator(t *testing.T) {
	t.Parallel()
	p := startPanel(t)
	const newAdmin = `{"login":"boss","password":"correct horse","admin":true}`
	p.withScopes("allowlist").call("POST /accounts", newAdmin).Want(http.StatusForbidden, "needs the scope accounts")
	bot := p.withScopes("accounts")
	bot.call("POST /accounts", newAdmin).Want(http.StatusForbidden, "every scope")
	bot.call("POST /accounts", `{"login":"ann","password":"correct horse"}`).Want(http.StatusCreated)
	bot.call("PATCH /accounts/ann", `{"admin":true}`).Want(http.StatusForbidden, "every scope")
	link := testkit.Request{URL: testkit.Decode[struct{ URL string }](bot.call("POST /accounts/ann/reset", "").Want(http.StatusCreated)).URL}
	testkit.Send(t, link).Want(http.StatusOK)

	p.call("POST /accounts", newAdmin).Want(http.StatusCreated)
	p.call("PATCH /accounts/ann", `{"admin":true}`).Want(http.StatusOK)
	testkit.Send(t, link).Want(http.StatusForbidden)
	bot.call("PATCH /accounts/ann", `{"password":"taken over"}`).Want(http.StatusForbidden, "every scope")
	for _, operation := range []string{
		"POST /accounts/ann/reset", "POST /accounts/ann/recover", "DELETE /accounts/ann/outside", "DELETE /accounts/ann",
	} {
		bot.call(operation, "").Want(http.StatusForbidden, "every scope")
	}
}

func TestTheLastAdministratorStays(t *testing.T) {
	t.Parallel()
	p := startPanel(t)
	for _, login := range []string{"ann", "bob"} {
		p.call("POST /accounts", `{"login":"`+login+`","password":"correct horse","admin":true}`).Want(http.StatusCreated)
	}
	p.call("PATCH /accounts/bob", `{"locked":true}`).Want(http.StatusOK)
	p.call("PATCH /accounts/ann", `{"locked":true}`).Want(http.StatusConflict, "last administrator")
	p.call("PATCH /accounts/ann", `{"admin":false}`).Want(http.StatusConflict, "last administrator")
	p.call("DELETE /accounts/ann", "").Want(http.StatusConflict, "last administrator")
	p.call("PATCH /accounts/bob", `{"locked":false}`).Want(http.StatusOK)
	p.call("DELETE /accounts/ann", "").Want(http.StatusNoContent)
}

func TestAChangeThatChangesNothingIsNotAudited(t *testing.T) {
	t.Parallel()
	p := startPanel(t)
	p.AddAccount("ann", "Ann")
	setSkin := func() {
		p.call("PUT /profiles/Ann/textures/skin", string(testkit.PNG(64, 64, 1))).Want(http.StatusNoContent)
	}
	setSkin()
	p.call("PATCH /accounts/ann", `{"locked":true}`).Want(http.StatusOK)
	before := p.call("GET /audit", "").Body
	setSkin()
	p.call("PATCH /profiles/Ann", `{"name":"Ann"}`).Want(http.StatusOK)
	p.call("PATCH /accounts/ann", `{"locked":true,"admin":false}`).Want(http.StatusOK)
	p.call("DELETE /accounts/ann/outside", "").Want(http.StatusNoContent)
	testkit.Equal(t, "the audit log", p.call("GET /audit", "").Body, before)
}
