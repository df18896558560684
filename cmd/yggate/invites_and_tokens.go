package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

func inviteCommand() *cobra.Command {
	return secretCommands("invite", "Manage invite codes, each of which lets one person register", store.InviteSecret, "7d")
}

func tokenCommand() *cobra.Command {
	return secretCommands("token", "Manage access tokens for the admin API", store.AdminTokenSecret, "0")
}

// secretCommands makes the create, list and revoke commands for invite codes or admin tokens.
func secretCommands(name, short string, kind store.SecretKind, defaultLifetime string) *cobra.Command {
	var label, lifetime string
	run := func(ctx context.Context, in invocation) error {
		duration, err := config.ParseDuration(lifetime)
		if err != nil {
			return fmt.Errorf("--for: %w", err)
		}
		code, _, err := in.Auth.IssuePass(ctx, kind, label, duration)
		if err == nil && kind == store.InviteSecret {
			printInviteLink(in, code)
		}
		return in.done(err, "%s", string(code))
	}
	create := operation("create", "Create a new "+name+" and print it (it is shown only once)", 0, run)
	create.Flags().StringVar(&label, "label", "", "a short `TEXT` that reminds you what it is for")
	create.Flags().StringVar(&lifetime, "for", defaultLifetime, "how long it is valid, as a `DURATION` such as 12h or 7d; 0 never expires")
	return group(name, short, creating(create),
		listing("list", "List the valid "+name+"s", 0, func(ctx context.Context, in invocation) ([]store.StoredSecret, error) {
			return in.Store.StoredSecrets(ctx, kind, everything)
		}, secretRows),
		operation("revoke ID", "Revoke by ID (the list command shows the IDs)", 1, func(ctx context.Context, in invocation) error {
			return in.done(in.Auth.RevokePass(ctx, kind, store.SecretID(in.args[0])), "Revoked %s.", in.args[0])
		}),
	)
}

// printInviteLink writes to standard error, because scripts expect only the code on standard output.
func printInviteLink(in invocation, code secret.Token) {
	if cfg := in.Config.Load(); cfg.Portal.Enabled {
		in.cmd.PrintErrf("Send this link to the player (it works only once):\n  %s/web/register?code=%s\nThe invite code alone is:\n",
			cfg.PublicURL, string(code))
	}
}

func secretRows(secrets []store.StoredSecret) [][]string {
	rows := [][]string{{"ID", "CREATED", "EXPIRES", "LABEL"}}
	for _, stored := range secrets {
		expires := "never"
		if !stored.ExpiresAt.IsZero() {
			expires = moment(stored.ExpiresAt)
		}
		rows = append(rows, []string{string(stored.ID), moment(stored.CreatedAt), expires, stored.Label})
	}
	return rows
}
