package main

import (
	"context"

	"github.com/spf13/cobra"
)

func profileRetrySkinCommand() *cobra.Command {
	var all bool
	run := func(ctx context.Context, in invocation) error {
		if all {
			queued, err := in.MineSkin.RetryAll(ctx)
			return in.done(err, "Failed skins queued for MineSkin again: %d.", queued)
		}
		p, err := in.Ownership.Find(ctx, in.args[0])
		if err != nil {
			return err
		}
		retried, err := in.MineSkin.Retry(ctx, p.ID)
		if !retried {
			return in.done(err, "%s has no failed skin, so nothing was changed.", p.Name)
		}
		return in.done(err, "Queued the skin of %s for MineSkin again.", p.Name)
	}
	cmd := operation("retry-skin NAME", "Send a failed or rejected skin to MineSkin again", 1, run)
	cmd.Flags().BoolVar(&all, "all", false, "retry the failed skins of all profiles (give no NAME)")
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		if all {
			return takes(0)(cmd, args)
		}
		return takes(1)(cmd, args)
	}
	return cmd
}
