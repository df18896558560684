// Command yggate is a federation gateway for Minecraft authentication.
//
// This package contains the command line and the server console. Each command parses its arguments, calls a
// service from internal/app, and prints the result.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/inconshreveable/mousetrap"
	"github.com/spf13/cobra"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/version"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// After the first signal, restore the default handling, so that a second signal ends the process immediately.
	context.AfterFunc(ctx, stop)
	run := rootCommand().ExecuteContext
	// Without this, cobra would answer a double-click on Windows by telling the user to open cmd.exe.
	cobra.MousetrapHelpText = ""
	if len(os.Args) == 1 && mousetrap.StartedByExplorer() {
		run = runFromExplorer
	}
	if err := run(caller.As(ctx, "cli")); err != nil {
		fmt.Fprintln(os.Stderr, "yggate:", err)
		os.Exit(1)
	}
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:           "yggate",
		Short:         "A Minecraft authentication server that combines its own accounts with Microsoft accounts and skin sites",
		Version:       version.String(),
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	root.PersistentFlags().String("config", "config.yaml",
		"the configuration `FILE`; if config.yaml does not exist, the default settings apply")
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
	})
	root.AddCommand(initCommand(), serveCommand(), demoCommand(), userCommand(), profileCommand(), inviteCommand(), tokenCommand(),
		keyCommand(), backupCommand(), restoreCommand(), importCommand(),
		receiversCommand(),
		doctorCommand(), configCommand(), reloadCommand(), healthcheckCommand(), versionCommand())
	addExamples(root)
	return root
}

// loadConfig reads the configuration. A missing file is an error only if the operator gave --config.
func loadConfig(cmd *cobra.Command) (*config.Config, error) {
	flag := cmd.Flag("config")
	if !configExists(cmd) {
		if meant := nearby(flag.Value.String()); meant != "" {
			cmd.PrintErrf("Note: %s does not exist. yggate does not read %s unless you rename it or give it with --config.\n", flag.Value,
				meant)
		}
	}
	cfg, err := config.Load(flag.Value.String(), flag.Changed)
	if err != nil {
		return nil, err
	}
	ensureTemporaryFolder(cfg.DataDir)
	return cfg, nil
}

// nearby returns a file whose name is almost the same as path, or "". For example, Notepad adds .txt to a name, and
// Explorer hides that extension.
func nearby(path string) string {
	name := strings.ToLower(filepath.Base(path))
	stem := strings.TrimSuffix(name, filepath.Ext(name))
	entries, _ := os.ReadDir(filepath.Dir(path)) // The result is only a hint, so an error does not matter.
	for _, entry := range entries {
		similar := []string{name, stem + ".yml", stem + ".txt", name + ".txt", stem + ".yml.txt", name + ".yaml"}
		if slices.Contains(similar, strings.ToLower(entry.Name())) {
			return filepath.Join(filepath.Dir(path), entry.Name())
		}
	}
	return ""
}

func configExists(cmd *cobra.Command) bool {
	_, err := os.Stat(cmd.Flag("config").Value.String())
	return err == nil
}

// group makes a command that only contains subcommands.
func group(name, short string, members ...*cobra.Command) *cobra.Command {
	cmd := &cobra.Command{Use: name, Short: short, Args: knownMember}
	cmd.RunE = func(cmd *cobra.Command, _ []string) error { return cmd.Help() }
	cmd.AddCommand(members...)
	return cmd
}

// knownMember reports an unknown subcommand of a group, and lists the valid ones.
func knownMember(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	var names []string
	for _, member := range cmd.Commands() {
		names = append(names, member.Name())
	}
	return fmt.Errorf("%s has no command %.32q; use one of: %s", cmd.CommandPath(), args[0], strings.Join(names, ", "))
}

// takes checks the number of arguments, and shows the usage line if it is wrong.
func takes(count int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) != count {
			return fmt.Errorf("wrong number of arguments; usage: %s", cmd.UseLine())
		}
		return nil
	}
}

// configured makes a command that takes count arguments and loads the configuration. It does not open the database.
func configured(use, short string, count int, run func(*cobra.Command, *config.Config, []string) error) *cobra.Command {
	return &cobra.Command{Use: use, Short: short, Args: takes(count), RunE: func(cmd *cobra.Command, args []string) error {
		cfg, err := loadConfig(cmd)
		if err != nil {
			return err
		}
		return run(cmd, cfg, args)
	}}
}
