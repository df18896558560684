package demo

import (
	"context"
	"fmt"
	"io"
	"regexp"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/help/helpserver"
	"github.com/yggate/yggate/internal/ownership/link"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/secret"
)

var codeLine = regexp.MustCompile(`(?m)^\w{4}-\w{4}$`)

// linkNamesakes shows how one person with the same name at two backends links both identities without an administrator.
func linkNamesakes(ctx context.Context, out io.Writer, gateway, holder, refused *instance, name profile.Name) error {
	screen, mover, err := verify(ctx, gateway, refused, name)
	if err != nil {
		return err
	}
	fmt.Fprintf(out, "\n%s of %s joins the help server at %s, and sees this message:\n  | %s\n",
		name, refused.name, gateway.Config.Load().HelpAddress(), strings.ReplaceAll(screen, "\n", "\n  | "))
	_, keeper, err := verify(ctx, gateway, holder, name)
	if err != nil {
		return err
	}
	links := link.New(gateway.Store, gateway.Directory, gateway.Ownership)
	option := link.Option{Kind: link.Pair, Keeper: keeper, Identity: mover}
	if _, err := links.Apply(ctx, link.Player{Verifications: link.Verifications{keeper, mover}}, option.Key()); err != nil {
		return err
	}
	_, result, err := logIn(ctx, gateway, refused, name)
	fmt.Fprintf(out, "Both players are the same person. That person also gets a verification code as %s of %s,\n"+
		"and links the two accounts on the help page. No administrator is needed.\n  %-5s of %-8s %s\n",
		name, holder.name, name, refused.name, result)
	return err
}

// verify joins the help server, and redeems the verification code as the help page does.
func verify(ctx context.Context, gateway, origin *instance, name profile.Name) (screen string, proof link.Verification, err error) {
	client := yggclient.New(origin.url)
	// The player has just signed in, so wait for the sign-in rate limit.
	time.Sleep(origin.Config.Load().Accounts.LoginInterval)
	session, err := client.Authenticate(ctx, profile.Login(name), password)
	if err == nil {
		join := func(server profile.ServerID) error { return client.Join(ctx, session, server) }
		screen, err = helpserver.Visit(ctx, gateway.Config.Load().HelpAddress(), name, join)
	}
	if err == nil {
		proof, err = gateway.Help.RedeemCode(ctx, origin.name, secret.Code(codeLine.FindString(screen)))
	}
	return screen, proof, err
}
