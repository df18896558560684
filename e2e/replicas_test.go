package e2e

import (
	"net/http"
	"sync"
	"testing"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/testkit"
)

func TestReplicasStartingTogetherAgreeOnOneKey(t *testing.T) {
	t.Parallel()
	p := newPair(t, postgresAndRedis, `signing_key: ""`)
	for _, node := range p.both() {
		node.Child = testkit.StartChild(t, node.Command("serve"))
	}
	for _, node := range p.both() {
		node.Await("the server answers", func() bool {
			var err error
			node.Key, err = node.Client.PublicKey(t.Context())
			return err == nil
		})
	}
	testkit.Equal(t, "public key", p.there.Key.PEM(), p.here.Key.PEM())
}

func TestReplicasAreOneGateway(t *testing.T) {
	t.Parallel()
	forLayouts(t, replicaLayouts, func(t *testing.T, state layout) {
		// With a long interval, the second sign-in is too soon however slow the machine is.
		p := startPair(t, state, "accounts: {login_interval: 1h}")
		steve := signUp(t, p.here, "Steve")
		testkit.Must(t, play(t.Context(), steve, p.here, p.there))
		testkit.Must(t, play(t.Context(), steve, p.there, p.here))
		_, err := p.there.Client.HasJoined(t.Context(), "Steve", profile.MadeUpServerID())
		testkit.WantStatus(t, err, http.StatusNoContent)

		// The password was checked here less than an hour ago.
		_, err = p.there.Client.Authenticate(t.Context(), "Steve@example.com", testkit.Password)
		testkit.WantStatus(t, err, http.StatusForbidden)

		for round := range 15 {
			raceForName(t, p, numbered("Racer", round))
		}
		changesReachBoth(t, p)
	})
}

// raceForName logs in two players with the same name from different upstreams, at both processes at once.
func raceForName(t *testing.T, p *pair, name profile.Name) {
	t.Helper()
	upstreams := [2]*testkit.Upstream{p.alpha, p.beta}
	rivals := [2]testkit.Player{p.alpha.Add(name), p.beta.Add(name)}
	var results [2][2]error
	var racing sync.WaitGroup
	for i, rival := range rivals {
		for j, node := range p.both() {
			racing.Go(func() { results[i][j] = logIn(t.Context(), rival, upstreams[i], node) })
		}
	}
	racing.Wait()
	winner := 0
	if results[0][0] != nil {
		winner = 1
	}
	for j, node := range p.both() {
		testkit.Must(t, results[winner][j])
		testkit.WantStatus(t, results[1-winner][j], http.StatusNoContent)
		testkit.Eventually(t, "the name is the winner's", func() bool { return lookUpName(t.Context(), rivals[winner].Ref, node) == nil })
	}
}

func changesReachBoth(t *testing.T, p *pair) {
	ctx := t.Context()
	sunny, revoked, banned := signUp(t, p.here, "Sunny"), signUp(t, p.here, "Revoked"), p.alpha.Add("Banned")
	// All of the old state gets into both processes' caches, and into Redis.
	pending := profile.MadeUpServerID()
	for _, node := range p.both() {
		testkit.Must(t, play(ctx, sunny, node, node))
		testkit.Must(t, play(ctx, revoked, node, node))
		testkit.Must(t, logIn(ctx, banned, p.alpha, node))
	}
	testkit.Must(t, p.here.Client.Join(ctx, revoked, pending))

	testkit.Send(t, testkit.Request{
		Method: http.MethodPost, URL: p.here.URL + "/authserver/invalidate", Body: `{"accessToken":"` + string(revoked.AccessToken) + `"}`,
	}).Want(http.StatusNoContent)
	p.here.Run("profile", "ban", "Banned")
	p.here.Run("profile", "rename", "Sunny", "Rainy")
	skin := setSkin(t, p.here, "Rainy", 90)

	facts := map[string]func(*testkit.Process) bool{
		"the token is revoked": func(node *testkit.Process) bool {
			return yggclient.Status(node.Client.Validate(ctx, revoked)) == http.StatusForbidden
		},
		"the revoked token's join is void": func(node *testkit.Process) bool {
			_, err := node.Client.HasJoined(ctx, "Revoked", pending)
			return yggclient.Status(err) == http.StatusNoContent
		},
		"the ban holds": func(node *testkit.Process) bool {
			return yggclient.Status(logIn(ctx, banned, p.alpha, node)) == http.StatusNoContent
		},
		"the old name is free": func(node *testkit.Process) bool {
			found, err := node.Client.Names(ctx, "Sunny")
			return err == nil && len(found) == 0
		},
		"the new name and skin are served": func(node *testkit.Process) bool {
			player, _ := node.Client.Profile(ctx, sunny.Selected.ID)
			textures, err := player.Textures(node.Key)
			return err == nil && player.Name == "Rainy" && textures.Images[profile.Skin] == skin
		},
	}
	for what, holds := range facts {
		for _, node := range p.both() {
			testkit.Eventually(t, what, func() bool { return holds(node) })
		}
	}
	// A process with empty caches meets whatever Redis still has of the old state.
	p.there.Restart()
	for what, holds := range facts {
		testkit.Equal(t, "after a restart, "+what, holds(p.there), true)
	}
}

func TestRedisSparesReplicasTheSameWork(t *testing.T) {
	t.Parallel()
	p := startPair(t, postgresAndRedis, "")
	alex := p.alpha.Add("Alex")
	for _, node := range p.both() {
		testkit.Must(t, lookUpName(t.Context(), alex.Ref, node))
		testkit.Must(t, lookUpProfile(t.Context(), alex.Ref, node))
	}
	testkit.Equal(t, "signatures", p.total("yggate_signatures_total"), 1)
	testkit.Equal(t, "name lookups upstream", len(p.alpha.Received(testkit.RouteNames)), 1)
	testkit.Equal(t, "profile lookups upstream", len(p.alpha.Received(testkit.RouteProfile)), 1)
	sharedHits := testkit.Metric(t, p.there.AdminURL, "yggate_cache_shared_hits_total", `cache="upstream_profiles"`)
	testkit.Equal(t, "answers came from Redis", sharedHits > 0, true)
}
