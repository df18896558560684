package admin_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

func retrySkins(t *testing.T, p *panel) {
	p.call("POST /retry-skins", "").Want(http.StatusConflict, "mineskin.enabled")
	mineSkin := testkit.StartMineSkin(t, testkit.StartUpstream(t, "mojang", testkit.Mojang))
	mineSkin.Set(testkit.MineSkinMood{Fault: testkit.MineSkinError(http.StatusBadRequest, "invalid_image")})
	next := *p.Config.Load()
	mineSkin.Use(&next)
	testkit.Must(t, p.Reload(t.Context(), func() (*config.Config, error) { return &next, nil }))

	id := p.AddAccount("rejected@example.com", "Rejected")[0].ID
	p.call("POST /profiles/Rejected/retry-skin", "").Want(http.StatusOK, `"queued":0`)
	p.Dress(id, profile.Skin, 77)
	for _, operation := range []string{"POST /profiles/Rejected/retry-skin", "POST /retry-skins"} {
		testkit.Eventually(t, "the skin is rejected", func() bool {
			return strings.Contains(p.call("GET /profiles/Rejected", "").Body, `"obstacle":"refused"`)
		})
		result := testkit.Decode[struct{ Queued int }](p.call(operation, "").Want(http.StatusOK))
		testkit.Equal(t, operation+" queued a skin", result.Queued > 0, true)
	}
}
