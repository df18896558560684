package web_test

import (
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

func TestPagesSayWhoSeesASkin(t *testing.T) {
	t.Parallel()
	mojang := testkit.StartUpstream(t, "mojang", testkit.Mojang)
	mineSkin := testkit.StartMineSkin(t, mojang)
	mineSkin.Set(testkit.MineSkinMood{Busy: true})
	g := testkit.StartGateway(t, testkit.With(mojang.Backend()), mineSkin.Use)
	b, players := member(t, g, "ann", "Ann")
	path := profilePath(players[0])
	await := func(key i18n.Key) {
		testkit.Eventually(t, string(key), func() bool { return strings.Contains(b.get(path).Body, english(key)) })
	}
	b.get(path).says("mineskin.third_party")
	g.Dress(players[0].ID, profile.Skin, 1)
	await("obstacle.signing")
	b.get(path).says("seen_by.gateway")
	mineSkin.Set(testkit.MineSkinMood{})
	await("seen_by.everyone")
	administrator(t, g).get("/admin/players/" + players[0].ID.String()).says("seen_by.everyone")
}
