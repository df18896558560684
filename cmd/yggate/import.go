package main

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/importer/blessingskin"
	"github.com/yggate/yggate/internal/importer/drasl"
	"github.com/yggate/yggate/internal/importer/multilogin"
	"github.com/yggate/yggate/internal/importer/server"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

func importCommand() *cobra.Command {
	return group("import", "Import players from other software, and keep their UUIDs",
		importFrom("server DIR", "Import a game server's players, and ask the backends whose each player is", readServer,
			backendFlag, noCheckFlag, offlineFlag),
		importFrom("drasl DIR", "Import Drasl's accounts, players and textures", drasl.Read, adoptKeyFlag),
		importFrom("multilogin DIR", "Import MultiLogin's players, links and whitelists", multilogin.Read),
		importFrom("blessing-skin DIR", "Import Blessing Skin's users, players and textures", blessingskin.Read, adoptKeyFlag),
	)
}

// importFlag names a flag that only some import commands have.
type importFlag string

const (
	backendFlag  importFlag = "backend"
	noCheckFlag  importFlag = "no-check"
	offlineFlag  importFlag = "offline-uuids"
	adoptKeyFlag importFlag = "adopt-key"
)

func importFrom(use, short string, read importer.Reader, flags ...importFlag) *cobra.Command {
	var source importer.Source
	var dryRun bool
	cmd := configured(use, short, 1, func(cmd *cobra.Command, cfg *config.Config, args []string) error {
		if source.AdoptKey && cfg.SigningKey != "" {
			return errors.New("--adopt-key cannot be used while signing_key is set in the configuration; remove one of the two")
		}
		if info, err := os.Stat(args[0]); err != nil || !info.IsDir() {
			return fmt.Errorf("%s is not a readable folder; check the path and its permissions", args[0])
		}
		source.Dir, source.Config, source.Progress = args[0], cfg, progressTo(cmd.ErrOrStderr())
		var err error
		source.BackendsInUse, err = prepareImport(cmd, cfg, dryRun)
		if err != nil {
			return err
		}
		batch, err := read(cmd.Context(), source)
		if err != nil {
			return fmt.Errorf("nothing was imported: %w", err)
		}
		if !dryRun {
			announceDatabase(cmd, cfg)
		}
		return applyImport(cmd, cfg, batch, dryRun, source.Progress)
	})
	cmd.Flags().BoolVar(&dryRun, "dry-run", false, "show what would be imported, without changing anything")
	for _, flag := range flags {
		switch flag {
		case backendFlag:
			cmd.Flags().StringVar((*string)(&source.Backend), string(flag), "", "import only the players of the backend `NAME`")
		case noCheckFlag:
			cmd.Flags().BoolVar(&source.NoCheck, string(flag), false,
				"assign the players to --backend without asking any backend (for offline UUIDs, see --offline-uuids)")
		case offlineFlag:
			cmd.Flags().StringVar((*string)(&source.OfflineUUIDs), string(flag), string(importer.OfflineAsk),
				"`WHAT` to do with offline (version 3) UUIDs: ask (check with the backend), pin (import all) or skip")
		case adoptKeyFlag:
			cmd.Flags().BoolVar(&source.AdoptKey, string(flag), false, "use the imported server's signing key from now on")
		}
	}
	return cmd
}

// readServer calls server.Read with clients for the backends. The clients obey the same rate limits as the gateway.
func readServer(ctx context.Context, source importer.Source) (*importer.Batch, error) {
	if !slices.Contains([]importer.OfflineUUIDs{importer.OfflineAsk, importer.OfflinePin, importer.OfflineSkip}, source.OfflineUUIDs) {
		return nil, fmt.Errorf("--offline-uuids cannot be %.32q; use ask, pin or skip", source.OfflineUUIDs)
	}
	fleet, err := backends.NewFleet(ctx, backends.Options{
		Config: config.NewLive(source.Config), Metadata: server.UnsavedMetadata{}, GatewayID: caller.GatewayID(rand.Text()),
		Log: slog.New(slog.DiscardHandler), Metrics: metrics.New(),
	})
	if err != nil {
		return nil, err
	}
	source.Backends = fleet.All()
	return server.Read(ctx, source)
}

// prepareImport upgrades the database if necessary, and returns the backends that have players in it.
func prepareImport(cmd *cobra.Command, cfg *config.Config, dryRun bool) ([]profile.Backend, error) {
	seen, err := store.Inspect(cmd.Context(), cfg)
	if err != nil {
		return nil, err
	}
	if dryRun && seen.Schema > 0 && seen.Schema < seen.KnownSchema {
		return nil, errors.New("the database is from an older release, and a dry run does not upgrade it; start this release once first")
	}
	return seen.Backends, upgradeDatabase(cmd, cfg)
}

func applyImport(cmd *cobra.Command, cfg *config.Config, batch *importer.Batch, dryRun bool, progress store.Progress) error {
	if dryRun && store.Missing(cfg) != "" {
		var err error
		// A dry run does not even create the database.
		if cfg.DataDir, err = os.MkdirTemp("", "yggate-dry-run-"); err != nil {
			return err
		}
		defer os.RemoveAll(cfg.DataDir)
	}
	db, err := store.Open(cmd.Context(), cfg, metrics.New())
	if err != nil {
		return err
	}
	defer db.Close()
	report, err := importer.Apply(cmd.Context(), db, batch, dryRun, progress)
	if err == nil {
		report.Print(cmd.OutOrStdout(), cfg)
	}
	return err
}
