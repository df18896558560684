package main

import (
	"context"
	"fmt"
	"log/slog"
	"os"

	"github.com/spf13/cobra"

	"github.com/yggate/yggate/internal/app"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/store"
)

// invocation is one run of a command that works on the database.
type invocation struct {
	*app.App
	cmd  *cobra.Command
	args []string
}

// The annotation withoutDatabase says what a command does if the database does not exist yet. By default the command
// fails.
const (
	withoutDatabase = "without-database"
	createOne       = "create"
	// findNothing is for list commands, because scripts expect an empty list before the first start.
	findNothing = "nothing"
)

// creating marks a command that creates the database if it does not exist.
func creating(cmd *cobra.Command) *cobra.Command {
	cmd.Annotations = map[string]string{withoutDatabase: createOne}
	return cmd
}

// operation makes a command that opens the database and takes count arguments.
func operation(use, short string, count int, run func(context.Context, invocation) error) *cobra.Command {
	return &cobra.Command{Use: use, Short: short, Args: takes(count), RunE: func(cmd *cobra.Command, args []string) error {
		if serving := consoleOf(cmd); serving != nil {
			return run(cmd.Context(), invocation{serving.app, cmd, args})
		}
		cfg, err := loadConfig(cmd)
		if err != nil {
			return err
		}
		if path := store.Missing(cfg); path != "" {
			switch cmd.Annotations[withoutDatabase] {
			case createOne:
				announceDatabase(cmd, cfg)
			case findNothing:
				cmd.PrintErrf("Note: there is no database at %s. Check that you are in the right folder.\n", path)
				if cfg.DataDir, err = os.MkdirTemp("", "yggate-empty-"); err != nil {
					return err
				}
				defer os.RemoveAll(cfg.DataDir)
			default:
				return noDatabase(path)
			}
		}
		if err := upgradeDatabase(cmd, cfg); err != nil {
			return err
		}
		cfg.Log.Level = slog.LevelError // The command prints its own errors.
		opened, err := app.Open(cmd.Context(), cfg, cmd.ErrOrStderr())
		if err != nil {
			return err
		}
		defer opened.Close()
		return run(cmd.Context(), invocation{opened, cmd, args})
	}}
}

func noDatabase(path string) error {
	return fmt.Errorf("there is no database at %s; run this command in yggate's folder, or check --config and data_dir", path)
}

func announceDatabase(cmd *cobra.Command, cfg *config.Config) {
	if path := store.Missing(cfg); path != "" {
		cmd.PrintErrf("Note: creating a new database at %s.\n", path)
	}
}
