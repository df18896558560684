package mineskin_test

import (
	"errors"
	"net/http"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
)

func (s *scene) skin(id profile.ID) store.SignedSkin {
	skin, err := fault.Optional(s.Store.SignedSkin(s.t.Context(), s.job(id).SkinSource))
	testkit.Must(s.t, err)
	return skin
}

func (s *scene) attempts(outcome string) float64 {
	return s.Metric("yggate_mineskin_attempts_total", `outcome="`+outcome+`"`)
}

func TestAProcessingJobIsHealthy(t *testing.T) {
	s := start(t, mood{Busy: true})
	ann := s.dressed("Ann", 1)
	testkit.Eventually(t, "the job is polled", func() bool { return s.attempts("pending") >= 2 })
	testkit.Equal(t, "obstacle", s.visibility(ann).Obstacle, profile.AwaitsSigning)
	testkit.Equal(t, "outages", s.attempts("unavailable"), 0)
}

func TestAJobThatTheServiceFailsCostsNoTry(t *testing.T) {
	for name, m := range map[string]mood{
		"no account":      {FailWith: "no_account_available"},
		"error at Mojang": {FailWith: "invalid_skin_data"},
		"unknown code":    {FailWith: "something_new"},
		"bad signature":   {Forger: testkit.Key("site")},
	} {
		t.Run(name, func(t *testing.T) {
			s := start(t, m)
			ann := s.dressed("Ann", 1)
			s.await(ann, profile.AwaitsRetry)
			testkit.Equal(t, "tries", s.skin(ann).Tries, 0)
			s.mineSkin.Set(mood{Known: true})
			s.awaitMojangs(ann)
		})
	}
}

func TestAFailedPollCostsNoTry(t *testing.T) {
	for code, status := range map[string]int{
		"job_not_found": http.StatusNotFound, "validation_error": http.StatusBadRequest, "invalid_image": http.StatusInternalServerError,
	} {
		t.Run(code, func(t *testing.T) {
			s := start(t, mood{Busy: true})
			ann := s.dressed("Ann", 1)
			s.await(ann, profile.AwaitsSigning)
			s.mineSkin.Set(mood{Fault: testkit.MineSkinError(status, code)})
			testkit.Eventually(t, "the poll fails", func() bool { return s.visibility(ann).Cause != "" })
			testkit.Equal(t, "tries", s.skin(ann).Tries, 0)
			s.mineSkin.Set(mood{Known: true})
			s.awaitMojangs(ann)
		})
	}
}

func TestAJobThatNeverFinishesIsSentAgain(t *testing.T) {
	s := start(t, mood{Busy: true})
	ann := s.dressed("Ann", 1)
	s.await(ann, profile.AwaitsSigning)
	s.holdLease(time.Hour)
	expired := s.skin(ann)
	expired.RetryAt = time.Now().Add(-time.Second)
	testkit.Must(t, s.Store.Write(t.Context(), func(tx *store.Tx) error { return tx.SaveSignedSkin(t.Context(), expired) }))
	s.holdLease(0)
	testkit.Eventually(t, "the skin is sent again", func() bool { return len(s.mineSkin.Jobs()) == 2 })
	testkit.Equal(t, "tries", s.skin(ann).Tries, 0)
}

func TestHungJobsDoNotBlockLaterSkins(t *testing.T) {
	s := start(t, mood{Hung: 2})
	s.dressed("Ann", 1)
	s.dressed("Bob", 2)
	testkit.Eventually(t, "both jobs are accepted", func() bool { return len(s.mineSkin.Jobs()) == 2 })
	s.awaitMojangs(s.dressed("Cat", 3))
}

func TestOnlyANewKeyEndsARateLimitPause(t *testing.T) {
	limited := func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Retry-After", "3600")
		testkit.MineSkinError(http.StatusTooManyRequests, "rate_limit")(w, r)
	}
	for _, how := range []string{"reload", "restart"} {
		t.Run(how, func(t *testing.T) {
			s := start(t, mood{Fault: limited}, func(cfg *config.Config) { cfg.MineSkin.APIKey = "" })
			ann := s.dressed("Ann", 1)
			s.await(ann, profile.AwaitsMineSkin)
			s.mineSkin.Set(mood{Known: true})

			s = s.at(s.Restart())
			bob := s.dressed("Bob", 2)
			testkit.Eventually(t, "the new process queues a skin", func() bool { return s.job(bob).Queued() })
			testkit.Equal(t, "obstacle with the same key", s.visibility(ann).Obstacle, profile.AwaitsMineSkin)

			if how == "reload" {
				s.reload(s.mineSkin.Use)
			} else {
				s = s.at(s.Restart(s.mineSkin.Use))
			}
			s.awaitMojangs(ann)
		})
	}
}

func TestTheOperatorRetriesRejectedSkins(t *testing.T) {
	s := start(t, mood{Fault: testkit.MineSkinError(http.StatusBadRequest, "invalid_image")})
	ann, bob, cat := s.dressed("Ann", 1), s.dressed("Bob", 2), s.dressed("Cat", 3)
	for _, id := range []profile.ID{ann, bob, cat} {
		s.await(id, profile.SkinRefused)
	}
	s.mineSkin.Set(mood{Known: true})
	retried, err := s.MineSkin.Retry(t.Context(), ann)
	testkit.Must(t, err)
	testkit.Equal(t, "retried", retried, true)
	s.awaitMojangs(ann)
	testkit.Equal(t, "another profile's obstacle", s.visibility(bob).Obstacle, profile.SkinRefused)

	queued, err := s.MineSkin.RetryAll(t.Context())
	testkit.Must(t, err)
	testkit.Equal(t, "queued", queued, 2)
	s.awaitMojangs(bob)
	s.awaitMojangs(cat)
	s.wantJobs(3)

	s.reload(off)
	testkit.Equal(t, "refused while off", errors.Is(testkit.ErrorOf(s.MineSkin.RetryAll(t.Context())), fault.Conflict), true)
}
