package main

import (
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/yggate/yggate/internal/app"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/demo"
)

func serveCommand() *cobra.Command {
	return configured("serve", "Run the gateway. SIGHUP reloads the configuration", 0, func(cmd *cobra.Command, cfg *config.Config, _ []string) error {
		hangUps := make(chan os.Signal, 1)
		signal.Notify(hangUps, syscall.SIGHUP)
		opened, err := app.Open(cmd.Context(), cfg, cmd.ErrOrStderr())
		if err != nil {
			return err
		}
		defer opened.Close()
		listeners, err := app.Listen(cfg)
		if err != nil {
			return err
		}
		// A file that has gone missing must not be read as "no backends".
		path, required := cmd.Flag("config").Value.String(), configExists(cmd)
		go func() {
			for range hangUps {
				_ = opened.Reload(cmd.Context(), func() (*config.Config, error) { return config.Load(path, required) }) // it logs its outcome
			}
		}()
		return opened.Serve(cmd.Context(), listeners)
	})
}

func demoCommand() *cobra.Command {
	return &cobra.Command{
		Use: "demo", Short: "Show federation on loopback, with throwaway data", Args: takes(0),
		RunE: func(cmd *cobra.Command, _ []string) error { return demo.Run(cmd.Context(), cmd.OutOrStdout()) },
	}
}
