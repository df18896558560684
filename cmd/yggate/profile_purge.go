package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/yggate/yggate/internal/profile"
)

// profilePurgeCommand requires --yes in a script, unlike the other commands that delete. A script that runs in the wrong
// folder has no backends, so every backend would look removed.
func profilePurgeCommand() *cobra.Command {
	var yes bool
	run := func(ctx context.Context, in invocation) error {
		backend := profile.Backend(strings.ToLower(in.args[0]))
		if !yes {
			if err := confirmPurge(ctx, in, backend); err != nil {
				return err
			}
		}
		purged, err := in.Ownership.Purge(ctx, backend)
		if err != nil && purged.Deleted > 0 {
			return fmt.Errorf("stopped after deleting %d profiles; run the command again to continue: %w", purged.Deleted, err)
		}
		err = in.done(err, "Deleted profiles of %s: %d.", backend, purged.Deleted)
		for _, kept := range purged.Kept {
			err = in.done(err, "Kept %s (%s), because it also belongs to an account or to a player of another backend.", kept.Name, kept.ID)
		}
		return err
	}
	cmd := operation("purge BACKEND", "Delete the profiles of a backend that was removed from the configuration", 1, run)
	cmd.Flags().BoolVar(&yes, yesFlag, false, "do not ask for confirmation (required in scripts)")
	return cmd
}

func confirmPurge(ctx context.Context, in invocation, backend profile.Backend) error {
	preview, err := in.Ownership.Preview().Purge(ctx, backend)
	if err != nil {
		return err
	}
	summary := fmt.Sprintf("Profiles of %s to delete: %d. Other players will be able to use their names and UUIDs.", backend, preview.Deleted)
	in.cmd.PrintErrln(summary)
	if !in.interactive() {
		return errors.New("nothing was deleted; add --yes to delete these profiles")
	}
	yes, err := agrees(in.cmd, "Delete these profiles? This cannot be undone.", false)
	if err == nil && !yes {
		return errors.New("nothing was deleted")
	}
	return err
}
