package mineskin_test

import (
	"image/color"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/servers"
)

func shadeOf(job testkit.MineSkinJob) uint8 {
	return color.GrayModel.Convert(job.Image.At(0, 0)).(color.Gray).Y
}

func TestLoginsComeFirstAfterADeadReplicasTurn(t *testing.T) {
	s := start(t, mood{Known: true})
	s.holdLease(time.Hour)
	ann := s.dressed("Ann", 1)
	testkit.Eventually(t, "Ann is queued", func() bool { return s.job(ann).Queued() })
	bob := s.AddPlayer("Bob")
	s.Dress(bob.Selected.ID, profile.Skin, 2)
	testkit.Must(t, testkit.ErrorOf(s.Play(bob)))
	testkit.Eventually(t, "Bob is urgent", func() bool { return s.job(bob.Selected.ID).Urgency == store.LoggingIn })
	s.wantJobs(0)
	s.holdLease(100 * time.Millisecond)
	s.awaitMojangs(ann)
	testkit.Equal(t, "the first skin", shadeOf(s.wantJobs(2)[0]), 2)
}

func TestGreedyPlayerHasOnePlaceAndAPace(t *testing.T) {
	s := start(t, mood{Known: true})
	s.holdLease(time.Hour)
	greedy := s.dressed("Greedy", 0)
	var last profile.URL
	for shade := range uint8(30) {
		last = s.Dress(greedy, profile.Skin, shade)
	}
	testkit.Eventually(t, "the last skin is queued", func() bool { return s.job(greedy).URL == last })
	waiting, err := s.Store.CountSkinJobs(t.Context())
	testkit.Must(t, err)
	testkit.Equal(t, "places", waiting, 1)
	s.holdLease(0)
	s.awaitMojangs(greedy)
	testkit.Equal(t, "the skin sent", shadeOf(s.wantJobs(1)[0]), 29)

	for shade := range uint8(4) {
		s.Dress(greedy, profile.Skin, 100+shade)
		s.awaitMojangs(greedy)
	}
	last = s.Dress(greedy, profile.Skin, 200)
	testkit.Eventually(t, "the sixth skin is queued", func() bool { return s.job(greedy).URL == last })
	s.awaitMojangs(s.dressed("Modest", 201))
	s.wantJobs(5 + 1)
	s.wantOurs(greedy)

	account, err := s.Accounts.Find(t.Context(), "Greedy")
	testkit.Must(t, err)
	fresh, err := s.Auth.AddProfile(t.Context(), account.ID, "Fresh", profile.ID{})
	testkit.Must(t, err)
	s.Dress(fresh.ID, profile.Skin, 202)
	testkit.Eventually(t, "a new profile waits too", func() bool { return s.job(fresh.ID).DueAt.After(time.Now()) })
}

func TestRestartInMidQueueWithTwoReplicas(t *testing.T) {
	t.Parallel()
	t.Run("sqlite", func(t *testing.T) { restartInMidQueue(start(t, mood{Busy: true})) })
	t.Run("postgres", func(t *testing.T) {
		database := config.Secret(servers.StartPostgres(t).NewDatabase())
		restartInMidQueue(start(t, mood{Busy: true}, func(cfg *config.Config) { cfg.Database = database }))
	})
}

func restartInMidQueue(first *scene) {
	t, second := first.t, first.at(first.Replica())
	first.mineSkin.Set(mood{Busy: true, Delay: 300 * time.Millisecond})
	first.holdLease(time.Hour)
	players := []profile.ID{first.dressed("Ann", 1), second.dressed("Bob", 2), first.dressed("Cat", 3), second.dressed("Twin", 1)}
	first.holdLease(0)
	testkit.Eventually(t, "a job is under way", func() bool { return len(first.mineSkin.Jobs()) > 0 })
	first.Stop()
	second = second.at(second.Restart())
	first = first.at(first.Replica())
	for _, id := range players {
		first.wantOurs(id) // so that both remember that there is no result
		second.wantOurs(id)
	}
	first.mineSkin.Set(mood{Delay: 300 * time.Millisecond})
	for _, id := range players {
		testkit.Equal(t, "the replicas' results", first.awaitMojangs(id), second.awaitMojangs(id))
	}
	result := first.served(players[0])
	first = first.at(first.Restart())
	testkit.Equal(t, "the result after a restart", first.awaitMojangs(players[0]), result)
	first.wantJobs(3)
}
