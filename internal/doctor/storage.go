package doctor

import (
	"context"
	"os"
	"runtime"
	"slices"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/app"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/finding"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/signing"
	"github.com/yggate/yggate/internal/store"
)

func checkConfig(cfg *config.Config) (found finding.List) {
	if err := app.CheckFiles(cfg); err != nil {
		found.Fault("Correct the path, the file or its permissions.", "%v", err)
	} else {
		found.OK("valid, with %d backends", len(cfg.Backends))
	}
	found = slices.Concat(found, cfg.Warnings(), checkCertificate(cfg, time.Now()), checkKeyFiles(cfg, runtime.GOOS))
	if cfg.SignsChat() && len(cfg.Backends) > 0 {
		found.Warn("Use chat: unsigned unless every player runs authlib-injector.",
			"with chat: signed, unmodified clients are kicked when a player from another authentication server chats")
	}
	if cfg.OnNameClash == config.ClashRename {
		found.Warn("Keep this setting only if every login goes through a proxy.",
			"a game server without a proxy ignores on_name_clash: rename, and shows the name that the client sent")
	}
	return found
}

// checkDatabase also returns the result of the inspection, and the gateway's public key. The key is zero if none exists
// yet.
func checkDatabase(ctx context.Context, cfg *config.Config) (found finding.List, seen store.Inspection, key signing.PublicKey) {
	ctx, cancel := context.WithTimeout(ctx, checkTimeout)
	defer cancel()
	where, fix := "PostgreSQL", "Check that PostgreSQL is running. Check the host, user, password and database name in the URL."
	if cfg.Database == "" {
		where, fix = "SQLite at "+store.SQLitePath(cfg.DataDir), "Check data_dir. The user who runs yggate needs permission to write there."
	}
	seen, err := store.Inspect(ctx, cfg)
	if cfg.Database == "" {
		// Prefer the system's error, because SQLite reports a full disk only as an I/O error when it opens a database.
		if unwritable := checkWritable(cfg.DataDir); unwritable != nil {
			err = unwritable
		}
	}
	switch {
	case err != nil:
		found.Fault(storageFix(err, fix), "%s: %v", where, err)
	case seen.Schema > seen.KnownSchema:
		found.Fault("Upgrade yggate.", "%s has schema version %d, which was written by a newer release of yggate", where, seen.Schema)
	case seen.Schema == 0:
		found.OK("%s will be set up at the first start", where)
	case seen.Schema < seen.KnownSchema:
		found.Warn("Make a backup, stop every server of the older release, and then start this release.",
			"%s has schema %d of %d, and will be upgraded at the next start", where, seen.Schema, seen.KnownSchema)
	default:
		found.OK("%s, schema %d of %d", where, seen.Schema, seen.KnownSchema)
	}
	info, err := os.Stat(store.SQLitePath(cfg.DataDir))
	if cfg.Database == "" && err == nil && info.Mode()&0o077 != 0 && runtime.GOOS != "windows" {
		found.Warn("Run chmod 600 on the file.", "other users can read the database file, which contains the signing key")
	}
	for _, name := range seen.Backends {
		if !slices.ContainsFunc(cfg.Backends, func(b config.Backend) bool { return b.Name == name }) {
			found.Warn("If you renamed the backend, change its name back, and set its title to change what players see. "+
				"If you removed it, you can delete its profiles with: yggate profile purge "+string(name),
				"the database has players of the backend %s, which is not in the configuration", name)
		}
	}
	for _, backend := range cfg.Backends {
		if players := seen.Unlisted[backend.Name]; players > 0 {
			found.Warn("To add them, run: yggate profile allow --existing --backend "+string(backend.Name),
				"existing players of %s who cannot log in, because they are not on its allowlist: %d", backend.Name, players)
		}
	}
	found = append(found, ownership.Review(seen.Leftovers)...)
	private, err := signing.ParsePrivateKey(seen.SigningKey)
	if cfg.SigningKey != "" {
		private, err = app.ReadKeyFile(cfg.SigningKey)
	}
	if err == nil {
		key.PublicKey = &private.PublicKey
	}
	return found, seen, key
}

func checkRedis(ctx context.Context, cfg *config.Config) (found finding.List) {
	redis, err := cache.NewRedis(cfg.Redis, "doctor", quiet, metrics.New())
	if err != nil {
		found.Fault("Correct the URL.", "%v", err)
		return found
	}
	defer redis.Close()
	if err := redis.Check(ctx); err != nil {
		const fix = "Check that Redis is running and accepts writes. Check the host and password in the URL."
		found.Fault(finding.ConnectionFix(err, fix), "%v", err)
	} else {
		found.OK("Redis accepts writes")
	}
	return found
}
