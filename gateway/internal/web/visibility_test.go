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

func TestAnAdministratorRetriesARejectedSkin(t *testing.T) {
	t.Parallel()
	mojang := testkit.StartUpstream(t, "mojang", testkit.Mojang)
	mineSkin := testkit.StartMineSkin(t, mojang)
	mineSkin.Set(testkit.MineSkinMood{FailWith: "invalid_image"})
	g := testkit.StartGateway(t, testkit.With(mojang.Backend()), mineSkin.Use)
	ann, root := g.AddAccount("ann", "Ann")[0], administrator(t, g)
	shows := func(key i18n.Key) bool { return strings.Contains(root.get(playerPath(ann)).Body, english(key)) }
	g.Dress(ann.ID, profile.Skin, 1)
	testkit.Eventually(t, "the page offers a retry", func() bool { return shows("mineskin.retry") })
	mineSkin.Set(testkit.MineSkinMood{Known: true})
	root.post(playerPath(ann)+"/retry-skin", form{}).says("done.saved")
	testkit.Eventually(t, "the skin is signed", func() bool { return shows("seen_by.everyone") })
	testkit.Equal(t, "the page still offers a retry", shows("mineskin.retry"), false)
}
