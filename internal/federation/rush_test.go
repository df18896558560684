package federation_test

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"sync"
	"testing"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/servers"
)

func TestTheRulesHoldInsideAGroupOfFirstLogins(t *testing.T) {
	t.Run("SQLite", func(t *testing.T) { checkGroupOfFirstLogins(t, func(*config.Config) {}) })
	t.Run("PostgreSQL", func(t *testing.T) {
		database := config.Secret(servers.StartPostgres(t).NewDatabase())
		checkGroupOfFirstLogins(t, func(cfg *config.Config) { cfg.Database = database })
	})
}

func checkGroupOfFirstLogins(t *testing.T, database testkit.Option) {
	a, b := testkit.StartUpstream(t, "a", testkit.Standard), testkit.StartUpstream(t, "b", testkit.Standard)
	trusted := func(backend *config.Backend) { backend.UUIDs = config.UUIDsTrusted }
	g := testkit.StartGateway(t, database, testkit.With(a.Backend(trusted), b.Backend(trusted)))
	type login struct {
		at   *testkit.Upstream
		name profile.Name
	}
	twin := a.Add("TwinA")
	twin.Name = "TwinB"
	b.Put(twin)
	logins := []login{{a, a.Add("Same").Name}, {b, b.Add("Same").Name}, {a, "TwinA"}, {b, "TwinB"}}
	for i := range 20 {
		logins = append(logins, login{a, a.Add(profile.Name(fmt.Sprint("New", i))).Name})
	}

	// Hold the write lock until every login has been confirmed, so that they wait for it together.
	release := holdWriteLock(t, g)
	var running sync.WaitGroup
	players, results := make([]yggclient.Player, len(logins)), make([]error, len(logins))
	for i, l := range logins {
		running.Go(func() { players[i], results[i] = g.LogIn(l.at, l.name) })
	}
	testkit.Eventually(t, "the backends have confirmed every login", func() bool {
		return g.Metric("yggate_backend_requests_total", `operation="has_joined"`, `outcome="ok"`) == float64(len(logins))
	})
	release()
	running.Wait()

	for _, err := range results[2:] {
		testkit.Must(t, err)
	}
	loser := results[0]
	if loser == nil {
		loser = results[1]
	} else {
		testkit.Must(t, results[1])
	}
	testkit.WantStatus(t, loser, http.StatusNoContent)
	testkit.Equal(t, "exactly one twin keeps the UUID", (players[2].ID == twin.ID) != (players[3].ID == twin.ID), true)
	for i, l := range logins {
		if results[i] == nil {
			testkit.Equal(t, "the UUID of "+string(l.name)+" at the next login", g.MustLogIn(l.at, l.name).ID, players[i].ID)
		}
	}
}

func TestTheFirstPlayersOfARushOutlastTheirDeadlineToo(t *testing.T) {
	t.Parallel()
	site := testkit.StartUpstream(t, "site", testkit.Standard)
	g := testkit.StartGateway(t, testkit.With(site.Backend()))
	release := holdWriteLock(t, g)
	var logins sync.WaitGroup
	results := make([]error, 40)
	first, giveUp := context.WithCancel(t.Context())
	for i := range results {
		ctx, name := t.Context(), site.Add(profile.Name(fmt.Sprint("New", i))).Name
		if i == 0 {
			ctx = first
		}
		join := backends.Join{Name: name, ServerID: site.Join(name)}
		logins.Go(func() { _, results[i] = g.Directory.HasJoined(ctx, join, g.Auth) })
		testkit.Eventually(t, "the login waits for its write", func() bool { return g.Directory.WaitingNewcomers() == i+1 })
	}
	giveUp()
	release()
	logins.Wait()
	testkit.Must(t, errors.Join(results...))
}

// holdWriteLock makes every write wait until release is called.
func holdWriteLock(t *testing.T, g *testkit.Gateway) (release func()) {
	held, released, done := make(chan struct{}), make(chan struct{}), make(chan error)
	go func() {
		done <- g.Store.Write(t.Context(), func(*store.Tx) error { close(held); <-released; return nil })
	}()
	<-held
	return func() {
		close(released)
		testkit.Must(t, <-done)
	}
}
