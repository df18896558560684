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
	run := func(ctx context.Context, in invocation) error {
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
			in.cmd.PrintErrf("Note: the backup does not include the signing key. Back up %s separately.\n", key)
		}
		if players, _ := in.Store.ProfileIDsAfter(ctx, profile.ID{}, 1); err == nil && len(players) == 0 {
			in.cmd.PrintErrln("Note: this database has no profiles. Check that you are in the right folder.")
		}
		return in.done(err, "Wrote %d rows to %s. The file contains secrets, so keep it private.", rows, path)
	}
	return operation("backup FILE", "Save all data to one file (the server can keep running)", 1, run)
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

// writeAtomically replaces the file at path only if the whole write succeeds. Only the owner can read the new file.
func writeAtomically(path string, write func(*os.File) error) error {
	file, err := os.CreateTemp(filepath.Dir(path), filepath.Base(path)+".partial-")
	if err != nil {
		return err
	}
	defer os.Remove(file.Name())
	if err := write(file); err != nil {
		_ = file.Close() // The write error is the one to report.
		return err
	}
	if err := errors.Join(file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}

func restoreCommand() *cobra.Command {
	run := func(cmd *cobra.Command, cfg *config.Config, args []string) error {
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
	}
	return configured("restore FILE", "Restore a backup into an empty SQLite or PostgreSQL database", 1, run)
}
