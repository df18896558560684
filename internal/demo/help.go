package demo

import (
	"context"
	"fmt"
	"io"
	"regexp"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/help"
	"github.com/yggate/yggate/internal/help/helpserver"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/secret"
)

var codeLine = regexp.MustCompile(`(?m)^\w{4}-\w{4}$`)

// linkNamesakes plays a refused player who is the name's holder too, and puts it right alone.
func linkNamesakes(ctx context.Context, out io.Writer, gateway, holder, refused *site, name profile.Name) error {
	screen, mover, err := prove(ctx, gateway, refused, name)
	if err != nil {
		return err
	}
	fmt.Fprintf(out, "\n%s of %s joins the help server at %s, and reads:\n  | %s\n", name, refused.name, gateway.Config.Load().HelpAddress(), strings.ReplaceAll(screen, "\n", "\n  | "))
	_, keeper, err := prove(ctx, gateway, holder, name)
	if err != nil {
		return err
	}
	if _, err := gateway.Help.Link(ctx, help.Proofs{keeper, mover}, keeper.Key().String(), mover.Key().String()); err != nil {
		return err
	}
	_, result, err := logIn(ctx, gateway, refused, name)
	fmt.Fprintf(out, "Both are the same person, who gets a code as %s of %s too, and links the two on that page. No admin is needed.\n  %-5s of %-8s %s\n",
		name, holder.name, name, refused.name, result)
	return err
}

// prove joins the help server, and spends the code as the help page does.
func prove(ctx context.Context, gateway, home *site, name profile.Name) (screen string, proof help.Proof, err error) {
	client := yggclient.New(home.url)
	time.Sleep(home.Config.Load().Accounts.LoginInterval) // they have only just signed in
	session, err := client.Authenticate(ctx, profile.Login(name), password)
	if err == nil {
		screen, err = helpserver.Visit(ctx, gateway.Config.Load().HelpAddress(), name, func(server profile.ServerID) error { return client.Join(ctx, session, server) })
	}
	if err == nil {
		proof.Who, err = gateway.Help.Redeem(ctx, home.name, secret.Code(codeLine.FindString(screen)))
	}
	return screen, proof, err
}
