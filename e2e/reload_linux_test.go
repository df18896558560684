package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/testkit"
)

func TestReloadCommandSignalsOnlyItsOwnServer(t *testing.T) {
	t.Parallel()
	p, bystander := testkit.NewProcess(t, ""), testkit.StartProcess(t, "")
	refuses := func(cause string) {
		t.Helper()
		if output, err := p.Command("reload").CombinedOutput(); err == nil || !strings.Contains(string(output), cause) {
			t.Errorf("got %v and %q, want a failure that says %q", err, output, cause)
		}
	}
	refuses("no running `yggate serve`")

	// As in the image: no --config, and the file in the working folder.
	serve := testkit.Command(t, "serve")
	serve.Dir = filepath.Dir(p.ConfigFile)
	p.Child = testkit.StartChild(t, serve)
	p.Await("it serves", func() bool { return strings.Contains(p.Logs.String(), "serving") })
	p.Configure("on_name_clsh: rename")
	refuses("on_name_clsh")

	for _, server := range []*testkit.Process{p, bystander} {
		server.Configure("name: Renamed")
	}
	for _, server := range []*testkit.Process{p, bystander} {
		testkit.Equal(t, "servers asked", strings.Count(server.Run("reload"), "Asked"), 1)
		server.Await("it reloads", func() bool { return strings.Contains(server.Logs.String(), "configuration reloaded") })
		testkit.Send(t, testkit.Request{URL: server.URL}).Want(200, "Renamed")
	}
	testkit.Equal(t, "the bad file reached the server", strings.Contains(p.Logs.String(), "rejected"), false)
}

func TestReloadCommandReportsTheResult(t *testing.T) {
	t.Parallel()
	backends := "backends: [{name: site, url: " + testkit.StartUpstream(t, "site", testkit.Standard).Root + "}]"
	p := testkit.StartProcess(t, backends)
	p.Configure(backends + "\ncache: {max_entries: 5000}")
	output := p.Run("reload")
	if !strings.Contains(output, "was reloaded") || !strings.Contains(output, "these settings: cache.") {
		t.Errorf("got %q, want a success that asks for a restart", output)
	}

	// Only the server can reject this file, because it knows that it has backends.
	testkit.Must(t, os.WriteFile(p.ConfigFile, []byte("# nothing\n"), 0o600))
	rejection, err := p.Command("reload").CombinedOutput()
	if err == nil || !strings.Contains(string(rejection), "rejected the configuration") || !strings.Contains(string(rejection), "is empty") {
		t.Errorf("got %v and %q, want a failure that names the cause", err, rejection)
	}
}
