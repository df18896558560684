package e2e

import (
	"fmt"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

func TestOnlineModeGameServer(t *testing.T) {
	t.Parallel()
	needNode(t)
	upstream := testkit.StartProcess(t, fmt.Sprintf("signing_key: %q", testkit.KeyFile(t, "upstream")))
	gateway := testkit.NewProcess(t, fmt.Sprintf("backends: [{name: upstream, url: %q}]", upstream.URL))
	alex, steve := upstream.AddPlayer("Alex"), gateway.AddPlayer("Steve")
	upstream.AddPlayer("Mallory")
	alexSkin, steveSkin := setSkin(t, upstream, "Alex", 10), setSkin(t, gateway, "Steve", 20)
	gateway.Start()

	t.Run("admits a local player", func(t *testing.T) {
		got := runScript(t, "handshake.js", visit{Gateway: gateway.URL, AuthServer: gateway.URL, Login: "Steve@example.com"})
		testkit.Equal(t, "outcome", got, outcome{Ref: steve, Skin: steveSkin, Encrypted: true})
	})
	t.Run("admits a player who knows only the upstream", func(t *testing.T) {
		got := runScript(t, "handshake.js", visit{Gateway: gateway.URL, AuthServer: upstream.URL, Login: "Alex@example.com"})
		testkit.Equal(t, "outcome", got, outcome{Ref: alex, Skin: alexSkin, Encrypted: true})
	})

	upstream.AddPlayer("Steve")
	for name, impostor := range map[string]visit{
		"kicks a player who claims another's name":    {Login: "Mallory@example.com", Claim: "Alex"},
		"kicks a local player's namesake at upstream": {Login: "Steve@example.com"},
	} {
		t.Run(name, func(t *testing.T) {
			impostor.Gateway, impostor.AuthServer = gateway.URL, upstream.URL
			got := runScript(t, "handshake.js", impostor)
			if got.Ref != (profile.Ref{}) || !got.Encrypted || !strings.Contains(got.Kicked, "Failed to verify username") {
				t.Fatalf("outcome = %+v, want a kick after encryption began", got)
			}
		})
	}
}

func TestTokenLifeCycle(t *testing.T) {
	t.Parallel()
	needNode(t)
	gateway := testkit.NewProcess(t, "")
	steve, skin := gateway.AddPlayer("Steve"), setSkin(t, gateway, "Steve", 30)
	gateway.Start()
	got := runScript(t, "tokens.js", visit{Gateway: gateway.URL, AuthServer: gateway.URL, Login: "Steve@example.com"})
	testkit.Equal(t, "outcome", got, outcome{Ref: steve, Skin: skin})
}

func TestLauncherChangesASkin(t *testing.T) {
	t.Parallel()
	needNode(t)
	gateway := testkit.NewProcess(t, "")
	steve := gateway.AddPlayer("Steve")
	gateway.AddPlayer("Twin")
	skin := setSkin(t, gateway, "Twin", 50) // the same pixels get the same URL
	gateway.Start()
	got := runScript(t, "launcher.js", visit{Gateway: gateway.URL, Login: "Steve@example.com", Image: testkit.PNG(64, 64, 50)})
	testkit.Equal(t, "outcome", got, outcome{Ref: steve, Skin: skin})
}

func TestCertificatesAndEntitlementsVerify(t *testing.T) {
	t.Parallel()
	needNode(t)
	gateway := testkit.NewProcess(t, "chat: signed")
	// A leading zero byte is lost if the UUID is ever signed as a number.
	const id = "00c4b1f2a3d54e6f8a9b0c1d2e3f4a5b"
	gateway.AddPlayer("Steve")
	gateway.Run("profile", "add", "Steve@example.com", "Zero", "--uuid", id)
	gateway.Start()
	got := runScript(t, "certificates.js", visit{Gateway: gateway.URL, Login: "Zero"})
	testkit.Equal(t, "player", got.ID.String(), id)
}

func TestLauncherCore(t *testing.T) {
	t.Parallel()
	needNode(t)
	gateway := testkit.NewProcess(t, "")
	steve := gateway.AddPlayer("Steve")
	gateway.Start()
	got := runScript(t, "launcher_core.js", visit{Gateway: gateway.URL, Login: "Steve@example.com"})
	testkit.Equal(t, "outcome", got, outcome{Ref: steve})
}
