package yggdrasil_test

import (
	"fmt"
	"net/http"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

func TestDetailExplainsOnlyAConfirmedPlayersRefusal(t *testing.T) {
	t.Parallel()
	site := testkit.StartUpstream(t, "site", testkit.Standard)
	g := testkit.StartGateway(t, testkit.With(site.Backend()))
	ask := func(name profile.Name, server profile.ServerID, flag string) testkit.Reply {
		return g.Get(fmt.Sprintf("/sessionserver/session/minecraft/hasJoined?username=%s&serverId=%s%s", name, server, flag))
	}
	const detail = "&detail=true"
	g.AddPlayer("Steve")
	site.Add("Steve")
	ask("Steve", site.Join("Steve"), "").Want(http.StatusNoContent)
	ask("Steve", "1", detail).Want(http.StatusNoContent)
	ask("Steve", site.Join("Steve"), detail).Want(http.StatusForbidden, `"error":"ForbiddenOperationException"`,
		`"cause":"DUPLICATE_NAME"`, `"availableId":"Steve_`, "/web/help")

	alex := site.Add("Alex")
	ask("Alex", site.Join("Alex"), detail).Want(http.StatusOK)
	for length, cause := range map[time.Duration]string{0: `"BANNED_FOREVER"`, time.Hour: `"BANNED"`} {
		testkit.Must(t, testkit.ErrorOf(g.Ownership.Ban(t.Context(), alex.ID, length, "griefing")))
		ask("Alex", site.Join("Alex"), detail).Want(http.StatusForbidden, cause, "griefing")
		ask("Alex", "1", detail).Want(http.StatusNoContent)
	}
}
