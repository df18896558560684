package e2e

import (
	"fmt"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

func TestOnlineModeGameServer(t *testing.T) {
	needNode(t)
	upstream := testkit.StartProcess(t, unthrottled+fmt.Sprintf("signing_key: %q", testkit.KeyFile(t, "upstream")))
	gateway := testkit.NewProcess(t, unthrottled+fmt.Sprintf("backends: [{name: upstream, url: %q}]", upstream.URL))
	alex, steve := upstream.AddPlayer("Alex"), gateway.AddPlayer("Steve")
	upstream.AddPlayer("Mallory")
	alexSkin, steveSkin := dress(t, upstream, "Alex", 10), dress(t, gateway, "Steve", 20)
	gateway.Start()

	t.Run("admits a local player", func(t *testing.T) {
		got := runScript(t, "handshake.js", visit{Gateway: gateway.URL, Home: gateway.URL, Login: "Steve@example.com"})
		testkit.Equal(t, "outcome", got, outcome{Ref: steve, Skin: steveSkin, Encrypted: true})
	})
	t.Run("admits a player who knows only the upstream", func(t *testing.T) {
		got := runScript(t, "handshake.js", visit{Gateway: gateway.URL, Home: upstream.URL, Login: "Alex@example.com"})
		testkit.Equal(t, "outcome", got, outcome{Ref: alex, Skin: alexSkin, Encrypted: true})
	})

	upstream.AddPlayer("Steve")
	for name, impostor := range map[string]visit{
		"kicks a player who claims another's name":    {Login: "Mallory@example.com", Claim: "Alex"},
		"kicks a local player's namesake at upstream": {Login: "Steve@example.com"},
	} {
		t.Run(name, func(t *testing.T) {
			impostor.Gateway, impostor.Home = gateway.URL, upstream.URL
			got := runScript(t, "handshake.js", impostor)
			if got.Ref != (profile.Ref{}) || !got.Encrypted || !strings.Contains(got.Kicked, "Failed to verify username") {
				t.Fatalf("outcome = %+v, want a kick after encryption began", got)
			}
		})
	}
}

func TestTokenLifeCycle(t *testing.T) {
	needNode(t)
	gateway := testkit.NewProcess(t, unthrottled)
	steve, skin := gateway.AddPlayer("Steve"), dress(t, gateway, "Steve", 30)
	gateway.Start()
	got := runScript(t, "tokens.js", visit{Gateway: gateway.URL, Home: gateway.URL, Login: "Steve@example.com"})
	testkit.Equal(t, "outcome", got, outcome{Ref: steve, Skin: skin})
}
