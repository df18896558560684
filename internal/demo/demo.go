// Package demo runs a gateway and two upstreams on loopback, and logs players in
// through them as a game would.
package demo

import (
	"context"
	"fmt"
	"image/color"
	"io"
	"net/http"
	"time"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/store"
)

// Run tells what happens on out, and then keeps the servers up until ctx ends.
func Run(ctx context.Context, out io.Writer) error {
	fmt.Fprintln(out, "Starting a gateway and two upstreams, each with its own key...")
	alpha, err := startSite(ctx, "alpha")
	if err != nil {
		return err
	}
	defer alpha.stop()
	beta, err := startSite(ctx, "beta")
	if err != nil {
		return err
	}
	defer beta.stop()
	gateway, err := startSite(ctx, "gateway", alpha, beta)
	if err != nil {
		return err
	}
	defer gateway.stop()
	// Each makes its key before it answers, which can take longer than a login may.
	for _, s := range []*site{alpha, beta, gateway} {
		if _, err := yggclient.New(s.url).PublicKey(ctx); err != nil {
			return err
		}
		fmt.Fprintf(out, "  %-8s %s\n", s.name, s.url)
	}

	fmt.Fprintln(out, "\nEach client joins at its own server. The game server asks only the gateway.")
	var last profile.ID
	for i, player := range []struct {
		name profile.Name
		home *site
	}{{"Steve", gateway}, {"Alex", alpha}, {"Sunny", beta}, {"Alex", beta}} {
		if err := player.home.addPlayer(ctx, player.name, color.Gray{Y: uint8(60 * i)}); err != nil {
			return err
		}
		admitted, result, err := logIn(ctx, gateway, player.home, player.name)
		if err != nil {
			return fmt.Errorf("%s of %s: %w", player.name, player.home.name, err)
		}
		if !admitted.IsZero() {
			last = admitted
		}
		fmt.Fprintf(out, "  %-5s of %-8s %s\n", player.name, player.home.name, result)
	}
	if err := linkNamesakes(ctx, out, gateway, alpha, beta, "Alex"); err != nil {
		return fmt.Errorf("linking the two called Alex: %w", err)
	}

	fmt.Fprintf(out, `
The servers stay up until Ctrl-C, and their data is then deleted. Try:
  %[1]s/web/ in a browser, as Steve with the password %[3]s
  %[1]s/web/help, as Alex#beta with the same password, to undo that link
  curl %[1]s/
  curl '%[1]s/sessionserver/session/minecraft/profile/%[2]s?unsigned=false'
  curl %[1]s/api/profiles/minecraft -H 'Content-Type: application/json' -d '["steve","alex","sunny"]'
  curl %[1]s/authserver/authenticate -H 'Content-Type: application/json' -d '{"username":"Alex#alpha","password":"%[3]s"}'
  curl -s %[4]s/metrics | grep '^yggate_logins_total'
`, gateway.url, last, password, gateway.adminURL)
	<-ctx.Done()
	return nil
}

// logIn plays both the client and the game server, and describes the result.
func logIn(ctx context.Context, gateway, home *site, name profile.Name) (profile.ID, string, error) {
	client, server, serverID := yggclient.New(home.url), yggclient.New(gateway.url), profile.MadeUpServerID()
	session, err := client.Authenticate(ctx, profile.Login(name), password)
	if err == nil {
		err = client.Join(ctx, session, serverID)
	}
	if err != nil {
		return profile.ID{}, "", err
	}
	player, err := server.HasJoined(ctx, name, serverID)
	if yggclient.Status(err) == http.StatusNoContent {
		reason, err := awaitRefusal(ctx, gateway)
		return profile.ID{}, fmt.Sprintf("refused (%s): another server's %s came first", reason, name), err
	}
	if err != nil {
		return profile.ID{}, "", err
	}
	key, err := server.PublicKey(ctx)
	if err != nil {
		return profile.ID{}, "", err
	}
	textures, err := player.Textures(key)
	if err != nil || textures.IsEmpty() {
		return profile.ID{}, "", fmt.Errorf("no skin under the gateway's key: %w", err)
	}
	return player.ID, fmt.Sprintf("admitted as %s, skin signed by the gateway", player.ID), nil
}

// awaitRefusal waits because refusals are written in batches.
func awaitRefusal(ctx context.Context, gateway *site) (profile.Reason, error) {
	ctx, cancel := context.WithTimeout(ctx, 10*time.Second)
	defer cancel()
	for {
		refusals, err := gateway.Store.Refusals(ctx, store.Page{Limit: 1})
		if err != nil {
			return "", err
		}
		if len(refusals) > 0 {
			return refusals[0].Reason, nil
		}
		time.Sleep(50 * time.Millisecond)
	}
}
