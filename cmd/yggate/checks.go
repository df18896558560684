package main

import (
	"errors"
	"fmt"
	"net/http"
	"time"

	"github.com/spf13/cobra"

	"github.com/yggate/yggate/internal/app"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor"
	"github.com/yggate/yggate/internal/doctor/setup"
	"github.com/yggate/yggate/internal/httpclient"
	"github.com/yggate/yggate/internal/version"
)

func doctorCommand() *cobra.Command {
	var proxyName string
	run := func(cmd *cobra.Command, cfg *config.Config, _ []string) (err error) {
		var proxy setup.Proxy
		if proxyName != "" {
			proxy, err = setup.ParseProxy(proxyName)
			if err != nil {
				return fmt.Errorf("--proxy: %w", err)
			}
		}
		faults := doctor.Run(cmd.Context(), cfg, cmd.OutOrStdout())
		return errors.Join(faults, setup.Print(cmd.OutOrStdout(), cfg, proxy))
	}
	cmd := configured("doctor", "Check the whole setup, and print the settings for game servers and proxies", 0, run)
	cmd.Flags().StringVar(&proxyName, "proxy", "", "print only the settings for this `PROXY`: none, velocity, bungeecord or gate")
	return cmd
}

func configCommand() *cobra.Command {
	return group("config", "Work with the configuration",
		configured("check", "Check the configuration for mistakes, without using the network", 0,
			func(cmd *cobra.Command, cfg *config.Config, _ []string) error {
				if path := cmd.Flag("config").Value.String(); config.IsEmptyFile(path) {
					return fmt.Errorf("%s contains no settings; save your settings in it, or delete it and run yggate init", path)
				}
				if err := app.CheckFiles(cfg); err != nil {
					return err
				}
				for _, warning := range cfg.Warnings() {
					cmd.PrintErrf("Warning: %s. %s\n", warning.Text, warning.Fix)
				}
				source := cmd.Flag("config").Value.String()
				if !configExists(cmd) {
					source = "There is no " + source + ". The default configuration"
				}
				_, err := fmt.Fprintf(cmd.OutOrStdout(), "%s is valid, with %d backends.\n", source, len(cfg.Backends))
				return err
			}))
}

func healthcheckCommand() *cobra.Command {
	run := func(cmd *cobra.Command, cfg *config.Config, _ []string) error {
		if cfg.AdminListen == "" {
			return errors.New("healthcheck needs the /healthz endpoint, but admin_listen is off; set admin_listen in the configuration")
		}
		client := httpclient.New(httpclient.Options{Timeout: 3 * time.Second, Direct: true})
		response, err := client.Get(string(doctor.LocalURL(cfg.AdminListen)) + "/healthz")
		if err != nil {
			return err
		}
		defer response.Body.Close()
		if response.StatusCode != http.StatusOK {
			return fmt.Errorf("/healthz answered with status %d", response.StatusCode)
		}
		return nil
	}
	return configured("healthcheck", "Exit with status 0 if yggate is running on this machine (for containers)", 0, run)
}

func versionCommand() *cobra.Command {
	return &cobra.Command{Use: "version", Short: "Print the version of yggate", Args: takes(0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := fmt.Fprintln(cmd.OutOrStdout(), "yggate", version.String())
			return err
		}}
}
