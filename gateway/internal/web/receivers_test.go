package web_test

import (
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/testkit"
)

func TestTheOverviewShowsWhichServersWereReached(t *testing.T) {
	t.Parallel()
	lobby, survival := testkit.StartGameServer(t, "lobby"), testkit.StartGameServer(t, "survival")
	survival.SetDown(true)
	g := testkit.StartGateway(t, func(cfg *config.Config) { cfg.RCON = []config.RCONServer{lobby.Settings(), survival.Settings()} })
	root := administrator(t, g)
	root.get("/admin").says("receivers.state.unknown")
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Ban(t.Context(), g.AddAccount("ann", "Ann")[0].ID, 0, "")))
	testkit.Eventually(t, "one server is reached and one fails", func() bool {
		page := root.get("/admin").Body
		return strings.Contains(page, ">Reached<") && strings.Contains(page, ">Failing<") && strings.Contains(page, "Events waiting: 1")
	})
}
