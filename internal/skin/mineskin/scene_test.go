package mineskin_test

import (
	"errors"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/skin/mineskin"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
)

func TestMain(m *testing.M) {
	mineskin.ShortenWaits()
	testkit.RunInParallel(12)
	m.Run()
}

type mood = testkit.MineSkinMood

// scene is a gateway with MineSkin, Mojang and a third-party site.
type scene struct {
	*testkit.Gateway
	t            *testing.T
	mojang, site *testkit.Upstream
	mineSkin     *testkit.MineSkin
}

func passthrough(b *config.Backend) { b.Textures = config.TexturesPassthrough }

func off(cfg *config.Config) { cfg.MineSkin.Enabled = false }

func start(t *testing.T, m mood, options ...testkit.Option) *scene {
	t.Parallel()
	s := &scene{t: t, mojang: testkit.StartUpstream(t, "mojang", testkit.Mojang), site: testkit.StartUpstream(t, "site", testkit.Standard)}
	s.mineSkin = testkit.StartMineSkin(t, s.mojang)
	s.mineSkin.Set(m)
	defaults := []testkit.Option{testkit.With(s.mojang.Backend(passthrough), s.site.Backend()), s.mineSkin.Use}
	s.Gateway = testkit.StartGateway(t, append(defaults, options...)...)
	return s
}

func (s *scene) at(g *testkit.Gateway) *scene {
	other := *s
	other.Gateway = g
	return &other
}

func (s *scene) reload(change testkit.Option) {
	next := *s.Config.Load()
	change(&next)
	testkit.Must(s.t, s.Reload(s.t.Context(), func() (*config.Config, error) { return &next, nil }))
}

// dressed makes a local player who has uploaded a skin.
func (s *scene) dressed(name profile.Name, shade uint8) profile.ID {
	id := s.AddAccount(profile.Login(name), name)[0].ID
	s.Dress(id, profile.Skin, shade)
	return id
}

func texturesOf(player yggclient.Player) profile.Signed {
	return profile.Signed{Value: player.Properties[0].Value, Signature: player.Properties[0].Signature}
}

func (s *scene) served(id profile.ID) profile.Signed {
	s.t.Helper()
	player, err := s.Client.Profile(s.t.Context(), id)
	testkit.Must(s.t, err)
	return texturesOf(player)
}

func (s *scene) wantOurs(id profile.ID) {
	s.t.Helper()
	testkit.Equal(s.t, "it is under our signature", s.Key.Verifies(s.served(id)), true)
}

func (s *scene) awaitMojangs(id profile.ID) profile.Signed {
	s.t.Helper()
	testkit.Eventually(s.t, "it is under Mojang's signature", func() bool { return s.mojang.PublicKey().Verifies(s.served(id)) })
	return s.served(id)
}

func (s *scene) visibility(id profile.ID) profile.Visibility {
	s.t.Helper()
	p, err := s.Store.Profile(s.t.Context(), id)
	testkit.Must(s.t, err)
	report, err := s.LoginLog.Report(s.t.Context(), p)
	testkit.Must(s.t, err)
	if report.SkinVisibility == nil {
		return profile.Visibility{}
	}
	return *report.SkinVisibility
}

func (s *scene) await(id profile.ID, obstacle profile.Obstacle) profile.Visibility {
	s.t.Helper()
	var v profile.Visibility
	testkit.Eventually(s.t, "the obstacle is "+string(obstacle), func() bool {
		v = s.visibility(id)
		return v.Obstacle == obstacle
	})
	return v
}

func (s *scene) job(id profile.ID) store.SkinJob {
	job, err := fault.Optional(s.Store.SkinJob(s.t.Context(), id))
	testkit.Must(s.t, err)
	return job
}

func (s *scene) wantJobs(count int) []testkit.MineSkinJob {
	s.t.Helper()
	jobs := s.mineSkin.Jobs()
	testkit.Equal(s.t, "uploads", len(jobs), count)
	return jobs
}

// hurry ends the wait before a player's next try.
func (s *scene) hurry(id profile.ID) {
	ctx := s.t.Context()
	testkit.Must(s.t, s.Store.Write(ctx, func(tx *store.Tx) error {
		lease, err := tx.QueueLease(ctx)
		job, _ := tx.SkinJob(ctx, id)
		skin, _ := tx.SignedSkin(ctx, job.SkinSource)
		if lease.Holder != "" || !job.Queued() || skin.Job != "" {
			return err
		}
		if job.DueAt, skin.RetryAt = time.Now(), time.Now(); skin.Pixels != "" {
			err = tx.SaveSignedSkin(ctx, skin)
		}
		return errors.Join(err, tx.SaveSkinJob(ctx, job))
	}))
}

// holdLease takes the lease and does not release it, like a replica that dies during a step.
func (s *scene) holdLease(length time.Duration) {
	ctx := s.t.Context()
	testkit.Eventually(s.t, "the lease is free", func() (taken bool) {
		testkit.Must(s.t, s.Store.Write(ctx, func(tx *store.Tx) error {
			lease, err := tx.QueueLease(ctx)
			if taken = lease.Holder == "" || lease.Holder == "dead"; !taken {
				return err
			}
			return tx.SaveQueueLease(ctx, store.QueueLease{Holder: "dead", FreeAt: time.Now().Add(length)})
		}))
		return taken
	})
}
