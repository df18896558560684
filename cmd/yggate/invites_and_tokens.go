package main

import (
	"context"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

func inviteCommand() *cobra.Command {
	create := createSecretCommand("invite", "7d", func(ctx context.Context, in invocation, label string, lifetime time.Duration) error {
		invite, err := in.Accounts.IssueInvite(ctx, label, lifetime)
		if err == nil {
			printInviteLink(in, invite.Code)
		}
		return in.done(err, "%s", string(invite.Code))
	})
	return secretCommands("invite", "Manage invite codes, each of which lets one person register", store.InviteSecret, create, secretRows)
}

func tokenCommand() *cobra.Command {
	var names []string
	create := createSecretCommand("token", "0", func(ctx context.Context, in invocation, label string, lifetime time.Duration) error {
		scopes, err := store.ParseScopes(names)
		if err != nil {
			return fmt.Errorf("--scope: %w", err)
		}
		token, err := in.Accounts.IssueToken(ctx, account.WithoutSession, label, scopes, lifetime)
		return in.done(err, "%s", string(token.Code))
	})
	create.Flags().StringSliceVar(&names, "scope", store.AllScopes.Names(), "what the token may do, as a comma-separated `LIST`")
	create.Long = create.Short + `.

The scopes are:
  read        read accounts, profiles, lists and logs
  allowlist   manage the allowlist
  bans        manage bans
  invites     manage invites
  accounts    manage accounts, except administrators

A token with all five scopes may do everything, including creating administrators and tokens. That is the default.`
	return secretCommands("token", "Manage access tokens for the admin API", store.AdminTokenSecret, create, tokenRows)
}

// createSecretCommand makes the create command for invite codes or admin tokens.
func createSecretCommand(
	name, defaultLifetime string, issue func(ctx context.Context, in invocation, label string, lifetime time.Duration) error,
) *cobra.Command {
	var label, lifetime string
	run := func(ctx context.Context, in invocation) error {
		duration, err := config.ParseDuration(lifetime)
		if err != nil {
			return fmt.Errorf("--for: %w", err)
		}
		return issue(ctx, in, label, duration)
	}
	create := operation("create", "Create a new "+name+" and print it (it is shown only once)", 0, run)
	create.Flags().StringVar(&label, "label", "", "a short `TEXT` that reminds you what it is for")
	create.Flags().StringVar(&lifetime, "for", defaultLifetime, "how long it is valid, as a `DURATION` such as 12h or 7d; 0 never expires")
	return creating(create)
}

// secretCommands groups a create command with the commands that list and revoke its secrets.
func secretCommands(
	name, short string, kind store.SecretKind, create *cobra.Command, rows func([]store.StoredSecret) [][]string,
) *cobra.Command {
	return group(name, short, create,
		listing("list", "List the valid "+name+"s", 0, func(ctx context.Context, in invocation) ([]store.StoredSecret, error) {
			return in.Store.StoredSecrets(ctx, kind, everything)
		}, rows),
		operation("revoke ID", "Revoke by ID (the list command shows the IDs)", 1, func(ctx context.Context, in invocation) error {
			return in.done(in.Accounts.Revoke(ctx, kind, store.SecretID(in.args[0])), "Revoked %s.", in.args[0])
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

func tokenRows(tokens []store.StoredSecret) [][]string {
	rows := secretRows(tokens)
	rows[0] = append(rows[0], "SCOPES")
	for i, token := range tokens {
		rows[i+1] = append(rows[i+1], token.Scopes.String())
	}
	return rows
}
