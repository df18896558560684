package main

import (
	"bytes"
	_ "embed"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"text/template"

	"github.com/spf13/cobra"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/setup"
)

//go:embed first_config.yaml
var firstConfig string

func initCommand() *cobra.Command {
	var defaults bool
	cmd := &cobra.Command{Use: "init", Short: "Create a configuration file by answering a few questions", Args: takes(0)}
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		path, _ := filepath.Abs(cmd.Flag("config").Value.String())
		if configExists(cmd) {
			return fmt.Errorf("%s already exists, and init does not overwrite it; edit the file, or move it away", path)
		}
		if meant := nearby(path); meant != "" {
			return fmt.Errorf("%s already exists; rename it to %s, or move it away", meant, filepath.Base(path))
		}
		usual := config.Default()
		chosen := answers{Name: usual.Name, PublicURL: usual.PublicURL, Listen: usual.Listen, Mojang: true, GameProxy: setup.NoProxy}
		if !defaults {
			if err := chosen.ask(cmd); err != nil {
				return fmt.Errorf("%w. To use the default answers, add --yes", err)
			}
		}
		cfg, err := chosen.write(path)
		if err != nil {
			return err
		}
		fmt.Fprintf(cmd.OutOrStdout(), `Wrote %s. Next steps:
  1. Run "yggate doctor --proxy %s". It checks the setup, and prints the settings below again.
  2. If your game server already has players, run "yggate import server DIR" with the game server's folder.
  3. Run "yggate serve --console". It prints a link for creating the first administrator account.
  4. Apply the settings below. docs/getting-started/walkthrough.md explains each step.
`, path, chosen.GameProxy)
		return setup.Print(cmd.OutOrStdout(), cfg, chosen.GameProxy)
	}
	cmd.Flags().BoolVar(&defaults, yesFlag, false, "use the default answers: listen on this machine only, and allow Microsoft accounts")
	return cmd
}

// write creates the configuration file, and returns its settings.
func (a *answers) write(path string) (*config.Config, error) {
	var content bytes.Buffer
	if err := template.Must(template.New("").Parse(firstConfig)).Execute(&content, a); err != nil {
		return nil, err
	}
	cfg, err := config.Parse(content.Bytes(), nil)
	if err != nil {
		return nil, fmt.Errorf("these answers do not make a valid configuration: %w", err)
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return nil, err
	}
	_, err = content.WriteTo(file)
	return cfg, errors.Join(err, file.Close())
}
