// Package demo implements `yggate demo`. It runs a gateway and two backends on loopback, and logs players in through
// them as the game would.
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

// Run performs the demonstration and describes it on out. It then keeps the servers running until ctx ends.
func Run(ctx context.Context, out io.Writer) error {
	fmt.Fprintln(out, "Starting a gateway and two backends, each with its own signing key...")
	alpha, err := startInstance(ctx, "alpha")
	if err != nil {
		return err
	}
	defer alpha.stop()
	beta, err := startInstance(ctx, "beta")
	if err != nil {
		return err
	}
	defer beta.stop()
	gateway, err := startInstance(ctx, "gateway", alpha, beta)
	if err != nil {
		return err
	}
	defer gateway.stop()
	// Wait until each server has generated its key, because that can take longer than a login's timeout.
	for _, s := range []*instance{alpha, beta, gateway} {
		if _, err := yggclient.New(s.url).PublicKey(ctx); err != nil {
			return err
		}
		fmt.Fprintf(out, "  %-8s %s\n", s.name, s.url)
	}

	fmt.Fprintln(out, "\nEach player signs in at their own authentication server. The game server asks only the gateway.")
	var last profile.ID
	for i, player := range []struct {
		name   profile.Name
		origin *instance
	}{{"Steve", gateway}, {"Alex", alpha}, {"Sunny", beta}, {"Alex", beta}} {
		if err := player.origin.addPlayer(ctx, player.name, color.Gray{Y: uint8(60 * i)}); err != nil {
			return err
		}
		admitted, result, err := logIn(ctx, gateway, player.origin, player.name)
		if err != nil {
			return fmt.Errorf("%s of %s: %w", player.name, player.origin.name, err)
		}
		if !admitted.IsZero() {
			last = admitted
		}
		fmt.Fprintf(out, "  %-5s of %-8s %s\n", player.name, player.origin.name, result)
	}
	if err := linkNamesakes(ctx, out, gateway, alpha, beta, "Alex"); err != nil {
		return fmt.Errorf("linking the two players named Alex: %w", err)
	}

	fmt.Fprintf(out, `
The servers keep running until you press Ctrl-C. Their data is then deleted. Things to try:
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

// logIn acts as both the game client and the game server, and describes the result.
func logIn(ctx context.Context, gateway, origin *instance, name profile.Name) (profile.ID, string, error) {
	client, server, serverID := yggclient.New(origin.url), yggclient.New(gateway.url), profile.MadeUpServerID()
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
		return profile.ID{}, fmt.Sprintf("refused (%s): the name %s already belongs to a player from another backend", reason, name), err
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
		return profile.ID{}, "", fmt.Errorf("the player has no skin signed with the gateway's key: %w", err)
	}
	return player.ID, fmt.Sprintf("admitted as %s, skin signed by the gateway", player.ID), nil
}

// awaitRefusal returns the reason for the latest refusal. It polls, because refusals are written in batches.
func awaitRefusal(ctx context.Context, gateway *instance) (profile.Reason, error) {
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
