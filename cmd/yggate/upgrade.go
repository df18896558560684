package main

import (
	"github.com/spf13/cobra"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/store"
)

// upgradeDatabase migrates the database of an older release, and tells the operator how to go back.
func upgradeDatabase(cmd *cobra.Command, cfg *config.Config) error {
	upgraded, err := store.Upgrade(cmd.Context(), cfg)
	if err != nil || upgraded == (store.Upgraded{}) {
		return err
	}
	cmd.PrintErrf("Note: the database was upgraded from schema %d to schema %d. Older releases cannot open it any more.\n",
		upgraded.From, upgraded.To)
	if upgraded.Copy != "" {
		cmd.PrintErrf("Note: a copy from before the upgrade was saved as %s. Delete it when you no longer need to go back.\n", upgraded.Copy)
	}
	return nil
}
