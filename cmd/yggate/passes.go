package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/store"
)

func inviteCommand() *cobra.Command {
	return passCommands("invite", "Manage the codes that let one person register", store.InviteSecret, "7d")
}

func tokenCommand() *cobra.Command {
	return passCommands("token", "Manage the bearer tokens of the admin API", store.AdminTokenSecret, "0")
}

// passCommands makes create, list and revoke for one kind of secret.
func passCommands(name, short string, kind store.SecretKind, defaultLifetime string) *cobra.Command {
	var label, lifetime string
	create := operation("create", "Print a new one. It is shown only this once", 0, func(ctx context.Context, in invocation) error {
		duration, err := config.ParseDuration(lifetime)
		if err != nil {
			return fmt.Errorf("--for: %w", err)
		}
		code, _, err := in.Auth.IssuePass(ctx, kind, label, duration)
		return in.done(err, "%s", string(code))
	})
	create.Flags().StringVar(&label, "label", "", "`TEXT` to remember it by")
	create.Flags().StringVar(&lifetime, "for", defaultLifetime, "the `DURATION` that it lasts; 0 is for good")
	return group(name, short, creating(create),
		listing("list", "List those that are still good", 0, func(ctx context.Context, in invocation) ([]store.StoredSecret, error) {
			return in.Store.StoredSecrets(ctx, kind, everything)
		}, passRows),
		operation("revoke ID", "End one, by the ID that list shows", 1, func(ctx context.Context, in invocation) error {
			return in.done(in.Auth.RevokePass(ctx, kind, store.SecretID(in.args[0])), "Revoked %s.", in.args[0])
		}),
	)
}

func passRows(passes []store.StoredSecret) [][]string {
	rows := [][]string{{"ID", "CREATED", "EXPIRES", "LABEL"}}
	for _, pass := range passes {
		expires := "never"
		if !pass.ExpiresAt.IsZero() {
			expires = moment(pass.ExpiresAt)
		}
		rows = append(rows, []string{string(pass.ID), moment(pass.CreatedAt), expires, pass.Label})
	}
	return rows
}
