package e2e

import (
	"fmt"
	"regexp"
	"testing"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

// needBrowser skips the test unless Chromium and Node.js are installed.
func needBrowser(t *testing.T) {
	t.Helper()
	testkit.Program(t, "chromium", "install Chromium")
	needNode(t)
}

func TestBrowserRegistersDressesLinksAndBans(t *testing.T) {
	t.Parallel()
	needBrowser(t)
	upstream := testkit.StartProcess(t, fmt.Sprintf("signing_key: %q", testkit.KeyFile(t, "upstream")))
	upstream.AddPlayer("Alex")
	gateway := testkit.StartProcess(t, fmt.Sprintf(
		"accounts: {registration: open}\nbackends: [{name: upstream, url: %q, launcher_login: true}]", upstream.URL))
	var printed []string
	gateway.Await("the server prints the first admin's link", func() bool {
		printed = regexp.MustCompile(`(\S+/web/setup\S+)\n`).FindStringSubmatch(gateway.Logs.String())
		return printed != nil
	})

	got := runScript(t, "portal.js", visit{
		Gateway: gateway.URL, AuthServer: upstream.URL, Login: "Alex@example.com",
		Image: testkit.PNG(64, 64, 60), Link: profile.URL(printed[1]),
	})
	gateway.AddPlayer("Twin") // the same pixels get the same URL
	testkit.Equal(t, "skin", got.Skin, setSkin(t, gateway, "Twin", 60))
}

func TestBrowserReachesOnlyThePlayersOwnPages(t *testing.T) {
	t.Parallel()
	needBrowser(t)
	gateway := testkit.NewProcess(t, "")
	gateway.AddPlayer("Steve")
	alex, skin := gateway.AddPlayer("Alex"), setSkin(t, gateway, "Alex", 10)
	gateway.Start()
	got := runScript(t, "portal_access.js", visit{Gateway: gateway.URL, Login: "Steve@example.com", Image: testkit.PNG(64, 64, 60)})
	testkit.Equal(t, "Alex afterwards", got, outcome{Ref: alex, Skin: skin})

	session, err := gateway.Client.Authenticate(t.Context(), "Alex@example.com", testkit.Password)
	testkit.Must(t, err)
	testkit.Must(t, play(t.Context(), session, gateway, gateway))
}

func TestBrowserDragsTheAddressToALauncher(t *testing.T) {
	t.Parallel()
	needBrowser(t)
	runScript(t, "portal_drag.js", visit{Gateway: testkit.StartProcess(t, "").URL})
}

func TestBrowserPreviewsASkin(t *testing.T) {
	t.Parallel()
	needBrowser(t)
	gateway := testkit.NewProcess(t, "")
	gateway.AddPlayer("Steve")
	gateway.AddPlayer("Alex")
	setSkin(t, gateway, "Alex", 10)
	gateway.Start()
	runScript(t, "portal_preview.js", visit{Gateway: gateway.URL, Login: "Steve@example.com"})
}

func TestBrowserShowsLocalTimes(t *testing.T) {
	t.Parallel()
	needBrowser(t)
	gateway := testkit.StartProcess(t, "")
	gateway.AddPlayer("Steve")
	testkit.Must(t, testkit.ErrorOf(gateway.Client.Authenticate(t.Context(), "Steve", testkit.Password)))
	runScript(t, "portal_times.js", visit{Gateway: gateway.URL, Login: "Steve"})
}
