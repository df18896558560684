package main

import (
	"github.com/spf13/cobra"

	"github.com/yggate/yggate/internal/app"
	"github.com/yggate/yggate/internal/demo"
)

func serveCommand() *cobra.Command {
	return &cobra.Command{Use: "serve", Short: "Run the gateway", Args: takes(0), RunE: func(cmd *cobra.Command, _ []string) error {
		cfg, err := loadConfig(cmd)
		if err != nil {
			return err
		}
		opened, err := app.Open(cmd.Context(), cfg, app.NewLogger(cmd.ErrOrStderr(), cfg.Log))
		if err != nil {
			return err
		}
		defer opened.Close()
		listeners, err := app.Listen(cfg)
		if err != nil {
			return err
		}
		return opened.Serve(cmd.Context(), listeners)
	}}
}

func demoCommand() *cobra.Command {
	return &cobra.Command{
		Use: "demo", Short: "Show federation on loopback, with throwaway data", Args: takes(0),
		RunE: func(cmd *cobra.Command, _ []string) error { return demo.Run(cmd.Context(), cmd.OutOrStdout()) },
	}
}
