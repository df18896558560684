package mineskin_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/wire"
	"github.com/yggate/yggate/internal/testkit"
)

func TestKnownImageIsServedByteForByte(t *testing.T) {
	s := start(t, mood{Known: true})
	session := s.AddPlayer("Ann")
	s.Dress(session.Selected.ID, profile.Skin, 1)
	testkit.Equal(t, "the lookup", s.awaitMojangs(session.Selected.ID), s.wantJobs(1)[0].Result)
	player, err := s.Play(session)
	testkit.Must(t, err)
	testkit.Equal(t, "the player", player.Ref, session.Selected)
	testkit.Equal(t, "the login", texturesOf(player), s.wantJobs(1)[0].Result)
	testkit.Equal(t, "requests", s.mineSkin.Requests(), 1)
	testkit.Equal(t, "visibility", s.visibility(player.ID), profile.Visibility{SeenBy: profile.SeenByEveryone})
	testkit.Equal(t, "signed", s.Metric("yggate_mineskin_attempts_total", `outcome="signed"`), 1)

	s.reload(off)
	s.wantOurs(player.ID)
}

func TestQueuedImageIsOursUntilItIsDone(t *testing.T) {
	s := start(t, mood{Busy: true})
	ann := s.dressed("Ann", 1)
	testkit.Equal(t, "audience", s.await(ann, profile.AwaitsSigning).SeenBy, profile.SeenByGateway)
	s.wantOurs(ann)
	testkit.Eventually(t, "one player waits", func() bool { return s.Metric("yggate_mineskin_waiting_players") == 1 })
	s.mineSkin.Set(mood{})
	testkit.Equal(t, "the result", s.awaitMojangs(ann), s.wantJobs(1)[0].Result)
}

func TestOneJobForEachPixelsAndModel(t *testing.T) {
	s := start(t, mood{})
	remote := s.site.Add("Remote")
	remote.Textures.Images[profile.Skin] = profile.URL(s.site.URL + "/textures/a")
	s.site.Put(remote)
	s.MustLogIn(s.site, "Remote")
	ann, bob := s.dressed("Ann", 'a'), s.AddAccount("bob", "Bob")[0].ID
	testkit.Must(t, s.Skins.Upload(t.Context(), ownership.Operator, bob, profile.Skin, testkit.PNG(256, 128, 'a'), false))
	result := s.awaitMojangs(remote.ID)
	testkit.Equal(t, "the same pixels, uploaded", s.awaitMojangs(ann), result)
	testkit.Equal(t, "the same pixels, in HD", s.awaitMojangs(bob), result)
	testkit.Equal(t, "the next login", texturesOf(s.MustLogIn(s.site, "Remote")), result)
	s.wantJobs(1)

	testkit.Must(t, s.Skins.SetModel(t.Context(), ownership.Operator, bob, true))
	testkit.Equal(t, "the slim result", s.awaitMojangs(bob), s.wantJobs(2)[1].Result)
	testkit.Equal(t, "slim", s.wantJobs(2)[1].Slim, true)
}

func TestWhatIsNeverSent(t *testing.T) {
	s := start(t, mood{Known: true})
	notch, stranger, bare := s.mojang.Add("Notch"), s.site.Add("Stranger"), s.AddAccount("bare", "Bare")[0].ID
	original := texturesOf(s.MustLogIn(s.mojang, "Notch"))
	s.wantOurs(stranger.ID) // who has never logged in
	s.wantOurs(bare)
	testkit.Equal(t, "without a skin", s.visibility(bare), profile.Visibility{})

	s.Dress(notch.ID, profile.Cape, 1)
	testkit.Equal(t, "Mojang's own property", s.served(notch.ID), original)
	testkit.Equal(t, "with a cape", s.visibility(notch.ID), profile.Visibility{SeenBy: profile.SeenByEveryone, CapeDropped: true})
	s.reload(testkit.With(s.mojang.Backend(), s.site.Backend()))
	s.wantOurs(notch.ID)
	s.await(notch.ID, profile.SkinResigned)

	s.awaitMojangs(s.dressed("Last", 1))
	s.wantJobs(1)
	for _, id := range []profile.ID{notch.ID, stranger.ID, bare} {
		testkit.Equal(t, "the queued skin", s.job(id).URL, "")
	}
}

func TestCustomCapes(t *testing.T) {
	s := start(t, mood{Known: true})
	ann := s.dressed("Ann", 1)
	s.Dress(ann, profile.Cape, 2)
	s.awaitMojangs(ann)
	testkit.Equal(t, "dropped", s.visibility(ann).CapeDropped, true)

	s.reload(func(cfg *config.Config) { cfg.MineSkin.CustomCapes = config.CapesKeep })
	s.wantOurs(ann)
	s.await(ann, profile.CapeKept)
	testkit.Must(t, s.Skins.SetCapeHidden(t.Context(), ownership.Operator, ann, true))
	testkit.Equal(t, "with the cape hidden", s.served(ann), s.wantJobs(1)[0].Result)
}

func TestNothingHappensUntilItIsSwitchedOn(t *testing.T) {
	s := start(t, mood{Known: true}, off)
	s.reload(testkit.With(s.mojang.Backend(), s.site.Backend()))
	keys := func() []wire.PublishedKey {
		return testkit.Decode[wire.PublicKeys](s.Get("/minecraftservices/publickeys")).ProfileProperty
	}
	ann := s.dressed("Ann", 1)
	s.wantOurs(ann)
	testkit.Equal(t, "keys", len(keys()), 1)
	testkit.Equal(t, "visibility", s.visibility(ann), profile.Visibility{})
	s = s.at(s.Restart())
	testkit.Equal(t, "the queued skin", s.job(ann).URL, "")
	testkit.Equal(t, "requests", s.mineSkin.Requests(), 0)

	// Nobody asks for Ann, as after an import.
	s.reload(s.mineSkin.Use)
	s.await(ann, "")
	s.wantJobs(1)
	testkit.Equal(t, "our key, the built-in one and the published one", len(keys()), 3)
	testkit.Equal(t, "the last key", keys()[2].Key.Equal(s.mojang.PublicKey().PublicKey), true)

	// Without the backend, its key is no longer Mojang's.
	s.mineSkin.Set(mood{Fault: testkit.Page(http.StatusBadGateway)})
	s.reload(testkit.With())
	testkit.Eventually(t, "the result is withdrawn", func() bool { return s.Key.Verifies(s.served(ann)) })
	testkit.Equal(t, "our key and the built-in one", len(keys()), 2)
	testkit.Equal(t, "Mojang's host is allowed", strings.Contains(s.Get("/").Body, `".minecraft.net"`), true)
}
