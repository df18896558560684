package doctor_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/testkit"
)

func TestMineSkin(t *testing.T) {
	t.Parallel()
	mojang := testkit.StartUpstream(t, "mojang", testkit.Mojang)
	mineSkin, cfg := testkit.StartMineSkin(t, mojang), unserved(t, mojang.Backend())
	mineSkin.Use(cfg)
	examine(t, cfg, true, "sent to this third party", "Set its textures to passthrough")
	cfg.MineSkin.APIKey += "x"
	out := examine(t, cfg, false, "MineSkin refused the API key with status 403 and the error invalid_api_key")
	testkit.Equal(t, "the key is shown", strings.Contains(out, testkit.MineSkinKey), false)
	cfg.MineSkin.APIKey = ""
	mineSkin.Set(testkit.MineSkinMood{Fault: testkit.Page(http.StatusBadGateway)})
	examine(t, cfg, false, "MineSkin is unavailable: the reply has status 502", "without a key")
	cfg.MineSkin.Enabled = false
	examine(t, cfg, true)
	testkit.Equal(t, "requests", mineSkin.Requests(), 3)
	testkit.Equal(t, "uploads", len(mineSkin.Jobs()), 0)
}
