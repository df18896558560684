package yggdrasil_test

import (
	"net/http"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

func dataFiles(t *testing.T, g *testkit.Gateway) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(g.Config.Load().DataDir, "*"))
	testkit.Must(t, err)
	if len(paths) == 0 {
		t.Fatal("the data folder is empty")
	}
	return paths
}

func TestSecretsStayOutOfLogsMetricsAndFiles(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	first := g.AddPlayer("Zephyrine")
	session := granted(auth(g, "refresh", body{AccessToken: first.AccessToken}))
	_, err := g.Play(session)
	testkit.Must(t, err)
	token := string(session.AccessToken)
	secrets := []string{string(testkit.Password), "hunter2", string(first.AccessToken), token}
	for _, reply := range []testkit.Reply{
		auth(g, "authenticate", body{Login: "hunter2", Password: "hunter2"}),
		g.Post("/authserver/authenticate", `{"password":hunter2}`),
		g.Post("/authserver/authenticate", `{"requestUser":"hunter2"}`),
		g.Get("/Zephyrine/" + token + "?accessToken=" + token),
		testkit.Send(t, slot(g, http.MethodPut, session, profile.Skin)),
	} {
		wantLacks(t, "a reply", reply.Body, secrets...)
	}

	g.Get("/metrics").Want(http.StatusNotFound)
	testkit.Equal(t, "logins counted", g.Metric("yggate_http_requests_total", `route="`+hasJoinedPath+`"`, `status="200"`), 1)
	metrics := testkit.Send(t, testkit.Request{URL: g.AdminURL + "/metrics"}).Body
	wantLacks(t, "the metrics", strings.ToLower(metrics), append(secrets, "zephyrine", session.Selected.ID.String())...)

	g.Stop()
	testkit.Equal(t, "requests are logged", strings.Contains(g.Logs.String(), "/authserver/refresh"), true)
	wantLacks(t, "the log", g.Logs.String(), secrets...)
	var stored []byte
	for _, path := range dataFiles(t, g) {
		content, err := os.ReadFile(path)
		testkit.Must(t, err)
		stored = append(stored, content...)
	}
	wantLacks(t, "the database", string(stored), secrets...)
	for _, hash := range []string{string(session.AccessToken.Digest()), "$argon2id$"} {
		testkit.Equal(t, "the database holds "+hash, strings.Contains(string(stored), hash), true)
	}
}

func TestDataFolderIsPrivate(t *testing.T) {
	t.Parallel()
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no file modes")
	}
	g := testkit.StartGateway(t, func(cfg *config.Config) { cfg.DataDir = filepath.Join(cfg.DataDir, "new #1 ?%") })
	for _, path := range append(dataFiles(t, g), g.Config.Load().DataDir) {
		info, err := os.Stat(path)
		testkit.Must(t, err)
		testkit.Equal(t, "others' rights to "+path, info.Mode().Perm()&0o077, 0)
	}
}
