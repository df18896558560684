package federation_test

import (
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

func mirrorFirst(cfg *config.Config) { cfg.Backends[0].Textures = config.TexturesMirror }

func (n network) awaitMirror(id profile.ID) (skin profile.URL) {
	testkit.Eventually(n.t, "the skin is ours", func() bool {
		skin = n.WornBy(id).Images[profile.Skin]
		return strings.HasPrefix(string(skin), string(n.Config.Load().PublicURL)+"/textures/")
	})
	return skin
}

func TestMirror(t *testing.T) {
	n := start(t, mirrorFirst)
	alex := n.a.Add("Alex")
	testkit.Equal(t, "until it is copied", n.Wears(n.MustLogIn(n.a, "Alex")), alex.Textures)
	first := n.awaitMirror(alex.ID)
	testkit.Equal(t, "at the next login", n.Wears(n.MustLogIn(n.a, "Alex")).Images[profile.Skin], first)

	alex.Textures.Images[profile.Skin] = n.a.ImageURL() + "z"
	n.a.Put(alex)
	testkit.Equal(t, "a new skin", n.Wears(n.MustLogIn(n.a, "Alex")), alex.Textures)
	second := n.awaitMirror(alex.ID)
	testkit.Equal(t, "a new copy", second != first, true)
	n.a.Override(down)
	testkit.Send(t, testkit.Request{URL: string(second)}).Want(200, "PNG")
}

func TestMirrorStaysOffOtherPrivateHosts(t *testing.T) {
	n := start(t, mirrorFirst)
	alex := n.a.Add("Alex")
	alex.Textures.Images[profile.Skin] = n.b.ImageURL()
	n.a.Put(alex)
	n.MustLogIn(n.a, "Alex")
	testkit.Eventually(t, "the fetch is refused", func() bool { return strings.Contains(n.Logs.String(), "fetch_allow") })
	testkit.Equal(t, "requests", len(n.b.Received(testkit.RouteImage)), 0)

	n.Gateway = n.Restart(testkit.FetchFromLoopback)
	n.awaitMirror(alex.ID)
}
