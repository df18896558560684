package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

func backupCommand() *cobra.Command {
	return operation("backup FILE", "Write everything to one file, while the server runs or not", 1, func(ctx context.Context, in invocation) error {
		path := in.args[0]
		if err := checkReplaceable(path); err != nil {
			return err
		}
		var rows int64
		err := writeAtomically(path, func(file *os.File) (err error) {
			rows, err = in.Store.Backup(ctx, file, progressTo(in.cmd.ErrOrStderr()))
			return err
		})
		if key := in.Config.Load().SigningKey; err == nil && key != "" {
			in.cmd.PrintErrf("Note: the signing key is in %s, and not in the backup.\n", key)
		}
		if players, _ := in.Store.ProfileIDsAfter(ctx, profile.ID{}, 1); err == nil && len(players) == 0 {
			in.cmd.PrintErrln("Note: this database has no players. Is this the right folder?")
		}
		return in.done(err, "Wrote %d rows to %s. It holds secrets, so keep it private.", rows, path)
	})
}

func checkReplaceable(path string) error {
	existing, err := os.Open(path)
	if errors.Is(err, os.ErrNotExist) {
		return nil
	}
	if err != nil {
		return err
	}
	defer existing.Close()
	if info, err := existing.Stat(); err != nil || !info.Mode().IsRegular() || info.Size() > 0 && !store.IsBackup(existing) {
		return fmt.Errorf("%s exists and is not a backup; choose another name", path)
	}
	return nil
}

// writeAtomically leaves either the whole new file, readable by its owner alone, or what was there.
func writeAtomically(path string, write func(*os.File) error) error {
	file, err := os.CreateTemp(filepath.Dir(path), filepath.Base(path)+".partial-")
	if err != nil {
		return err
	}
	defer os.Remove(file.Name())
	if err := errors.Join(write(file), file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}

func restoreCommand() *cobra.Command {
	return configured("restore FILE", "Load a backup into an empty database, SQLite or PostgreSQL", 1, func(cmd *cobra.Command, cfg *config.Config, args []string) error {
		file, err := os.Open(args[0])
		if err != nil {
			return err
		}
		defer file.Close()
		announceDatabase(cmd, cfg)
		rows, err := store.Restore(cmd.Context(), cfg, file, progressTo(cmd.ErrOrStderr()))
		if err != nil {
			return fmt.Errorf("%s was not restored: %w", args[0], err)
		}
		_, err = fmt.Fprintf(cmd.OutOrStdout(), "Restored %d rows.\n", rows)
		return err
	})
}
