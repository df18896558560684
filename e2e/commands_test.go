package e2e

import (
	"net/http"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/testkit"
)

func TestDemo(t *testing.T) {
	t.Parallel()
	scratch := t.TempDir()
	cmd := testkit.Command(t, "demo")
	cmd.Env = append(cmd.Env, "TMPDIR="+scratch)
	demo := testkit.StartChild(t, cmd)
	// One wait for each step, because making three RSA-4096 keys is slow on a busy machine.
	for _, text := range []string{"  alpha ", "  beta ", "  gateway ", "/metrics"} {
		demo.Await("the demo prints "+text, func() bool { return strings.Contains(demo.Logs.String(), text) })
	}
	printed := func(pattern string) []string {
		t.Helper()
		match := regexp.MustCompile(pattern).FindStringSubmatch(demo.Logs.String())
		if match == nil {
			t.Fatalf("the demo printed nothing like %s", pattern)
		}
		return match
	}
	printed(`Steve +of gateway +admitted`)
	alex := printed(`Alex +of alpha +admitted as (\w+)`)[1]
	printed(`Sunny +of beta +admitted`)
	printed(`Alex +of beta +refused`)
	printed(`Another player has your name`)
	printed(`Alex +of beta +admitted as ` + alex)

	found, err := yggclient.New(printed(`gateway +(http://127\.0\.0\.1:\d+)`)[1]).Names(t.Context(), "alex")
	testkit.Must(t, err)
	testkit.Equal(t, "players found", len(found), 1)
	testkit.Equal(t, "Alex's UUID", found[0].ID.String(), alex)

	folders := func() int {
		entries, err := os.ReadDir(scratch)
		testkit.Must(t, err)
		return len(entries)
	}
	testkit.Equal(t, "data folders while running", folders(), 3)
	demo.Signal(os.Interrupt)
	testkit.Equal(t, "exit status", demo.Wait(), 0)
	testkit.Equal(t, "data folders left", folders(), 0)
}

func TestCommandsTakeEffectInARunningServer(t *testing.T) {
	t.Parallel()
	gateway := testkit.StartProcess(t, "")
	lookUp := func() []profile.Ref {
		found, err := gateway.Client.Names(t.Context(), "Steve")
		testkit.Must(t, err)
		return found
	}
	testkit.Equal(t, "players before the commands", len(lookUp()), 0)
	steve := gateway.AddPlayer("Steve")
	testkit.Eventually(t, "the name resolves", func() bool { return slices.Contains(lookUp(), steve) })
	session, err := gateway.Client.Authenticate(t.Context(), "Steve@example.com", testkit.Password)
	testkit.Must(t, err)
	testkit.Equal(t, "selected profile", session.Selected, steve)

	wears := func() profile.Textures[profile.URL] {
		player, err := gateway.Client.Profile(t.Context(), steve.ID)
		testkit.Must(t, err)
		textures, err := player.Textures(gateway.Key)
		testkit.Must(t, err)
		return textures
	}
	testkit.Equal(t, "bare at first", wears().IsEmpty(), true)
	skin := setSkin(t, gateway, "Steve", 40, "--slim")
	testkit.Eventually(t, "the skin is worn", func() bool { return wears().Images[profile.Skin] == skin })
	testkit.Equal(t, "slim", wears().Slim, true)
	testkit.Send(t, testkit.Request{URL: string(skin)}).Want(http.StatusOK, "PNG")
}

func TestKeySurvivesAKill(t *testing.T) {
	t.Parallel()
	gateway := testkit.StartProcess(t, `signing_key: ""`)
	key := gateway.Key.PEM()

	gateway.Kill()
	gateway.Restart()
	testkit.Equal(t, "public key", gateway.Key.PEM(), key)
	gateway.Stop()
}
