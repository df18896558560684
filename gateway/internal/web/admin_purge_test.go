package web_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

func TestAnAdminDeletesTheProfilesOfARemovedBackend(t *testing.T) {
	t.Parallel()
	old, current := testkit.StartUpstream(t, "old", testkit.Standard), testkit.StartUpstream(t, "current", testkit.Standard)
	g := testkit.StartGateway(t, testkit.With(old.Backend(), current.Backend()))
	for _, name := range []profile.Name{"One", "Two"} {
		old.Add(name)
		g.MustLogIn(old, name)
	}
	current.Add("Stays")
	g.MustLogIn(current, "Stays")
	root := administrator(t, g)
	const path = "/admin/backends/old/purge"
	root.get(path).Want(http.StatusConflict, "still in the configuration")

	testkit.Must(t, g.Reload(t.Context(), func() (*config.Config, error) {
		next := *g.Config.Load()
		next.Backends = next.Backends[1:]
		return &next, nil
	}))
	root.get("/admin").Want(http.StatusOK, path)
	root.get(path).Want(http.StatusOK, "Profiles to delete: 2.")
	root.post(path, form{"current": "wrong"}).says("error.bad_credentials").Want(http.StatusForbidden, "Profiles to delete: 2.")
	overview := root.post(path, form{"current": password}).says("done.saved")
	testkit.Equal(t, "the notice remains", strings.Contains(overview.Body, path), false)
	root.get("/admin/players").Want(http.StatusOK, "1 in total", "Stays")
}
