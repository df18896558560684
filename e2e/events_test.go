package e2e

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/http"
	"os/exec"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

func receiversYAML(bot *testkit.WebhookReceiver, lobby *testkit.GameServer) string {
	return fmt.Sprintf("webhooks: [{name: bot, url: %q, secret: %q}]\nrcon: [{name: lobby, address: %q, password: %q}]\n",
		bot.URL, testkit.WebhookSecret, lobby.Settings().Address, testkit.RCONPassword)
}

func TestABanMadeWhileTheServerIsDownArrivesSigned(t *testing.T) {
	t.Parallel()
	needNode(t)
	bot, lobby := testkit.StartWebhookReceiver(t, "bot"), testkit.StartGameServer(t, "lobby", "Ann", "Bob")
	gateway := testkit.NewProcess(t, receiversYAML(bot, lobby))
	gateway.AddPlayer("Ann")
	gateway.Run("profile", "ban", "Ann", "--reason", `破坏 <spawn> & "@a"`)
	gateway.Start()
	testkit.Equal(t, "reason", lobby.AwaitKick("Ann"), `You are banned. Reason: 破坏 <spawn> & "＠a"`)
	testkit.Equal(t, "players left", lobby.Online(), "Bob")

	type request struct {
		Headers map[string]string `json:"headers"`
		Body    string            `json:"body"`
	}
	input := struct {
		Secret   string    `json:"secret"`
		Requests []request `json:"requests"`
	}{Secret: testkit.WebhookSecret}
	for _, delivery := range bot.Await(2) {
		headers := map[string]string{}
		for name := range delivery.Header {
			headers[strings.ToLower(name)] = delivery.Header.Get(name)
		}
		input.Requests = append(input.Requests, request{headers, delivery.Body})
	}
	encoded, err := json.Marshal(input)
	testkit.Must(t, err)
	node := exec.CommandContext(t.Context(), "node", "webhooks.js")
	node.Stdin = bytes.NewReader(encoded)
	output, _ := node.CombinedOutput() // A failure shows in the output.
	testkit.Equal(t, "verified events", string(output), "account.registered\nban.added\n")

	gateway.Await("both receivers are listed as reached", func() bool { return strings.Count(gateway.Run("receivers"), " up ") == 2 })
	report := gateway.Run("doctor")
	for _, want := range []string{"accepts the password", "no event was sent"} {
		testkit.Equal(t, "doctor says "+want, strings.Contains(report, want), true)
	}
}

func TestEveryEventSurvivesAKilledReplica(t *testing.T) {
	t.Parallel()
	forLayouts(t, []layout{postgresAlone, sqliteAlone}, func(t *testing.T, state layout) {
		bot, lobby := testkit.StartWebhookReceiver(t, "bot"), testkit.StartGameServer(t, "lobby", "Player0")
		// The third request gets no reply, so its sender dies in the middle of a delivery, while it holds the lease.
		bot.Answer(func(_ http.ResponseWriter, r *http.Request) {
			if len(bot.Deliveries()) == 3 {
				<-r.Context().Done()
			}
		})
		p := newPair(t, state, receiversYAML(bot, lobby))
		const players = 5
		for n := range players {
			p.here.Run("user", "add", string(numbered("Player", n)), "--password-stdin")
		}
		p.here.Start()
		interrupted := bot.Await(3)[2]
		p.there.Start()
		p.here.Kill()
		testkit.Must(t, logIn(t.Context(), p.alpha.Add("Player0"), p.alpha, p.there))
		p.there.Run("profile", "ban", "Player0")
		lobby.AwaitKick("Player0")

		deliveries := bot.Await(players + 2)
		testkit.Equal(t, "the repeated event", deliveries[3].ID()+deliveries[3].Body, interrupted.ID()+interrupted.Body)
		ids := map[profile.Login]string{}
		for _, delivery := range deliveries {
			login := delivery.Data.Account.Login
			if earlier, seen := ids[login]; seen {
				testkit.Equal(t, "the ID of a repeated event", delivery.ID(), earlier)
			}
			ids[login] = delivery.ID()
		}
		testkit.Equal(t, "different events", len(ids), players+1)
		for _, warning := range []string{"could not save", "could not delete", "could not serve"} {
			testkit.Equal(t, "the log says "+warning, strings.Contains(p.there.Logs.String(), warning), false)
		}
	})
}
