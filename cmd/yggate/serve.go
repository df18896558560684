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
	cmd := configured("serve", "Run the gateway. SIGHUP reloads the configuration", 0, func(cmd *cobra.Command, cfg *config.Config, _ []string) error {
		hangUps := make(chan os.Signal, 1)
		signal.Notify(hangUps, syscall.SIGHUP)
		logs := app.NewLogWriter(cmd.ErrOrStderr())
		defer logs.Flush()
		announceDatabase(cmd, cfg)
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
		// A file that has gone missing, or that an editor has just emptied, must not be read as "no backends".
		path, required := cmd.Flag("config").Value.String(), configExists(cmd)
		opened.Source = func() (*config.Config, error) {
			if file, err := os.Stat(path); err == nil && file.Size() == 0 && len(opened.Config.Load().Backends) > 0 {
				return nil, fmt.Errorf("%s is empty; to drop every backend, write backends: []", path)
			}
			return config.Load(path, required)
		}
		if !required {
			cmd.PrintErrf("Note: there is no %s, so there are no backends. yggate init writes one.\n", path)
		}
		ctx, stop := context.WithCancel(cmd.Context())
		defer stop()
		go func() {
			for range hangUps {
				_ = opened.Reread(ctx) // it logs its outcome
			}
		}()
		if withConsole {
			go (&console{opened, cmd, stop}).run(ctx)
		}
		if err := opened.Serve(ctx, listeners); !errors.Is(err, context.Canceled) { // as when it is stopped while it starts
			return err
		}
		return nil
	})
	cmd.Flags().BoolVar(&withConsole, "console", false, "read commands from standard input, as a game server does")
	return cmd
}

// offerSetUp prints to standard output and not to the log, because the link is a secret.
func offerSetUp(cmd *cobra.Command, opened *app.App) error {
	cfg := opened.Config.Load()
	if !cfg.Portal.Enabled {
		return nil
	}
	code, err := opened.Auth.IssueSetUpCode(caller.As(cmd.Context(), "gateway"))
	if err == nil && code != "" {
		fmt.Fprintf(cmd.OutOrStdout(), "There is no administrator yet. This link makes the first, and works once:\n  %s/web/setup?code=%s\n", cfg.PublicURL, string(code))
	}
	return err
}

func demoCommand() *cobra.Command {
	return &cobra.Command{
		Use: "demo", Short: "Show federation on loopback, with throwaway data", Args: takes(0),
		RunE: func(cmd *cobra.Command, _ []string) error { return demo.Run(cmd.Context(), cmd.OutOrStdout()) },
	}
}
