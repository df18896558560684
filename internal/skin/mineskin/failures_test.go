package mineskin_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
)

func TestFailedJobIsRetriedUpToACap(t *testing.T) {
	s := start(t, mood{FailWith: "skin_change_failed"})
	session := s.AddPlayer("Ann")
	ann := session.Selected.ID
	s.Dress(ann, profile.Skin, 1)
	testkit.Equal(t, "cause", s.await(ann, profile.AwaitsRetry).Cause, "MineSkin's job failed with the error skin_change_failed")
	testkit.Eventually(t, "it is given up", func() bool {
		s.hurry(ann)
		return s.visibility(ann).Obstacle == profile.SkinGivenUp
	})
	s.mineSkin.Set(mood{Known: true})
	testkit.Must(t, testkit.ErrorOf(s.Play(session)))
	s.awaitMojangs(s.dressed("Last", 2))
	s.wantJobs(5 + 1)
	s.wantOurs(ann)
}

func TestRefusalIsFinal(t *testing.T) {
	for name, m := range map[string]mood{
		"upload": {Fault: testkit.MineSkinError(http.StatusForbidden, "invalid_image")},
		"job":    {FailWith: "invalid_image"},
	} {
		t.Run(name, func(t *testing.T) {
			s := start(t, m)
			ann := s.dressed("Ann", 1)
			s.await(ann, profile.SkinRefused)
			testkit.Equal(t, "queued", s.job(ann).Queued(), false)
			before := s.mineSkin.Requests()
			s.mineSkin.Set(mood{Known: true})
			s.wantOurs(s.dressed("Twin", 1))
			s.awaitMojangs(s.dressed("Last", 2))
			testkit.Equal(t, "requests", s.mineSkin.Requests(), before+1)
		})
	}
}

// The stand-in fails the test if an upload comes sooner than it asked.
func TestRateLimitsAreObeyed(t *testing.T) {
	s := start(t, mood{Limit: true, Delay: 2 * time.Second})
	ann, bob := s.dressed("Ann", 1), s.dressed("Bob", 2)
	testkit.Equal(t, "cause", s.await(ann, profile.AwaitsMineSkin).Cause, "MineSkin's rate limit was reached")
	s.mineSkin.Set(mood{Known: true, Delay: time.Second})
	s.awaitMojangs(ann)
	s.awaitMojangs(bob)
	s.wantJobs(2)
}

func TestOutagesCostNoTry(t *testing.T) {
	elsewhere := testkit.StartUpstream(t, "elsewhere", testkit.Standard)
	for name, fault := range map[string]http.HandlerFunc{
		"503": testkit.MineSkinError(http.StatusServiceUnavailable, "service_unavailable"), "page": testkit.Page(http.StatusOK),
		"no account": testkit.MineSkinError(http.StatusServiceUnavailable, "no_account_available"),
		"reset":      testkit.Reset, "endless": testkit.Endless, "key": testkit.MineSkinError(http.StatusForbidden, "invalid_api_key"),
		"uncaught error":   testkit.MineSkinError(http.StatusInternalServerError, "internal_error"),
		"500 for an image": testkit.MineSkinError(http.StatusInternalServerError, "invalid_image"),
		"unknown route":    testkit.MineSkinError(http.StatusNotFound, "not_found"),
		"echo":             testkit.MineSkinError(http.StatusBadRequest, testkit.MineSkinKey),
		"redirect": func(w http.ResponseWriter, r *http.Request) {
			http.Redirect(w, r, elsewhere.URL+"/v2/queue", http.StatusTemporaryRedirect)
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := start(t, mood{Fault: fault})
			ann := s.dressed("Ann", 1)
			s.await(ann, profile.AwaitsMineSkin)
			s.wantOurs(ann)
			skin, err := s.Store.SignedSkin(t.Context(), s.job(ann).SkinSource)
			testkit.Must(t, err)
			testkit.Equal(t, "tries", skin.Tries, 0)
			s.mineSkin.Set(mood{Known: true})
			s.awaitMojangs(ann)
			testkit.Equal(t, "the key is in the log", strings.Contains(s.Logs.String(), testkit.MineSkinKey), false)
			testkit.Equal(t, "redirects followed", len(elsewhere.Received(testkit.RouteOther)), 0)
		})
	}
}

func TestLoginDoesNotWaitForAHungMineSkin(t *testing.T) {
	release := make(chan struct{})
	defer close(release)
	s := start(t, mood{Fault: func(http.ResponseWriter, *http.Request) { <-release }})
	remote := s.site.Add("Remote")
	s.MustLogIn(s.site, "Remote")
	testkit.Eventually(t, "MineSkin is asked", func() bool { return s.mineSkin.Requests() == 1 })
	testkit.Equal(t, "textures", s.Wears(s.MustLogIn(s.site, "Remote")), remote.Textures)
	testkit.Equal(t, "requests that ended", s.Metric("yggate_mineskin_attempts_total"), 0)
}

func TestForgedResultIsNotServed(t *testing.T) {
	s := start(t, mood{Known: true, Forger: testkit.Key("site")}) // a backend's key, but not Mojang's
	ann := s.dressed("Ann", 1)
	testkit.Equal(t, "cause", s.await(ann, profile.AwaitsRetry).Cause, "the result is not signed by Mojang")
	s.wantOurs(ann)
	testkit.Equal(t, "unverified", s.Metric("yggate_mineskin_attempts_total", `outcome="unverified"`) > 0, true)
}

func TestDownloadsAreGuardedAndCapped(t *testing.T) {
	s := start(t, mood{Known: true})
	private := testkit.StartUpstream(t, "private", testkit.Standard)
	remote := s.site.Add("Remote")
	remote.Textures.Images[profile.Skin] = private.ImageURL() // on its skin domain, but not at its own port
	s.site.Put(remote)
	s.MustLogIn(s.site, "Remote")
	s.await(remote.ID, profile.AwaitsImage)
	testkit.Eventually(t, "it is given up", func() bool {
		s.hurry(remote.ID)
		return s.visibility(remote.ID).Obstacle == profile.SkinGivenUp
	})
	testkit.Equal(t, "downloads", len(private.Received(testkit.RouteImage)), 0)
	testkit.Equal(t, "requests", s.mineSkin.Requests(), 0)
}

func TestANewKeyEndsThePause(t *testing.T) {
	t.Parallel()
	for name, cause := range map[string]string{
		"keyed":    `{"key":"mineskin_cause.key_refused","args":[{"text":"403"},{"text":"invalid_api_key"}]}`,
		"schema 6": "status 403 invalid_api_key",
	} {
		t.Run(name, func(t *testing.T) {
			s := start(t, mood{Known: true}, off)
			ann := s.dressed("Ann", 1)
			testkit.Must(t, s.Store.Write(t.Context(), func(tx *store.Tx) error {
				return tx.SaveQueueLease(t.Context(), store.QueueLease{FreeAt: time.Now().Add(time.Hour), Failures: 9, Cause: cause})
			}))
			s.reload(s.mineSkin.Use)
			s.awaitMojangs(ann)
		})
	}
}

func TestAHungImageHostHoldsTheQueueOnce(t *testing.T) {
	s := start(t, mood{Known: true})
	s.site.Override(testkit.Hang, testkit.RouteImage)
	for _, name := range []profile.Name{"One", "Two", "Three"} {
		s.MustLogIn(s.site, s.site.Add(name).Name)
	}
	s.awaitMojangs(s.dressed("Ann", 1))
	testkit.Equal(t, "downloads", len(s.site.Received(testkit.RouteImage)) <= 1, true)
}
