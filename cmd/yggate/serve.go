package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/yggate/yggate/internal/app"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/demo"
)

func serveCommand() *cobra.Command {
	var withConsole bool
	run := func(cmd *cobra.Command, cfg *config.Config, _ []string) error {
		hangUps := make(chan os.Signal, 1)
		signal.Notify(hangUps, syscall.SIGHUP)
		logs := app.NewLogWriter(cmd.ErrOrStderr())
		defer logs.Flush()
		announceDatabase(cmd, cfg)
		if err := upgradeDatabase(cmd, cfg); err != nil {
			return err
		}
		opened, err := app.Open(cmd.Context(), cfg, logs)
		if err != nil {
			return err
		}
		defer opened.Close()
		listeners, err := app.Listen(cfg)
		if err != nil {
			return err
		}
		if err := offerSetUp(cmd, opened); err != nil {
			return err
		}
		// A reload must not remove every backend because the file is missing, or because an editor is still saving it.
		path, required := cmd.Flag("config").Value.String(), configExists(cmd)
		opened.Source = func() (*config.Config, error) {
			if config.IsEmptyFile(path) && len(opened.Config.Load().Backends) > 0 {
				return nil, fmt.Errorf("%s is empty; to remove all backends, write backends: []", path)
			}
			return config.Load(path, required)
		}
		if !required {
			cmd.PrintErrf("Note: %s does not exist, so there are no backends. Run yggate init to create it.\n", path)
		}
		ctx, stop := context.WithCancel(cmd.Context())
		defer stop()
		go func() {
			for range hangUps {
				answerHangUp(func() reloadResult { return reloadServer(ctx, opened) })
			}
		}()
		if withConsole {
			go (&console{opened, cmd, stop}).run(ctx)
		}
		// Serve returns context.Canceled if the server is stopped during startup, which is not a failure.
		if err := opened.Serve(ctx, listeners); !errors.Is(err, context.Canceled) {
			return err
		}
		return nil
	}
	cmd := configured("serve", "Run the server (SIGHUP reloads the configuration)", 0, run)
	cmd.Flags().BoolVar(&withConsole, "console", false, "read commands from standard input, as a game server does")
	return cmd
}

// offerSetUp prints the link that creates the first administrator. The link is a secret, so it goes to standard output
// and not to the log.
func offerSetUp(cmd *cobra.Command, opened *app.App) error {
	cfg := opened.Config.Load()
	if !cfg.Portal.Enabled {
		return nil
	}
	code, err := opened.Accounts.IssueSetUpCode(caller.As(cmd.Context(), "gateway"))
	if err == nil && code != "" {
		fmt.Fprintf(cmd.OutOrStdout(), "There is no administrator yet. "+
			"Open this link to create one (it works only once):\n  %s/web/setup?code=%s\n", cfg.PublicURL, string(code))
	}
	return err
}

func demoCommand() *cobra.Command {
	return &cobra.Command{
		Use: "demo", Short: "Run a demonstration on this machine, with temporary data", Args: takes(0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			// The demo reads no configuration file, but the Docker image names its data folder in the environment.
			ensureTemporaryFolder(os.Getenv("YGGATE_DATA_DIR"))
			return demo.Run(cmd.Context(), cmd.OutOrStdout())
		},
	}
}
