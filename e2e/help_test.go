package e2e

import (
	"fmt"
	"regexp"
	"testing"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

// startWithHelpServer starts a gateway with a help server, and a backend that has one player.
func startWithHelpServer(t *testing.T, name profile.Name) (*testkit.Process, visit) {
	backend := testkit.StartProcess(t, fmt.Sprintf("signing_key: %q", testkit.KeyFile(t, "upstream")))
	backend.AddPlayer(name)
	gateway := testkit.StartProcess(t, fmt.Sprintf(`name: Example Network
help_server: {listen: '127.0.0.1:0', address: help.example.com}
backends: [{name: site, title: Skin Site, url: %q}]`, backend.URL))
	var logged []string
	gateway.Await("the help server listens", func() bool {
		logged = regexp.MustCompile(`"help server" listen=(\S+)`).FindStringSubmatch(gateway.Logs.String())
		return logged != nil
	})
	return gateway, visit{Gateway: gateway.URL, AuthServer: backend.URL, Help: logged[1], Login: profile.Login(name + "@example.com")}
}

func TestEveryVersionJoinsTheHelpServer(t *testing.T) {
	t.Parallel()
	needNode(t)
	_, alex := startWithHelpServer(t, "Alex")
	runScript(t, "help_versions.js", alex)
}

func TestBrowserTakesARefusedNamesakeToPlaying(t *testing.T) {
	t.Parallel()
	needBrowser(t)
	gateway, namesake := startWithHelpServer(t, "Steve")
	local := gateway.AddPlayer("Steve")
	testkit.Equal(t, "before", runScript(t, "handshake.js", namesake).Ref, profile.Ref{})
	runScript(t, "help_page.js", namesake)
	testkit.Equal(t, "afterwards", runScript(t, "handshake.js", namesake).Ref, local)
}
