package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/store"
)

// standardOutput is the FILE argument that sends a backup to standard output.
const standardOutput = "-"

// backupCommand does not open the database as the other commands do, because it must never migrate.
func backupCommand() *cobra.Command {
	const use, short = "backup FILE", "Save all data to one file, or to standard output if FILE is - (the server can keep running)"
	return &cobra.Command{Use: use, Short: short, Args: takes(1), RunE: func(cmd *cobra.Command, args []string) error {
		if serving := consoleOf(cmd); serving != nil {
			return backUp(cmd, serving.app.Config.Load(), args[0])
		}
		cfg, err := loadConfig(cmd)
		if err != nil {
			return err
		}
		return backUp(cmd, cfg, args[0])
	}}
}

func backUp(cmd *cobra.Command, cfg *config.Config, path string) error {
	if missing := store.Missing(cfg); missing != "" {
		return noDatabase(missing)
	}
	var rows int64
	hasProfiles, progress := false, progressTo(cmd.ErrOrStderr())
	write := func(file io.Writer) (err error) {
		rows, err = store.Backup(cmd.Context(), cfg, file, func(table string, rows int64) {
			hasProfiles = hasProfiles || table == "profiles"
			progress(table, rows)
		})
		return err
	}
	var err error
	messages, destination := cmd.OutOrStdout(), path
	if path == standardOutput {
		messages, destination = cmd.ErrOrStderr(), "standard output"
		err = backUpToOutput(cmd, write)
	} else {
		err = backUpToFile(cfg, path, write)
	}
	if err != nil {
		return err
	}
	if cfg.SigningKey != "" {
		cmd.PrintErrf("Note: the backup does not include the signing key. Back up %s separately.\n", cfg.SigningKey)
	}
	if !hasProfiles {
		cmd.PrintErrln("Note: this database has no profiles. Check that you are in the right folder.")
	}
	_, err = fmt.Fprintf(messages, "Wrote %d rows to %s. The file contains secrets, so keep it private.\n", rows, destination)
	return err
}

func backUpToOutput(cmd *cobra.Command, write func(io.Writer) error) error {
	if consoleOf(cmd) != nil || term.IsTerminal(int(os.Stdout.Fd())) {
		return errors.New("a backup is binary data and cannot be shown here; give a file name, or redirect the output")
	}
	return write(cmd.OutOrStdout())
}

func backUpToFile(cfg *config.Config, path string, write func(io.Writer) error) error {
	// Do not even open the database file, because closing it would release the locks of a server in this process.
	if sameFile(path, store.SQLitePath(cfg.DataDir)) {
		return fmt.Errorf("%s exists and is not a backup; choose another name", path)
	}
	if err := checkReplaceable(path); err != nil {
		return err
	}
	return writeAtomically(path, func(file *os.File) error { return write(file) })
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
