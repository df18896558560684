package admin_test

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/help"
	"github.com/yggate/yggate/internal/testkit"
)

func bots(t *testing.T, p *panel, site *testkit.Upstream) {
	member := site.Add("Member")
	request := func(more string) string {
		return fmt.Sprintf(`{"code":%q%s}`, testkit.CodeOn(p.Visit(site, "Member")), more)
	}
	first := request("")
	newcomer := testkit.Decode[help.Identified](p.call("POST /verifications", first).Want(http.StatusOK))
	testkit.Equal(t, "identity", newcomer.Identity.Ref, member.Ref)
	testkit.Equal(t, "a newcomer has no profile", newcomer.Profile.ID.IsZero(), true)
	p.call("POST /verifications", first).Want(http.StatusBadRequest, "bad_code")
	p.call("POST /verifications", request(`,"backend":"club"`)).Want(http.StatusBadRequest, "other_backend")
	played := p.MustLogIn(site, "Member")
	p.call("PUT /bans/Member", "{}")
	banned := p.call("POST /verifications", request(`,"backend":"site"`)).Want(http.StatusOK, `"refusal":"banned"`)
	testkit.Equal(t, "profile", testkit.Decode[help.Identified](banned).Profile, played.Ref)
	p.Unban(played.ID)

	p.call("GET /receivers", "").Want(http.StatusOK, empty)
	testkit.Must(t, p.Reload(t.Context(), func() (*config.Config, error) {
		next := *p.Config.Load()
		next.RCON = []config.RCONServer{testkit.StartGameServer(t, "lobby").Settings()}
		return &next, nil
	}))
	p.call("GET /receivers", "").Want(http.StatusOK, `{"name":"rcon:lobby","state":"unknown","pending":0}`)
}
