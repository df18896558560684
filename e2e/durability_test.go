package e2e

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"path/filepath"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/servers"
)

// orCutOff ignores the error of a request that got no reply.
func orCutOff(err error) error {
	if _, unanswered := errors.AsType[*url.Error](err); unanswered {
		return nil
	}
	return err
}

func TestAcknowledgedWritesSurviveAKill(t *testing.T) {
	t.Parallel()
	forLayouts(t, []layout{sqliteAlone, postgresAlone}, func(t *testing.T, state layout) {
		// The load signs in to one account without a pause, so that the kill interrupts a write. Every token must stay valid.
		p := newPair(t, state, "accounts: {login_interval: 0s, max_tokens: 1000}")
		node := p.here
		node.Start()
		node.AddPlayer("Steve")
		for round := range 3 {
			session, err := node.Client.Authenticate(t.Context(), "Steve@example.com", testkit.Password)
			testkit.Must(t, err)
			// Each task has a slice to itself, which is read once the load has stopped.
			var admitted [3][]profile.Ref
			var issued, replaced []yggclient.Session
			writes := workload{
				"sign-in": func(ctx context.Context, _ int) error {
					fresh, err := node.Client.Authenticate(ctx, "Steve@example.com", testkit.Password)
					if err == nil {
						issued = append(issued, fresh)
					}
					return orCutOff(err)
				},
				"refresh": func(ctx context.Context, _ int) error {
					next, err := node.Client.Refresh(ctx, session, profile.Ref{})
					if err == nil {
						replaced, session = append(replaced, session), next
					}
					return orCutOff(err)
				},
			}
			for i := range admitted {
				writes[fmt.Sprint("first login ", i)] = func(ctx context.Context, n int) error {
					player := p.alpha.Add(numbered(fmt.Sprintf("P%d_%d_", round, i), n))
					err := logIn(ctx, player, p.alpha, node)
					// The upstream forgets the player, so that only the database can answer for them.
					p.alpha.Remove(player.ID)
					if err == nil {
						admitted[i] = append(admitted[i], player.Ref)
					}
					return orCutOff(err)
				}
			}
			traffic := startLoad(t, writes)
			traffic.advance(3)
			node.Kill()
			traffic.stop()
			if p.postgres != nil {
				p.postgres.Kill()
				p.postgres.Start()
			}
			node.Start()

			testkit.Equal(t, "every kind was written", min(len(issued), len(replaced), len(admitted[0])) >= 3, true)
			for _, players := range admitted {
				for _, player := range players {
					testkit.Must(t, lookUpName(t.Context(), player, node))
				}
			}
			for _, session := range issued {
				testkit.Must(t, node.Client.Validate(t.Context(), session))
			}
			for _, session := range replaced {
				testkit.WantStatus(t, node.Client.Validate(t.Context(), session), http.StatusForbidden)
			}
		}
	})
}

func TestBackupMovesARunningGatewayFromSQLiteToPostgres(t *testing.T) {
	t.Parallel()
	const ownKey = "signing_key: \"\"\n"
	p, ctx := newPair(t, sqliteAlone, ownKey), t.Context()
	old := p.here
	old.Start()
	steve, alex := signUp(t, old, "Steve"), p.alpha.Add("Alex")
	_, hash, _ := strings.Cut(string(setSkin(t, old, "Steve", 70)), "/textures/")
	testkit.Must(t, logIn(ctx, alex, p.alpha, old))
	traffic := startLoad(t, workload{"first login": func(ctx context.Context, n int) error {
		return logIn(ctx, p.alpha.Add(numbered("New", n)), p.alpha, old)
	}})
	traffic.advance(3)
	file := filepath.Join(t.TempDir(), "yggate.backup")
	old.Run("backup", file)
	traffic.stop()

	database := servers.StartPostgres(t).NewDatabase()
	moved := testkit.NewProcess(t, ownKey+fmt.Sprintf("database: %q\nbackends: [{name: alpha, url: %q}]", database, p.alpha.Root))
	moved.Run("restore", file)
	moved.Start()
	testkit.Equal(t, "public key", moved.Key.PEM(), old.Key.PEM())
	testkit.Must(t, play(ctx, steve, moved, moved))
	_, err := moved.Client.Authenticate(ctx, "Steve@example.com", testkit.Password)
	testkit.Must(t, err)
	testkit.Send(t, testkit.Request{URL: moved.URL + "/textures/" + hash}).Want(http.StatusOK, "PNG")
	testkit.Equal(t, "Alex is stored", strings.Contains(moved.Run("profile", "list"), "Alex"), true)
	testkit.Must(t, logIn(ctx, alex, p.alpha, moved))
	testkit.Must(t, logIn(ctx, p.alpha.Add("Later"), p.alpha, moved))

	output, err := moved.Command("restore", file).CombinedOutput()
	if err == nil || !strings.Contains(string(output), "is not new") {
		t.Fatalf("restoring into a database in use gave %v: %s", err, output)
	}
}

func TestSignaturesAreReusedAfterARestart(t *testing.T) {
	t.Parallel()
	forLayouts(t, []layout{sqliteAlone, postgresAlone}, func(t *testing.T, state layout) {
		p := newPair(t, state, "")
		alex := p.alpha.Add("Alex")
		for _, signatures := range []float64{1, 0} {
			p.here.Start()
			testkit.Must(t, logIn(t.Context(), alex, p.alpha, p.here))
			testkit.Must(t, lookUpProfile(t.Context(), alex.Ref, p.here))
			testkit.Equal(t, "signatures", testkit.Metric(t, p.here.AdminURL, "yggate_signatures_total"), signatures)
			p.here.Stop()
		}
	})
}
